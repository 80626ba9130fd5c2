import { RollcallError } from '../../contract/errors';
import { exportLayouts, MEMBER_FIELDS, MEMBER_LISTS } from '../../contract/fields';
import { FURTHER_VALUES, type Member } from '../../contract/member';
import { unescapeFormula } from '../cells';
import type { HeadedTable } from '../files/open-tables';
import { DERIVED_FIELDS } from '../rows/coverage-lines';
import { readTownLine } from '../values/town-line';
import { findCandidates, mostly, sampleOf, type Candidate } from './candidates';
import { mappedColumns, withoutExtraPrefix, type ColumnMap } from './column-map';
import { parseConstants, parseInactive, type ValueOptions } from './constants';
import { headerKey, UNKNOWN_PERSON } from './headers';
import { isOneOf, PLACE_FIELDS, type Role } from './synonyms';

const [FIRST_LAYOUT = [], ...LATER_LAYOUTS] = exportLayouts();
const NEW_FIELDS = LATER_LAYOUTS.slice(1).flat();
const BIRTH_PARTS = ['birthYear', 'birthMonth', 'birthDay'] as const;
const BARE_BIRTH_PARTS = [/^(year|yyyy|yy)$/, /^(month|mm)$/, /^(day|dd|birthday)$/];
const OTHER_NAME_ROLES = ['otherNames', 'otherFirstName', 'otherLastName'] as const;
const LIST_ROLES = [...MEMBER_LISTS, ...OTHER_NAME_ROLES];

/** The ending of a header for part of a value, and the endings of those for the parts before and after it. */
const HALVES: { role: Role; half: RegExp; before?: string[]; after?: string[] }[] = [
  {
    role: 'address',
    half: /street(name)?$|address$/,
    before: ['streetnumber', 'streetno', 'housenumber', 'houseno', 'buildingnumber'],
  },
  { role: 'address', half: /strasse$/, after: ['hausnummer', 'hausnr', 'hnr'] },
  { role: 'address', half: /straat(naam)?$/, after: ['huisnummer', 'huisnr', 'toevoeging', 'huisnummertoevoeging'] },
  { role: 'lastName', half: /apellidopaterno$|primerapellido$/, after: ['apellidomaterno', 'segundoapellido'] },
  {
    role: 'lastName',
    half: /achternaam$|nachname$|lastname$|surname$|familyname$/,
    before: [
      'tussenvoegsel',
      'tussenvoegsels',
      'voorvoegsel',
      'voorvoegsels',
      'vorsatzwort',
      'surnameprefix',
      'lastnameprefix',
      'particle',
      'infix',
    ],
  },
];

/** One more column of phones, emails, addresses or other names. */
export interface FurtherColumn {
  role: Role;
  index: number;
  group: string;
  /** It was given its role by name, and not recognised. */
  isNamed?: boolean;
}

export interface Columns {
  /** The positions that each role is read from first. Several are joined. */
  roles: Map<Role, number[]>;
  /** In order of preference. A field that is still empty is filled from them. */
  further: FurtherColumn[];
  extras: { name: string; index: number }[];
  /** The file was written by `export members`, so its values need no repair. */
  isExport: boolean;
  /** The fields that follow from an 834's lines of coverage, since no option takes them over. */
  derived?: Role[];
  /** The roles that `--map` or `--set` leaves without a column. */
  declined?: Role[];
  /** From `--set`. */
  constants?: Partial<Member>;
  /** From `--inactive`, as `strictKey` writes them. */
  inactive?: string[];
}

const listOf = (role: Role): Role | undefined => FURTHER_VALUES[role as keyof typeof FURTHER_VALUES];

class ColumnPlanner {
  private readonly roles = new Map<Role, number[]>();
  private readonly further: FurtherColumn[] = [];
  /** Columns that move into a field. Any other is kept in `extra`, even if it fills a field too. */
  private readonly moved = new Set<number>();
  private readonly header: string[];
  private readonly keys: string[];

  constructor(
    private readonly table: HeadedTable,
    private readonly map: ColumnMap,
    private readonly dropped: Set<number>,
    private readonly options: ValueOptions,
  ) {
    this.header = table.header.map(unescapeFormula);
    this.keys = this.header.map((cell, index) => (dropped.has(index) ? '' : headerKey(cell)));
  }

