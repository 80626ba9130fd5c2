// A designer's changes to the fields of a signup form.
import { optionsOf } from '../../../components/signup/layout';
import { MEMBER_FIELDS } from '../../../lib/contract/fields';
import {
  FIELD_TYPES,
  type FieldCondition,
  type SignupField,
  type SignupFormDefinition,
  type SignupLayout,
} from '../../../lib/contract/signup';

/** A field that the form keeps, with what was changed in it. A list of these gives the form's fields, in order. */
export interface FieldEdit extends Pick<SignupField, 'name' | 'label' | 'hint' | 'required' | 'type'> {
  /** As typed, with commas between them. */
  choices?: string;
}

const MOST_FIELDS = 60;

export const hasChoices = ({ type }: SignupField): boolean => type === 'select' || type === 'radio';

function readEdit(given: unknown): FieldEdit[] {
  const { name, label, hint, required, type, choices } = Object(given) as Record<string, unknown>;
  const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  const known = MEMBER_FIELDS.find((field) => field === name) ?? /^extra\.\S.*/.exec(text(name) ?? '')?.[0];
  if (!known) return [];
  return [
    {
      name: known as FieldEdit['name'],
      label: text(label),
      hint: text(hint),
      required: typeof required === 'boolean' ? required : undefined,
      type: FIELD_TYPES.find((one) => one === type),
      choices: text(choices),
    },
  ];
}

/** Reads JSON from an address, and keeps what it understands. */
export function readFieldEdits(json: string): FieldEdit[] {
  try {
    const edits = (JSON.parse(json) as unknown[]).slice(0, MOST_FIELDS).flatMap(readEdit);
    return [...new Map(edits.map((edit) => [edit.name, edit])).values()];
  } catch {
    return [];
  }
}

function editField(own: SignupField, { label = own.label, hint = own.hint, choices, ...edit }: FieldEdit): SignupField {
  const { options, vocabulary, allowOther, ...rest } = own;
  const field = {
    ...rest,
    label: label || undefined,
    hint: hint || undefined,
    required: edit.required ?? own.required,
    type: edit.type ?? own.type,
  };
  if (field.type === 'autocomplete') {
    return { ...field, vocabulary: vocabulary ?? own.name.replace('extra.', ''), allowOther: allowOther ?? true };
  }
  if (!hasChoices(field)) return field;
  const typed = [...new Set(choices?.split(',').map((choice) => choice.trim()))].filter(Boolean);
  return { ...field, options: typed.length > 0 ? typed : (options ?? ['Yes', 'No']) };
}

/** A server refuses a condition on a field that is gone, comes later, or can no longer have that value. */
function keptCondition(condition: FieldCondition | undefined, earlier: SignupField[]): FieldCondition | undefined {
  const field = earlier.find(({ name }) => name === condition?.field);
  if (!condition || !field) return undefined;
  const values = field.type === 'checkbox' ? ['yes', 'no'] : optionsOf(field).map(({ value }) => value);
  return [condition.is].flat().every((value) => values.includes(value)) ? condition : undefined;
}

/** The place of a field's section. A new field joins the last one. */
export function sectionOf({ fields, sections = [] }: SignupLayout, name: SignupField['name']): number {
  const isNew = !fields.some((field) => field.name === name);
  return isNew ? sections.length - 1 : sections.findIndex((section) => section.fields.includes(name));
}

export function editForm(form: SignupLayout, edits: FieldEdit[]): SignupLayout {
  if (edits.length === 0) return form;
  const fields: SignupField[] = [];
  for (const edit of edits.toSorted((one, other) => sectionOf(form, one.name) - sectionOf(form, other.name))) {
    const field = editField(form.fields.find(({ name }) => name === edit.name) ?? { name: edit.name }, edit);
    fields.push({ ...field, showWhen: keptCondition(field.showWhen, fields) });
  }
  const names = fields.map(({ name }) => name);
  const sections = form.sections
    ?.map((section, at) => ({ ...section, fields: names.filter((name) => sectionOf(form, name) === at) }))
    .filter((section) => section.fields.length > 0);
  const { dependants } = form;
  return {
    ...form,
    fields,
    sections,
    dependants: dependants && { ...dependants, showWhen: keptCondition(dependants.showWhen, fields) },
  };
}

/** The form as a server takes it. */
export function toFormDefinition({ fields, sections, ...rest }: SignupLayout): SignupFormDefinition {
  return {
    fields: fields.filter(({ name }) => !sections?.some((section) => section.fields.includes(name))),
    sections: sections?.map((section) => ({
      ...section,
      fields: fields.filter(({ name }) => section.fields.includes(name)),
    })),
    ...rest,
  };
}
