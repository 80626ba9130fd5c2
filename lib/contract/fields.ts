// The one table of a member's fields. A field added to `Member` does not compile until it has a row here, headers in
// lib/roster/columns/synonyms.ts and a label in each language.
import type { FieldKey, MemberField, MemberList } from './member';

/** The parts of a card, in their order. The status is in its header. */
const CARD = ['id', 'birth', 'name', 'email', 'phone', 'address', 'country', 'plan', 'family', 'record'] as const;
const LAYOUTS = [1, 2, 3] as const;

interface Field {
  /**
   * The first layout of `export members` that has it; a released layout never gains a field. From 3 on, its column
   * also stays in `extra`, where programs written before then read it.
   */
  layout: (typeof LAYOUTS)[number];
  card: (typeof CARD)[number] | 'header';
}

interface TextField extends Field {
  /** How it is read, checked and shown. A `code` is text that a spreadsheet may have taken for a number. */
  kind: 'text' | 'id' | 'code' | 'email' | 'year' | 'birthDate' | 'firstDay' | 'lastDay' | 'time';
  /**
   * Part of the stored format. `listed` is for few distinct values, which the catalog counts at `place`. `open` is for
   * values that are nearly all distinct. Each gives the start of the field's terms.
   */
  index: 'name' | { listed: string; place: number } | { open: string };
}

interface ListField extends Field {
  /** What each item is. */
  kind: 'texts' | 'names' | 'coverages' | 'identifiers';
}

export const FIELDS = {
  id: { kind: 'id', index: { open: 'i' }, layout: 1, card: 'id' },
  firstName: { kind: 'text', index: 'name', layout: 1, card: 'name' },
  middleName: { kind: 'text', index: 'name', layout: 1, card: 'name' },
  lastName: { kind: 'text', index: 'name', layout: 1, card: 'name' },
  suffix: { kind: 'text', index: 'name', layout: 1, card: 'name' },
  preferredName: { kind: 'text', index: 'name', layout: 1, card: 'name' },
  birthDate: { kind: 'birthDate', index: { listed: 'b', place: 0 }, layout: 1, card: 'birth' },
  birthYear: { kind: 'year', index: { listed: 'by', place: 1 }, layout: 2, card: 'birth' },
  sex: { kind: 'text', index: { listed: 'sx', place: 12 }, layout: 3, card: 'birth' },
  email: { kind: 'email', index: { open: 'e' }, layout: 1, card: 'email' },
  phone: { kind: 'code', index: { open: 'p' }, layout: 1, card: 'phone' },
  address: { kind: 'text', index: { open: 'a' }, layout: 1, card: 'address' },
  city: { kind: 'text', index: { listed: 'c', place: 3 }, layout: 1, card: 'address' },
  state: { kind: 'text', index: { listed: 's', place: 4 }, layout: 1, card: 'address' },
  postalCode: { kind: 'code', index: { listed: 'z', place: 2 }, layout: 1, card: 'address' },
  country: { kind: 'text', index: { listed: 'co', place: 5 }, layout: 2, card: 'country' },
  employer: { kind: 'text', index: { listed: 't', place: 6 }, layout: 1, card: 'plan' },
  plan: { kind: 'text', index: { listed: 'l', place: 7 }, layout: 1, card: 'plan' },
  status: { kind: 'text', index: { listed: 'u', place: 8 }, layout: 1, card: 'header' },
  subscriberId: { kind: 'id', index: { open: 'si' }, layout: 2, card: 'family' },
  relationship: { kind: 'text', index: { listed: 'r', place: 9 }, layout: 2, card: 'family' },
  coverageStart: { kind: 'firstDay', index: { listed: 'cs', place: 10 }, layout: 2, card: 'plan' },
  coverageEnd: { kind: 'lastDay', index: { listed: 'ce', place: 11 }, layout: 2, card: 'plan' },
  updatedAt: { kind: 'time', index: { open: 'd' }, layout: 1, card: 'record' },
  otherNames: { kind: 'names', layout: 2, card: 'name' },
  otherPhones: { kind: 'texts', layout: 2, card: 'phone' },
  otherEmails: { kind: 'texts', layout: 2, card: 'email' },
  otherPostalCodes: { kind: 'texts', layout: 2, card: 'address' },
  coverages: { kind: 'coverages', layout: 3, card: 'plan' },
  identifiers: { kind: 'identifiers', layout: 3, card: 'id' },
} as const satisfies Record<MemberField, TextField> & Record<MemberList, ListField>;

/** The fields whose rows have this shape. */
export type FieldWith<Shape> = { [Key in FieldKey]: (typeof FIELDS)[Key] extends Shape ? Key : never }[FieldKey];

const fieldsWhere = <Key extends FieldKey>(test: (field: (typeof FIELDS)[FieldKey]) => boolean): Key[] =>
  (Object.keys(FIELDS) as Key[]).filter((key) => test(FIELDS[key]));

export const MEMBER_FIELDS = /* @__PURE__ */ fieldsWhere<MemberField>((field) => 'index' in field);
export const MEMBER_LISTS = /* @__PURE__ */ fieldsWhere<MemberList>((field) => !('index' in field));
export const DATE_FIELDS = /* @__PURE__ */ fieldsWhere<MemberField>(({ kind }) => /Date|Day|time/.test(kind));

export const cardFields = (): FieldKey[] => CARD.flatMap((part) => fieldsWhere(({ card }) => card === part));

/** An export has the first layout's columns, then the extra ones, then what each later layout added. */
export const exportLayouts = (): FieldKey[][] => LAYOUTS.map((added) => fieldsWhere(({ layout }) => layout === added));
