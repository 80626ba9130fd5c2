// One FHIR Patient as a member's fields. Anything may be missing or of the wrong type.
import { isObject } from '../is-object';
import { today } from '../values/dates';
import { splitFullName } from '../values/full-name';
import { otherName } from '../values/other-names';
import type { FieldValues } from './table';

type Element = Record<string, unknown>;

export const PATIENT_WITHHELD = ['extra.SSN', 'extra.Driver License', 'extra.Passport', 'extra.Medicare Number'];

export const PATIENT_COLUMNS = [
  'id',
  'firstName',
  'middleName',
  'lastName',
  'suffix',
  'preferredName',
  'otherNames',
  'birthDate',
  'email',
  'otherEmails',
  'phone',
  'otherPhones',
  'address',
  'city',
  'state',
  'postalCode',
  'otherPostalCodes',
  'country',
  'status',
  'updatedAt',
  'extra.MRN',
  'extra.Member Number',
  'extra.Identifier',
  'extra.SSN',
  'extra.Driver License',
  'extra.Passport',
  'extra.Medicare Number',
  'extra.gender',
  'extra.deceasedDateTime',
  'extra.Address 2',
] as const;

type Patient = FieldValues<typeof PATIENT_COLUMNS>;

const IDENTIFIER_COLUMNS = [
  ['extra.SSN', /^(SS|SB)$|us-ssn|2\.16\.840\.1\.113883\.4\.1$|social security/i],
  ['extra.Driver License', /^DL$|113883\.4\.3\.|driver/i],
  ['extra.Passport', /^PPN$|passport/i],
  ['extra.Medicare Number', /^MC$|us-mbi|medicare|113883\.4\.(927|572)$/i],
  ['extra.MRN', /^MRN?$|\bmrn\b|medical record/i],
  ['extra.Member Number', /^MB$|member/i],
] as const;

/** The uses of a name or a contact point, the most current first. No use at all counts as `''`. */
const USES = [
  'official',
  'usual',
  'mobile',
  'home',
  '',
  'billing',
  'work',
  'temp',
  'nickname',
  'anonymous',
  'old',
  'maiden',
];

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);
const elements = (value: unknown): Element[] => listOf(value).filter(isObject);
const text = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
const texts = (value: unknown): string[] => listOf(value).map(text).filter(Boolean);

function isPast({ use, period }: Element): boolean {
  const end = text(elements(period)[0]?.end).slice(0, 10);
  return use === 'old' || use === 'maiden' || (end !== '' && end < today().slice(0, end.length));
}

function currentFirst(value: unknown): Element[] {
  const rank = (element: Element): number =>
    typeof element.rank === 'number' ? element.rank : Number.MAX_SAFE_INTEGER;
  const use = (element: Element): number => USES.indexOf(USES.includes(text(element.use)) ? text(element.use) : '');
  return elements(value).sort((a, b) => Number(isPast(a)) - Number(isPast(b)) || rank(a) - rank(b) || use(a) - use(b));
}

function readNames(patient: Element): Partial<Patient> {
  const parts = currentFirst(patient.name).flatMap((name) => {
    const [firstName = '', ...middle] = texts(name.given);
    const lastName = texts(name.family).join(' ');
    const split = { firstName, middleName: middle.join(' '), lastName, suffix: texts(name.suffix).join(' ') };
    if (firstName || lastName) return { name, ...split };
    if (!text(name.text)) return [];
    const whole = splitFullName(text(name.text));
    // A nickname of one word is no surname.
    const isGiven = !whole.firstName && (name.use === 'nickname' || name.use === 'usual');
    return { name, ...split, ...(isGiven ? { firstName: whole.lastName } : whole) };
  });
  const [own, ...others] = parts;
  if (!own) return {};
  const { firstName, middleName, lastName, suffix } = own;
  const preferred = others.find(
    (other) => /^(usual|nickname)$/.test(text(other.name.use)) && other.firstName && other.firstName !== firstName,
  );
  const otherNames = others
    .filter((other) => other !== preferred || (other.lastName && other.lastName !== lastName))
    .map((other) => otherName(other.firstName === firstName ? '' : other.firstName, other.lastName));
  return { firstName, middleName, lastName, suffix, preferredName: preferred?.firstName, otherNames };
}

