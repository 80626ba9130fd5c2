import type { MatchRequest } from '../../contract/match';
import type { Member } from '../../contract/member';
import { countryCode } from '../../names/country';
import { readDate } from '../../names/dates';
import { fold } from '../../names/fold';
import { listedKey, openKey } from '../../store/terms';
import { marksOf, typeOfColumn, type Mark } from '../read/marks';
import type { Holders } from './holders';
import { agrees, at, exactly, type Comparisons } from './levels';

const asDate = (text: string): string => readDate(text)[0]?.iso ?? fold(text);

/** The fields that many members share, each with its kind and with what makes two spellings of a value equal. */
const SHARED_FIELDS = [
  ['city', 'place', fold],
  ['state', 'place', fold],
  ['country', 'place', (text: string) => countryCode(text) ?? fold(text)],
  ['employer', 'coverage', fold],
  ['plan', 'coverage', fold],
  ['status', 'coverage', fold],
  ['relationship', 'coverage', fold],
  ['coverageStart', 'coverage', asDate],
  ['coverageEnd', 'coverage', asDate],
] as const;

const LOCAL_TYPE = /^(?:mrn|employee|student|other .*)$/;

/** Each account is named as the member's value is, so that it is private when that is. */
export function compareMarks(typed: Mark[], member: Member): Comparisons {
  const fields: Comparisons = {};
  const stored = typed.length > 0 ? marksOf(member).filter(({ key }) => key) : [];
  for (const type of new Set(typed.map((mark) => mark.type))) {
    const [ours, theirs] = [typed, stored].map((marks) => marks.filter((mark) => mark.type === type)) as [
      Mark[],
      Mark[],
    ];
    const equal = theirs.filter(({ key }) => ours.some((mark) => mark.key === key));
    const choice = equal.length > 0 ? equal : theirs;
    const other = choice.find(({ field }) => ours.some((mark) => mark.field === field)) ?? choice[0];
    const key = equal.length > 0 ? other!.key : ours.find((mark) => mark.key)?.key;
    fields[(other ?? ours[0]!).field] =
      type === 'sex'
        ? exactly('sex', key, other?.key)
        : exactly(LOCAL_TYPE.test(type) ? 'recordNumber' : 'identifier', key, other?.key, 1);
  }
  return fields;
}

/** The ID, the fields that many share, and the extra columns. `isPlaced` says that the postcodes fit. */
export function compareDetails(
  request: MatchRequest,
  member: Member,
  holders: Holders,
  isPlaced: boolean,
): Comparisons {
  const fields: Comparisons = {};
  // IDs run in sequence within a family, so one that is a digit off is someone else's.
  if (request.id) fields.id = exactly('id', openKey('id', request.id), openKey('id', member.id), 1);
  for (const [field, kind, key] of SHARED_FIELDS) {
    if (!request[field]) continue;
    const stored = member[field] ?? '';
    const comparison = exactly(
      kind,
      key(request[field]),
      key(stored),
      holders.ofValue(field, listedKey(field, stored)),
    );
    const isImplied = kind === 'place' && (isPlaced || agrees(fields.city));
    fields[field] = isImplied && agrees(comparison) ? at('place', 'implied') : comparison;
  }
  for (const [column, typed] of Object.entries(request.extra ?? {})) {
    if (typeOfColumn(column)) continue;
    const stored = Object.hasOwn(member.extra, column) ? member.extra[column]! : '';
    fields[`extra.${column}`] = exactly('extra', fold(typed), fold(stored));
  }
  return fields;
}