  plan(): Columns {
    const { header, map, table } = this;
    const standAt = (start: number, fields: string[]): boolean =>
      fields.every((name, at) => header[start + at] === name);
    const isExport = map.size === 0 && standAt(0, FIRST_LAYOUT);
    let next = header.findLastIndex((_, start) => standAt(start, LATER_LAYOUTS[0]!));
    const hasEveryField = isExport && next >= 0;

    for (const [role, text] of map) this.assign(role, mappedColumns(table.name, header, text), true);
    if (isExport) FIRST_LAYOUT.forEach((field, index) => this.assignNamed(field, index));
    if (hasEveryField) {
      for (const added of LATER_LAYOUTS)
        if (standAt(next, added)) for (const name of added) this.assignNamed(name, next++);
    } else {
      if (table.namesFields)
        header.forEach((name, index) =>
          this.assignNamed(name, index, !isOneOf(NEW_FIELDS, name) || Boolean(table.withheld)),
        );
      this.assignCandidates(isExport ? NEW_FIELDS : []);
    }
    if (!isExport) this.findTownLine();
    const constants = parseConstants(this.options.set);
    const unmapped = [...this.roles].flatMap(([role, indices]) => (indices.length === 0 ? role : []));
    const declined = [...unmapped, ...MEMBER_FIELDS.filter((field) => constants && field in constants)];
    for (const role of declined) {
      for (const index of this.roles.get(role) ?? []) this.moved.delete(index);
      this.roles.delete(role);
    }
    if (!hasEveryField) this.settleBirthColumns();
    const derived = [...DERIVED_FIELDS, 'coverages' as const].filter(
      (field) =>
        header.includes(field) &&
        !map.has(field) &&
        !this.dropped.has(header.indexOf(field)) &&
        (field === 'coverages' || this.roles.has(field)),
    );
    return {
      roles: this.roles,
      further: this.further,
      extras: this.nameExtras(),
      isExport,
      derived,
      declined,
      constants,
      inactive: parseInactive(this.options.inactive),
    };
  }

  private assign(role: Role, indices: number[], moves: boolean): void {
    if (isOneOf(LIST_ROLES, role)) {
      this.further.push(...indices.map((index, position) => ({ role, index, group: String(position), isNamed: true })));
    } else this.roles.set(role, indices);
    if (moves && indices.length === 1) this.moved.add(indices[0]!);
  }

  private assignNamed(name: string, index: number, moves = true): void {
    if (!isOneOf([...MEMBER_FIELDS, ...MEMBER_LISTS], name) || this.map.has(name) || this.dropped.has(index)) return;
    if (name === 'id' || !this.isTaken(index)) this.assign(name, [index], moves);
  }

  /** A column that `--map` makes the ID still fills its own field. */
  private isTaken(index: number): boolean {
    const takes = ([role, indices]: [Role, number[]]): boolean =>
      indices.includes(index) && !(role === 'id' && this.map.has('id'));
    return [...this.roles].some(takes) || this.further.some((column) => column.index === index);
  }

  private assignCandidates(except: Role[]): void {
    const mappedNames = (['firstName', 'lastName', 'fullName'] as const).flatMap((role) => this.map.get(role) || []);
    const candidates = findCandidates(this.table, this.header, mappedNames).filter(
      ({ role, index }) => !this.dropped.has(index) && !except.includes(role),
    );
    const isPlace = ({ role }: Candidate): boolean => isOneOf(PLACE_FIELDS, role);
    const homeGroup = candidates.find(isPlace)?.group;
    const first = new Map<Role, Candidate>();
    for (const candidate of candidates) {
      const { role, index, isPlain, group } = candidate;
      if (this.isTaken(index)) continue;
      // The city of one address must not stand under the street of another.
      const isElsewhere = !isPlain && isPlace(candidate) && group !== '' && group !== homeGroup;
      if (this.roles.has(role) || isOneOf(LIST_ROLES, role) || isElsewhere) this.addFurther(candidate, first.get(role));
      else if (role !== 'subscriberId' || !this.isPartOfId(index)) {
        first.set(role, candidate);
        this.assign(role, this.withOtherHalf(role, index), isPlain && !this.isPartOfId(index));
      }
    }
    // "Subscriber ID" is a plain header for the ID, so it is left over only where the file has a surer one.
    const subscriber = candidates.find(
      ({ role, index }) => role === 'id' && this.keys[index]!.startsWith('subscriber'),
    );
    if (subscriber && !this.isPartOfId(subscriber.index) && !this.map.has('subscriberId')) {
      if (!this.isTaken(subscriber.index)) this.roles.set('subscriberId', [subscriber.index]);
    }
  }

