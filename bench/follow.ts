// A roster in PostgreSQL: importing it, how soon a commit can be looked up, and working off a backlog.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { inBatches } from '../lib/flow/batches';
import { Random } from '../lib/roster/demo/random';
import type { EngineKind } from '../test/support/engines';
import { POSTGRES, scratchDatabase, startPostgres, type ScratchDatabase } from '../test/support/postgres';
import { ensureSourceServers } from '../test/support/source-servers';
import { Command } from './command';
import { percentile, timed, type Figures, type Search } from './measure';
import { placeOnDisk } from './place';
import { makeQueries, type BenchQuery } from './queries';
import { serveRollcall } from './rollcall';
import type { BenchRoster, Person } from './roster';

const COMMITS = 60;
const POLL_MS = 10;
const LOOKUP_PAUSE_MS = 20;
const QUIET_LOOKUPS = 500;
const LOOKUPS_BETWEEN_CHECKS = 10;
const TRANSACTIONS = 20;
const FOLLOW = ['follow', '--table', 'members'];

async function fill(db: ScratchDatabase, roster: BenchRoster): Promise<void> {
  const columns = Object.keys(roster.sample[0]!).sort((a, b) => Number(b === 'id') - Number(a === 'id'));
  const definitions = columns.map((name) => `"${name}" ${name === 'birthDate' ? 'date' : 'text'}`);
  await db.sql(`DROP TABLE IF EXISTS members; CREATE TABLE members (${definitions.join()})`);
  for (const people of inBatches(roster.people(), 50_000)) {
    const rows = JSON.stringify(people.map((person) => ({ ...person, birthDate: person.birthDate || null })));
    await db.sql('INSERT INTO members SELECT * FROM json_populate_recordset(null::members, $1)', [rows]);
  }
  await db.sql('ALTER TABLE members ADD PRIMARY KEY (id)');
  await db.sql('VACUUM ANALYZE members');
}

/** Adds someone with a new surname, and gives a test of whether a lookup finds them by it. */
async function addNewcomer(db: ScratchDatabase, search: Search, random: Random): Promise<() => Promise<boolean>> {
  const surname = `Q${Array.from({ length: 9 }, () => random.pick([...'abdeiklmnorstu'])).join('')}`;
  await db.sql('INSERT INTO members (id, "firstName", "lastName") VALUES ($1, $2, $1)', [surname, 'Nora']);
  return async () => (await search(`nora ${surname}`)).some(({ id }) => id === surname);
}

async function measureDelay(db: ScratchDatabase, search: Search): Promise<string> {
  const [random, delays]: [Random, number[]] = [new Random(1), []];
  while (delays.length < COMMITS) {
    // Or each commit would come just after the server has looked for changes.
    await sleep(random.integer(0, 250));
    const isFound = await addNewcomer(db, search, random);
    const { ms } = await timed(async () => {
      while (!(await isFound())) await sleep(POLL_MS);
    });
    delays.push(ms);
  }
  return `${percentile(delays, 0.5)} / ${percentile(delays, 0.95)}`;
}

/** Everyone moves house, and a third take another surname, unless they are going to be looked up. */
async function changeEveryone(db: ScratchDatabase, sample: Person[], queries: BenchQuery[]): Promise<void> {
  const surnames = sample.slice(0, 2000).map(({ lastName }) => lastName);
  const hash = 'abs(hashtext(id)::bigint)';
  for (let part = 0; part < TRANSACTIONS; part++) {
    await db.sql(
      `UPDATE members SET address = '1' || address, "lastName" = CASE WHEN ${hash} % 3 > 0 OR id = ANY ($2) THEN "lastName"
         ELSE ($1::text[])[1 + ${hash} % ${surnames.length}] END
       WHERE ${hash} % ${TRANSACTIONS} = ${part}`,
      [surnames, queries.map(({ person }) => person.id)],
    );
  }
  await db.sql('VACUUM ANALYZE members');
}

