import { inBatches } from '../lib/flow/batches';
import type { Probe } from './probes';
import type { BenchQuery, Found, RealQuery } from './queries';
import { REAL_KINDS } from './real-people';

/** What a run can leave out. */
export const PARTS = [
  'plain',
  'embedded',
  'elasticsearch',
  'lookups',
  'match',
  'real-names',
  'load',
  'swap',
  'link',
  'follow',
  'signups',
] as const;
export type Part = (typeof PARTS)[number];

/** What is asked of one roster. */
export interface Workload {
  has: (part: Part) => boolean;
  /** One to warm up with, one to score, one to send from many clients and one for a server under strain. */
  sets: BenchQuery[][];
  real: RealQuery[];
  probes: Probe[];
}

export type Search = (text: string) => Promise<Found[]>;

/** One column of the table, by row label. */
export type Figures = Record<string, string>;

export interface Contender {
  search: Search;
  /** A request that does no work, by the same way as a search: the least that one could cost. */
  askNothing?: () => Promise<unknown>;
  /** What is measured of it alone. */
  ownFigures(work: Workload): Promise<Figures>;
  stop(): Promise<void>;
}

const ITEMS_PER_TURN = 200;

export async function timed<T>(work: () => Promise<T>): Promise<{ result: T; ms: number }> {
  const started = performance.now();
  const result = await work();
  return { result, ms: performance.now() - started };
}

export interface Run<T> {
  results: T[];
  times: number[];
  perSecond: number;
}

/** Each client sends its next request when the last is answered. */
export async function drive<Item, T>(
  items: Item[],
  clients: number,
  send: (item: Item) => Promise<T>,
): Promise<Run<T>> {
  const [waiting, results, times] = [items.entries(), [] as T[], [] as number[]];
  const client = async (): Promise<void> => {
    for (const [at, item] of waiting) ({ result: results[at], ms: times[at] } = await timed(() => send(item)));
  };
  const { ms } = await timed(() => Promise.all(Array.from({ length: clients }, client)));
  return { results, times, perSecond: (1000 * items.length) / ms };
}

/** Gives each sender all the items, a few at a time in turn, so that a slow spell of the machine falls on all alike. */
export async function driveInTurns<Item, T>(
  items: Item[],
  clients: number,
  senders: ((item: Item) => Promise<T>)[],
): Promise<Run<T>[]> {
  const turns = senders.map((): Run<T>[] => []);
  for (const batch of inBatches(items, ITEMS_PER_TURN)) {
    for (const [at, send] of senders.entries()) turns[at]!.push(await drive(batch, clients, send));
  }
  return turns.map((runs) => ({
    results: runs.flatMap(({ results }) => results),
    times: runs.flatMap(({ times }) => times),
    perSecond: items.length / runs.reduce((seconds, run) => seconds + run.times.length / run.perSecond, 0),
  }));
}

export function percentile(times: number[], share: number): string {
  return times.toSorted((a, b) => a - b)[Math.min(times.length - 1, Math.floor(share * times.length))]!.toFixed(1);
}

const usualAndSlow = (times: number[]): string => `${percentile(times, 0.5)} / ${percentile(times, 0.95)}`;

export function percent<T>(items: T[], test: (item: T) => boolean): string {
  return ((100 * items.filter(test).length) / items.length).toFixed(1);
}

/** A row for each kind of real name that was asked for. */
export function byRealKind(
  real: RealQuery[],
  measure: string,
  figureOf: (kind: BenchQuery['group']) => string,
): Figures {
  const rows = Object.entries(REAL_KINDS).flatMap(([kind, label]) => {
    const asked = real.filter(({ group }) => group === kind);
    return asked[0] ? [[`${label} (${asked.length} asked), ${measure}`, figureOf(asked[0].group)] as const] : [];
  });
  return Object.fromEntries(rows);
}

export function accuracy(queries: BenchQuery[], results: Found[][], groups: BenchQuery['group'][]): string {
  const ranks = queries.flatMap((query, at) =>
    groups.includes(query.group) ? results[at]!.findIndex((found) => query.isAnswer(found)) : [],
  );
  return `${percent(ranks, (rank) => rank === 0)} / ${percent(ranks, (rank) => rank >= 0)}`;
}

/** What every contender is asked: names alone, as the peer indexes nothing else. */
export async function measureNameLookups(contenders: Contender[], { has, sets, real }: Workload): Promise<Figures[]> {
  const [warming, scored, crowded] = sets.map((set) => set.filter(({ group }) => group !== 'details')) as [
    BenchQuery[],
    BenchQuery[],
    BenchQuery[],
  ];
  const senders = contenders.map(
    ({ search }) =>
      ({ text }: BenchQuery) =>
        search(text),
  );
  const floors = contenders.map(
    ({ askNothing }) =>
      async (): Promise<Found[]> => (await askNothing?.(), []),
  );
  await driveInTurns(warming, 2, [...senders, ...floors]);
  const alone = await driveInTurns(scored, 1, [...senders, ...floors]);
  const empty = alone.splice(senders.length);
  const together = has('load') ? await driveInTurns(crowded, 8, senders) : undefined;
  const really = await driveInTurns(real, 2, senders);
  return alone.map(({ results, times }, at) => ({
    'Clean names, first / top ten (%)': accuracy(scored, results, ['clean', 'firstKeys']),
    'Misspelt names, first / top ten (%)': accuracy(scored, results, ['misspelt']),
    ...byRealKind(real, 'first / top ten (%)', (kind) => accuracy(real, really[at]!.results, [kind])),
    'Lookup p50 / p95, one client (ms)': usualAndSlow(times),
    ...(contenders[at]!.askNothing && { 'Empty route p50 / p95, one client (ms)': usualAndSlow(empty[at]!.times) }),
    ...(together && { 'Lookups a second, 8 clients': together[at]!.perSecond.toFixed(0) }),
  }));
}
