import { setImmediate as giveWay } from 'node:timers/promises';
import * as z from 'zod';
import { STOP_CAUSES, type Funnel, type SignupReport } from '../../contract/attempts';
import { RollcallError } from '../../contract/errors';
import type { Engine } from '../../engines/engine';
import { eachPage } from '../../flow/pages';
import { daysAfter } from '../../names/dates';
import type { Roster } from '../../store/roster';
import { judge } from '../enrolment/eligibility';
import { currentPeriod, periodOf } from '../enrolment/periods';
import { listTags, signupsOf } from '../enrolment/signups';
import { onePer } from '../in-turns';
import { eachRecord } from '../records';
import type { Rules } from '../rules';
import { MINUTE, SECOND, today } from '../time';
import { added, countsByDay, DAYS_COUNTED, type Counts } from './counts';
import { demoHistory } from './demo-history';

const USUAL_DAYS = 30;
const MEMBERS_A_PAGE = 500;
/** Counting the eligible reads the whole roster. Where that is slow, the count serves for a while. */
const SLOW_COUNT = SECOND;
const SLOW_COUNT_LIFE = 10 * MINUTE;

type Share = Pick<SignupReport, 'eligible' | 'enrolled'>;

function funnelOf(counts: Counts = {}): Funnel {
  const { started = 0, proved = 0, submitted = 0, unverified = 0 } = counts;
  const stopped = STOP_CAUSES.flatMap((cause) => (counts[cause]! > 0 ? [[cause, counts[cause]!] as const] : []));
  return { started, proved, submitted, unverified, stopped: Object.fromEntries(stopped) };
}

async function countShare(roster: Roster, rules: Rules): Promise<Share> {
  const period = currentPeriod(rules.periods);
  const anyTag = [...listTags('verified', undefined), ...listTags('linked', undefined)];
  const signedUp = new Set<string | undefined>();
  for await (const { value } of eachRecord(signupsOf(roster), { anyTag })) {
    if (period !== undefined && periodOf(rules.periods, value.signup) !== period) continue;
    for (const { memberId } of [value.signup, ...(value.signup.dependants ?? [])]) signedUp.add(memberId);
  }
  const share = { eligible: 0, enrolled: 0 };
  for await (const page of eachPage((after) => roster.withPrivate().scan(undefined, MEMBERS_A_PAGE, after))) {
    for (const member of page.members) {
      if (!(await judge(roster, rules, member, period)).eligible) continue;
      share.eligible++;
      if (signedUp.has(member.id)) share.enrolled++;
    }
    await giveWay();
  }
  return share;
}

const sharesOf = onePer<Engine, Map<string, Promise<Share>>>(() => new Map());

function shareOf(roster: Roster, rules: Rules): Promise<Share> {
  const shares = sharesOf(roster.engine);
  const key = JSON.stringify([roster.info.generation, roster.tenants]);
  if (shares.has(key)) return shares.get(key)!;
  const startedAt = performance.now();
  const forget = (): boolean => shares.delete(key);
  const share = countShare(roster, rules);
  share.then(
    () => (performance.now() - startedAt < SLOW_COUNT ? forget() : setTimeout(forget, SLOW_COUNT_LIFE).unref()),
    forget,
  );
  return shares.set(key, share).get(key)!;
}

function firstDay(since = daysAfter(today(), 1 - USUAL_DAYS)): string {
  if (!z.iso.date().safeParse(since).success || since > today()) {
    throw new RollcallError('invalid_input', 'since must be a day that has begun, written as YYYY-MM-DD.');
  }
  const earliest = daysAfter(today(), 1 - DAYS_COUNTED);
  return since < earliest ? earliest : since;
}

/** Limited to the roster's tenants. */
export async function signupReport(roster: Roster, rules: Rules, from?: string): Promise<SignupReport> {
  const since = firstDay(from);
  const [real, { eligible, enrolled }] = await Promise.all([countsByDay(roster, since), shareOf(roster, rules)]);
  const invented = roster.info.demo && !roster.tenants ? demoHistory() : new Map<string, Counts>();
  const days: SignupReport['days'] = [];
  let total: Counts = {};
  for (let day = since; day <= today(); day = daysAfter(day, 1)) {
    const counts = added(real.get(day), invented.get(day) ?? {});
    days.push({ day, ...funnelOf(counts) });
    total = added(total, counts);
  }
  const { submitted, unverified } = funnelOf([...invented.values()].reduce((sum, counts) => added(sum, counts), {}));
  return { ...funnelOf(total), since, days, eligible, enrolled: Math.min(enrolled + submitted - unverified, eligible) };
}
