// A sheet is one person's answers: what the form was filled with, and what they typed over that.
import type {
  AmendableSignup,
  DependantEntry,
  SignupField,
  SignupFieldName,
  SignupFormDescription,
  SignupValues,
} from '../../../lib/contract/signup';
import { readTypedDate } from '../../../lib/names/typed-date';
import { holds, isDate, shownFields } from '../layout';

/** Each text keeps the language that it was typed in, so that 3/4/2020 never turns into another day. */
export type Edits = Partial<Record<SignupFieldName, { text: string; language: string }>>;

export interface Row {
  id: number;
  key?: string;
  prefill?: SignupValues;
  edits: Edits;
}

export interface Sheet {
  /** `lapsed`: it was filled after a proof that no longer holds. */
  proof: 'none' | 'held' | 'lapsed';
  /** From the record, from a stored signup, or else from the first step. */
  base: AmendableSignup;
  /** The reference number of the signup that it changes. */
  amending?: string;
  edits: Edits;
  /** Absent for someone who may name no dependants. */
  rows?: Row[];
  areRowsEdited?: boolean;
  /** Absent until the box is touched. */
  consent?: boolean;
  contact?: string;
  /** Present once an agent has been asked why an ineligible member is let in. */
  override?: string;
  /** Present once it has been sent, whether or not that arrived. */
  retry?: { retryKey: string; retryCount: number };
}

export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export const rowOf = ({ key, values }: DependantEntry, id: number): Row => ({ id, key, prefill: values, edits: {} });

export function newSheet(proof: Sheet['proof'], base: AmendableSignup, amending?: string): Sheet {
  return { proof, base, amending, edits: {}, rows: base.dependants?.map(rowOf) };
}

export function textsOf(edits: Edits, under?: SignupValues): SignupValues {
  return { ...under, ...Object.fromEntries(Object.entries(edits).map(([name, edit]) => [name, edit!.text])) };
}

/** As `textsOf`, with each date as it was read. */
export function valuesOf(fields: SignupField[], edits: Edits, under?: SignupValues): SignupValues {
  const values = textsOf(edits, under);
  for (const { name } of fields.filter(isDate)) {
    const edit = edits[name];
    if (edit)
      values[name] = readTypedDate(edit.text, { language: edit.language, isPast: name === 'birthDate' }) ?? edit.text;
  }
  return values;
}

/** The dependants, where the form asks this person for them. */
export function shownRows({ fields, dependants }: SignupFormDescription, sheet: Sheet): Row[] | undefined {
  const values = textsOf(sheet.edits, sheet.base.values);
  return dependants && holds(dependants.showWhen, shownFields(fields, values), values) ? sheet.rows : undefined;
}

/** What the sheet shows, as the server takes it. */
export function entryOf(
  form: SignupFormDescription,
  sheet: Sheet,
): { values: SignupValues; dependants?: DependantEntry[] } {
  return {
    values: valuesOf(form.fields, sheet.edits, sheet.base.values),
    dependants: shownRows(form, sheet)?.map(({ key, edits, prefill }) => ({
      key,
      values: valuesOf(form.dependants!.fields, edits, prefill),
    })),
  };
}

/** Only what was edited, so that an amendment leaves the rest as it finds it. */
export function changesOf(form: SignupFormDescription, sheet: Sheet): ReturnType<typeof entryOf> {
  const { values, dependants } = entryOf(form, sheet);
  const edited = shownFields(form.fields, values).filter(({ name }) => name in sheet.edits);
  // Rows that the roster offered are on the screen, and not yet in the signup.
  const hasNewRows = sheet.areRowsEdited || dependants?.some(({ key }, index) => key !== String(index));
  return {
    values: Object.fromEntries(edited.map(({ name }) => [name, values[name]])),
    dependants: hasNewRows ? dependants : undefined,
  };
}

/** Lays the same edits over a newer base. Rows are known by their place, so they give way if those have changed. */
export function rebased(sheet: Sheet, base: AmendableSignup): Sheet {
  const keepsRows = sheet.areRowsEdited && isSame(sheet.base.dependants, base.dependants);
  return { ...sheet, base, areRowsEdited: keepsRows, rows: keepsRows ? sheet.rows : base.dependants?.map(rowOf) };
}

/** What was edited here, and has also changed in the newer base. */
export function clashesWith(sheet: Sheet, base: AmendableSignup): string[] {
  const names = (Object.keys(sheet.edits) as SignupFieldName[]).filter(
    (name) => ![sheet.base.values[name] ?? '', sheet.edits[name]!.text].includes(base.values[name] ?? ''),
  );
  return sheet.areRowsEdited && !isSame(sheet.base.dependants, base.dependants) ? [...names, 'dependants'] : names;
}

/** Strict, since it lets answers pass from one try to the next: a twin or a junior must not inherit them. */
export function areOnePerson(a: SignupValues, b: SignupValues): boolean {
  const keyOf = ({ firstName = '', lastName = '', birthDate = '' }: SignupValues): string =>
    `${firstName.trim() || lastName.trim()} ${birthDate || lastName.trim()}`.toLowerCase();
  return keyOf(a) === keyOf(b) && keyOf(a) !== ' ';
}
