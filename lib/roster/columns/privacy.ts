// Which columns are not stored, and which are stored but sent in no answer.
import { RollcallError } from '../../contract/errors';
import { MEMBER_FIELDS, MEMBER_LISTS } from '../../contract/fields';
import { FURTHER_VALUES } from '../../contract/member';
import type { HeadedTable } from '../files/open-tables';
import { badFile, quoted } from '../refusal';
import { DERIVED_FIELDS } from '../rows/coverage-lines';
import { CONTACT_FIELDS } from '../values/contacts';
import { readFlag } from '../values/flags';
import { TOWN_FIELDS } from '../values/town-line';
import { sampleOf } from './candidates';
import { EXTRA_PREFIX, mappedColumns, withoutExtraPrefix, type ColumnMap } from './column-map';
import type { ValueOptions } from './constants';
import { headerKey } from './headers';
import { planColumns, type Columns } from './plan-columns';
import { isOneOf, type Role } from './synonyms';

const SECRET =
  /(^| )(pass ?words?|passwd|pwd?|pass ?(phrase|code)|user pass|passwort|kennwort|contrasena|mot de passe|senha|wachtwoord|密码|secrets?|(api|access|secret|private|auth) ?key|tokens?|salt|md ?5|sha ?\d+|cv[vc]\d?|security answer|(recovery|backup) codes?)( (hash|digest|salt|enc|encrypted|hashed|plain|text|value|confirm|confirmation|\d))*$|^\w*password(hash)?$/;
const SECRET_IN_JSON = /"\w*(password|passwd|secret|token|api_?key)"\s*:/i;
const SENSITIVE =
  /(^| )(ssn\d?|ss (no|num|number)|soc(ial)? ?sec(urity)?|social insurance|sin|nino|national (id|insurance|identity)|ni number|tax ?(id|payer|file)|i?tin|passport|drivers?( s)?|dl (no|number)|credit ?card|card ?(number|no)|iban|bank ?account|routing|medicare|mbi|pin|mother( s|s)? maiden|salary|cpf|dni|curp|aadhaar|身份证号?码?)( |$)/;
const SOCIAL_SECURITY_NUMBER = /^\d{3}-\d\d-\d{4}$/;

const LINE_PARTS = DERIVED_FIELDS.filter((field) => field !== 'status');

export interface PrivacyOptions extends ValueOptions {
  drop?: string[];
  /** An empty name makes public again what earlier imports made private. */
  private?: string[];
  ruleColumns?: string[];
  /** What is private on the live roster. It stays so, lest a forgotten option publish it. */
  privateFields?: string[];
}

export interface Privacy {
  /** As the store names them: member fields, or `extra.HEADER`. */
  privateFields: string[];
  /** The headers of columns that were left out because they hold secrets. */
  secrets: string[];
  /** The headers of columns that are sent in answers, and probably should not be. */
  sensitive: string[];
  /** The names given to `--drop` and `--private` that this table has. */
  found: string[];
}

