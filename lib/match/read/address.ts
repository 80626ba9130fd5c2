import type { MatchRequest } from '../../contract/match';
import { foldedWords } from '../../names/fold';
import { streetWords } from '../../names/streets';

/** Each part is its folded words, joined. */
export interface Address {
  street: string;
  /** The flat, without the word that announces it. */
  unit: string;
}

const UNIT = /^\s*(?:#|(?:apt|apartment|unit|suite|ste|flat|floor|fl|room|rm|no)\b)/i;
const LAST_POSTCODE =
  /[\s,](\d{5}(?:-\d{4})?|[a-z]\d[a-z] ?\d[a-z]\d|[a-z]{1,2}\d[a-z\d]? ?\d[a-z]{2})(?:[\s,]+(?:usa?|uk|canada))?\s*$/i;
const NUMBERED_PLACE = /(?:box|#|apt|unit|suite|route|highway|hwy|road|rd)\W*$/i;

/** The postcode at the end of an address that was written as one line. */
export function postcodeIn(line: string): string | undefined {
  const found = LAST_POSTCODE.exec(line);
  return found && !NUMBERED_PLACE.test(line.slice(0, found.index)) ? found[1] : undefined;
}

/** Leaves out the town, state and postcode: whatever follows a comma, or is among these people's own. */
export function readAddress(line: string, ...places: MatchRequest[]): Address {
  const parts = line.split(/[,\n]/);
  const streetAt = Math.max(
    0,
    parts.findIndex((part) => /\d/.test(part) && !UNIT.test(part)),
  );
  // "12, Rue Cler" has its number apart.
  const streetParts = parts.slice(streetAt, streetAt + (/^\s*\d+\w?\s*$/.test(parts[streetAt]!) ? 2 : 1));
  const units = parts.filter((part, at) => at !== streetAt && UNIT.test(part));
  const kept = [...streetParts, ...units].join(' ');
  const words = streetWords(kept.replaceAll('#', ' apt '));
  if (postcodeIn(kept)) {
    const ofPlace = places.flatMap(({ city = '', state = '', postalCode = '' }) =>
      streetWords(`${city} ${state} ${postalCode}`),
    );
    ofPlace.push(...foldedWords(postcodeIn(kept)!));
    // Each word goes once, so that Court stays in "4 Elm Ct Hartford CT".
    for (const left = new Set(ofPlace); words.length > 2 && left.delete(words.at(-1)!);) words.pop();
  }
  const unitAt = words.indexOf('apt', 1);
  if (unitAt < 0) return { street: words.join(''), unit: '' };
  const unit = words.slice(unitAt).filter((word) => word !== 'apt');
  return { street: words.slice(0, unitAt).join(''), unit: unit.join('') };
}
