import type { SignupField, SignupValues } from '../../lib/contract/signup';
import { RequestError } from '../request';
import type { SignupProblem } from './types';

type FieldProblems = Required<SignupProblem>['fields'];

export const FIND_FIELDS: SignupField[] = [
  { name: 'firstName' },
  { name: 'lastName' },
  { name: 'birthDate', required: true },
  { name: 'postalCode', required: true },
];

export const isNameField = ({ name }: SignupField): boolean => name === 'firstName' || name === 'lastName';

/** What can be seen without the server, which judges the rest. */
export function blanksIn(fields: SignupField[], values: SignupValues): FieldProblems {
  const isBlank = ({ name }: SignupField): boolean => !values[name]?.trim();
  const names = fields.filter(isNameField);
  const problems: FieldProblems = {};
  if (names[0] && names.every(isBlank)) problems[names[0].name] = 'noName';
  for (const field of fields) if (field.required && isBlank(field)) problems[field.name] = 'required';
  return problems;
}

export function problemOf(error: unknown): SignupProblem {
  if (!(error instanceof RequestError)) return { kind: 'unavailable' };
  if (error.status === 429) return { kind: 'rateLimited', retryAfterSeconds: error.retryAfterSeconds };
  if (!error.fields) return { kind: 'unavailable' };
  const names = Object.keys(error.fields).map((name) => name.replace(/^values\./, ''));
  return { kind: 'invalid', fields: Object.fromEntries(names.map((name) => [name, 'invalid'])) };
}
