import type { RuleOp } from '../../contract/match';
import { valuesOf, type Member } from '../../contract/member';
import { countryCode } from '../../names/country';
import { readDate } from '../../names/dates';
import { fold } from '../../names/fold';
import type { Catalog } from '../../store/catalog/catalog';
import { birthYearTerm, listedKey, listedTerm, postalKey, soundTerm, type ListedField } from '../../store/terms';
import { editsAllowed, keyTest, type Condition } from './condition';

export const DATE_FIELDS = ['birthDate', 'coverageStart', 'coverageEnd'];

const soundOf = (value: string): string => soundTerm('address', value);
const comparableValues = new WeakMap<Catalog, Map<string, [key: string, comparable: string][]>>();

/** Every value of a field beside its folded form or its sound, worked out once for a catalog. */
function comparablesOf(catalog: Catalog, field: ListedField, form: (value: string) => string): [string, string][] {
  const known = comparableValues.get(catalog) ?? new Map<string, [string, string][]>();
  comparableValues.set(catalog, known);
  const name = `${field} ${form === fold ? 'folded' : 'sound'}`;
  if (!known.has(name))
    known.set(
      name,
      Array.from(catalog.values(field), (key) => [key, form(key)]),
    );
  return known.get(name)!;
}

function wholeValue(field: ListedField, value: string): string {
  if (DATE_FIELDS.includes(field)) return readDate(value)[0]?.iso ?? '';
  return field === 'postalCode' ? postalKey(value) : value;
}

/** Tests the field's distinct values, and asks the engine for the people who have those that pass. */
export function listedCondition(
  catalog: Catalog,
  field: ListedField,
  op: RuleOp,
  value: string,
): Condition | undefined {
  const typed = op === 'startsWith' || op === 'endsWith' ? value : wholeValue(field, value);
  if (!fold(typed)) return undefined;
  const isCode = DATE_FIELDS.includes(field) || field === 'postalCode';
  const form = op === 'soundsLike' && !isCode ? soundOf : fold;
  const passes = keyTest(op, form(typed), isCode ? 1 : editsAllowed(fold(typed)));

  const country = field === 'country' && op === 'equals' && countryCode(value);

  const keys = new Set<string>();
  for (const [key, comparable] of comparablesOf(catalog, field, form)) {
    if (passes(comparable) || (country && countryCode(key) === country)) keys.add(key);
  }
  return {
    query: { anyTerm: [...keys].map((key) => listedTerm(field, key)) },
    test: (member) => valuesOf(member, field).some((stored) => keys.has(listedKey(field, stored))),
    members: [...keys].reduce((sum, key) => sum + catalog.valueCount(field, key), 0),
    terms: keys.size,
  };
}

/** The year of a whole birth date counts too. */
export function birthYearCondition(catalog: Catalog, op: RuleOp, value: string): Condition | undefined {
  if (!fold(value)) return undefined;
  const passes = keyTest(op, fold(value), 1);
  const [years, yearOf] = [new Set<string>(), (born = ''): string => born.slice(0, 4)];
  let members = 0;
  for (const field of ['birthDate', 'birthYear'] as const) {
    for (const born of catalog.values(field)) {
      if (!years.has(yearOf(born)) && !passes(yearOf(born))) continue;
      years.add(yearOf(born));
      members += catalog.valueCount(field, born);
    }
  }
  const test = (member: Member): boolean => years.has(yearOf(member.birthDate || member.birthYear));
  return { query: { anyTerm: [...years].map(birthYearTerm) }, test, members, terms: years.size };
}
