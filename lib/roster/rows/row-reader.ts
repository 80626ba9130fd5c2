import { DATE_FIELDS, FIELDS, MEMBER_FIELDS } from '../../contract/fields';
import type { Member, MemberField } from '../../contract/member';
import { readDate } from '../../names/dates';
import { strictKey } from '../../names/fold';
import { readStatus } from '../../names/status';
import { cleanCell, detached } from '../cells';
import type { Columns } from '../columns/plan-columns';
import { isOneOf, type Role } from '../columns/synonyms';
import type { HeadedTable } from '../files/open-tables';
import type { Row } from '../files/table';
import { FurtherReader } from './further-reader';
import { identifierReader } from './identifiers';
import { EXPONENT, isNoId, SPREADSHEET_ERROR } from './identity';
import { IMPORT_LIMITS } from '../limits';
import type { Cause, ReportProblem } from '../problems';
import { roleText } from './row-cells';
import { addFurtherValue, CONTACT_FIELDS, restoreZip } from '../values/contacts';
import { DateColumn, type ColumnOrder } from '../values/date-column';
import { isOpenEnd, nearToday, readTime, yearAlone } from '../values/dates';
import { readFlag } from '../values/flags';
import { splitFullName, type NameParts } from '../values/full-name';
import { firstItem, isJson, mayHoldSeveral, valuesIn } from '../values/lists';
import { isNullWord, NullNames, nullSpellings } from '../values/null-words';
import { addOtherName } from '../values/other-names';
import { readTownLine, TOWN_FIELDS } from '../values/town-line';

const POINT_ZERO = /^(\d+)\.0$/;
const GARBLED = /\ufffd|Ã[\u0080-\u00bf]|â€/;

/** How a table writes its values, as its first rows show. It holds none of them. */
export interface Habits {
  idsWereFloats: boolean;
  hasLongZips: boolean;
  nullSpellings: string[];
}

export function habitsOf({ sample }: HeadedTable, columns: Columns): Habits {
  const sampleOf = (role: Role): string[] =>
    sample.flatMap((row) => firstItem(roleText(columns, row, role) ?? '') || []);
  const couldBeReal = (['firstName', 'lastName', 'state', 'country'] as const).flatMap(
    (role) => columns.roles.get(role) ?? [],
  );
  return {
    idsWereFloats: !columns.isExport && sampleOf('id').every((id) => POINT_ZERO.test(id)),
    hasLongZips: sampleOf('postalCode').some((code) => /^\d{5}(\D|$)/.test(code)),
    nullSpellings: nullSpellings(sample, couldBeReal),
  };
}

/** Turns the rows of one table into members. */
export class RowReader {
  readonly dates = new Map<Role, DateColumn>();
  private readonly fields: [MemberField, number[]][];
  private readonly today = new Date(Date.now() + 86_400_000).toISOString().slice(0, 10);
  private readonly hasFlags: boolean;
  private readonly further: FurtherReader;
  private readonly addIdentifiers: ReturnType<typeof identifierReader>;
  private readonly nullNames: NullNames;

  constructor(
    private readonly table: HeadedTable,
    private readonly columns: Columns,
    private readonly report: ReportProblem,
    dateOrder?: ColumnOrder,
    private readonly habits = habitsOf(table, columns),
  ) {
    const { roles } = columns;
    this.fields = [...roles].flatMap(([role, at]) =>
      isOneOf(MEMBER_FIELDS, role) && role !== 'id' && role !== 'birthYear' ? [[role, at]] : [],
    );
    this.fields.sort(([, a], [, b]) => a[0]! - b[0]!);
    // The first layout's dates come first, since the others may take their order from them.
    for (const field of DATE_FIELDS.toSorted((a, b) => FIELDS[a].layout - FIELDS[b].layout)) {
      const [index, another] = roles.get(field) ?? [];
      if (index === undefined) continue;
      const header = another === undefined ? table.header[index]! : field;
      // A column that is also kept as it was written is no reason to stop an import.
      const isKept = columns.extras.some((extra) => extra.index === index) && another === undefined;
      const siblings = isKept ? [...this.dates.values()] : undefined;
      const textOf = (row: Row): string => this.text(row, field);
      this.dates.set(field, new DateColumn(table, { header, textOf, siblings }, dateOrder));
    }
    this.hasFlags = roles.has('active') || roles.has('deceased');
    this.further = new FurtherReader(columns, habits.hasLongZips);
    this.addIdentifiers = identifierReader(table.header, columns);
    this.nullNames = new NullNames(habits.nullSpellings);
  }

