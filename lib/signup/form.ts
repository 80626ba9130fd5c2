import { RollcallError } from '../contract/errors';
import { MEMBER_FIELDS, type Member, type MemberField } from '../contract/member';
import type {
  IdentifyRequest,
  Signup,
  SignupField,
  SignupFieldName,
  SignupOptions,
  SignupValues,
  SubmitRequest,
} from '../contract/signup';
import { readDate } from '../names/dates';

const EXTRA = 'extra.';
const EMAIL = /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/;
const DAY_FIRST_LANGUAGES = /^(es|fr|de|it|pt|nl|en-(gb|ie|au|nz|in))\b/i;
const NO_NAME = 'Enter a first name, a last name or both.';
const NO_DATE = 'Enter a date in the past, such as 27 March 1985.';

// The member ID is left out: someone who proved by code would learn the other proof.
const DEFAULT_FIELDS: MemberField[] = [
  'firstName',
  'middleName',
  'lastName',
  'suffix',
  'birthDate',
  'phone',
  'email',
  'address',
  'city',
  'state',
  'postalCode',
  'employer',
  'plan',
];

export function isFieldName(name: string): name is SignupFieldName {
  return (MEMBER_FIELDS as readonly string[]).includes(name) || (name.startsWith(EXTRA) && name !== EXTRA);
}

export function formFields(chosen: SignupOptions['fields'] = DEFAULT_FIELDS): SignupField[] {
  const fields = chosen.map((field) => (typeof field === 'string' ? { name: field } : field));
  const names: string[] = fields.map(({ name }) => name);
  if (names.length === 0) throw new RollcallError('invalid_input', 'The signup form needs at least one field.');
  for (const [index, name] of names.entries()) {
    if (names.indexOf(name) !== index) {
      throw new RollcallError('invalid_input', `The signup form has the field "${name}" twice.`);
    }
    if (!isFieldName(name)) {
      const known = `${MEMBER_FIELDS.join(', ')} or extra.HEADER`;
      throw new RollcallError('invalid_input', `"${name}" cannot be a field of the signup form. Use ${known}.`);
    }
  }
  return fields.map(({ name, label, required }) => ({ name, label, required }));
}

export const entriesOf = (values: SignupValues): [SignupFieldName, string][] =>
  Object.entries(values) as [SignupFieldName, string][];

function valueOn(member: Member, name: SignupFieldName): string | undefined {
  if (!name.startsWith(EXTRA)) return member[name as MemberField];
  const header = name.slice(EXTRA.length);
  return Object.hasOwn(member.extra, header) ? member.extra[header] : undefined;
}

export function prefillFrom(member: Member, fields: Pick<SignupField, 'name'>[]): SignupValues {
  return Object.fromEntries(fields.map(({ name }) => [name, valueOn(member, name)] as const).filter(([, has]) => has));
}

export function changesFrom(prefill: SignupValues, values: SignupValues): Signup['changes'] {
  const compared = entriesOf(values).map(([name, to]) => [name, { from: prefill[name] ?? '', to }] as const);
  return Object.fromEntries(compared.filter(([, { from, to }]) => from !== to));
}

function readBirthDate(text: string, language = '', onRecord?: string): string | undefined {
  const today = new Date().toISOString().slice(0, 10);
  const readings = readDate(text).filter(({ iso }) => iso <= today);
  const order = DAY_FIRST_LANGUAGES.test(language) ? 'dmy' : 'mdy';
  const likeliest = readings.find(({ iso }) => iso === onRecord) ?? readings.find((reading) => reading.order === order);
  return (likeliest ?? readings[0])?.iso;
}

function refuse(problems: Record<string, string>): void {
  const [first] = Object.entries(problems);
  if (first) throw new RollcallError('invalid_input', `${first[0]}: ${first[1]}`, { fields: problems });
}

export function checkIdentity({ firstName, lastName, birthDate }: IdentifyRequest): void {
  refuse({
    ...(!firstName?.trim() && !lastName?.trim() && { firstName: NO_NAME }),
    ...(!readBirthDate(birthDate) && { birthDate: NO_DATE }),
  });
}

/** A value for each of the form's fields and no other. A field that was not sent keeps its prefill. */
export function acceptValues(fields: SignupField[], request: SubmitRequest, prefill: SignupValues): SignupValues {
  const values: SignupValues = {};
  const problems: Record<string, string> = {};
  for (const { name, required } of fields) {
    const sent = request.values[name]?.trim();
    // What the record holds is accepted as it is: the member is not to blame for it.
    const isKept = sent === undefined || sent === prefill[name]?.trim();
    const value = isKept ? (prefill[name] ?? '') : sent.replace(/\p{Cc}+/gu, ' ').trim();
    values[name] = value;
    if (!value && required) problems[name] = 'This field is required.';
    if (!value || isKept) continue;
    if (name === 'email' && !EMAIL.test(value)) problems[name] = 'Enter an address such as name@example.com.';
    if (name === 'birthDate') {
      values[name] = readBirthDate(value, request.language, prefill[name]);
      if (!values[name]) problems[name] = NO_DATE;
    }
  }
  const nameField = fields.find(({ name }) => name === 'firstName' || name === 'lastName');
  if (nameField && !values.firstName && !values.lastName) problems[nameField.name] = NO_NAME;
  refuse(problems);
  return values;
}