async function lookUpUntil(
  search: Search,
  queries: BenchQuery[],
  isDone: (count: number) => Promise<boolean>,
): Promise<number[]> {
  const times: number[] = [];
  while (times.length % LOOKUPS_BETWEEN_CHECKS > 0 || !(await isDone(times.length))) {
    times.push((await timed(() => search(queries[times.length % queries.length]!.text))).ms);
    await sleep(LOOKUP_PAUSE_MS);
  }
  return times;
}

async function withFollower<T>(env: Record<string, string>, work: (follower: Command) => Promise<T>): Promise<T> {
  const follower = new Command(FOLLOW, env);
  try {
    await follower.printed(/Following/);
    return await work(follower);
  } finally {
    await follower.stop();
  }
}

async function measureOn(db: ScratchDatabase, roster: BenchRoster, settings: Record<string, string>): Promise<Figures> {
  const env: Record<string, string> = { ...settings, ROLLCALL_SOURCE_URL: db.url };
  const queries = makeQueries(roster, 30, 1)[0]!.filter(({ group }) => group !== 'details');
  const file = path.join(env.ROLLCALL_DATA!, 'roster.csv');
  roster.write(file);
  await fill(db, roster);
  const fromFile = await timed(() => new Command(['import', file], env).finished());
  const fromTable = await timed(() => new Command(['import', '--table', 'members'], env).finished());
  await withFollower(env, async () => undefined);
  const { search, command: serving } = await serveRollcall(env);
  try {
    const delay = await withFollower(env, () => measureDelay(db, search));
    await changeEveryone(db, roster.sample, queries);
    const isLastFound = await addNewcomer(db, search, new Random(2));
    for (const { text } of queries) await search(text);
    const quiet = await lookUpUntil(search, queries, async (count) => count >= QUIET_LOOKUPS);
    const peaks: string[] = [];
    const backlog = await withFollower(env, (follower) =>
      timed(() => lookUpUntil(search, queries, () => (peaks.push(follower.peakMegabytes), isLastFound()))),
    );
    const perSecond = ((1000 * roster.size) / backlog.ms).toFixed(0);
    const peakAt = (share: number): string => peaks[Math.floor(share * (peaks.length - 1))]!;
    return {
      'Import from CSV / PostgreSQL (s)': `${(fromFile.ms / 1000).toFixed(1)} / ${(fromTable.ms / 1000).toFixed(1)}`,
      'Commit to lookup, p50 / p95 (ms)': delay,
      'Backlog, changes a second (share of the import from PostgreSQL)': `${perSecond} (${(fromTable.ms / backlog.ms).toFixed(2)})`,
      'Lookup p95 before / during the backlog (ms)': `${percentile(quiet, 0.95)} / ${percentile(backlog.result, 0.95)}`,
      'Follower, peak memory at a quarter / half / the end (MB)': [0.25, 0.5, 1].map(peakAt).join(' / '),
    };
  } finally {
    await serving.stop();
    await new Command(['unfollow'], env).finished();
  }
}

/** A column for each engine. `url` is a cluster's. */
export async function measureFollowing(
  roster: BenchRoster,
  kinds: EngineKind[],
  url?: string,
): Promise<Map<string, Figures>> {
  const [missing] = await ensureSourceServers([POSTGRES]);
  if (missing) throw new Error(`To measure following, ${missing.advice} or give --skip follow.`);
  const server = await startPostgres(fs.mkdtempSync(path.join(tmpdir(), 'rollcall-postgres-')));
  const columns = new Map<string, Figures>();
  try {
    for (const kind of kinds) {
      const heading = `${kind === 'embedded' ? 'Embedded' : 'Elasticsearch'}, ${roster.size.toLocaleString('en-US')}`;
      console.error(`Following: ${heading}…`);
      const [place, db] = [placeOnDisk(kind, url), await scratchDatabase(server)];
      try {
        columns.set(heading, await measureOn(db, roster, place.env));
      } finally {
        await Promise.all([place.remove(), db.remove()]);
      }
    }
    return columns;
  } finally {
    await server.stop();
  }
}