  /** With no column of postcodes, that of the town or the address may end in them. */
  private findTownLine(): void {
    const { roles, table } = this;
    if (roles.has('postalCode') || roles.has('townLine')) return;
    const index = [...(roles.get('city') ?? []), ...(roles.get('address') ?? [])].find((at) =>
      mostly(sampleOf(table, at), (text) => readTownLine(text, { mayHaveStreet: true }) !== undefined),
    );
    if (index !== undefined) roles.set('townLine', [index]);
  }

  private isPartOfId(index: number): boolean {
    return this.roles.get('id')?.includes(index) ?? false;
  }

  private addFurther({ role, index, group, whose }: Candidate, first?: Candidate): void {
    const isSomeoneElses =
      whose === UNKNOWN_PERSON || (whose !== first?.whose && (whose === 'subscriber' || (whose && first?.whose)));
    const list = isOneOf(OTHER_NAME_ROLES, role) ? 'otherNames' : isOneOf(MEMBER_LISTS, role) ? role : listOf(role);
    if (isSomeoneElses || this.map.get(role) === '' || (list && this.map.has(list))) return;
    // Where `--map` names a field's column, no other stands in for it.
    if (this.map.has(role)) {
      if (listOf(role)) this.further.push({ role: listOf(role)!, index, group });
    } else if (list || isOneOf(PLACE_FIELDS, role)) this.further.push({ role, index, group });
  }

  private withOtherHalf(role: Role, index: number): number[] {
    const key = this.keys[index]!;
    const halves = HALVES.find((known) => known.role === role && known.half.test(key));
    const find = (endings: string[] = []): number[] =>
      endings.map((ending) => this.keys.indexOf(key.replace(halves!.half, ending))).filter((at) => at >= 0);
    // Some files have the whole value, and a part of it again.
    const isApart = (at: number): boolean => {
      const rows = this.table.sample.filter(({ cells }) => cells[at]?.trim());
      return (
        rows.filter(({ cells }) => ` ${cells[index]} `.includes(` ${cells[at]!.trim()} `)).length * 2 <= rows.length
      );
    };
    return halves ? [...find(halves.before).filter(isApart), index, ...find(halves.after).filter(isApart)] : [index];
  }

  /** `Birth Day` is a whole date on its own, and only the day beside `Birth Month` and `Birth Year`. */
  private settleBirthColumns(): void {
    const { roles, map, moved } = this;
    const parts = BIRTH_PARTS.map(
      (role, part) => roles.get(role)?.[0] ?? this.keys.findIndex((key) => BARE_BIRTH_PARTS[part]!.test(key)),
    );
    const whole = roles.get('birthDate')?.[0];
    const partsAreMapped = BIRTH_PARTS.some((role) => map.get(role));
    if ((map.get('birthMonth') || map.get('birthDay')) && parts.includes(-1)) {
      throw new RollcallError('invalid_input', '--map needs all three of birthYear, birthMonth and birthDay.');
    }
    if (!parts.includes(-1) && !map.has('birthDate') && (partsAreMapped || (whole ?? parts[2]) === parts[2])) {
      if (whole !== undefined) moved.delete(whole);
      roles.delete('birthDate');
      BIRTH_PARTS.forEach((role, part) => this.assign(role, [parts[part]!], true));
      return;
    }
    for (const role of BIRTH_PARTS) {
      const isNamed = role === 'birthYear' && (map.has(role) || this.table.namesFields);
      if (!isNamed) moved.delete(roles.get(role)?.[0] ?? -1);
      if (role !== 'birthYear') roles.delete(role);
    }
  }

  private nameExtras(): Columns['extras'] {
    const { roles, moved } = this;
    // A whole name that is only a fallback for the two names is worth keeping as well.
    const fallback = roles.has('firstName') && roles.has('lastName') ? roles.get('fullName')?.[0] : undefined;
    const names = new Set<string>();
    return this.header.flatMap((cell, index) => {
      const isKept = !moved.has(index) || (index === fallback && !this.isPartOfId(index));
      if (!isKept || this.table.repeated?.has(index)) return [];
      const base = withoutExtraPrefix(cell) || `Column ${index + 1}`;
      let name = base;
      for (let copy = 2; names.has(name); copy++) name = `${base} (${copy})`;
      names.add(name);
      return this.dropped.has(index) ? [] : { name, index };
    });
  }
}

/** Decides what each column is. Nothing is read from the dropped ones. */
export const planColumns = (
  table: HeadedTable,
  map: ColumnMap,
  dropped: Set<number>,
  options: ValueOptions = {},
): Columns => new ColumnPlanner(table, map, dropped, options).plan();