  /** The member, whose names may both be empty; or nothing, after reporting why. */
  read(row: Row): Member | undefined {
    const { columns } = this;
    if (row.mayBeLong) this.shorten(row);
    const id = this.readId(row);
    if (id === undefined) return undefined;
    if (row.problem) this.report(row.line, row.problem);
    const member: Member = { id, firstName: '', lastName: '', extra: this.readExtra(row) };
    for (const [field, indices] of this.fields) {
      const text = roleText(columns, row, field, indices);
      if (!text) continue;
      const several = !columns.isExport && mayHoldSeveral(field, text) ? valuesIn(field, text) : undefined;
      const first = several ? several.shift() : text;
      if (!first) continue;
      if ((field === 'firstName' || field === 'lastName') && !this.isName(row, field, first)) return undefined;
      const value = this.readValue(member, row, field, first);
      if (value) member[field] = value;
      if (several) for (const next of several) this.addNextValue(member, row, field, next);
    }
    if (!columns.isExport) this.nullNames.removeFrom(member);
    if (columns.roles.has('fullName') && !this.addFullName(member, row)) return undefined;
    if (columns.roles.has('birthYear')) this.addBirthParts(member, row);
    if (this.hasFlags && !member.status) this.addStatusFromFlags(member, row);
    if (columns.roles.has('townLine')) this.addTownLine(member, row);
    if (member.status && columns.inactive?.length) this.markInactive(member, member.status);
    if (member.postalCode && !columns.isExport)
      member.postalCode = restoreZip(member.postalCode, member, this.habits.hasLongZips);
    if (columns.further.length > 0) this.further.addTo(member, row);
    this.addIdentifiers?.(member, row);
    if (columns.constants)
      Object.assign(member, columns.constants, { extra: { ...member.extra, ...columns.constants.extra } });
    if (GARBLED.test(member.lastName) || GARBLED.test(member.firstName)) {
      this.report(row.line, 'garbled characters (check --encoding)');
    }
    return member;
  }

  /** Empties the longest of the cells in use until the rest are within the limit for a row. */
  private shorten({ line, cells }: Row): void {
    const { roles, further, extras } = this.columns;
    const used = new Set([...[...roles.values()].flat(), ...[...further, ...extras].map(({ index }) => index)]);
    const lengthAt = (index: number): number => cells[index]?.length ?? 0;
    let room: number = IMPORT_LIMITS.rowCharacters;
    for (const index of [...used].sort((a, b) => lengthAt(a) - lengthAt(b))) {
      if ((room -= lengthAt(index)) >= 0) continue;
      cells[index] = '';
      this.report(line, 'value too long', this.table.header[index]);
    }
  }

  /** The one value that a row has for a role. */
  private text(row: Row, role: Role): string {
    const text = roleText(this.columns, row, role);
    return text ? firstItem(text) : '';
  }

  private refuse(row: Row, role: Role, cause: Cause): undefined {
    this.report(row.line, cause, this.table.header[this.columns.roles.get(role)![0]!]);
    return undefined;
  }

  private isName(row: Row, role: Role, text: string): boolean {
    if (isJson(text) && !this.columns.isExport) this.refuse(row, role, 'JSON in place of a name');
    else if (text.length > IMPORT_LIMITS.fieldCharacters) this.refuse(row, role, 'ID or name too long');
    else return true;
    return false;
  }

  /** Nothing, after reporting why, where the row has none that can be used. */
  readId(row: Row): string | undefined {
    const parts = this.columns.roles.get('id')!.map((index) => {
      const text = cleanCell(row.cells[index] ?? '');
      return text[0] === '[' && !this.columns.isExport ? firstItem(text) : text;
    });
    if (isNoId(parts[0]!) || parts.some((part) => SPREADSHEET_ERROR.test(part))) {
      return this.refuse(row, 'id', 'no ID');
    }
    if (parts.some((part) => EXPONENT.test(part))) {
      return this.refuse(row, 'id', 'ID damaged by a spreadsheet (like 1.23E+11)');
    }
    const id = parts.length === 1 ? parts[0]! : parts.filter(Boolean).join('-');
    if (id.length > IMPORT_LIMITS.idCharacters) return this.refuse(row, 'id', 'ID or name too long');
    return detached(this.habits.idsWereFloats ? id.replace(POINT_ZERO, '$1') : id);
  }

  /** A value after a cell's first goes to the field's list. */
  private addNextValue(member: Member, row: Row, field: MemberField, text: string): void {
    const value = this.readValue(member, row, field, text);
    if (!value) return;
    if (!member[field]) member[field] = value;
    else if (isOneOf(CONTACT_FIELDS, field)) addFurtherValue(member, field, value);
    else if (field === 'firstName' || field === 'lastName') addOtherName(member, { [field]: value });
    else if (field === 'middleName') member.middleName += ` ${value}`;
  }

