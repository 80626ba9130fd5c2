import { z } from 'zod';
import {
  BUILT_IN_PROOFS,
  SIGNUP_LIMITS,
  type OutboxMail,
  type SignupFormDescription,
  type SubmitResponse,
} from '../../contract/signup';
import { isFieldName } from '../../signup/form';
import { match } from '../schemas';

// Requests

export const text = z.string().max(SIGNUP_LIMITS.characters, `must be at most ${SIGNUP_LIMITS.characters} characters`);

export const identifyRequest = z.object({
  firstName: text.optional().describe('One of the two names may be left out'),
  lastName: text.optional(),
  birthDate: text.describe('In any usual spelling'),
  postalCode: text.optional(),
});

export const codeRequest = z.object({ token: text, language: text.optional().describe('Of the mail: en, es or zh') });

export const verifyRequest = z
  .object({
    token: text,
    memberId: text.optional(),
    code: text.optional(),
    answer: text.optional().describe("For the host's own proof"),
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

export const submitRequest = z.preprocess(
  gatherValues,
  z.object({
    token: text.nullish().transform((token) => token ?? undefined),
    values: z.record(z.string(), text).default({}).describe("By the form's field names. They may stand beside `token`"),
    consent: z.boolean().optional(),
    language: text.optional().describe('Settles whether 3/4/1980 has the day first'),
  }),
);

const status = z.enum(['verified', 'unverified', 'linked']);

export const listRequest = z.object({
  status: status.optional(),
  limit: z.coerce.number().int().min(1).max(SIGNUP_LIMITS.results).optional(),
  after: z.string().max(1000).optional().describe('The `next` of the page before'),
});

export const memberRequest = z.object({ memberId: z.string() });

// Answers

const values = z.record(z.string(), z.string());
const receipt = z.object({ id: z.string().describe('The reference number'), createdAt: z.string() });
const fields = z.array(z.object({ name: z.string(), label: z.string().optional(), required: z.boolean().optional() }));

export const formDescription = z.object({
  fields,
  proofs: z.array(z.enum(BUILT_IN_PROOFS)),
  ownProof: z.object({ label: z.string(), control: z.enum(['field', 'button']).optional() }).optional(),
  namesPlans: z.boolean(),
}) satisfies z.ZodType<Omit<SignupFormDescription, 'fields'>>;

export const verifyResponse = z.object({ prefill: values, alreadySignedUp: receipt.optional() });

export const submitResponse = z.object({
  id: z.string().describe('The reference number'),
  alreadySignedUp: z.literal(true).optional().describe('An earlier signup with other values stands'),
}) satisfies z.ZodType<SubmitResponse>;

export const outboxResponse = z.object({
  mails: z.array(z.object({ to: z.string(), subject: z.string(), text: z.string(), sentAt: z.string() })),
}) satisfies z.ZodType<{ mails: OutboxMail[] }>;

export const signup = receipt
  .extend({
    status,
    memberId: z.string().optional(),
    proof: z.enum([...BUILT_IN_PROOFS, 'own', 'agent']).optional(),
    agent: z.string().optional(),
    values,
    changes: z.record(z.string(), z.object({ from: z.string(), to: z.string() })),
    consent: z.boolean(),
    bestMatch: match.optional().describe('In a list, for an unverified signup'),
  })
  .meta({ id: 'Signup' });

export const listResponse = z.object({ signups: z.array(signup), next: z.string().optional() });

export const memberState = z.object({
  signup: receipt.optional(),
  wrongProofs: z.int(),
  lock: z.object({ until: z.string().optional().describe('Absent: until an agent unlocks it') }).optional(),
});

export const signupStart = verifyResponse.extend({ token: z.string(), fields });