/** One that is no longer in use can find the member, but nothing is sent to it. */
function contactPoints(patient: Element, systems: string[]): [own: string, others: string[]] {
  const points = currentFirst(patient.telecom).filter(
    (point) => systems.includes(text(point.system)) && text(point.value),
  );
  const values = points.map((point) => text(point.value));
  return [points[0] && !isPast(points[0]) ? values.shift()! : '', values];
}

function readAddresses(patient: Element): Partial<Patient> {
  const addresses = currentFirst(patient.address);
  const home = addresses[0] && !isPast(addresses[0]) ? addresses.shift()! : {};
  const [address = text(home.text), ...moreLines] = texts(home.line);
  return {
    address,
    'extra.Address 2': moreLines.join(', '),
    city: text(home.city),
    state: text(home.state),
    postalCode: text(home.postalCode),
    country: text(home.country),
    otherPostalCodes: addresses.flatMap(({ postalCode }) => texts(postalCode)),
  };
}

function kindOf({ system, type }: Element): (typeof IDENTIFIER_COLUMNS)[number] | undefined {
  const labels = elements(type).flatMap((kind) => [kind.text, ...elements(kind.coding).map(({ code }) => code)]);
  return IDENTIFIER_COLUMNS.find(([, pattern]) => texts([system, ...labels]).some((label) => pattern.test(label)));
}

export const identifierIn = (patient: Element, system: string): string =>
  text(currentFirst(patient.identifier).find((one) => one.system === system)?.value);

export const mrnSystem = (patient: Element): string =>
  text(currentFirst(patient.identifier).find((one) => kindOf(one)?.[0] === 'extra.MRN')?.system);

function readIdentifiers(patient: Element): Partial<Patient> {
  const found: Partial<Patient> = {};
  for (const identifier of currentFirst(patient.identifier)) {
    const [{ value }, known] = [identifier, kindOf(identifier)];
    const column = known?.[0] ?? (/^\d{3}-\d\d-\d{4}$/.test(text(value)) ? 'extra.SSN' : 'extra.Identifier');
    if (known || text(value) !== text(patient.id)) found[column] ||= text(value);
  }
  return found;
}

function statusOf(patient: Element): string {
  if (patient.deceasedBoolean === true || text(patient.deceasedDateTime)) return 'deceased';
  const isReplaced = elements(patient.link).some(({ type }) => type === 'replaced-by');
  if (patient.active === false || isReplaced) return 'inactive';
  return patient.active === true ? 'active' : '';
}

/** A resource is whole, so what it lacks is given as empty. */
export function readPatient(patient: Element): Partial<Patient> {
  const identifiers = readIdentifiers(patient);
  const [phone, otherPhones] = contactPoints(patient, ['phone', 'sms']);
  const [email, otherEmails] = contactPoints(patient, ['email']);
  const values: Partial<Patient> = {
    id:
      text(patient.id) ||
      identifiers['extra.Member Number'] ||
      identifiers['extra.MRN'] ||
      identifiers['extra.Identifier'],
    ...readNames(patient),
    ...readAddresses(patient),
    ...identifiers,
    birthDate: text(patient.birthDate),
    phone,
    otherPhones,
    email,
    otherEmails,
    status: statusOf(patient),
    updatedAt: text(elements(patient.meta)[0]?.lastUpdated),
    'extra.gender': text(patient.gender),
    'extra.deceasedDateTime': text(patient.deceasedDateTime),
  };
  for (const column of PATIENT_COLUMNS) values[column] ??= '';
  return values;
}
