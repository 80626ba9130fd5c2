import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import pg from 'pg';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { followStatus } from '../../lib/sources/follow-state';
import { Command, until } from '../support/command';
import { POSTGRES, runSql, scratchDatabase, startPostgres, type ScratchDatabase } from '../support/postgres';
import { isAvailable, PASSWORD, type SourceServer } from '../support/source-server';
import { names, SECRET, siteOn } from './site';

const MEMBERS = `CREATE TABLE members (member_id text PRIMARY KEY, first_name text, last_name text, dob date, notes text);
  INSERT INTO members VALUES ('A1', 'Ann', 'Lee', '1970-01-01'), ('A2', 'Bo', 'Diaz', NULL)`;
const BOTH = ['A1 Ann Lee', 'A2 Bo Diaz'];
const many = (count: number) =>
  `INSERT INTO members SELECT 'M' || n, 'F' || md5(n::text), 'L' || md5(n::text) FROM generate_series(1, ${count}) n`;

describe.skipIf(!isAvailable(POSTGRES))('PostgreSQL', () => {
  const isOwn = !process.env[POSTGRES.variable];
  let [command, server, db]: [Command, SourceServer, ScratchDatabase] = [] as never;
  const databases: ScratchDatabase[] = [];
  beforeAll(async () => void ([command, server] = [new Command(), await startPostgres()]));
  beforeEach(async () => {
    databases.push((db = await scratchDatabase(server)));
    await db.sql(MEMBERS);
  });
  afterAll(async () => {
    await command.remove();
    if (!isOwn) for (const database of databases) await database.remove();
    await server.stop();
  });

  describe('import', () => {
    it('keeps dates and digits in any time zone, from a URL in the environment', async () => {
      await db.sql(`ALTER DATABASE ${db.name} SET DateStyle = 'SQL, DMY'; ALTER DATABASE ${db.name} SET TimeZone = 'Asia/Tokyo';
        CREATE TABLE "People" (id bigint, name text, born timestamp, updated_at timestamptz, active boolean, phones text[],
          password text, photo bytea, balance numeric);
        INSERT INTO "People" VALUES (9007199254740993, 'Lee, Ann', '1970-01-02', '2020-03-04 23:30+00', false,
          '{212-555-0100,212-555-0101}', 'hunter2', repeat('x', 70000)::bytea, 12345678901234567890.50)`);
      const site = siteOn(command, 'embedded', { TZ: 'Asia/Tokyo', ROLLCALL_SOURCE_URL: db.url });
      const printed = await site.succeed('import', '--table', 'People');
      expect(printed).toMatch(/Not stored, as secret: "password"[^]*row 1: value too long in "photo"/);
      expect(await site.members()).toMatchObject([
        {
          id: '9007199254740993',
          firstName: 'Ann',
          birthDate: '1970-01-02',
          updatedAt: '2020-03-04T23:30:00+00:00',
          status: 'inactive',
          otherPhones: ['212-555-0101'],
          extra: { balance: '12345678901234567890.50' },
        },
      ]);
    });

    it('reads a view or a query with the options and guards of a file, and writes nothing', async () => {
      const site = siteOn(command);
      await db.sql(`${many(1200)}; CREATE SEQUENCE s;
        CREATE VIEW v AS SELECT member_id AS badge, first_name, last_name,
          CASE member_id WHEN 'M1100' THEN '25/12/1980' ELSE '03/04/1980' END AS dob FROM members`);
      const view = ['import', db.url, '--table', 'v', '--map', 'id=badge'];
      expect(await site.succeed(...view, '--dry-run')).toMatch(/birthDate with the day first[^]*Would import 1,202/);
      await site.succeed(...view);
      const query = (sql: string) => site.fail('import', db.url, '--query', sql);
      expect(await query('SELECT * FROM members LIMIT 5;')).toContain('under half of the 1,202');
      expect(await query('SELECT 1; COMMIT; DELETE FROM members')).toContain('must be one SELECT');
      expect(await query(`SELECT nextval('s') AS id, last_name FROM members`)).toContain('read-only');
      expect(await site.fail('import', db.url, '--table', 'member')).toContain('It has members, v');
      expect(await site.members()).toHaveLength(1202);
    });

    it('reads one snapshot, and changes nothing if the connection breaks', async () => {
      const site = siteOn(command);
      await db.sql(many(3000));
      const gate = new pg.Client(db.url);
      onTestFinished(() => gate.end());
      await gate.connect();
      const query = `SELECT * FROM members WHERE member_id <> 'M2000' OR pg_advisory_xact_lock(1)::text = ''`;
      async function importAround(meanwhile: string) {
        await gate.query('SELECT pg_advisory_lock(1)');
        const { done } = site.start('import', db.url, '--query', query);
        await until('the import to wait', async () => (await db.sql('SELECT FROM pg_locks WHERE NOT granted')).length);
        await db.sql(meanwhile);
        await gate.query('SELECT pg_advisory_unlock(1)');
        return done;
      }
      expect((await importAround(`DELETE FROM members WHERE member_id = 'M2999'`)).stdout).toContain('Imported 3,002');
      const broken = await importAround('SELECT pg_terminate_backend(pid) FROM pg_locks WHERE NOT granted');
      expect(broken).toMatchObject({ code: 1, stderr: expect.stringMatching(/^rollcall: .* is not available: .*\n$/) });
      expect(await site.members()).toHaveLength(3002);
    });

    it.runIf(isOwn)('checks the certificate when it is asked to', async () => {
      const site = siteOn(command);
      const query = [
        '--query',
        `SELECT 'A' AS id, ssl::text || 'ly' AS last_name FROM pg_stat_ssl WHERE pid = pg_backend_pid()`,
      ];
      const checked = `${db.url}?sslmode=verify-full&sslrootcert=${server.own!.caFile}`;
      await site.succeed('import', checked, ...query);
      expect(await site.members()).toMatchObject([{ lastName: 'truely' }]);
      expect(await site.fail('import', `${db.url}?sslmode=verify-full`, ...query)).toContain('sslrootcert=FILE');
      expect(await site.fail('import', checked.replace('@127.0.0.1', '@localhost'), ...query)).toContain('TLS failed');
    });
  });

  describe('follow', () => {
    afterEach(() => db.writeAsOwner());

    it('gets a changed key, a large unchanged value, a bad row, a cleared private value and a new column right', async () => {
      const site = siteOn(command, 'embedded', { TZ: 'Asia/Tokyo' });
      await db.sql(`ALTER TABLE members ADD ssn text DEFAULT '123-45-6789', ADD salary int DEFAULT 5;
        UPDATE members SET notes = (SELECT string_agg(md5(n::text), '') FROM generate_series(1, 1000) n)`);
      const follower = await site.follow(db.url, '--table', 'members', '--private', 'ssn', '--drop', 'salary');
      const { notes } = (await site.members())[0].extra;
      expect(notes).toHaveLength(32_000);
      expect((await site.store.status()).live.privateFields).toEqual(['extra.ssn']);

      await db.sql(`UPDATE members SET member_id = 'B1', dob = '1970-01-02', ssn = NULL WHERE member_id = 'A1';
        UPDATE members SET first_name = NULL, last_name = '' WHERE member_id = 'A2'`);
      const ann = { id: 'B1', firstName: 'Ann', lastName: 'Lee', birthDate: '1970-01-02', extra: { notes } };
      await site.becomes([ann]);
      await follower.says(/left out 1 bad row \(no name: 1\)\. The first has the ID "A2"/);

      await db.sql(`ALTER TABLE members ADD city text DEFAULT 'Oslo'`);
      await site.becomes([{ ...ann, city: 'Oslo' }]);
      expect((await follower.stop()).code).toBe(0);
      for (const file of fs.readdirSync(site.folder))
        if (file.includes('.')) expect(fs.readFileSync(path.join(site.folder, file), 'latin1')).not.toMatch(SECRET);
    });

    it('reads changed rows as the load decided, with several rows for an ID of two columns', async () => {
      const site = siteOn(command);
      await db.sql(`CREATE TABLE years (family int, person char(3), year int, last_name text, dob text, PRIMARY KEY (family, person, year))
          PARTITION BY HASH (family);
        CREATE TABLE years_0 PARTITION OF years FOR VALUES WITH (MODULUS 2, REMAINDER 0);
        CREATE TABLE years_1 PARTITION OF years FOR VALUES WITH (MODULUS 2, REMAINDER 1);
        INSERT INTO years VALUES (1, 'a', 2021, 'Later', '25/12/1980'), (1, 'a', 2020, 'Early', '03/04/1980')`);
      const args = [db.url, '--table', 'years', '--map', 'id=family+person'];
      const view = (all) => all.map(({ id, lastName, birthDate }) => `${id} ${lastName} ${birthDate}`);
      await (await site.follow(...args)).stop('SIGKILL');
      expect(view(await site.members())).toEqual(['1-a Early 1980-04-03']);
      await db.sql(`DELETE FROM years WHERE year = 2020; INSERT INTO years VALUES (2, 'b', 2020, 'New', '05/06/1990')`);
      const resumed = await site.follow(...args);
      await site.becomes(['1-a Later 1980-12-25', '2-b New 1990-06-05'], view);
      expect(resumed.output.stdout).not.toContain('Loading');
    });

    it('keeps the roster through a TRUNCATE, even behind a backlog, until the table is refilled or it is forced', async () => {
      const site = siteOn(command);
      const count = (all) => all.length;
      await db.sql(many(200));
      await (await site.follow(db.url, '--table', 'members')).stop();
      await db.sql(`UPDATE members SET notes = 'x'`);
      await db.sql(`TRUNCATE members; ${many(3)}`);
      const follower = site.start('follow', db.url, '--table', 'members');
      await follower.says(/under half of the 202.*--force/);
      expect(await site.members()).toHaveLength(202);
      await db.sql(`TRUNCATE members; ${many(150)}`);
      await site.becomes(150, count);
      await follower.says(/Following/);
      await db.sql(`BEGIN; UPDATE members SET notes = 'y'; TRUNCATE members; COMMIT`);
      await follower.says(/There are no members.*--force/);
      expect(await site.succeed('status')).toMatch(/150 members[^]*Holds for +public.members has too few rows/);
      await follower.stop();
      await site.follow(db.url, '--table', 'members', '--force');
      await site.becomes([]);
    });

    it('loads again after a lost slot, a slot that moved on, a rollback, and a restore', async () => {
      const site = siteOn(command);
      const rename = (name: string) => db.sql(`UPDATE members SET last_name = '${name}' WHERE member_id = 'A1'`);
      const hasName = (name: string, on = site) => on.becomes([`A1 Ann ${name}`, 'A2 Bo Diaz'], names);
      const onIdleSlot = async (call: string) => {
        await until('the slot to be free', async () => !(await db.slots())[0].active);
        await db.sql(`SELECT ${call} FROM pg_replication_slots WHERE database = current_database()`);
      };
      await (await site.follow(db.url, '--table', 'members')).stop();
      await rename('Lost');
      await onIdleSlot('pg_drop_replication_slot(slot_name)');
      expect((await (await site.follow(db.url, '--table', 'members')).stop()).stdout).toContain('slot was lost');
      await rename('Skipped');
      await onIdleSlot('pg_replication_slot_advance(slot_name, pg_current_wal_lsn())');
      await site.follow(db.url, '--table', 'members');
      await hasName('Skipped');
      expect(await site.succeed('rollback')).toContain('Its follower undoes this');
      await hasName('Skipped');

      const [backup, restored] = [path.join(site.folder, 'backup'), siteOn(command)];
      await site.succeed('backup', backup);
      await rename('Later');
      await restored.succeed('restore', backup);
      await restored.follow(db.url, '--table', 'members');
      await Promise.all([hasName('Later'), hasName('Later', restored)]);
      expect(await db.slots()).toHaveLength(2);
    });

    it('says what SQL to run, and publishes nothing that would break the source', async () => {
      const site = siteOn(command);
      const user = `${db.name}_user`;
      const [unkey, identity] =
        db.version < 18 ? ['DROP CONSTRAINT members_pkey', 'FULL'] : ['REPLICA IDENTITY NOTHING', 'DEFAULT'];
      await db.sql(`CREATE ROLE ${user} LOGIN PASSWORD '${PASSWORD}'; ALTER TABLE members ${unkey}`);
      const url = Object.assign(new URL(db.url), { username: user, password: encodeURIComponent(PASSWORD) }).href;
      for (const expected of ['ALTER ROLE', 'GRANT SELECT', `REPLICA IDENTITY ${identity}`, 'CREATE PUBLICATION']) {
        const sql = /run: (.*)/i.exec(await site.fail('follow', url, '--table', 'members'))![1];
        expect(sql).toContain(expected);
        await db.sql(`UPDATE members SET notes = 'still works'`);
        await db.sql(sql);
      }
      await site.follow(url, '--table', 'members');
      await db.sql(`UPDATE members SET member_id = 'B2' WHERE member_id = 'A2'`);
      await site.becomes(['A1 Ann Lee', 'B2 Bo Diaz'], names);
    });

    it('shows the lag of a forgotten slot, and drops it when it stops for good', async () => {
      const site = siteOn(command, 'embedded', { ROLLCALL_SOURCE_URL: db.url });
      const follower = await site.follow('--table', 'members');
      expect(await site.fail('unfollow')).toContain('Stop it first');
      // Changes to other tables must not make the slot keep the log.
      const [{ position }] = await db.sql(
        'CREATE TABLE other AS SELECT 1; SELECT pg_current_wal_insert_lsn() AS position',
      );
      const isConfirmed = `SELECT FROM pg_replication_slots WHERE database = current_database() AND confirmed_flush_lsn >= $1`;
      await until('the slot to move on', async () => (await db.sql(isConfirmed, [position])).length, 100);
      await follower.stop();
      await db.sql(many(20_000));
      expect(await site.succeed('status')).toMatch(/NOT RUNNING\n +Lag .* MB of the server's log\n.*fills its disk/);
      expect(await site.succeed('unfollow')).toContain('Dropped the slot');
      expect([await db.slots(), await db.sql('SELECT FROM pg_publication')]).toEqual([[], []]);
      expect(await followStatus(site.store.engine)).toBeUndefined();
      expect(names(await site.members())).toEqual(BOTH);
    });

    it('is run by serve, which keeps the password from the list of processes and takes the follower with it', async () => {
      const site = siteOn(command);
      const serving = await command.serve(site.env, ['--follow', db.url, '--table', 'members']);
      expect(await serving.find('ann lee')).toEqual(['A1']);
      const { pid } = serving.child;
      if (process.platform === 'linux') {
        const child = Number(fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8'));
        for (const id of [pid, child]) expect(fs.readFileSync(`/proc/${id}/cmdline`, 'utf8')).not.toMatch(SECRET);
        const priorities = fs.readdirSync(`/proc/${child}/task`).map((thread) => os.getPriority(Number(thread)));
        expect(Math.min(...priorities)).toBeGreaterThanOrEqual(os.constants.priority.PRIORITY_BELOW_NORMAL);
        process.kill(child, 'SIGKILL');
      }
      await db.sql(`INSERT INTO members VALUES ('A3', 'Odessa', 'Quarles')`);
      await until('the new member', async () => (await serving.find('odessa quarles')).length, 100);
      serving.child.kill('SIGKILL');
      await serving.done;
      expect(await followStatus(site.store.engine)).toMatchObject({ state: 'stopped' });
    });

    describe.runIf(isOwn)('on a server with other settings', () => {
      afterEach(() => runSql(server.url, 'ALTER SYSTEM RESET ALL').then(() => db.sql('SELECT pg_reload_conf()')));

      it('waits for a commit that is in the log and not yet visible', async () => {
        const site = siteOn(command);
        await site.follow(db.url, '--table', 'members');
        await db.sql(`ALTER SYSTEM SET synchronous_standby_names = 'absent'`);
        await db.sql('SELECT pg_reload_conf()');
        const waiters = `FROM pg_stat_activity WHERE wait_event = 'SyncRep'`;
        let updating: Promise<unknown>;
        // The setting takes a moment to reach the server's other processes.
        for (let isWaiting = false; !isWaiting;) {
          let isDone = false;
          updating = db.sql(`UPDATE members SET notes = random()`).finally(() => (isDone = true));
          await until('the commit', async () => isDone || (isWaiting = (await db.sql(`SELECT ${waiters}`)).length > 0));
        }
        const reading = `SELECT FROM pg_stat_activity WHERE application_name = 'rollcall' AND query LIKE '%pg_current_snapshot%'`;
        await until('the follower to read', async () => (await db.sql(reading)).length);
        await db.sql(`SELECT pg_cancel_backend(pid) ${waiters}`);
        await updating!;
        const rows = await db.sql('SELECT notes FROM members ORDER BY member_id');
        await site.becomes(rows, (all) => all.map(({ extra }) => ({ ...extra })));
      });

      it('signs in with a certificate of its own, to load and to follow', async () => {
        const file = (name: string) => path.join(path.dirname(server.own!.caFile), name);
        await db.sql('CREATE ROLE node SUPERUSER LOGIN');
        fs.writeFileSync(file('hba'), 'hostssl all node all cert\nhost all postgres all scram-sha-256\n');
        await server.own!.kill('SIGINT');
        await server.own!.start(`hba_file=${file('hba')}`, `ssl_ca_file=${file('ca.pem')}`);
        const url = Object.assign(new URL(db.url), { username: 'node', password: '' }).href;
        const site = siteOn(command);
        expect(await site.fail('follow', url, '--table', 'members')).toContain('certificate');
        await site.follow(`${url}?sslcert=${file('node.pem')}&sslkey=${file('node.key')}`, '--table', 'members');
        await db.sql(`INSERT INTO members VALUES ('A3', 'Odessa', 'Quarles')`);
        await site.becomes([...BOTH, 'A3 Odessa Quarles'], names);
      });

      it('says how to set wal_level, and goes without TLS only where it may', async () => {
        const site = siteOn(command);
        await db.sql('SELECT pg_drop_replication_slot(slot_name) FROM pg_replication_slots WHERE NOT active');
        await server.own!.kill('SIGINT');
        await server.own!.start('wal_level=replica', 'ssl=off');
        const follow = (url: string) => site.fail('follow', url, '--table', 'members');
        expect(await follow(db.url)).toContain('ALTER SYSTEM SET wal_level = logical;');
        expect(await follow(`${db.url}?sslmode=require`)).toContain('does not offer TLS');
      });
    });
  });
});
