// Checks a form as its owner wrote it, and lays it out in each of its languages.
import * as z from 'zod';
import { toDotPath } from 'zod/v4/core';
import { RollcallError } from '../../contract/errors';
import { MEMBER_FIELDS } from '../../contract/fields';
import {
  FIELD_TYPES,
  SIGNUP_LIMITS,
  type FieldCondition,
  type FieldType,
  type SignupField,
  type SignupFieldName,
  type SignupFormDescription,
  type SignupLayout,
  type SignupOptions,
  type Wording,
} from '../../contract/signup';
import { isFieldName, optionValues } from './values';

export type Form = SignupLayout & Pick<SignupFormDescription, 'translations'>;

// The member ID is left out: someone who proved by code would learn the other proof.
const DEFAULT_FIELDS: SignupFieldName[] = [
  'firstName',
  'middleName',
  'lastName',
  'suffix',
  'birthDate',
  'phone',
  'email',
  'address',
  'city',
  'state',
  'postalCode',
  'employer',
  'plan',
];
const DEPENDANT_FIELDS: SignupField[] = [
  { name: 'firstName' },
  { name: 'lastName' },
  { name: 'birthDate', required: true },
  { name: 'relationship' },
];

const TYPES_BY_NAME: Partial<Record<SignupFieldName, FieldType>> = {
  phone: 'phone',
  coverageStart: 'date',
  coverageEnd: 'date',
};

const LANGUAGE_TAG = /^[a-z]{2,3}(-[a-z\d]+)*$/i;
const wording = z.union(
  [
    z.string(),
    z
      .record(z.string().regex(LANGUAGE_TAG), z.string())
      .refine((texts) => Object.keys(texts).length > 0, 'must have a language'),
  ],
  'must be a text, or texts by language such as { "en": "Plan", "es": "Plan" }',
);
const fieldName = z.custom<SignupFieldName>((name) => typeof name === 'string' && isFieldName(name), {
  error: ({ input }) =>
    `${typeof input === 'object' && input ? 'An object or list' : JSON.stringify(input)} cannot be a field of the signup form. Use ${MEMBER_FIELDS.join(', ')} or extra.HEADER`,
});
const condition = z.strictObject({
  field: fieldName,
  is: z.union([z.string(), z.array(z.string()).min(1)], 'must be a text or a list of texts. A ticked box is "yes"'),
});
const option = z.preprocess(
  (given) => (typeof given === 'string' ? { value: given } : given),
  z.strictObject({ value: z.string().trim().min(1).max(SIGNUP_LIMITS.characters), label: wording.optional() }),
);
const field = z.strictObject({
  name: fieldName,
  label: wording.optional(),
  hint: wording.optional(),
  required: z.boolean().optional(),
  type: z.enum(FIELD_TYPES, `must be one of ${FIELD_TYPES.join(', ')}`).optional(),
  options: z.array(option).min(1).optional(),
  vocabulary: z.string().optional(),
  allowOther: z.boolean().optional(),
  showWhen: condition.optional(),
});
const listOf = (item: z.ZodType<Field>): z.ZodType<Field[]> =>
  z.array(z.preprocess((given) => (typeof given === 'string' ? { name: given } : given), item));
const fieldList = listOf(field.transform((one) => typed(one, TYPES_BY_NAME[one.name])));
/** The `fields` option has always let other keys pass, and has taken any text as a phone number. */
const plainFieldList = listOf(z.object(field.shape).transform((one) => typed(one)));

const dependants = z.strictObject({
  title: wording.optional(),
  hint: wording.optional(),
  fields: fieldList.optional(),
  max: z.int().min(1).max(SIGNUP_LIMITS.dependants).default(SIGNUP_LIMITS.dependants),
  showWhen: condition.optional(),
});
const definition = z.object({
  fields: plainFieldList.prefault(DEFAULT_FIELDS),
  form: z
    .strictObject({
      fields: fieldList.optional(),
      sections: z.array(z.strictObject({ title: wording, hint: wording.optional(), fields: fieldList })).optional(),
      dependants: z.preprocess((given) => (given === true ? {} : given || undefined), dependants.optional()),
      consent: z.strictObject({ text: wording, required: z.boolean().default(true) }).optional(),
    })
    .optional(),
});

type Field = z.infer<typeof field>;

