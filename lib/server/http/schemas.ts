import * as z from 'zod';
import type { MemberRecord, SessionResponse } from '../../contract/console';
import type { ErrorBody } from '../../contract/errors';
import { FACET_FIELDS, type LookupResponse } from '../../contract/lookup';
import type { MatchResponse, RulesResponse } from '../../contract/match';
import { MEMBER_FIELDS, type Member, type MemberField } from '../../contract/member';
import type { SuggestResponse } from '../../contract/suggest';

// The shapes of answers, for the OpenAPI document. `satisfies` holds each to its type in lib/contract.

/** Every member field, each optional. */
export const memberFields = <Value extends z.ZodType>(value: Value): Record<MemberField, z.ZodOptional<Value>> =>
  Object.fromEntries(MEMBER_FIELDS.map((field) => [field, value.optional()])) as Record<
    MemberField,
    z.ZodOptional<Value>
  >;

/** The member's lists, each optional. */
export const memberLists = {
  otherNames: z.array(z.object({ firstName: z.string().optional(), lastName: z.string().optional() })).optional(),
  otherPhones: z.array(z.string()).optional(),
  otherEmails: z.array(z.string()).optional(),
  otherPostalCodes: z.array(z.string()).optional(),
};

export const member = z
  .object({
    ...memberFields(z.string()),
    ...memberLists,
    id: z.string(),
    firstName: z.string(),
    lastName: z.string(),
    extra: z.record(z.string(), z.string()),
  })
  .meta({ id: 'Member' }) satisfies z.ZodType<Member>;

const textRanges = z.array(z.tuple([z.int(), z.int()])).describe('UTF-16 offsets, [start, end)');

export const errorBody = z
  .object({
    error: z.object({ code: z.string(), message: z.string(), fields: z.record(z.string(), z.string()).optional() }),
  })
  .meta({ id: 'Error' }) satisfies z.ZodType<ErrorBody>;

const valueCounts = z.array(z.object({ value: z.string(), count: z.int() }));

const memberField = z.enum(MEMBER_FIELDS);

const foundBy = z
  .partialRecord(memberField, z.string())
  .optional()
  .describe('The other name, or further phone, email or postcode, that was matched');

const lookupResult = z.object({
  member,
  match: z.object({
    reason: z.enum(['exact', 'startsWith', 'nickname', 'spelling', 'soundsLike', 'partial']),
    fields: z.array(memberField),
    foundBy,
  }),
  highlights: z.partialRecord(memberField, textRanges),
});

export const lookupResponse = z
  .object({
    results: z.array(lookupResult),
    near: z
      .array(lookupResult.extend({ differs: z.array(memberField), typed: z.partialRecord(memberField, z.string()) }))
      .optional()
      .describe('People who fit all but one typed thing. Never choose them for anyone'),
    more: z.boolean().optional().describe('More people fit as well as the first than were returned'),
    didYouMean: z.string().optional(),
    facets: z
      .partialRecord(
        z.enum(FACET_FIELDS),
        z.object({
          values: valueCounts,
          others: valueCounts.optional().describe("What this field's own filter leaves out"),
          lowerBound: z.boolean(),
        }),
      )
      .optional(),
  })
  .meta({ id: 'LookupResponse' }) satisfies z.ZodType<LookupResponse>;

export const suggestResponse = z
  .object({
    suggestions: z.array(z.object({ text: z.string(), highlights: textRanges })),
    didYouMean: z.string().optional(),
  })
  .meta({ id: 'SuggestResponse' }) satisfies z.ZodType<SuggestResponse>;

export const match = z
  .object({
    member,
    score: z.number(),
    grade: z.enum(['certain', 'probable', 'possible']),
    foundBy,
    fields: z.record(
      z.string(),
      z.object({
        outcome: z.enum(['agrees', 'nickname', 'slip', 'swapped', 'differs', 'missing']),
        weight: z.number().describe('Evidence in bits'),
      }),
    ),
  })
  .meta({ id: 'Match' });

export const matchResponse = z.object({ matches: z.array(match) }) satisfies z.ZodType<MatchResponse>;

export const rulesResponse = z.object({
  members: z.array(member),
  next: z.string().optional(),
}) satisfies z.ZodType<RulesResponse>;

export const memberRecord = z.object({
  member,
  household: z.array(member),
  moreInHousehold: z.boolean(),
  confusables: z.array(z.object({ member, kind: z.enum(['twin', 'namesake']) })),
  moreNamesakes: z.boolean(),
  stamp: z.string().optional().describe('For `known`'),
  signup: z.object({ id: z.string(), createdAt: z.string() }).optional(),
  notEligible: z
    .looseObject({
      eligible: z.boolean(),
      reason: z.enum(['inactive', 'coverageEnded', 'coverageNotStarted', 'host']).optional(),
    })
    .optional()
    .describe('Why the member may not sign up, with the facts behind it'),
  wrongProofs: z.int(),
  lock: z.object({ until: z.string().optional() }).optional(),
}) satisfies z.ZodType<MemberRecord>;

export const sessionResponse = z.object({
  demo: z.boolean(),
  allowed: z.boolean(),
  signIn: z.enum(['link', 'oidc', 'host']),
  agent: z.object({ id: z.string(), name: z.string().optional(), tenants: z.array(z.string()).optional() }).optional(),
  empty: z.literal(true).optional(),
  samples: z.array(z.object({ note: z.string(), query: z.string(), member })).optional(),
}) satisfies z.ZodType<SessionResponse>;
