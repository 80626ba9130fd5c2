import * as z from 'zod';
import { MEMBER_FIELDS } from '../../contract/fields';
import type { MemberField, MemberList } from '../../contract/member';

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
  coverages: z
    .array(z.object({ kind: z.string(), plan: z.string(), start: z.string(), end: z.string() }).partial())
    .optional(),
  identifiers: z.array(z.object({ type: z.string(), value: z.string() })).optional(),
} satisfies Record<MemberList, z.ZodType>;
