import type { RuleOp } from '../../contract/match';
import { readDate } from '../../names/dates';
import { fold } from '../../names/fold';
import type { Catalog } from '../../store/catalog';
import { listedKey, listedTerm, postalKey, soundTerm, type ListedField } from '../../store/terms';
import { editsAllowed, keyTest, type Condition } from './condition';

const soundOf = (value: string): string => soundTerm('address', value);
const comparableValues = new WeakMap<Catalog, Map<string, [key: string, comparable: string][]>>();

/** Every value of a field beside its folded form or its sound, worked out once for a catalog. */
function valuesOf(catalog: Catalog, field: ListedField, form: (value: string) => string): [string, string][] {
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
  if (field === 'birthDate') return readDate(value)[0]?.iso ?? '';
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
  const isCode = field === 'birthDate' || field === 'postalCode';
  const form = op === 'soundsLike' && !isCode ? soundOf : fold;
  const passes = keyTest(op, form(typed), isCode ? 1 : editsAllowed(fold(typed)));

  const keys = new Set<string>();
  for (const [key, comparable] of valuesOf(catalog, field, form)) if (passes(comparable)) keys.add(key);
  return {
    query: { anyTerm: [...keys].map((key) => listedTerm(field, key)) },
    test: (member) => keys.has(listedKey(field, member[field] ?? '')),
    members: [...keys].reduce((sum, key) => sum + catalog.valueCount(field, key), 0),
    terms: keys.size,
  };
}