function typed(one: Field, usual?: FieldType): Field {
  return { ...one, type: one.type ?? (one.options ? 'select' : one.vocabulary ? 'autocomplete' : usual) };
}

const refusal = (problem: string): RollcallError => new RollcallError('invalid_input', `The signup form ${problem}.`);

/** A condition looks only at earlier fields, so one pass decides what is shown and no two can wait on each other. */
function checkCondition(owner: string, { field, is }: FieldCondition, earlier: SignupField[]): void {
  const other = earlier.find(({ name }) => name === field);
  if (!other) throw refusal(`shows "${owner}" by the value of "${field}", which is not a field before it`);
  const possible = other.type === 'checkbox' ? ['yes', 'no'] : other.options && optionValues(other);
  const impossible = possible && [is].flat().find((value) => value !== '' && !possible.includes(value));
  if (impossible) throw refusal(`shows "${owner}" when "${field}" is "${impossible}", which it never can be`);
}

function checkFields(fields: SignupField[]): void {
  if (fields.length === 0) throw refusal('needs at least one field');
  for (const [index, { name, type, options, vocabulary, showWhen }] of fields.entries()) {
    const earlier = fields.slice(0, index);
    if (earlier.some((other) => other.name === name)) throw refusal(`has the field "${name}" twice`);
    if ((type === 'select' || type === 'radio') !== Boolean(options)) {
      throw refusal(options ? `has options for "${name}", which is no select or radio` : `needs options for "${name}"`);
    }
    if ((type === 'autocomplete') !== Boolean(vocabulary)) {
      throw refusal(`needs both the type autocomplete and a vocabulary for "${name}", or neither`);
    }
    if (showWhen) checkCondition(name, showWhen, earlier);
  }
}

/** What a table by language tag holds for this language, or else for its language without the region. */
export function inLanguage<T>(table: Record<string, T> | undefined, language = ''): T | undefined {
  const tags = Object.keys(table ?? {});
  const wanted = [language, language.split('-')[0]!].map((tag) => tag.toLowerCase());
  const tag = wanted.map((one) => tags.find((tag) => tag.toLowerCase() === one)).find(Boolean);
  return tag === undefined ? undefined : table![tag];
}

function layOut({ fields, form }: z.infer<typeof definition>, say: (text: Wording) => string): SignupLayout {
  const sayIfAny = (text?: Wording): string | undefined => (text === undefined ? undefined : say(text));
  const worded = (one: Field): SignupField => ({
    ...one,
    label: sayIfAny(one.label),
    hint: sayIfAny(one.hint),
    options: one.options?.map(({ value, label }) => ({ value, label: sayIfAny(label) })),
  });
  const { sections, dependants, consent } = form ?? {};
  const own = [...(form?.fields ?? []), ...(sections ?? []).flatMap((section) => section.fields)];
  return {
    fields: (form?.fields || sections ? own : fields).map(worded),
    sections: sections?.map(({ title, hint, fields }) => ({
      title: say(title),
      hint: sayIfAny(hint),
      fields: fields.map(({ name }) => name),
    })),
    dependants: dependants && {
      ...dependants,
      title: sayIfAny(dependants.title),
      hint: sayIfAny(dependants.hint),
      fields: dependants.fields?.map(worded) ?? DEPENDANT_FIELDS,
    },
    consent: consent && { ...consent, text: say(consent.text) },
  };
}

/** Throws an error that says where the form is wrong. */
export function readForm(options: Pick<SignupOptions, 'form' | 'fields'>): Form {
  const parsed = definition.safeParse(options);
  if (!parsed.success) {
    const { path, message } = parsed.error.issues[0]!;
    throw refusal(`is wrong at ${toDotPath(path)}: ${message}`);
  }
  const languages = new Set<string>();
  const sayIn = (language?: string) => (text: Wording) => {
    if (typeof text === 'string') return text;
    for (const tag of Object.keys(text)) languages.add(tag);
    return inLanguage(text, language) ?? Object.values(text)[0]!;
  };
  const form = layOut(parsed.data, sayIn());
  checkFields(form.fields);
  if (form.dependants) checkFields(form.dependants.fields);
  if (form.dependants?.showWhen) checkCondition('dependants', form.dependants.showWhen, form.fields);
  const translations = [...languages].map((language) => [language, layOut(parsed.data, sayIn(language))] as const);
  return translations.length > 0 ? { ...form, translations: Object.fromEntries(translations) } : form;
}
