import { RollcallError } from '../contract/errors';
import { type Member, type MemberField } from '../contract/member';
import { readDate } from '../names/dates';
import { isObject } from './is-object';
import { isMemberField } from './headers';
import { EXPONENT, hasName, isNoId } from './identity';
import { IMPORT_LIMITS } from './limits';

/** Half a row, so that a member's export can always be imported again. */
const EXTRA_CHARACTERS = IMPORT_LIMITS.rowCharacters / 2;
const EXTRA_COLUMNS = IMPORT_LIMITS.columns / 2;

const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;

export const isIsoTime = (text: string): boolean => ISO_TIME.test(text) && !Number.isNaN(Date.parse(text));

/** As a file's cell would be read. */
const tidy = (text: string): string => text.replace(/\r\n?/g, '\n').replaceAll('\ufeff', '').trim();

function checkField(field: MemberField, value: unknown): { text: string } | { problem: string } {
  if (typeof value !== 'string') return { problem: 'must be text' };
  const text = tidy(value);
  const limit = field === 'id' ? IMPORT_LIMITS.idCharacters : IMPORT_LIMITS.fieldCharacters;
  if (text.length > limit) return { problem: `is longer than ${limit} characters` };
  if (text.includes('\0') || /\p{Surrogate}/u.test(text)) return { problem: 'holds a character that is not text' };
  if (!text || (field !== 'birthDate' && field !== 'updatedAt')) return { text };

  const [reading, another] = readDate(text);
  if (!reading || another) return { problem: 'must be a date that exists, written as YYYY-MM-DD' };
  return { text: field === 'updatedAt' && isIsoTime(text) ? text : reading.iso };
}

function checkExtra(extra: unknown): Member['extra'] | undefined {
  if (!isObject(extra)) return undefined;
  const entries = Object.entries(extra);
  const fits = entries.length <= EXTRA_COLUMNS && JSON.stringify(extra).length <= EXTRA_CHARACTERS;
  if (!fits || entries.some(([name, value]) => !name.trim() || typeof value !== 'string')) return undefined;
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
    if (!isMemberField(name)) problems.set(name, 'is not a member field; other values belong in "extra"');
    else if (value !== null && value !== undefined) {
      const checked = checkField(name, value);
      if ('problem' in checked) problems.set(name, checked.problem);
      else if (checked.text) member[name] = checked.text;
    }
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
