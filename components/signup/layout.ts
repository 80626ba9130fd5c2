// What the form's description means for the values so far. The server decides the same again.
import type { FieldCondition, SignupField, SignupFormDescription, SignupValues } from '../../lib/contract/signup';

export function inLanguage(form: SignupFormDescription, language: string): SignupFormDescription {
  const layouts = new Map(Object.entries(form.translations ?? {}).map(([tag, layout]) => [tag.toLowerCase(), layout]));
  const tag = language.toLowerCase();
  return { ...form, ...(layouts.get(tag) ?? layouts.get(tag.split('-')[0]!)) };
}

export const isDate = ({ name, type }: SignupField): boolean => name === 'birthDate' || type === 'date';

/** The fields by which someone can be reached. */
export const contactFields = (fields: SignupField[], values: SignupValues): SignupField[] =>
  shownFields(fields, values).filter(({ name, type = name }) => type === 'email' || type === 'phone');

export const optionsOf = ({ options = [] }: SignupField): { value: string; label: string }[] =>
  options.map((option) =>
    typeof option === 'string' ? { value: option, label: option } : { ...option, label: option.label ?? option.value },
  );

/** A record can hold a value that is none of the choices. Nothing is chosen then. */
export function shownValue(field: SignupField, text = ''): string {
  if (field.type === 'checkbox') return text === 'yes' ? 'yes' : 'no';
  return field.options && !optionsOf(field).some(({ value }) => value === text) ? '' : text;
}

/** `shown` is the fields that are shown. One that is not counts as empty. */
export function holds(condition: FieldCondition | undefined, shown: SignupField[], values: SignupValues): boolean {
  if (!condition) return true;
  const field = shown.find(({ name }) => name === condition.field);
  return [condition.is].flat().includes(field ? shownValue(field, values[field.name]).trim() : '');
}

export function shownFields(fields: SignupField[], values: SignupValues): SignupField[] {
  const shown: SignupField[] = [];
  for (const field of fields) if (holds(field.showWhen, shown, values)) shown.push(field);
  return shown;
}
