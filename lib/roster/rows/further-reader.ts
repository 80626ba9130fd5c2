import { FURTHER_VALUES, type CoverageLine, type Member, type OtherName } from '../../contract/member';
import { fold } from '../../names/fold';
import { detached } from '../cells';
import { couldBe } from '../columns/candidates';
import type { Columns, FurtherColumn } from '../columns/plan-columns';
import { isOneOf, PLACE_FIELDS } from '../columns/synonyms';
import type { Row } from '../files/table';
import { EXPONENT, SPREADSHEET_ERROR } from './identity';
import { IMPORT_LIMITS } from '../limits';
import { cellText } from './row-cells';
import { addFurtherValue, CONTACT_FIELDS, restoreZip, type ContactField } from '../values/contacts';
import { firstItem, isJson, parseList, valuesIn } from '../values/lists';
import { isNullIn } from '../values/null-words';
import { addOtherName, namesIn, otherName, readWholeNames, surnameIn } from '../values/other-names';
import { checkList } from './validate-member';

type Place = Pick<Member, (typeof PLACE_FIELDS)[number]>;

function grouped(columns: FurtherColumn[]): FurtherColumn[][] {
  const groups = [...new Set(columns.map(({ group }) => group))];
  return groups.map((name) => columns.filter(({ group }) => group === name));
}

const isUsable = (text: string): boolean =>
  text.length <= IMPORT_LIMITS.fieldCharacters &&
  !SPREADSHEET_ERROR.test(text) &&
  !EXPONENT.test(text) &&
  !isJson(text);

/** Reads a row's further columns into a member. They stay in `extra`, so a value that is of no use is only passed over. */
export class FurtherReader {
  private readonly contacts: (FurtherColumn & { field: ContactField })[];
  private readonly places: FurtherColumn[][];
  private readonly names: FurtherColumn[][];

  constructor(
    private readonly columns: Columns,
    private readonly hasZips: boolean,
  ) {
    const { further } = columns;
    this.contacts = further.flatMap((column) => {
      const field = CONTACT_FIELDS.find((name) => column.role === name || column.role === FURTHER_VALUES[name]);
      return field && column.role !== 'postalCode' ? { ...column, field } : [];
    });
    this.places = grouped(further.filter(({ role }) => isOneOf(PLACE_FIELDS, role)));
    this.names = grouped(further.filter(({ role }) => /Names?$/.test(role)));
  }

  addTo(member: Member, row: Row): void {
    this.addCoverages(member, row);
    if (this.columns.isExport && this.columns.further[0]?.isNamed) return this.addExported(member, row);
    for (const group of this.places) this.addPlace(member, row, group);
    for (const column of this.contacts) this.addContacts(member, row, column);
    for (const group of this.names) for (const name of this.readNames(member, row, group)) addOtherName(member, name);
  }

  private addCoverages(member: Member, row: Row): void {
    const column = this.columns.further.find(({ role }) => role === 'coverages');
    const checked = column && checkList('coverages', parseList(this.text(row, column)));
    if (checked && 'items' in checked && checked.items.length > 0) member.coverages = checked.items as CoverageLine[];
  }

  /** An export's lists are taken as they are. */
  private addExported(member: Member, row: Row): void {
    for (const column of this.columns.further) {
      const text = this.text(row, column);
      const field = CONTACT_FIELDS.find((name) => FURTHER_VALUES[name] === column.role);
      if (!text) continue;
      if (field) member[FURTHER_VALUES[field]] = valuesIn(field, text);
      else if (column.role === 'otherNames') member.otherNames = readWholeNames(text, '');
    }
  }

  private text(row: Row, { role, index }: FurtherColumn): string {
    return cellText(this.columns, row, role, index) ?? '';
  }

  private values(field: ContactField, text: string): string[] {
    const values = text && !(isJson(text) && isJson(firstItem(text))) ? valuesIn(field, text) : [];
    return values
      .filter((value) => isUsable(value) && couldBe(field, value) && !isNullIn(field, value))
      .map((value) => detached(value.replace(/^(\d+)\.0$/, '$1')));
  }

  private addContacts(member: Member, row: Row, column: FurtherColumn & { field: ContactField }): void {
    const { field, role } = column;
    for (const value of this.values(field, this.text(row, column))) {
      if (role === field && !member[field]) member[field] = value;
      else addFurtherValue(member, field, field === 'postalCode' ? restoreZip(value, member, this.hasZips) : value);
    }
  }

  /** Another address fills what the member lacks, unless it shows itself to be somewhere else. */
  private addPlace(member: Member, row: Row, group: FurtherColumn[]): void {
    const place: Place = {};
    const written: string[] = [];
    for (const column of group) {
      const text = this.text(row, column);
      if (column.role === 'postalCode') written.push(...this.values('postalCode', text));
      else if (text && isUsable(firstItem(text))) place[column.role as keyof Place] ||= detached(firstItem(text));
    }
    const region = place.state || place.country ? place : member;
    const codes = written.map((code) => restoreZip(code, region, this.hasZips));
    place.postalCode = codes[0];
    const isElsewhere = (['address', 'city', 'postalCode'] as const).some(
      (field) => place[field] && member[field] && fold(place[field]) !== fold(member[field]),
    );
    if (!isElsewhere) for (const field of PLACE_FIELDS) if (place[field]) member[field] ||= place[field];
    for (const code of codes) addFurtherValue(member, 'postalCode', code);
  }

  private readNames(member: Member, row: Row, group: FurtherColumn[]): OtherName[] {
    const texts = (role: string): string[] =>
      group.flatMap((column) => (column.role === role && detached(this.text(row, column))) || []);
    const parts = (role: string): string[] =>
      texts(role)
        .flatMap(namesIn)
        .filter((name) => isUsable(name) && couldBe('lastName', name) && !/^(null|NULL|[Nn]one|NA|nan)$/.test(name));
    const firstNames = parts('otherFirstName');
    const lastNames = parts('otherLastName').map((text) => surnameIn(text, member));
    const paired = Array.from({ length: Math.max(firstNames.length, lastNames.length) }, (_, position) =>
      otherName(firstNames[position], lastNames[position]),
    );
    return [...paired, ...texts('otherNames').flatMap((text) => readWholeNames(text, group[0]!.group))];
  }
}
