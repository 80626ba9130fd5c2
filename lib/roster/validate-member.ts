import { RollcallError } from '../contract/errors';
import { MEMBER_FIELDS, type Member, type MemberField } from '../contract/member';
import { readDate } from '../names/dates';
import { IMPORT_LIMITS } from './limits';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isField = (name: string): name is MemberField => (MEMBER_FIELDS as readonly string[]).includes(name);

const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;

export const isIsoTime = (text: string): boolean => ISO_TIME.test(text) && !Number.isNaN(Date.parse(text));

function checkField(field: MemberField, value: unknown): { text: string } | { problem: string } {
  if (typeof value !== 'string') return { problem: 'must be text' };
  const text = value.trim();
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
  const fits = entries.length <= IMPORT_LIMITS.columns && JSON.stringify(extra).length <= IMPORT_LIMITS.rowCharacters;
  if (!fits || entries.some(([name, value]) => !name.trim() || typeof value !== 'string')) return undefined;
  const trimmed = entries.map(([name, value]) => [name.trim(), (value as string).trim()] as const);
  return Object.fromEntries(trimmed.filter(([, value]) => value));
}

/** Checks a member sent as JSON, to be stored under `id`, by the rules that a file's rows must meet. */
export function validateMember(id: string, body: unknown): Member {
  if (!isObject(body)) throw new RollcallError('invalid_input', 'A member must be a JSON object.');
  const problems = new Map<string, string>();
  const { extra = {}, ...fields } = body;
  const member: Member = { id: '', firstName: '', lastName: '', extra: {} };

  for (const [name, value] of Object.entries<unknown>({ ...fields, id })) {
    if (!isField(name)) problems.set(name, 'is not a member field; other values belong in "extra"');
    else if (value !== null && value !== undefined) {
      const checked = checkField(name, value);
      if ('problem' in checked) problems.set(name, checked.problem);
      else if (checked.text) member[name] = checked.text;
    }
  }
  if (fields.id !== undefined && fields.id !== id) problems.set('id', 'must be the ID in the address');
  if (!id.trim()) problems.set('id', 'must not be empty');
  if (!member.firstName && !member.lastName && !problems.has('firstName') && !problems.has('lastName')) {
    problems.set('lastName', 'or firstName must be given');
  }
  const checkedExtra = checkExtra(extra);
  if (checkedExtra) member.extra = checkedExtra;
  else {
    const { columns, rowCharacters } = IMPORT_LIMITS;
    problems.set('extra', `must be an object of at most ${columns} named texts, ${rowCharacters} characters in all`);
  }

  const [first] = problems;
  if (!first) return member;
  const [name, problem] = first;
  throw new RollcallError('invalid_input', `${JSON.stringify(name.slice(0, 60))} ${problem}.`, {
    fields: Object.fromEntries(problems),
  });
}
