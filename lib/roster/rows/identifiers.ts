import type { Identifier, Member } from '../../contract/member';
import { identifierKind } from '../columns/identifier-kinds';
import type { Columns } from '../columns/plan-columns';
import type { Row } from '../files/table';
import { IMPORT_LIMITS } from '../limits';
import { parseList } from '../values/lists';
import { EXPONENT } from './identity';
import { cellText } from './row-cells';
import { checkList } from './validate-member';

/** An SSN and its like are not copied out of their column. Matching reads them there. */
const COPIED_KINDS = ['mrn', 'medicaid', 'employee', 'student'];

const isUsable = (value: string): boolean => value.length <= IMPORT_LIMITS.fieldCharacters && !EXPONENT.test(value);

/** Reads a row's second identifiers: from the columns that are mapped to them, and from those that it recognises. */
export function identifierReader(header: string[], columns: Columns): ((member: Member, row: Row) => void) | undefined {
  const named = columns.further.filter(({ role }) => role === 'identifiers');
  const isDeclined = columns.isExport || columns.declined?.includes('identifiers');
  const recognised = isDeclined ? [] : columns.extras.filter(({ name }) => COPIED_KINDS.includes(identifierKind(name)));
  if (named.length + recognised.length === 0) return undefined;
  // A list must not bring back a column that is dropped.
  const isDropped = (type: string): boolean =>
    [type, `extra.${type}`].some((name) => header.includes(name)) && !columns.extras.some(({ name }) => name === type);

  function listedIn(row: Row, index: number): Identifier[] {
    const text = cellText(columns, row, 'identifiers', index);
    if (!text?.startsWith('[')) return text && isUsable(text) ? [{ type: header[index]!, value: text }] : [];
    const checked = checkList('identifiers', parseList(text));
    return 'items' in checked ? (checked.items as Identifier[]).filter(({ type }) => !isDropped(type)) : [];
  }

  return (member, row) => {
    const all = named.flatMap(({ index }) => listedIn(row, index));
    for (const { name: type } of recognised) {
      const value = member.extra[type];
      if (value && value !== member.id && isUsable(value) && !all.some((one) => one.type === type))
        all.push({ type, value });
    }
    if (all.length > 0) member.identifiers = all.slice(0, IMPORT_LIMITS.listValues);
  };
}

/** After an update. Those of the row replace the stored ones of their types, and one goes when its column is cleared. */
export function mergeIdentifiers(member: Member, stored: Member, given: Member): void {
  const kept = stored.identifiers?.filter(
    ({ type }) => !given.identifiers?.some((one) => one.type === type) && stored.extra[type] === member.extra[type],
  );
  const replaced = stored.identifiers?.map(({ type }) => type) ?? [];
  const place = ({ type }: Identifier): number => (replaced.includes(type) ? replaced.indexOf(type) : replaced.length);
  member.identifiers = [...(kept ?? []), ...(given.identifiers ?? [])].sort((a, b) => place(a) - place(b));
  if (member.identifiers.length === 0) delete member.identifiers;
}
