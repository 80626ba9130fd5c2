// What each column could be, going by its header and by its first values.
import { cleanCell } from '../cells';
import type { HeadedTable } from '../files/open-tables';
import { readFlag } from '../values/flags';
import { firstItem, isJson } from '../values/lists';
import { isNullWord } from '../values/null-words';
import { headerKey, recognise, type Recognition } from './headers';
import type { Role } from './synonyms';

export interface Candidate extends Recognition {
  index: number;
}

/** Plain synonyms that as often mean something else: `last` a last visit, `mail` a consent. */
const WEAK = new Set(['first', 'given', 'middle', 'last', 'family', 'preferred', 'mail', 'cell', 'born']);
const NAME_ROLES: Role[] = ['firstName', 'lastName', 'fullName'];
const LAST_RESORT = 1_000_000;
const OTHER_PERSON = /emergency|guardian|next.?of.?kin|beneficiary|parent/i;

const isWord = (text: string): boolean => /^[^\d@]*\p{L}/u.test(text) && !/^(true|false|yes|no)$/i.test(text);
const isName = (text: string): boolean => isWord(text) && !/^[YN]$/.test(text);
const isNoFlag = (text: string): boolean => readFlag(text) === undefined;
const hasDigit = (text: string): boolean => /\p{Nd}/u.test(text);

/** A value that a column of this role could hold. */
const FITS: Partial<Record<Role, (text: string) => boolean>> = {
  firstName: isName,
  middleName: isWord,
  lastName: isName,
  fullName: isName,
  preferredName: isName,
  otherNames: isName,
  otherFirstName: isName,
  otherLastName: isName,
  birthDate: hasDigit,
  birthYear: hasDigit,
  email: (text) => text.includes('@'),
  phone: (text) => /(\p{Nd}\P{Nd}*){5}/u.test(text),
  address: isNoFlag,
  city: isWord,
  state: isNoFlag,
  postalCode: hasDigit,
  country: isWord,
  subscriberId: (text) => hasDigit(text) || (isNoFlag(text) && !text.includes(' ')),
  coverageStart: hasDigit,
  coverageEnd: hasDigit,
  active: (text) => readFlag(text) !== undefined,
};

export const couldBe = (role: Role, text: string): boolean => FITS[role]?.(text) ?? true;

export const sampleOf = ({ sample }: HeadedTable, index: number): string[] =>
  sample.map(({ cells }) => cleanCell(cells[index] ?? '')).filter((text) => text && !isNullWord(text));

export const mostly = (values: string[], test: (text: string) => boolean): boolean =>
  values.filter(test).length * 2 > values.length;

/** Beside whole names that do not contain it, a lone part is something else: "Family" then names a household. */
function isAtOddsWithName(table: HeadedTable, part: Candidate, candidates: Candidate[]): boolean {
  const otherPart = part.synonym === 'family' ? 'firstName' : part.role === 'firstName' && !part.isPlain && 'lastName';
  const whole = candidates.find(({ role }) => role === 'fullName')?.index;
  if (!otherPart || whole === undefined || candidates.some(({ role }) => role === otherPart)) return false;
  const apart = table.sample.filter(({ cells }) => {
    const name = cells[whole]?.trim().toLowerCase() ?? '';
    return name.includes(' ') && !name.includes(cells[part.index]?.trim().toLowerCase() || '\n');
  });
  return apart.length * 2 > table.sample.length;
}

const NAME_ENDING = /(first|last|given|family|sur|fore|full)?name$/;

/** What stands before the member's names, as `CHILD_` may. Unless `--map` names them, they must be the file's only ones. */
function ownPrefix(header: string[], mappedNames: string[]): string | undefined {
  if (mappedNames.length === 0 && header.some((cell) => NAME_ROLES.includes(recognise(cell)?.role ?? 'id')))
    return undefined;
  const keys = (mappedNames.length > 0 ? mappedNames : header).map(headerKey);
  const names = keys.filter((key) => (mappedNames.length > 0 ? NAME_ENDING : /(last|family|sur)name$/).test(key));
  const [prefix, another] = new Set(names.map((key) => key.replace(NAME_ENDING, '')));
  return another === undefined && (mappedNames.length > 0 || !OTHER_PERSON.test(prefix ?? '')) ? prefix : undefined;
}

function recogniseAfter(prefix: string | undefined, cell: string): Recognition | undefined {
  const rest =
    prefix && headerKey(cell).startsWith(prefix) ? recognise(headerKey(cell).slice(prefix.length)) : undefined;
  return rest && rest.role !== 'id'
    ? { ...rest, isPlain: false, whose: undefined, rank: rest.rank + LAST_RESORT / 4 }
    : undefined;
}

/** The columns whose values bear out their headers, the surest first. */
export function findCandidates(table: HeadedTable, header: string[], mappedNames: string[]): Candidate[] {
  const prefix = ownPrefix(header, mappedNames);
  const candidates = header.flatMap((cell, index) => {
    const recognition = recognise(cell) ?? recogniseAfter(prefix, cell);
    return recognition ? { ...recognition, index } : [];
  });
  // Beside an emergency contact, and with no subscriber in sight, a bare "Relationship" is that contact's.
  const hasSubscriber = candidates.some(
    ({ role, synonym }) => role === 'subscriberId' || synonym.startsWith('subscriber'),
  );
  const hasOtherPerson = !hasSubscriber && header.some((cell) => OTHER_PERSON.test(cell));
  const namesSubscriber = candidates.every(({ role, whose }) => !NAME_ROLES.includes(role) || whose === 'subscriber');

  const judge = (candidate: Candidate): Candidate | [] => {
    const { role, index, synonym, isPlain, rank } = candidate;
    const values = sampleOf(table, index).map(firstItem).filter(Boolean);
    const isSure = isPlain && !WEAK.has(synonym);
    if (mostly(values, isJson)) {
      if (role === 'otherNames') return candidate;
      // With nothing better, its rows are refused one by one, which names the cause.
      return isSure && NAME_ROLES.includes(role) ? { ...candidate, rank: rank + LAST_RESORT } : [];
    }
    if (!isSure && mostly(values, (text) => !couldBe(role, text))) return [];
    if (role === 'sex' && candidate.whose === 'subscriber' && !namesSubscriber) return [];
    if (role === 'relationship' && hasOtherPerson && /^relation(ship)?$/.test(synonym)) return [];
    // In OneRoster this is the key, and `userId` and `identifier` may be empty.
    if (synonym === 'sourcedid') return { ...candidate, rank: recognise('user id')!.rank - 0.5 };
    return synonym === 'family' ? { ...candidate, rank: rank + LAST_RESORT / 2 } : candidate;
  };
  const fitting = candidates.flatMap(judge).sort((a, b) => a.rank - b.rank);
  return fitting.filter((candidate) => !isAtOddsWithName(table, candidate, fitting));
}
