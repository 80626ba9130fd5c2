import * as z from 'zod';
import {
  BUILT_IN_PROOFS,
  DESTINATIONS,
  FIELD_PROBLEMS,
  FIELD_TYPES,
  SIGNUP_LIMITS,
  type DeliveryBacklog,
  type Eligibility,
  type OutboxMail,
  type SubmitResponse,
} from '../../../contract/signup';
import { isFieldName } from '../../../signup/form/values';
import { match } from '../../http/schemas';

// Requests

export const text = z.string().max(SIGNUP_LIMITS.characters, `must be at most ${SIGNUP_LIMITS.characters} characters`);

const work = z
  .string()
  .max(4000)
  .optional()
  .describe('Where the form asks for it: `{ challenge, solution }` in base 64');

export const identifyRequest = z.object({
  firstName: text.optional().describe('One of the two names may be left out'),
  lastName: text.optional(),
  birthDate: text.describe('In any usual spelling'),
  postalCode: text.optional(),
  work,
});

export const codeRequest = z.object({ token: text, language: text.optional().describe('Of the mail: en, es or zh') });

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
};

export const submitRequest = z.preprocess(
  gatherValues,
  z
    .object({
      token: text.nullish().transform((token) => token ?? undefined),
      ...entry,
      consent: z.boolean().optional(),
      consentText: z.string().optional().describe('The text that stood beside the box'),
      amend: z.boolean().optional().describe("Changes the member's signup, where amendments are turned on"),
      work,
    })
    .describe('The values may also stand beside `token`'),
);

const status = z.enum(['verified', 'unverified', 'linked']);

export const listRequest = z.object({
  id: text.optional().describe('A reference number, to get that signup alone'),
  status: status.optional(),
  limit: z.coerce.number().int().min(1).max(SIGNUP_LIMITS.results).optional(),
  after: z.string().max(1000).optional().describe('The `next` of the page before'),
});

export const refreshRequest = listRequest.omit({ limit: true }).extend({
  known: z.record(text, z.int()).optional().describe('Reference numbers, each with the length of its history'),
});

export const countRequest = listRequest.pick({ status: true });

export const memberRequest = z.object({ memberId: z.string() });

export const admissionRequest = memberRequest.extend({
  override: text.trim().optional().describe('Why someone who is not eligible is let in'),
});

export const reference = text.describe('The reference number');

export const amendRequest = z.object({ id: reference, ...entry });

// Answers

const values = z.record(z.string(), z.string());
const receipt = z.object({ id: z.string().describe('The reference number'), createdAt: z.string() });
const some = z.string().optional();
const showWhen = z.object({ field: z.string(), is: z.union([z.string(), z.array(z.string())]) }).optional();
const fields = z.array(
  z
    .object({
      name: z.string(),
      label: some,
      hint: some,
      required: z.boolean().optional(),
      type: z.enum(FIELD_TYPES).optional(),
      options: z.array(z.object({ value: z.string(), label: some })).optional(),
      vocabulary: some,
      allowOther: z.boolean().optional(),
      showWhen,
    })
    .meta({ id: 'SignupField' }),
);

const layout = z.object({
  fields,
  sections: z.array(z.object({ title: z.string(), hint: some, fields: z.array(z.string()) })).optional(),
  dependants: z.object({ title: some, hint: some, fields, max: z.int(), showWhen }).optional(),
  consent: z.object({ text: z.string(), required: z.boolean() }).optional(),
});

export const formDescription = layout
  .extend({
    translations: z.record(z.string(), layout).optional().describe('By language tag'),
    proofs: z.array(z.enum(BUILT_IN_PROOFS)),
    ownProof: z.object({ label: z.string(), control: z.enum(['field', 'button']).optional() }).optional(),
    namesPlans: z.boolean(),
    closed: z.object({ opens: some }).optional().describe('No enrolment period is open'),
    proofOfWork: z.literal(true).optional(),
    help: some.describe('How to reach a person'),
  })
  .meta({ id: 'SignupForm' });

export const challenge = z
  .object({ parameters: z.looseObject({}), signature: z.string() })
  .describe("In ALTCHA's format");

const rows = z.array(z.object({ key: z.string(), values })).optional();

export const verifyResponse = z.object({
  prefill: values,
  dependants: rows.describe('For a subscriber, where the form asks for dependants'),
  alreadySignedUp: receipt.optional(),
  amendable: z.object({ values, dependants: rows }).optional().describe('What that signup holds, if it may be amended'),
});

export const submitResponse = z.object({
  id: z.string().describe('The reference number'),
  alreadySignedUp: z.literal(true).optional().describe('An earlier signup with other values stands'),
  amended: z.literal(true).optional(),
}) satisfies z.ZodType<SubmitResponse>;

export const outboxResponse = z.object({
  mails: z.array(z.object({ to: z.string(), subject: z.string(), text: z.string(), sentAt: z.string() })),
}) satisfies z.ZodType<{ mails: OutboxMail[] }>;

const eligibility = z.object({
  eligible: z.boolean(),
  reason: z.enum(['inactive', 'coverageEnded', 'coverageNotStarted', 'host']).optional(),
  note: some,
  status: some,
  plan: some,
  coverageStart: some,
  coverageEnd: some,
  override: z.object({ agent: z.string(), reason: z.string() }).optional(),
}) satisfies z.ZodType<Eligibility>;

const changes = z.record(z.string(), z.object({ from: z.string(), to: z.string() }));

const version = z.object({
  status,
  memberId: some,
  proof: z.enum([...BUILT_IN_PROOFS, 'own', 'agent']).optional(),
  agent: some,
  values,
  dependants: z.array(z.object({ memberId: some, values })).optional(),
  changes,
  consent: z.boolean(),
  consentGiven: z.object({ at: z.string(), text: some }).optional(),
  eligibility: eligibility.optional(),
});

const revision = z.object({
  kind: z.enum(['linked', 'amended']),
  at: z.string(),
  agent: some,
  changes,
  before: version,
});

export const signup = receipt
  .extend({
    ...version.shape,
    period: some,
    history: z.array(revision).optional().describe('Oldest first'),
    bestMatch: match.optional().describe('In a list, for an unverified signup'),
  })
  .meta({ id: 'Signup' });

export const backlog = z.object({
  destinations: z.array(z.enum(DESTINATIONS)),
  undelivered: z.int(),
  oldestAt: some,
  nextTryAt: some,
  lastError: z
    .object({
      at: z.string(),
      id: z.string(),
      destination: z.enum(DESTINATIONS),
      attempt: z.int(),
      message: z.string(),
    })
    .optional(),
}) satisfies z.ZodType<DeliveryBacklog>;

export const listResponse = z.object({ signups: z.array(signup), next: z.string().optional() });

export const refreshResponse = listResponse.extend({ ids: z.array(z.string()).describe('The whole page') });

export const memberState = z.object({
  signup: receipt.optional(),
  notEligible: eligibility.optional(),
  wrongProofs: z.int(),
  lock: z.object({ until: z.string().optional().describe('Absent: until an agent unlocks it') }).optional(),
});

export const signupStart = verifyResponse.extend({ token: z.string(), fields, form: formDescription });
