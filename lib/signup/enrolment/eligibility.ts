import { RollcallError } from '../../contract/errors';
import type { Member } from '../../contract/member';
import type { Eligibility, Verdict } from '../../contract/signup';
import { readStatus } from '../../names/status';
import type { Roster } from '../../store/roster';
import type { Rules } from '../rules';
import { DAY, dayOf, today } from '../time';

const ELIGIBLE: Verdict = { eligible: true };

/** What the roster does not say counts for the member: many rosters list only the covered. */
function usualVerdict(member: Member, windowDays: number): Verdict {
  // The dates are those of the day of the import, and another line of coverage may have followed a gap since.
  const hasPassed = member.coverageEnd && member.coverageEnd < today();
  const going = hasPassed ? (member.coverages ?? []).filter(({ end }) => !end || end >= today()) : [];
  const [next] = going.sort((a, b) => (a.start ?? '').localeCompare(b.start ?? ''));
  const { status, coverageStart, coverageEnd } = {
    ...member,
    ...(next && { coverageStart: next.start, coverageEnd: next.end }),
  };
  if (readStatus(status) === 'inactive') return { eligible: false, reason: 'inactive' };
  if (coverageEnd && coverageEnd < today()) return { eligible: false, reason: 'coverageEnded' };
  if (coverageStart && coverageStart > dayOf(Date.now() + windowDays * DAY)) {
    return { eligible: false, reason: 'coverageNotStarted' };
  }
  return ELIGIBLE;
}

async function verdictOn(member: Member, rules: Rules, period?: string): Promise<Verdict> {
  const { eligibility = true, coverageWindowDays } = rules;
  if (eligibility === false) return ELIGIBLE;
  const usual = usualVerdict(member, coverageWindowDays);
  if (eligibility === true) return usual;
  const answer = await eligibility({ member: structuredClone(member), usual: { ...usual }, period });
  const { eligible, reason, note }: Verdict = answer && typeof answer === 'object' ? answer : { eligible: answer };
  return eligible === true ? { eligible, note } : { eligible: false, reason: reason ?? usual.reason ?? 'host', note };
}

/** `member` has their private fields, which count but are not recorded. */
export async function judge(roster: Roster, rules: Rules, member: Member, period?: string): Promise<Eligibility> {
  const { status, plan, coverageStart, coverageEnd } = roster.shown(member);
  return { ...(await verdictOn(member, rules, period)), status, plan, coverageStart, coverageEnd };
}

/** For the member, who is not told why: the roster may be wrong, and "deceased" is nothing to learn from a form. */
export function notEligible({ help }: Rules): RollcallError {
  const way = help ? `We are glad to help: ${help}` : 'Send the form without a proof, and a person will look into it.';
  return new RollcallError('not_eligible', `Sorry, our records do not show that you can sign up at present. ${way}`);
}

/** For an agent. */
export function needsOverride({ reason, note, status, coverageStart, coverageEnd }: Eligibility): RollcallError {
  const why = {
    inactive: `their status is ${status ?? 'inactive'}`,
    coverageEnded: `their coverage ended${coverageEnd ? ` on ${coverageEnd}` : ''}`,
    coverageNotStarted: `their coverage starts ${coverageStart ? `on ${coverageStart}` : 'later'}`,
    host: "this site's own rule says so",
  }[reason ?? 'host'];
  const override = `This member is not eligible: ${(note ?? why).replace(/\.$/, '')}.`;
  const message = `${override} To go on all the same, give a reason as "override".`;
  return new RollcallError('not_eligible', message, { fields: { override } });
}