  private readValue(member: Member, row: Row, field: MemberField, text: string): string | undefined {
    if (text.length > IMPORT_LIMITS.fieldCharacters) return this.refuse(row, field, 'value too long');
    const { kind } = FIELDS[field];
    if (kind === 'birthDate') {
      const date = this.dates.get(field)!.read(text);
      const year = date ? undefined : yearAlone(text);
      if (!year) return this.checkBirthDate(row, field, date);
      this.addBirthYear(member, row, field, year);
      return undefined;
    }
    if (kind === 'time') return readTime(text) ?? this.readDay(row, field, text);
    if (kind === 'firstDay' || kind === 'lastDay') {
      const date = isOpenEnd(text) && kind === 'lastDay' ? undefined : this.readDay(row, field, text);
      return date && nearToday(date, text);
    }
    if (this.columns.isExport) return detached(text);

    const isNumber = kind === 'code' || kind === 'id';
    if ((text[0] === '#' && SPREADSHEET_ERROR.test(text)) || (isNumber && EXPONENT.test(text))) {
      return this.refuse(row, field, 'value damaged by a spreadsheet');
    }
    if (isJson(text)) return this.refuse(row, field, 'JSON in place of a value');
    if (kind === 'email' && !text.includes('@')) return this.refuse(row, field, 'not an email address');
    return detached(isNumber && text.endsWith('.0') ? text.replace(POINT_ZERO, '$1') : text);
  }

  private readDay(row: Row, field: MemberField, text: string): string | undefined {
    const column = this.dates.get(field)!;
    const cause = column.isUndecided ? 'day or month first (give --date-order)' : 'not a valid date';
    return column.read(text) ?? this.refuse(row, field, cause);
  }

  private checkBirthDate(row: Row, role: Role, date: string | undefined): string | undefined {
    if (!date) return this.refuse(row, role, 'not a valid date');
    return date > this.today && !this.columns.isExport ? this.refuse(row, role, 'birth date in the future') : date;
  }

  private addBirthYear(member: Member, row: Row, role: Role, year: string | undefined): void {
    if (this.checkBirthDate(row, role, year)) member.birthYear = year;
  }

  private addBirthParts(member: Member, row: Row): void {
    const parts = (['birthMonth', 'birthDay', 'birthYear'] as const).map((part) => this.text(row, part));
    if (member.birthDate || !parts.some(Boolean)) return;
    const [month, day, year] = parts.map((part) => part.replace(POINT_ZERO, '$1')) as [string, string, string];
    if (/^0*$/.test(month) || /^0*$/.test(day)) return this.addBirthYear(member, row, 'birthYear', yearAlone(year));
    const readings = year && !(Number(month) > 12) ? readDate(`${month} ${day} ${year.padStart(2, '0')}`) : [];
    const date = this.checkBirthDate(row, 'birthYear', readings.find(({ order }) => order !== 'dmy')?.iso);
    if (date) member.birthDate = date;
  }

  /** Says whether the row can be kept. */
  private addFullName(member: Member, row: Row): boolean {
    const { roles } = this.columns;
    const known = member.firstName || member.lastName;
    if (known && roles.has('firstName') && roles.has('lastName')) return true;
    const fullName = detached(this.text(row, 'fullName'));
    if (!this.isName(row, 'fullName', fullName)) return false;
    if (!fullName || SPREADSHEET_ERROR.test(fullName)) return true;
    // Beside a column of surnames, "Name" holds the given names, and the other way round.
    if (known && !fullName.includes(known)) member[member.firstName ? 'lastName' : 'firstName'] = fullName;
    else for (const [part, value] of Object.entries(splitFullName(fullName))) member[part as keyof NameParts] ||= value;
    return true;
  }

  private addTownLine(member: Member, row: Row): void {
    const { roles } = this.columns;
    const isIn = (role: Role): boolean => roles.get(role)?.includes(roles.get('townLine')![0]!) ?? false;
    const place = readTownLine(detached(this.text(row, 'townLine')), { mayHaveStreet: isIn('address') });
    if (place?.city && isIn('city')) delete member.city;
    for (const field of TOWN_FIELDS) if (place?.[field]) member[field] ||= place[field];
  }

  /** A status is read by its words wherever it is used, so the file's own code is put into words. */
  private markInactive(member: Member, status: string): void {
    const isListed = this.columns.inactive!.includes(strictKey(status));
    if (isListed && readStatus(status) !== 'inactive') member.status = `inactive (${status})`;
  }

  private addStatusFromFlags(member: Member, row: Row): void {
    const death = this.text(row, 'deceased');
    const isActive = readFlag(this.text(row, 'active'));
    if (readFlag(death) ?? (readDate(death).length > 0 && !isOpenEnd(death))) member.status = 'deceased';
    else if (isActive !== undefined) member.status = isActive ? 'active' : 'inactive';
  }

  private readExtra({ cells }: Row): Member['extra'] {
    const entries: [string, string][] = [];
    for (const { name, index } of this.columns.extras) {
      const text = cleanCell(cells[index] ?? '');
      if (text && (this.columns.isExport || !isNullWord(text))) entries.push([name, text]);
    }
    return entries.length === 0 ? {} : Object.fromEntries(entries);
  }
}
