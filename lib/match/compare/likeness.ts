import { EditCost } from '../../names/edit-cost';
import { editDistance } from '../../names/edit-distance';
import type { Nicknames } from '../../names/nicknames';
import { remembering } from '../../names/remember';
import { soundAlike } from '../../names/sound';

/** `close`: one edit apart. `loose`: more, but still recognisably one name. */
export type Likeness = 'close' | 'loose';

const MOST_EDITED_SHARE = 0.43;
const MOST_EDITED_SHARE_BY_EAR = 0.6;
const SHORTEST_CUT_OFF = 3;
/** What `EditCost` charges for a swapped, dropped or doubled letter, a vowel or a neighbouring key. */
const FINGER_SLIP_COST = 5;

/** How alike two different folded words are. */
export function likeness(typed: string, stored: string): Likeness | undefined {
  const [shorter, longer] = typed.length < stored.length ? [typed, stored] : [stored, typed];
  if (shorter.length < 2) return undefined;
  const edits = editDistance(typed, stored);
  if (edits <= 1) return 'close';
  const share = edits / longer.length;
  const isByEar = share <= MOST_EDITED_SHARE_BY_EAR && soundAlike(typed, stored);
  return share <= MOST_EDITED_SHARE || isByEar ? 'loose' : undefined;
}

/** Whether one word is the start of the other, as short forms often are. */
export function isCutOff(a: string, b: string): boolean {
  return Math.min(a.length, b.length) >= SHORTEST_CUT_OFF && (a.startsWith(b) || b.startsWith(a));
}

/** Evens out the spellings of a pet name: Nicky, Nickie and Nikki; Rob and Robb. */
export const petSpelling = remembering(50_000, (word) =>
  word
    .replace(/c?k|c(?![eihy])/g, 'k')
    .replace(/(.)\1/g, '$1')
    .replace(/(?<![aeiou])(?:ie|ey|i)$/, 'y'),
);

/** Whether two established given names get written for one another: Helen and Helena, but not Larry and Harry. */
export function areConfusable(a: string, b: string): boolean {
  const edits = editDistance(a, b);
  if (edits > 2) return edits === 3 && Math.min(a.length, b.length) > 5 && soundAlike(a, b);
  return soundAlike(a, b) || (a[0] === b[0] && (edits === 1 || Math.min(a.length, b.length) > 5));
}

/** One slip of the fingers, and not at either end, where names for siblings differ: Jaylen and Kaylen, Amir and Amira. */
export function isFingerSlip(typed: string, stored: string): boolean {
  const stem = (word: string): string => word.replace(/[aeiouy]+h?$/, '');
  if (typed[0] !== stored[0] || stem(typed) === stem(stored)) return false;
  return editDistance(typed, stored) === 1 && new EditCost(typed).to(stored) <= FINGER_SLIP_COST;
}

const isOneSlip = (a: string, b: string): boolean => editDistance(a, b) <= (soundAlike(a, b) ? 2 : 1);

/** Corrects a given name, and is not what a twin might be called: Mario and Maria, Jaylen and Kaylen, Dan and Don. */
export function isCorrection(a: string, b: string, nicknames: Nicknames): boolean {
  if (nicknames.isGivenName(a) && nicknames.isGivenName(b)) {
    const spoken = (name: string): string =>
      name.replace(/h|e$/g, '').replace(/y/g, 'i').replace(/k/g, 'c').replace(/(.)\1/g, '$1');
    return editDistance(a, b) === 1 && spoken(a) === spoken(b);
  }
  const ending = (name: string): string | undefined => /([ao])h?$/.exec(name)?.[1];
  const isReordered = [...a].sort().join() === [...b].sort().join();
  const keepsItsEnds = (a[0] === b[0] || soundAlike(a, b)) && ending(a) === ending(b);
  return (isReordered || keepsItsEnds) && isOneSlip(a, b);
}
