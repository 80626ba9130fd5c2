// A member's lines of coverage: what a change does to them, and the status, plan and dates that follow.
import type { CoverageLine, Member } from '../../contract/member';
import { daysAfter } from '../../names/dates';
import { fold } from '../../names/fold';
import { readStatus } from '../../names/status';
import { IMPORT_LIMITS } from '../limits';
import { today } from '../values/dates';

export type CoverageAction = 'add' | 'amend' | 'end';

export interface CoverageChange {
  action: CoverageAction;
  lines: { action: CoverageAction; line: CoverageLine }[];
  /** Of the member's eligibility as a whole. */
  start?: string;
  end?: string;
  isDeceased?: boolean;
  /** From a full file, which restates the benefits that it deals in. `lines` are from the member's other records in it. */
  whole?: { benefits: Set<string>; lines: CoverageLine[] };
}

export const DERIVED_FIELDS = ['plan', 'status', 'coverageStart', 'coverageEnd'] as const;

export type Coverage = Pick<Member, (typeof DERIVED_FIELDS)[number] | 'coverages'>;

/** Dental, vision, drug, disability and the like, by their codes in X12. */
const SIDE_BENEFITS = new Set('AG AH AJ AK DCP DEN FAC HE LTC LTD MOD PDG PRA STD UR VIS'.split(' '));
const MEDICAL = 'medical';
const NEVER = '9999-12-31';

/** Senders use HLT, HMO, PPO and others for one medical plan, so those are one benefit. */
export const benefitOf = ({ kind = '' }: CoverageLine): string => (SIDE_BENEFITS.has(kind) ? kind : MEDICAL);

const firstDay = ({ start = '' }: CoverageLine): string => start;
const lastDay = ({ end = NEVER }: CoverageLine): string => end;
const endedBy = (line: CoverageLine, end: string): CoverageLine => (lastDay(line) > end ? { ...line, end } : line);
const byStart = (a: CoverageLine, b: CoverageLine): number => firstDay(a).localeCompare(firstDay(b));
const isSamePlan = (a: CoverageLine, b: CoverageLine): boolean => fold(a.plan ?? '') === fold(b.plan ?? '');

/** A member who came from elsewhere, or was changed from elsewhere since, has one line of no known kind. */
function linesOf({ coverages = [], plan, status, coverageStart: start, coverageEnd: end }: Coverage): CoverageLine[] {
  const isInactive = readStatus(status) === 'inactive';
  const hasPlan = coverages.some((line) => !plan || plan === (line.plan ?? line.kind));
  const lines = hasPlan
    ? coverages
    : [SIDE_BENEFITS.has(plan ?? '') ? { kind: plan, start, end } : { plan, start, end }];
  if (!hasPlan && !plan && !status && !start && !end) return [];
  return isInactive && !end ? lines.filter((line) => lastDay(line) < today()) : lines;
}

/** The lines that a change is about, the latest last. A plan that either side leaves out is any plan. */
function linesNamed(lines: CoverageLine[], named: CoverageLine): CoverageLine[] {
  const ofBenefit = lines.filter((line) => benefitOf(line) === benefitOf(named));
  const tries = named.plan
    ? [
        [...ofBenefit, ...lines.filter(({ kind }) => !kind && benefitOf(named) !== MEDICAL)].filter((line) =>
          isSamePlan(line, named),
        ),
        ofBenefit.filter(({ plan }) => !plan || plan === named.kind),
      ]
    : [ofBenefit.filter(({ kind }) => kind === named.kind), ofBenefit];
  return (tries.find(({ length }) => length > 0) ?? []).sort(byStart);
}

/** A line that ends on or before its first day was cancelled, and goes. So does one that ends on no stated day. */
function withEnded(lines: CoverageLine[], ending: CoverageLine[], end: string | undefined): CoverageLine[] {
  if (!end) return lines.filter((line) => !ending.includes(line) || lastDay(line) < today());
  return lines.flatMap((line) => (!ending.includes(line) ? line : firstDay(line) < end ? endedBy(line, end) : []));
}

function withLineEnded(lines: CoverageLine[], named: CoverageLine[], end: string | undefined): CoverageLine[] {
  const running = end && named.findLast((line) => firstDay(line) < end);
  if (!running) return withEnded(lines, named, end);
  // A line from the next day is the other half of a swap, which may have come first.
  const others = named.filter((line) => line !== running && line.start !== daysAfter(end, 1));
  return withEnded(lines, others, end).map((line) => (line === running ? { ...line, end } : line));
}

function withLineAdded(lines: CoverageLine[], named: CoverageLine[], given: CoverageLine): CoverageLine[] {
  const latest = named.at(-1);
  const line = { ...given, plan: given.plan ?? latest?.plan, start: given.start ?? latest?.start };
  const earlier = named.filter((one) => firstDay(one) < firstDay(line));
  const kept = lines.flatMap((one) =>
    earlier.includes(one) ? endedBy(one, daysAfter(line.start!, -1)) : named.includes(one) ? [] : one,
  );
  return [...kept, line];
}

function withLineAmended(lines: CoverageLine[], named: CoverageLine[], given: CoverageLine): CoverageLine[] {
  const latest = named.at(-1);
  // Under a plan's name that the member lacks, their plan of that benefit becomes this one.
  if (!latest) return withLineAdded(lines, linesNamed(lines, { kind: given.kind }), given);
  const line = { ...latest, ...withoutGaps(given) };
  // The day from which a change counts is no new start for someone who is covered already.
  if (firstDay(line) > today() && firstDay(latest) <= today()) line.start = latest.start;
  return lines.map((one) => (one === latest ? line : one));
}

const withoutGaps = <Values extends object>(values: Values): Values =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values;

