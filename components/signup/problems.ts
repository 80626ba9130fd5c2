import type { FIELD_PROBLEMS, SignupField, SignupFormDescription, SignupValues } from '../../lib/contract/signup';
import { RequestError } from '../request';
import { contactFields, shownFields, shownValue } from './layout';
import type { SignupProblem, SignupView, SubmitOptions } from './types';

type FieldProblems = Required<SignupProblem>['fields'];

/** The server's own sentences, which the kit words itself. Any other comes from the host's `validate`. */
const STOCK_PROBLEMS: Record<(typeof FIELD_PROBLEMS)[keyof typeof FIELD_PROBLEMS], FieldProblems[string]> = {
  'This field is required.': 'required',
  'Enter a first name, a last name or both.': 'noName',
  'Enter a date in the past, such as 27 March 1985.': 'invalid',
  'Enter an address such as name@example.com.': 'invalid',
  'Enter a date such as 27 March 2025.': 'invalid',
  'Enter a whole phone number, with + and its country code if it is abroad.': 'invalid',
  'Choose one of the listed values.': 'invalid',
  'This is too long.': 'invalid',
  'The text has changed. Read it, and tick the box again.': 'invalid',
  'Enter an email address or a phone number.': 'noContact',
  'Someone else has changed this meanwhile.': 'clash',
};

/** What can be seen without the server, which judges the rest. */
export function blanksIn(all: SignupField[], values: SignupValues, prefix = ''): FieldProblems {
  const fields = shownFields(all, values);
  const isBlank = (field: SignupField): boolean =>
    shownValue(field, values[field.name]).trim() === (field.type === 'checkbox' ? 'no' : '');
  const names = fields.filter(({ name }) => name === 'firstName' || name === 'lastName');
  const problems: FieldProblems = {};
  if (names[0] && names.every(isBlank)) problems[prefix + names[0].name] = 'noName';
  for (const field of fields) if (field.required && isBlank(field)) problems[prefix + field.name] = 'required';
  return problems;
}

/** What the review step still needs. */
export function missingFrom(
  view: SignupView & { form: SignupFormDescription; isForAgent: boolean },
  { needsConsent, needsContact }: SubmitOptions,
): FieldProblems {
  const { form, values, dependants = [], isAmending, isForAgent } = view;
  const blanks = blanksIn(form.fields, values);
  const contacts = contactFields(form.fields, values);
  if (needsContact && !view.contact.trim() && contacts.every(({ name }) => !values[name]?.trim())) {
    blanks[contacts[0]?.name ?? 'contact'] ??= 'noContact';
  }
  dependants.forEach((row, index) =>
    Object.assign(blanks, blanksIn(form.dependants!.fields, row.values, `dependants.${index}.`)),
  );
  if (!(isAmending && isForAgent) && (form.consent?.required ?? needsConsent) && !view.consent)
    blanks.consent = 'required';
  return blanks;
}

export function problemOf(error: unknown): SignupProblem {
  if (!(error instanceof RequestError)) return { kind: 'unavailable' };
  const { status, code, message } = error;
  if (status === 429) return { kind: 'rateLimited', retryAfterSeconds: error.retryAfterSeconds };
  if (!error.fields)
    return code && status >= 400 && status < 500 ? { kind: 'refused', code, message } : { kind: 'unavailable' };
  const problem = { kind: 'invalid', fields: {} as FieldProblems, sentences: {} as Record<string, string> } as const;
  for (const [path, sentence] of Object.entries(error.fields)) {
    const name = path.replace(/^(dependants\.\d+\.)?values\./, '$1');
    const stock = (STOCK_PROBLEMS as FieldProblems)[sentence];
    problem.fields[name] = stock ?? 'invalid';
    if (!stock && name === path) problem.sentences[name] = sentence;
  }
  return problem;
}
