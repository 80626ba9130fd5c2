import { RollcallError } from '../../contract/errors';
import { DATE_FIELDS, FIELDS, MEMBER_FIELDS, MEMBER_LISTS } from '../../contract/fields';
import type { Member, MemberField, MemberList } from '../../contract/member';
import { readDate } from '../../names/dates';
import { isOneOf } from '../columns/synonyms';
import { isObject } from '../is-object';
import { EXPONENT, hasName, isNoId } from './identity';
import { IMPORT_LIMITS } from '../limits';
import { isIsoTime, isOpenEnd, nearToday, yearAlone } from '../values/dates';

/** Half a row, so that a member's export can always be imported again. */
const EXTRA_CHARACTERS = IMPORT_LIMITS.rowCharacters / 2;
const EXTRA_COLUMNS = IMPORT_LIMITS.columns / 2;
const LIST_CHARACTERS = IMPORT_LIMITS.rowCharacters / 16;

/** As a file's cell would be read. */
const tidy = (text: string): string => text.replace(/\r\n?/g, '\n').replaceAll('\ufeff', '').trim();

export function checkField(field: MemberField, value: unknown): { text: string } | { problem: string } {
  if (typeof value !== 'string') return { problem: 'must be text' };
  const text = tidy(value);
  const { kind } = FIELDS[field];
  const limit = kind === 'id' ? IMPORT_LIMITS.idCharacters : IMPORT_LIMITS.fieldCharacters;
  if (text.length > limit) return { problem: `is longer than ${limit} characters` };
  if (text.includes('\0') || /\p{Surrogate}/u.test(text)) return { problem: 'holds a character that is not text' };
  if (text && kind === 'year' && yearAlone(text) !== text) return { problem: 'must be a year, written as YYYY' };
  if (!text || !DATE_FIELDS.includes(field)) return { text };
  if (kind === 'lastDay' && isOpenEnd(text)) return { text: '' };

  const [reading, another] = readDate(text);
  if (!reading || another) return { problem: 'must be a date that exists, written as YYYY-MM-DD' };
  if (kind === 'firstDay' || kind === 'lastDay') return { text: nearToday(reading.iso, text) };
  return { text: kind === 'time' && isIsoTime(text) ? text : reading.iso };
}

function checkedText(field: MemberField, value: unknown): string | undefined {
  const checked = checkField(field, value ?? '');
  return 'text' in checked ? checked.text : undefined;
}

/** What the items of each kind of list are. An object has only these parts, each checked as the field named. */
const ITEMS: Record<
  (typeof FIELDS)[MemberList]['kind'],
  { are: string; parts?: Record<string, MemberField>; needsAll?: true }
> = {
  texts: { are: 'texts' },
  names: { are: 'objects with a firstName or a lastName', parts: { firstName: 'firstName', lastName: 'lastName' } },
  coverages: {
    are: 'objects with a kind, a plan, a start or an end',
    parts: { kind: 'plan', plan: 'plan', start: 'coverageStart', end: 'coverageEnd' },
  },
  identifiers: { are: 'objects with a type and a value', parts: { type: 'plan', value: 'plan' }, needsAll: true },
};

/** Empty where the item holds nothing, and `undefined` where it is not of the list's kind. */
function checkItem(item: unknown, parts?: Record<string, MemberField>, needsAll = false): string | object | undefined {
  if (!parts) return checkedText('lastName', item);
  if (!isObject(item) || Object.keys(item).some((key) => !Object.hasOwn(parts, key))) return undefined;
  const given = Object.entries(parts).flatMap(([key, field]) => {
    const text = checkedText(field, item[key]);
    return text === '' ? [] : [[key, text] as const];
  });
  if (given.some(([, text]) => text === undefined)) return undefined;
  if (needsAll && given.length > 0 && given.length < Object.keys(parts).length) return undefined;
  return given.length > 0 ? Object.fromEntries(given) : '';
}

export function checkList(list: MemberList, value: unknown): { items: unknown[] } | { problem: string } {
  const { are, parts, needsAll } = ITEMS[FIELDS[list].kind];
  const isShort = Array.isArray(value) && value.length <= IMPORT_LIMITS.listValues;
  const items = isShort ? value.map((item) => checkItem(item, parts, needsAll)) : [undefined];
  if (!items.includes(undefined) && JSON.stringify(items).length <= LIST_CHARACTERS)
    return { items: items.filter(Boolean) };
  return {
    problem: `must be a list of at most ${IMPORT_LIMITS.listValues} ${are}, ${LIST_CHARACTERS} characters in all`,
  };
}

function checkExtra(extra: unknown): Member['extra'] | undefined {
  if (!isObject(extra)) return undefined;
  const entries = Object.entries(extra);
  if (entries.some(([name, value]) => !name.trim() || typeof value !== 'string')) return undefined;
  if (entries.length > EXTRA_COLUMNS || JSON.stringify(extra).length > EXTRA_CHARACTERS) return undefined;
  const trimmed = entries.map(([name, value]) => [tidy(name), tidy(value as string)] as const);
  return Object.fromEntries(trimmed.filter(([, value]) => value));
}

/** Checks a member sent as JSON, to be stored under `id`, by the rules that a file's rows must meet. */
export function validateMember(id: string, body: unknown): Member {
  if (!isObject(body)) throw new RollcallError('invalid_input', 'A member must be a JSON object.');
  const problems = new Map<string, string>();
  const { extra = {}, ...fields } = body;
  const member: Member = { id: '', firstName: '', lastName: '', extra: {} };

  for (const [name, value] of Object.entries<unknown>({ ...fields, id })) {
    const isList = isOneOf(MEMBER_LISTS, name);
    if (!isList && !isOneOf(MEMBER_FIELDS, name)) {
      problems.set(name, 'is not a member field; other values belong in "extra"');
    } else if (value !== null && value !== undefined) {
      const checked = isList ? checkList(name, value) : checkField(name, value);
      if ('problem' in checked) problems.set(name, checked.problem);
      else {
        const given = 'items' in checked ? checked.items : checked.text;
        if (given.length > 0) Object.assign(member, { [name]: given });
      }
    }
  }
  if (member.birthDate && member.birthYear) {
    if (!member.birthDate.startsWith(member.birthYear)) problems.set('birthYear', 'must be the year of birthDate');
    delete member.birthYear;
  }
  if (fields.id !== undefined && fields.id !== id) problems.set('id', 'must be the ID in the address');
  if (isNoId(id.trim())) problems.set('id', 'must not be empty or a placeholder, such as null');
  if (EXPONENT.test(id.trim())) problems.set('id', 'looks like a number that a spreadsheet has damaged');
  if (!hasName(member) && !problems.has('firstName') && !problems.has('lastName')) {
    problems.set('lastName', 'or firstName must be given');
  }
  const checkedExtra = checkExtra(extra);
  if (checkedExtra) member.extra = checkedExtra;
  else {
    problems.set(
      'extra',
      `must be an object of at most ${EXTRA_COLUMNS} named texts, ${EXTRA_CHARACTERS} characters in all`,
    );
  }

  const [first] = problems;
  if (!first) return member;
  const [name, problem] = first;
  throw new RollcallError('invalid_input', `${JSON.stringify(name.slice(0, 60))} ${problem}.`, {
    fields: Object.fromEntries(problems),
  });
}
