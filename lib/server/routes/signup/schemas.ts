import * as z from 'zod';
import { FIELD_PROBLEMS, SIGNUP_LIMITS } from '../../../contract/signup';
import { isFieldName } from '../../../signup/form/values';

export const text = z.string().max(SIGNUP_LIMITS.characters, `must be at most ${SIGNUP_LIMITS.characters} characters`);

const work = z
  .string()
  .max(4000)
  .optional()
  .describe('Where the form asks for it: `{ challenge, solution }` in base 64');

export const identifyRequest = z.object({
  firstName: text.optional().describe('One of the two names may be left out'),
  lastName: text.optional(),
  birthDate: text.optional().describe("In any usual spelling. Required where the form's `identifyBy` lists it"),
  postalCode: text.optional(),
  email: text.optional(),
  work,
});

export const codeRequest = z.object({ token: text, language: text.optional().describe('Of the mail: en, es or zh') });

export const tokenRequest = codeRequest.pick({ token: true });

export const verifyRequest = z
  .object({
    token: text,
    memberId: text.optional(),
    code: text.optional(),
    answer: text.optional().describe("For the host's own proof"),
    retryKey: text.optional().describe('Any random text. With the same one, a used code gets its answer again'),
  })
  .describe('The token and one proof');

/** Moves the values that stand beside the token in with the others. */
function gatherValues(body: unknown): unknown {
  if (typeof body !== 'object' || body === null || Array.isArray(body)) return body;
  const { values = {} } = body as { values?: unknown };
  if (typeof values !== 'object' || Array.isArray(values)) return body;
  const all = Object.entries({ ...body, ...values });
  return { ...body, values: Object.fromEntries(all.filter(([name, value]) => isFieldName(name) && value !== null)) };
}

// Each field has a length of its own, which the form checks.
const tick = z.boolean().transform((isTicked) => (isTicked ? 'yes' : 'no'));
const value = z.union([z.string().max(SIGNUP_LIMITS.longText, FIELD_PROBLEMS.tooLong), tick], 'must be text');
const sentValues = z.record(z.string(), value).default({}).describe("By the form's field names");

const entry = {
  values: sentValues,
  dependants: z
    .array(z.strictObject({ key: text.optional().describe('Of a row that was prefilled'), values: sentValues }))
    .max(SIGNUP_LIMITS.dependants)
    .optional()
    .describe('Left out, they stay as they were prefilled'),
  language: text.optional().describe('Settles whether 3/4/1980 has the day first'),
  version: z.int().min(0).optional().describe('Of the signup that was shown. A value changed since then gets a 409'),
};

const override = text.trim().optional().describe('Why someone who is not eligible is let in');

export const submitRequest = z.preprocess(
  gatherValues,
  z
    .object({
      token: text.nullish().transform((token) => token ?? undefined),
      ...entry,
      consent: z.boolean().optional(),
      consentText: z.string().optional().describe('The text that stood beside the box'),
      amend: z.boolean().optional().describe("Changes the member's signup, where amendments are turned on"),
      attemptToken: text.optional().describe('Ties an unverified signup to its attempt, and proves nothing'),
      requireProof: z.boolean().optional().describe('Answers 403 in place of storing an unverified signup'),
      retryKey: text.min(16).optional().describe('A secret random text, with which the request can be corrected'),
      retryCount: z.int().min(0).optional().describe('How many requests with this `retryKey` came before'),
      contact: text.optional().describe('For an unverified signup: an email address or a phone number'),
      override,
      work,
    })
    .describe('The values may also stand beside `token`'),
);

const status = z.enum(['verified', 'unverified', 'linked']);

export const listRequest = z.object({
  id: text.optional().describe('A reference number, to get that signup alone'),
  status: status.optional(),
  q: text.optional().describe('Words of the name in the signup, or their first three letters or more'),
  limit: z.coerce.number().int().min(1).max(SIGNUP_LIMITS.results).optional(),
  after: z.string().max(1000).optional().describe('The `next` of the page before'),
});

export const refreshRequest = listRequest.omit({ limit: true }).extend({
  known: z.record(text, z.int()).optional().describe('Reference numbers, each with the length of its history'),
});

export const countRequest = listRequest.pick({ status: true });

export const memberRequest = z.object({ memberId: z.string() });

export const admissionRequest = memberRequest.extend({ override });

export const signupRequest = z.object({ id: text.describe('The reference number') });

export const linkRequest = admissionRequest.extend({
  ...signupRequest.shape,
  asDuplicate: z.boolean().optional().describe("Sets it aside as a repeat of the member's own signup"),
});

export const amendRequest = signupRequest.extend(entry);

export const reportRequest = z.object({ since: text.optional().describe('YYYY-MM-DD. Default: the last 30 days') });
