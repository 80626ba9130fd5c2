// What a row of an update does to a stored member.
import { MEMBER_FIELDS } from '../../contract/fields';
import { FURTHER_VALUES, valuesOf, type Member, type MemberField } from '../../contract/member';
import { cleanCell } from '../cells';
import type { Columns } from '../columns/plan-columns';
import type { Role } from '../columns/synonyms';
import type { Row } from '../files/table';
import type { ReportProblem } from '../problems';
import { coverageAfter, DERIVED_FIELDS, type Coverage } from './coverage-lines';
import { mergeIdentifiers } from './identifiers';
import { cellText } from './row-cells';
import { addFurtherValue, CONTACT_FIELDS, type ContactField } from '../values/contacts';
import { isOpenEnd } from '../values/dates';
import { firstItem } from '../values/lists';
import { isNullWord } from '../values/null-words';
import { TOWN_FIELDS } from '../values/town-line';

/** What a row says in the columns of some roles. */
type Said = (...roles: Role[]) => string[];

function saidIn(columns: Columns, row: Row): Said {
  const all = [...[...columns.roles].flatMap(([role, at]) => at.map((index) => ({ role, index }))), ...columns.further];
  return (...roles) =>
    all.flatMap(({ role, index }) => {
      const text = roles.includes(role) ? cellText(columns, row, role, index) : undefined;
      return text === undefined ? [] : firstItem(text);
    });
}

const areBlank = (texts: string[]): boolean => texts.length > 0 && !texts.some(Boolean);

/** What the row gives as empty, as opposed to not giving it or giving it badly. */
function blankFields(said: Said, { roles }: Columns): MemberField[] {
  const fields: MemberField[] = MEMBER_FIELDS.filter((field) => !field.startsWith('birth') && areBlank(said(field)));
  if (areBlank(said('birthDate', 'birthYear', 'birthMonth', 'birthDay'))) {
    fields.push('birthYear');
    if (said('birthDate', 'birthDay').length > 0) fields.push('birthDate');
  }
  if (areBlank(said('townLine'))) fields.push(...TOWN_FIELDS.filter((field) => !roles.has(field)));
  if (said('coverageEnd').some(isOpenEnd)) fields.push('coverageEnd');
  if (said('fullName').some(Boolean) && !roles.has('firstName') && !roles.has('lastName')) {
    fields.push('firstName', 'middleName', 'lastName', 'suffix');
  }
  return fields;
}

/** The row's values replace the member's, except for those that came from a column which the file lacks. */
function mergeContacts(
  member: Member,
  field: ContactField,
  from: { stored: Member; given: Member; said: Said; untouched: string[] },
): void {
  const { stored, given, said, untouched } = from;
  const list = FURTHER_VALUES[field];
  if (!given[list] && !given[field] && !areBlank(said(field, list))) return;
  delete member[list];
  const stillHeld = valuesOf(stored, field).filter((value) => untouched.some((text) => text.includes(value)));
  for (const value of [...(given[list] ?? []), ...stillHeld]) addFurtherValue(member, field, value);
}

/** The member with this coverage, in the fields that the file fills from it. */
export function withCoverage(member: Member, coverage: Coverage, { derived = [] }: Columns): Member {
  const result = { ...member };
  for (const field of derived as (keyof Coverage)[]) {
    if (coverage[field]) Object.assign(result, { [field]: coverage[field] });
    else delete result[field];
  }
  return result;
}

/** A column that the row lacks is left alone, an empty cell clears its value, and a bad value keeps the old one. */
export function mergeMember(stored: Member, given: Member, columns: Columns, row: Row, report?: ReportProblem): Member {
  const said = saidIn(columns, row);
  const kept = { ...stored, extra: { ...stored.extra } };
  for (const field of blankFields(said, columns)) delete kept[field];
  for (const { name, index } of columns.extras) {
    const text = row.cells[index] === undefined ? undefined : cleanCell(row.cells[index]);
    if (text !== undefined && (!text || isNullWord(text) || Object.hasOwn(given.extra, name))) delete kept.extra[name];
  }
  if (said('otherNames', 'otherFirstName', 'otherLastName').length > 0) delete kept.otherNames;
  if (given.birthYear && !kept.birthDate?.startsWith(given.birthYear)) delete kept.birthDate;

  const member = {
    ...kept,
    ...given,
    firstName: given.firstName || kept.firstName || '',
    lastName: given.lastName || kept.lastName || '',
    extra: { ...kept.extra, ...given.extra },
  };
  if (member.birthDate) delete member.birthYear;
  const untouched = Object.values(kept.extra);
  for (const field of CONTACT_FIELDS) mergeContacts(member, field, { stored, given, said, untouched });
  mergeIdentifiers(member, stored, given);
  const change = row.change?.coverage;
  if (change) {
    const coverage = coverageAfter(stored, change, () =>
      report?.(row.line, 'ends a plan that the member does not have'),
    );
    return withCoverage(member, coverage, columns);
  }
  // Another kind of file has overruled the lines.
  if (!given.coverages && DERIVED_FIELDS.some((field) => member[field] !== stored[field])) delete member.coverages;
  return member;
}