/** What the record does to the member's eligibility as a whole. */
function withMemberChanged(lines: CoverageLine[], change: CoverageChange, stored: Coverage): CoverageLine[] {
  const { action, start, end } = change;
  const namesLines = change.lines.length > 0;
  const reopened = (last?: string): CoverageLine[] =>
    lines.map((line) => (last && line.end === last ? { ...line, end: undefined } : line));
  if (action === 'add' && !namesLines) {
    const isKnown = lines.some((line) => line.end === stored.coverageEnd);
    const all = isKnown
      ? reopened(stored.coverageEnd)
      : [...lines, { plan: change.whole ? undefined : stored.plan, start }];
    return end ? withEnded(all, all, end) : all;
  }
  if (!end) return action === 'end' && !namesLines ? withEnded(lines, lines, undefined) : lines;
  if (lines.length === 0 && !namesLines) return firstDay({ start }) < end && !stored.status ? [{ start, end }] : [];
  // A later end corrects the one before it.
  const all = namesLines ? lines : reopened(stored.coverageEnd);
  const goesOn = (line: CoverageLine): boolean =>
    namesLines && (action === 'end' ? line.start === daysAfter(end, 1) : firstDay(line) > end);
  return withEnded(
    all,
    all.filter((line) => !goesOn(line)),
    end,
  );
}

/** The lines after a change. `onUnknown` hears of each line that it ends and the member does not have. */
export function linesAfter(stored: Coverage, change: CoverageChange, onUnknown?: () => void): CoverageLine[] {
  const { whole } = change;
  const isRestated = (line: CoverageLine): boolean =>
    whole !== undefined && (!line.kind || whole.benefits.size === 0 || whole.benefits.has(benefitOf(line)));
  let lines = linesOf(stored).filter((line) => !isRestated(line));
  for (const { action, line: given } of change.lines) {
    const named = whole ? [] : linesNamed(lines, given);
    const line = { ...given, start: given.start ?? (named.length > 0 ? undefined : change.start) };
    const end = line.end ?? change.end;
    if (action === 'add' || (action === 'amend' && whole)) lines = withLineAdded(lines, named, line);
    else if (action === 'amend') lines = withLineAmended(lines, named, given);
    else if (named.length > 0) lines = withLineEnded(lines, named, end);
    else if (!whole && lines.length > 0) onUnknown?.();
    else if (end && firstDay(line) < end) lines = [...lines, { ...line, end }];
  }
  return [...withMemberChanged(lines, change, whole ? {} : stored), ...(whole?.lines ?? [])];
}

/** The line that counts today, or else the next, or else the last. A medical plan comes before other benefits. */
function mainLine(lines: CoverageLine[], day: string): CoverageLine | undefined {
  const going = lines.filter((line) => lastDay(line) >= day).sort(byStart);
  const current = going.filter((line) => firstDay(line) <= day).sort((a, b) => byStart(b, a));
  const last = lines.map(lastDay).sort().at(-1);
  const next = going.filter((line) => line.start === going[0]!.start);
  const likeliest = [current, next, lines.filter((line) => line.end === last)].find(({ length }) => length > 0) ?? [];
  return likeliest.find((line) => benefitOf(line) === MEDICAL) ?? likeliest[0];
}

/** The main line's plan, from when that began, until the member's first day with no coverage at all. */
function summaryOf(lines: CoverageLine[], main: CoverageLine, day: string): Coverage {
  let { start, end } = main;
  const sorted = lines.toSorted(byStart);
  for (const line of sorted) if (end && firstDay(line) <= daysAfter(end, 1) && lastDay(line) > end) end = line.end;
  for (const line of sorted.reverse()) {
    const isSame = benefitOf(line) === benefitOf(main) && isSamePlan(line, main);
    if (isSame && start && line.start && line.start < start && lastDay(line) >= daysAfter(start, -1))
      start = line.start;
  }
  const status = end && end < day ? 'terminated' : 'active';
  return { plan: main.plan ?? main.kind, status, coverageStart: start, coverageEnd: end };
}

/** The member's coverage after a change. One that says nothing of coverage leaves it. */
export function coverageAfter(stored: Coverage, change: CoverageChange, onUnknown?: () => void): Coverage {
  const { action, start, end, isDeceased, whole } = change;
  const { plan, status, coverageStart, coverageEnd, coverages } = stored;
  if (action === 'amend' && change.lines.length === 0 && !end) {
    const first = coverages ? coverageStart : (start ?? coverageStart);
    return { plan, status: isDeceased ? 'deceased' : status, coverageStart: first, coverageEnd, coverages };
  }
  const day = today();
  const all = linesAfter(stored, change, onUnknown);
  const main = mainLine(all, day);
  const named = change.lines[0]?.line;
  const summary = main
    ? summaryOf(all, main, day)
    : { plan: plan ?? named?.plan ?? named?.kind, status: 'terminated', coverageStart, coverageEnd: named?.end ?? end };
  const kept = all.toSorted((a, b) => lastDay(b).localeCompare(lastDay(a))).slice(0, IMPORT_LIMITS.listValues);
  const isDead = isDeceased || (status === 'deceased' && action !== 'add' && !whole);
  return {
    ...summary,
    ...(isDead && { status: 'deceased' }),
    coverages: all.some(({ kind }) => kind) ? all.filter((line) => kept.includes(line)).map(withoutGaps) : undefined,
  };
}

/** A dependant's coverage does not outlast the subscriber's. */
export function coverageWithin(dependant: Coverage, subscribers: CoverageChange): Coverage {
  const { end } = subscribers;
  const hasEnded = dependant.coverageEnd ? dependant.coverageEnd <= end! : readStatus(dependant.status) === 'inactive';
  return hasEnded ? dependant : coverageAfter(dependant, { action: 'end', lines: [], end });
}
