import { expect, it, onTestFinished } from 'vitest';
import { Random } from '../../lib/roster/demo/random';
import { Command } from '../support/command';
import { ENGINE_KINDS } from '../support/engines';
import { POSTGRES, scratchDatabase, startPostgres } from '../support/postgres';
import { isAvailable } from '../support/source-server';
import { STORM_TIMEOUT_MS, weather } from './convergence';
import { byId, inventedName, SEED, siteOn } from './site';

const IDS = 300;

function statement(random: Random): string {
  const [id, other] = [`'M${random.integer(1, IDS)}'`, `'M${random.integer(1, IDS)}'`];
  const [first, last] = [inventedName(random), inventedName(random)];
  const born = `date '1950-01-01' + ${random.integer(0, 20_000)}`;
  const put = `INSERT INTO members VALUES (${id}, '${first}', '${last}', ${born}) ON CONFLICT DO NOTHING`;
  return random.pick([
    put,
    put,
    `UPDATE members SET last_name = '${last}' WHERE id = ${id}`,
    `UPDATE members SET dob = dob + 1 WHERE id LIKE '%${random.integer(0, 9)}'`,
    `UPDATE members SET notes = (SELECT string_agg(md5(n || '${last}'), '') FROM generate_series(1, 200) n) WHERE id = ${id}`,
    `UPDATE members SET id = ${other} WHERE id = ${id} AND NOT EXISTS (SELECT FROM members WHERE id = ${other})`,
    `DELETE FROM members WHERE id = ${id}`,
  ]);
}

it.skipIf(!isAvailable(POSTGRES))(
  'the roster ends equal to a PostgreSQL table, though followers are killed and the server restarts',
  async () => {
    const [command, server] = [new Command(), await startPostgres()];
    const db = await scratchDatabase(server);
    onTestFinished(async () => {
      await command.remove();
      await (server.own ? server.stop() : db.remove());
    });
    await db.sql('CREATE TABLE members (id text PRIMARY KEY, first_name text, last_name text, dob date, notes text)');
    const random = new Random(SEED + 2);
    await db.sql(Array.from({ length: 2 * IDS }, () => statement(random)).join(';'));
    const sites = ENGINE_KINDS.map((kind) => siteOn(command, kind));
    let made = 0;

    await weather({
      followed: sites.map((site) => [site, [db.url, '--table', 'members']]),
      async change(random) {
        const statements = Array.from({ length: random.integer(1, 8) }, () => statement(random));
        await db.sql(['BEGIN', ...statements, random.chance(0.1) ? 'ROLLBACK' : 'COMMIT'].join(';'));
        made++;
      },
      async restartSource(round) {
        const cutOff = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '${db.name}' AND application_name = 'rollcall'`;
        if (!server.own) return void (await db.sql(cutOff));
        await server.own.kill(round % 4 === 1 ? 'SIGKILL' : 'SIGINT');
        await server.own.start();
      },
    });

    const rows = await db.sql('SELECT *, dob::text FROM members');
    const expected = rows.map(({ id, first_name: firstName, last_name: lastName, dob: birthDate, notes }) => ({
      ...{ id, firstName, lastName, birthDate },
      extra: notes ? { notes } : {},
    }));
    expect(made).toBeGreaterThan(10);
    for (const site of sites) {
      await site.becomes(byId(expected));
      await site.expectAllFoundByName();
      // Had the table been loaded again, that would have hidden a lost change.
      expect(site.printed()).not.toMatch(/since (it was|its slot|its replication|the roster)/);
    }
    await db.writeAsOwner();
  },
  STORM_TIMEOUT_MS,
);