const spaced = (header: string): string =>
  header
    .replace(/[(（[].*/, '')
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .replace(/#/g, ' number')
    .split(/[^\p{L}\d]+/u)
    .map(headerKey)
    .filter(Boolean)
    .join(' ');

export function isSecret(table: HeadedTable, index: number): boolean {
  const [header, values] = [table.header[index]!, sampleOf(table, index)];
  // "Has Password" holds none.
  const areFlags = values.length > 0 && values.every((text) => readFlag(text) !== undefined);
  if (table.withheld?.includes(header) || (SECRET.test(spaced(header)) && !areFlags)) return true;
  return values.some((text) => text.startsWith('[{') && SECRET_IN_JSON.test(text));
}

const isSensitive = (table: HeadedTable, index: number): boolean =>
  SENSITIVE.test(spaced(table.header[index]!)) ||
  sampleOf(table, index).some((text) => SOCIAL_SECURITY_NUMBER.test(text));

export const inheritedFields = (options: PrivacyOptions): string[] =>
  options.private?.includes('') ? [] : (options.privateFields ?? []);

/** The columns with this header, and those nested under it: `bank` is also `bank.iban`. */
function columnsCalled({ header, repeated }: HeadedTable, name: string): number[] {
  const isRepeated = repeated?.has(header.indexOf(name));
  const key = headerKey(withoutExtraPrefix(isRepeated ? name.replace(/\.\d+\..*/, '') : name));
  return header.flatMap((cell, index) => {
    const path = withoutExtraPrefix(cell).split('.');
    return key && path.some((_, depth) => headerKey(path.slice(0, depth + 1).join('')) === key) ? index : [];
  });
}

function columnsOfField({ roles, further }: Columns, field: string): number[] {
  const list = FURTHER_VALUES[field as keyof typeof FURTHER_VALUES];
  const own = field === 'birthDate' ? [field, 'birthYear', 'birthMonth', 'birthDay'] : [field, list];
  return [
    ...[...roles].flatMap(([role, indices]) => (own.includes(role) ? indices : [])),
    ...further.flatMap(({ role, index }) => (own.includes(role) ? index : [])),
  ];
}

/** The fields that would show a private column's value. */
function fieldsShowing(role: Role, columns: Columns, header: string): string[] {
  const { roles } = columns;
  if (role === 'fullName' && roles.has('firstName') && roles.has('lastName')) {
    roles.delete(role);
    return [];
  }
  if (role === 'id' || role === 'firstName' || role === 'lastName' || role === 'fullName') {
    const cause = `it holds the ${role === 'id' ? 'member ID' : 'names'}, which every answer shows`;
    throw new RollcallError('invalid_input', `The column ${quoted(header)} cannot be private: ${cause}.`);
  }
  if (role === 'townLine') return [...TOWN_FIELDS];
  if (role.startsWith('birth'))
    return role === 'birthYear' && !roles.has('birthDay') ? [role] : ['birthDate', 'birthYear'];
  return isOneOf(MEMBER_FIELDS, role) ? [role] : [];
}

/** Names the fields that must be private for these columns to be, and keeps the columns out of any that is shown. */
function hide(hidden: Set<number>, columns: Columns, { header }: HeadedTable): string[] {
  const fields = new Set<string>();
  for (const [role, indices] of columns.roles) {
    const index = indices.find((at) => hidden.has(at));
    if (index !== undefined) for (const field of fieldsShowing(role, columns, header[index]!)) fields.add(field);
  }
  const extras = columns.extras.filter(({ index }) => hidden.has(index));
  columns.further = columns.further.filter(({ role, index, isNamed }) => {
    if (!hidden.has(index)) return true;
    // A field's list is private with it.
    const field = CONTACT_FIELDS.find((name) => FURTHER_VALUES[name] === role) ?? role;
    if (fields.has(field)) return true;
    // Any column that was only recognised is in `extra` as well.
    if (isNamed) fields.add(isOneOf(MEMBER_LISTS, role) ? role : 'otherNames');
    return isNamed;
  });
  return [...fields, ...extras.map(({ name }) => EXTRA_PREFIX + name)];
}

/** Plans a table's columns without those that are dropped, and works out which fields are private. */
export function planWithPrivacy(
  table: HeadedTable,
  map: ColumnMap,
  options: PrivacyOptions,
): { columns: Columns; privacy: Privacy } {
  const { header } = table;
  const whole = planColumns(table, map, new Set());
  const named = (name: string): number[] => {
    const called = columnsCalled(table, name);
    return called.length > 0 ? called : columnsOfField(whole, name);
  };
  const [toDrop = [], toHide = []] = [options.drop, options.private];
  const mapped = [...map.values()].flatMap((text) => mappedColumns(table.name, header, text));

  const dropped = new Set(toDrop.flatMap(named));
  // Lines of coverage would give away a plan or a date that is dropped.
  if (LINE_PARTS.flatMap(named).some((index) => dropped.has(index))) {
    for (const index of columnsOfField(whole, 'coverages')) dropped.add(index);
  }
  const conflict = mapped.find((index) => dropped.has(index));
  if (conflict !== undefined) {
    throw new RollcallError('invalid_input', `--map and --drop both name the column ${quoted(header[conflict]!)}.`);
  }
  const inherited = inheritedFields(options).flatMap((field) =>
    field.startsWith(EXTRA_PREFIX) ? columnsCalled(table, field) : (whole.roles.get(field as Role) ?? []),
  );
  const hidden = new Set([...toHide.flatMap(named), ...inherited]);
  const forRules = (options.ruleColumns ?? []).flatMap((name) => columnsCalled(table, name));
  const secrets: number[] = [];
  for (const index of header.keys()) {
    if (dropped.has(index) || hidden.has(index) || mapped.includes(index) || !isSecret(table, index)) continue;
    if (forRules.includes(index)) hidden.add(index);
    else secrets.push(index);
  }

  const columns = planColumns(table, map, new Set([...dropped, ...secrets]), options);
  if (columns.inactive?.length && !columns.roles.has('status')) {
    throw badFile(table.name, '--inactive names statuses, but no column holds them. Give --map status=COLUMN.');
  }
  // A format with fixed columns has some that this file never fills.
  const isUsed = (index: number): boolean => !table.withheld || sampleOf(table, index).length > 0;
  const privacy = {
    privateFields: hide(hidden, columns, table),
    secrets: secrets.filter(isUsed).map((index) => withoutExtraPrefix(header[index]!)),
    sensitive: columns.extras.flatMap(({ name, index }) =>
      !hidden.has(index) && isSensitive(table, index) ? name : [],
    ),
    found: [...toDrop, ...toHide].filter((name) => named(name).length > 0),
  };
  return { columns, privacy };
}
