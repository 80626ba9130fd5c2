// Turns what was sent into what is stored, or refuses it with every problem at once.
import { RollcallError } from '../../contract/errors';
import {
  FIELD_PROBLEMS,
  type DependantEntry,
  type FieldCondition,
  type IdentifyingField,
  type IdentifyRequest,
  type SignupDependant,
  type SignupEntry,
  type SignupField,
  type SignupLayout,
  type SignupValues,
} from '../../contract/signup';
import { check, readBirthDate, tidied, type Checked, type Surroundings } from './checks';
import { byKey, keyed, memberIdOf } from './dependants';
import { readOption, readTick } from './values';

export type Problems = Record<string, string>;

/** A form's contents, as it was filled for someone or as it is stored. */
export interface Filled {
  values: SignupValues;
  /** Absent for someone who may name none. */
  dependants?: SignupDependant[];
}

/** What a form was filled with before it was edited. */
export interface Before extends Filled {
  /** All the dependants whom the roster has for this member. */
  onRoster?: SignupDependant[];
}

export function refuse(problems: Problems): void {
  const [first] = Object.entries(problems);
  if (first) throw new RollcallError('invalid_input', `${first[0]}: ${first[1]}`, { fields: problems });
}

export function checkIdentity(
  { firstName, lastName, birthDate = '' }: IdentifyRequest,
  asked: IdentifyingField[],
): void {
  refuse({
    ...(!firstName?.trim() && !lastName?.trim() && { firstName: FIELD_PROBLEMS.noName }),
    ...((birthDate || asked.includes('birthDate')) &&
      !readBirthDate(birthDate) && { birthDate: FIELD_PROBLEMS.birthDate }),
  });
}

export const holds = (condition: FieldCondition | undefined, values: SignupValues): boolean =>
  !condition || [condition.is].flat().includes(values[condition.field] ?? '');

/** What the record holds is accepted as it is, since the member is not to blame for it. A choice must still be one. */
function kept(field: SignupField, before = ''): string {
  if (field.type === 'checkbox') return readTick(before) ?? 'no';
  return field.options ? (readOption(field, before) ?? '') : before;
}

async function acceptValue(field: SignupField, around: Surroundings, sent?: string, before?: string): Promise<Checked> {
  const isKept = sent === undefined || sent.trim() === before?.trim();
  const text = isKept ? '' : tidied(field, sent);
  const checked = text ? await check(field, text, around, before) : { value: kept(field, isKept ? before : '') };
  const blank = field.type === 'checkbox' ? 'no' : '';
  const isMissing = field.required && checked.problem === undefined && checked.value === blank;
  return isMissing ? { problem: FIELD_PROBLEMS.required } : checked;
}

/** A value for each of the fields and no other. A field that was not sent keeps what it was filled with. */
async function acceptValues(
  fields: SignupField[],
  sent: SignupValues,
  before: SignupValues,
  around: Surroundings,
): Promise<{ values: SignupValues; problems: Problems }> {
  const values: SignupValues = {};
  const problems: Problems = {};
  const names: SignupField[] = [];
  for (const field of fields) {
    const { name } = field;
    values[name] = '';
    if (!holds(field.showWhen, values)) continue;
    if (name === 'firstName' || name === 'lastName') names.push(field);
    const checked = await acceptValue(field, around, sent[name], before[name]);
    if (checked.problem === undefined) values[name] = checked.value;
    else problems[name] = checked.problem;
  }
  const isBlank = ({ name }: SignupField): boolean =>
    !values[name] && (problems[name] ?? FIELD_PROBLEMS.required) === FIELD_PROBLEMS.required;
  if (names[0] && names.every(isBlank)) problems[names[0].name] = FIELD_PROBLEMS.noName;
  return { values, problems };
}

async function acceptDependants(
  { fields, max }: Required<SignupLayout>['dependants'],
  rows: DependantEntry[],
  { dependants: named = [], onRoster = [] }: Before,
  around: Surroundings,
): Promise<{ dependants: SignupDependant[]; problems: Problems }> {
  if (rows.length > max) return { dependants: [], problems: { dependants: `Name at most ${max} dependants.` } };
  const unused = byKey(named, onRoster);
  const dependants: SignupDependant[] = [];
  const problems: Problems = {};
  for (const [index, { key = '', values: sent }] of rows.entries()) {
    const prefilled = unused.get(key);
    unused.delete(key);
    const row = await acceptValues(fields, sent, prefilled?.values ?? {}, around);
    for (const [name, problem] of Object.entries(row.problems)) problems[`dependants.${index}.${name}`] = problem;
    const memberId = memberIdOf(row.values, prefilled, onRoster, around.nicknames);
    const isNew = memberId !== undefined && !dependants.some((other) => other.memberId === memberId);
    dependants.push({ ...(isNew && { memberId }), values: row.values });
  }
  return { dependants, problems };
}

export async function acceptEntry(
  form: SignupLayout,
  sent: SignupEntry,
  before: Before,
  around: Surroundings,
): Promise<Filled & { problems: Problems }> {
  const { values, problems } = await acceptValues(form.fields, sent.values, before.values, around);
  if (!form.dependants) return { values, problems };
  if (!before.dependants) {
    if (sent.dependants?.length) problems.dependants = 'Only a subscriber can name dependants.';
    return { values, problems };
  }
  const rows = holds(form.dependants.showWhen, values) ? (sent.dependants ?? keyed(before.dependants)) : [];
  const group = await acceptDependants(form.dependants, rows, before, around);
  return { values, dependants: group.dependants, problems: { ...problems, ...group.problems } };
}
