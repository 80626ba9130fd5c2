import * as z from 'zod';
import { findNeighbours } from '../../agents/neighbours';
import type { MemberRecord } from '../../contract/console';
import { RollcallError } from '../../contract/errors';
import type { Member } from '../../contract/member';
import { linksOf } from '../../match/review/linked-records';
import { digest } from '../../names/digest';
import { IMPORT_LIMITS } from '../../roster/limits';
import { signupState } from '../../signup/desk';
import { Reply } from '../http/reply';
import { route } from '../http/route';

const NO_NEIGHBOURS = { household: [], moreInHousehold: false, confusables: [], moreNamesakes: false };

export const recordRoute = route({
  // The member ID proves who someone is, so it stays out of addresses.
  method: 'POST',
  path: '/record',
  summary: "Open a member's record, with their household, look-alikes and signup",
  access: 'agent',
  input: z.object({
    memberId: z.string().min(1).max(IMPORT_LIMITS.idCharacters),
    known: z
      .string()
      .max(100)
      .optional()
      .describe('The `stamp` of an earlier answer. If it still holds, the answer is 204'),
    alone: z.boolean().optional().describe('Leaves out the household and look-alikes, so that one record is audited'),
  }),
  async handle({ memberId, known, alone }, { roster, nicknames, signup, audit }): Promise<MemberRecord | Reply> {
    const [member] = await roster.get([memberId]);
    if (!member) throw new RollcallError('not_found', 'No member has that ID.');
    const rules = signup.rulesFor(roster);
    const [neighbours, state, same] = await Promise.all([
      alone ? NO_NEIGHBOURS : findNeighbours(roster, member, nicknames),
      signupState(roster, member.id, rules),
      alone ? [] : linksOf(roster, member, nicknames).then((links) => links.same),
    ]);
    for (const other of same) other.signup = (await signupState(roster, other.member.id, rules)).signup?.id;
    const isOther = ({ id }: Member): boolean => !same.some((own) => own.member.id === id);
    const record = {
      member,
      sameAs: same.length > 0 ? same : undefined,
      ...neighbours,
      household: neighbours.household.filter(isOther),
      confusables: neighbours.confusables.filter((other) => isOther(other.member)),
      ...state,
    };
    const stamp = digest(JSON.stringify(record));
    // Nobody is shown, so nothing is audited or spent.
    if (stamp === known) return new Reply(204);
    const beside = [...neighbours.household, ...[...same, ...neighbours.confusables].map((other) => other.member)];
    // The one who was opened comes first.
    await audit(
      'open',
      [member, ...beside].map(({ id }) => id),
    );
    return { ...record, stamp };
  },
});
