import * as z from 'zod';
import { MATCH_LIMITS, RULE_OPS, RULES_LIMITS } from '../../../contract/match';
import { findByRules } from '../../../match/rules';
import { route } from '../../http/route';
import { memberFields } from '../../http/schemas';

const text = z.string().max(MATCH_LIMITS.characters, `must be at most ${MATCH_LIMITS.characters} characters`);
// Services send null for what they do not know.
const textOrNull = text.nullable().transform((value) => value ?? undefined);

const list = <Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[] | undefined> =>
  z
    .array(item)
    .max(MATCH_LIMITS.listItems, `must have at most ${MATCH_LIMITS.listItems} entries`)
    .nullish()
    .transform((items) => items ?? undefined);

export const matchInput = z.object({
  ...memberFields(textOrNull),
  otherNames: list(z.object({ firstName: textOrNull.optional(), lastName: textOrNull.optional() })).optional(),
  otherPhones: list(text).optional(),
  otherEmails: list(text).optional(),
  otherPostalCodes: list(text).optional(),
  identifiers: list(z.object({ type: text, value: text })).optional(),
  extra: z.record(z.string(), text).optional(),
});

const criterion = z.object({
  field: z.string().max(RULES_LIMITS.characters),
  op: z.enum(RULE_OPS),
  value: z.string().max(RULES_LIMITS.characters),
});

export const matchRoutes = [
  route({
    method: 'POST',
    path: '/match',
    summary: 'Grade the members who could be this person',
    access: 'agent',
    input: matchInput,
    async handle(fields, { roster, find, audit }) {
      const response = await find('match', roster, fields);
      await audit(
        'match',
        response.matches.map(({ member }) => member.id),
      );
      return response;
    },
  }),

  route({
    method: 'POST',
    path: '/rules',
    summary: 'Page through the members who meet all criteria of any rule',
    access: 'agent',
    input: z.object({
      rules: z.array(z.array(criterion).min(1).max(RULES_LIMITS.criteria)).min(1).max(RULES_LIMITS.rules),
      limit: z.int().min(1).max(RULES_LIMITS.results).optional(),
      after: z.string().max(2000).optional().describe('The `next` of the page before'),
    }),
    async handle(request, { roster, audit }) {
      const response = await findByRules(roster, request);
      await audit(
        'rules',
        response.members.map(({ id }) => id),
      );
      return response;
    },
  }),
];
