// Rollcall is a guest in the database: it stops none of its writes, and does not pass its mistakes on.
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import type { Member } from '../../lib/contract/member';
import { Random } from '../../lib/roster/demo/random';
import { followStatus } from '../../lib/sources/follow-state';
import { API_TOKEN, Command, until } from '../support/command';
import { ENGINE_KINDS } from '../support/engines';
import { PGBOUNCER, startPgbouncer } from '../support/pgbouncer';
import { NEWEST_POSTGRES, runSql, scratchDatabase, startPostgres, type ScratchDatabase } from '../support/postgres';
import { isAvailable, type SourceServer } from '../support/source-server';
import { names, SEED, siteOn, type Site } from './site';

const MEMBERS = `CREATE TABLE members (id text PRIMARY KEY, first_name text, last_name text, dob date, status text);
  INSERT INTO members VALUES ('M1', 'Odessa', 'Quarles', '1970-01-01', 'terminated'), ('M2', 'Bram', 'Vanterpool', NULL, 'active')`;
const BOTH = ['M1 Odessa Quarles', 'M2 Bram Vanterpool'];
const NUMBERED = `CREATE TABLE members (pk serial PRIMARY KEY, member_no text UNIQUE, first_name text, last_name text,
    shown text GENERATED ALWAYS AS (first_name || ' ' || last_name) STORED);
  INSERT INTO members (member_no, first_name, last_name) VALUES ('M1', 'Odessa', 'Quarles'), ('M2', 'Bram', 'Vanterpool')`;
const partitioned = (key: string) => `
  CREATE TABLE members (pk int, region text, member_no text, first_name text, last_name text ${key}) PARTITION BY LIST (region);
  CREATE TABLE members_n PARTITION OF members FOR VALUES IN ('n'); CREATE TABLE members_s PARTITION OF members FOR VALUES IN ('s');
  INSERT INTO members VALUES (1, 'n', 'M1', 'Odessa', 'Quarles'), (2, 's', 'M2', 'Bram', 'Vanterpool');
  ALTER TABLE members_n REPLICA IDENTITY FULL; ALTER TABLE members_s REPLICA IDENTITY FULL`;
const NEW_PARTITION = `CREATE TABLE members_w PARTITION OF members FOR VALUES IN ('w')`;
/** As the release before made it. */
const OLD_PUBLICATION = 'CREATE PUBLICATION rollcall_members FOR TABLE members WITH (publish_via_partition_root)';
const MANY = `INSERT INTO members SELECT 'N' || n, 'F' || md5(n::text), 'L' || md5(n::text) FROM generate_series(1, 4998) n`;
const [TABLE, BY_NUMBER] = [
  ['--table', 'members'],
  ['--table', 'members', '--map', 'id=member_no'],
];

const count = (all: Member[]) => all.length;
const advisedIn = (message: string) => /run: (.*)/i.exec(message)![1];
const holds = (site: Site, reason?: string) =>
  until(`the hold to be ${reason}`, async () => {
    const { state, hold } = (await followStatus(site.store.engine)) ?? {};
    return state === (reason ? 'held' : 'following') && hold?.reason === reason;
  }).catch(() => expect.fail(`No hold for ${reason}: ${site.printed()}`));

describe.skipIf(!isAvailable(NEWEST_POSTGRES))('PostgreSQL', () => {
  let [command, server, db]: [Command, SourceServer, ScratchDatabase] = [] as never;
  const databases: ScratchDatabase[] = [];
  const publications = () => db.sql('SELECT pubname FROM pg_publication');
  beforeAll(async () => void ([command, server] = [new Command(), await startPostgres(undefined, NEWEST_POSTGRES)]));
  beforeEach(async () => void databases.push((db = await scratchDatabase(server))));
  afterEach(() => db.writeAsOwner());
  afterAll(async () => {
    await command.remove();
    if (!server.own) for (const database of databases) await database.remove();
    await server.stop();
  });

  describe("the owner's writes", () => {
    it('go on with generated columns and an ID outside the key, for which the table needs no change', async () => {
      const site = siteOn(command);
      await db.sql(NUMBERED);
      const follower = await site.follow(db.url, ...BY_NUMBER);
      await db.sql(`UPDATE members SET member_no = 'M9' WHERE pk = 1; DELETE FROM members WHERE pk = 2`);
      await site.becomes(['M9 Odessa Quarles'], names);
      await follower.stop();
      await db.sql(`UPDATE members SET member_no = 'M8'`);
      await site.follow(db.url, ...BY_NUMBER);
      await site.becomes(['M8 Odessa Quarles'], names);
      await db.sql(
        `ALTER TABLE members ADD twice int GENERATED ALWAYS AS (2 * pk) ${db.version < 18 ? 'STORED' : 'VIRTUAL'}`,
      );
    });

    it('are not put at the mercy of REPLICA IDENTITY FULL, and an earlier publication is mended or dropped', async ({
      skip,
    }) => {
      skip(db.version < 18, 'Generated columns stop writes only from PostgreSQL 18 on.');
      const site = siteOn(command);
      await db.sql(`${NUMBERED}; ALTER TABLE members REPLICA IDENTITY FULL`);
      expect(await site.fail('follow', db.url, ...BY_NUMBER)).toContain('REPLICA IDENTITY DEFAULT;');
      expect(await publications()).toEqual([]);

      await db.sql(OLD_PUBLICATION);
      await expect(db.writeAsOwner()).rejects.toThrow('cannot update');
      const follower = await site.follow(db.url, ...BY_NUMBER);
      await db.writeAsOwner();
      expect(await site.succeed('status')).toMatch(/Warning .*REPLICA IDENTITY DEFAULT;/);

      await db.sql('ALTER TABLE members ADD twice int GENERATED ALWAYS AS (2 * pk) VIRTUAL');
      await follower.says(/the publication of public.members was dropped/);
      await db.sql(`UPDATE members SET last_name = 'Held' WHERE pk = 1`);
      expect(await db.slots()).toEqual([]);
      await db.sql(advisedIn(await site.fail('resume')));
      await site.becomes(['M1 Odessa Held', BOTH[1]], names);
    });

    it('go on in a new partition of a table with no key, which is refused and taken out of an earlier publication', async () => {
      const site = siteOn(command);
      await db.sql(partitioned(''));
      expect(await site.fail('follow', db.url, ...BY_NUMBER)).toContain('Give it a primary key');
      expect(await publications()).toEqual([]);
      await db.sql(OLD_PUBLICATION);
      expect(advisedIn(await site.fail('follow', await db.reader(), ...BY_NUMBER))).toContain('DROP PUBLICATION');
      expect(await site.fail('follow', db.url, ...BY_NUMBER)).toContain('was dropped');
      await db.sql(NEW_PARTITION);
    });

    it('go on once the key of a followed table has been dropped', async () => {
      const site = siteOn(command);
      await db.sql(MEMBERS);
      await site.follow(db.url, ...TABLE);
      await db.sql('ALTER TABLE members DROP CONSTRAINT members_pkey');
      await holds(site, 'refused');
      await db.sql(`DELETE FROM members WHERE id = 'M2'`);
      await db.sql('ALTER TABLE members ADD PRIMARY KEY (id)');
      await site.becomes([BOTH[0]], names);
    });

    it.skipIf(!isAvailable(PGBOUNCER))(
      'meet no setting of ours behind a pooler, which cannot be followed',
      async () => {
        const site = siteOn(command);
        await db.sql(`${MEMBERS}; ALTER TABLE members ADD waited interval DEFAULT '1 day';
        ALTER DATABASE ${db.name} SET IntervalStyle = sql_standard`);
        const pooler = await startPgbouncer(db.url);
        onTestFinished(() => pooler.stop());
        const settings = () => runSql(`${pooler.url}?application_name=other`, 'SELECT name, setting FROM pg_settings');
        const before = await settings();
        await site.succeed('import', pooler.url, ...TABLE);
        expect(await site.members()).toMatchObject([{ birthDate: '1970-01-01', extra: { waited: 'P1D' } }, {}]);
        expect(await settings()).toEqual(before);
        // This one ends outside a transaction, so the pooler keeps the connection that it used.
        await site.fail('import', pooler.url, '--table', 'absent');
        expect(await settings()).toEqual(before);
        expect(await site.fail('follow', pooler.url, ...TABLE)).toContain('Follow the database itself');
        expect(await publications()).toEqual([]);
      },
    );
  });

  describe('every change arrives', () => {
    it('from partitions old and new, with the ID outside the key', async () => {
      const site = siteOn(command);
      await db.sql(`${partitioned(', PRIMARY KEY (pk, region)')}; ${OLD_PUBLICATION}`);
      const follower = await site.follow(db.url, ...BY_NUMBER);
      await db.sql(`DELETE FROM members WHERE pk = 2; UPDATE members SET member_no = 'M9'`);
      await site.becomes(['M9 Odessa Quarles'], names);

      await db.sql(NEW_PARTITION);
      await follower.says(/Following/, 2);
      const random = new Random(SEED);
      for (let round = 0; round < 150; round++) {
        const [pk, other, region] = [random.integer(2, 30), random.integer(2, 30), random.pick(['n', 's', 'w'])];
        const isFree = (key: number) => `NOT EXISTS (SELECT FROM members WHERE pk = ${key})`;
        const insert = `INSERT INTO members SELECT ${pk}, '${region}', 'R${round}', 'F${round}', 'L${round}' WHERE ${isFree(pk)}`;
        const changes = [
          `member_no = 'U${round}'`,
          `region = '${region}', member_no = 'V${round}'`,
          `last_name = 'X${round}'`,
        ];
        await db.sql(
          random.pick([
            insert,
            insert,
            insert,
            `DELETE FROM members WHERE pk = ${pk}`,
            `UPDATE members SET pk = ${other} WHERE pk = ${pk} AND ${isFree(other)}`,
            ...changes.map((change) => `UPDATE members SET ${change} WHERE pk = ${pk}`),
          ]),
        );
      }
      const rows = await db.sql(`SELECT concat_ws(' ', member_no, first_name, last_name) AS line FROM members`);
      await site.becomes(rows.map(({ line }) => line).sort(), (all) => names(all).sort());
      // Another load would have hidden a lost change.
      expect(follower.output.stdout.match(/Loading/g)).toHaveLength(2);
    });

    it('from a new child table, which is not published while it has no key', async () => {
      const site = siteOn(command);
      await db.sql(MEMBERS);
      const follower = await site.follow(db.url, ...TABLE);
      await db.sql('CREATE TABLE members_2027 () INHERITS (members)');
      await holds(site, 'refused');
      await db.writeAsOwner();
      await db.sql('ALTER TABLE members_2027 ADD PRIMARY KEY (id)');
      await follower.says(/Following/, 2);
      await db.sql(`INSERT INTO members_2027 VALUES ('M3', 'Liesl', 'Okonta')`);
      await site.becomes([...BOTH, 'M3 Liesl Okonta'], names);
    });
  });

  describe('a follower holds', () => {
    it('when the names are emptied, says so everywhere, and goes on when they are back', async () => {
      const site = siteOn(command);
      await db.sql(MEMBERS);
      const serving = await command.serve(site.env, ['--follow', db.url, ...TABLE]);
      onTestFinished(async () => void (await serving.stop()));
      await db.sql('UPDATE members SET first_name = NULL, last_name = NULL');
      await holds(site, 'bad_rows');
      expect(await serving.find('odessa quarles')).toEqual(['M1']);
      expect(await site.succeed('status')).toMatch(/HOLDING\n +Holds for +2 of 2 rows are bad(?![^]*Slot)/);
      expect(await serving.call('GET', '/health')).toMatchObject({ status: 200, body: { held: 'bad_rows' } });
      const headers = { authorization: `Bearer ${API_TOKEN}` };
      const metrics = await (await fetch(`${serving.url}/api/metrics`, { headers })).text();
      expect(metrics).toContain('rollcall_follower_up 0');
      expect(metrics).toContain('rollcall_follower_held{reason="bad_rows"} 1');
      expect(await site.fail('resume')).toContain('must be mended');

      await db.sql(`UPDATE members SET first_name = id, last_name = 'Back'`);
      await site.becomes(['M1 M1 Back', 'M2 M2 Back'], names);
      await holds(site, undefined);
      expect((await serving.call('GET', '/health')).body).toEqual({ ok: true, engine: 'embedded' });
    });

    it.each(ENGINE_KINDS)(
      'before any of a large mistake is on the roster, and is resumed one guard at a time (%s)',
      async (kind) => {
        const site = siteOn(command, kind);
        await db.sql(`${MEMBERS}; ${MANY}`);
        await site.follow(db.url, ...TABLE);
        await db.sql(`BEGIN; UPDATE members SET last_name = 'Same'; DELETE FROM members WHERE id > 'N2'; COMMIT`);
        await holds(site, 'shrinkage');
        await site.succeed('resume');
        await holds(site, 'names');
        expect((await site.members()).filter(({ lastName }) => lastName !== 'Same')).toHaveLength(5000);
        await site.succeed('resume');
        await site.becomes(1114, count);
        await holds(site, undefined);
        await db.sql(`DELETE FROM members WHERE id > 'N10'`);
        await holds(site, 'shrinkage');
        expect(await site.members()).toHaveLength(1114);
      },
    );

    it('when a column loses its role, but not when it takes another name that is known', async () => {
      const site = siteOn(command);
      await db.sql(MEMBERS);
      const follower = await site.follow(db.url, ...TABLE);
      await db.sql('ALTER TABLE members RENAME dob TO birth_date');
      await follower.says(/Following/, 2);
      await db.sql('ALTER TABLE members RENAME status TO zq7');
      await follower.says(/status is no longer read from "status".*--map status=COLUMN/);
      await follower.stop();
      const restarted = site.start('follow', db.url, ...TABLE);
      await restarted.says(/lost its role/);
      expect((await site.members())[0]).toMatchObject({ status: 'terminated', birthDate: '1970-01-01' });
      await restarted.stop();
      await site.follow(db.url, ...TABLE, '--map', 'status=zq7', '--inactive', 'q');
      await db.sql("UPDATE members SET zq7 = 'q' WHERE id = 'M2'");
      await site.becomes('inactive (q)', ([, second]) => second.status);
      await db.sql('ALTER TABLE members DROP birth_date');
      await holds(site, 'lost_column');
      await site.succeed('resume');
      await site.becomes(['terminated', undefined], ([{ status, birthDate }]) => [status, birthDate]);
    });

    it('under row-level security, which stops an import too', async () => {
      const site = siteOn(command);
      await db.sql(`${MEMBERS}; ALTER TABLE members ENABLE ROW LEVEL SECURITY; ${OLD_PUBLICATION};
        CREATE POLICY directory ON members FOR SELECT USING (status = 'active')`);
      const url = await db.reader();
      for (const what of [TABLE, ['--query', 'SELECT * FROM members']])
        expect(await site.fail('import', url, ...what)).toMatch(/Row-level security may hide rows.*--force/);
      expect(await site.fail('follow', url, ...TABLE)).toContain('Row-level security');
      expect(await site.succeed('import', url, ...TABLE, '--force')).toContain('Imported 1 member');
      await db.sql('CREATE POLICY everyone ON members FOR SELECT USING (true)');
      expect(await site.succeed('import', url, ...TABLE)).toContain('Imported 2 members');

      await site.follow(url, ...TABLE);
      await db.sql(`DROP POLICY everyone ON members; UPDATE members SET dob = NULL`);
      await holds(site, 'row_security');
      expect(names(await site.members())).toEqual(BOTH);
      await site.succeed('resume');
      await site.becomes([BOTH[1]], names);
    });
  });

  it('refuses a follower for another table until the first is given up', async () => {
    const site = siteOn(command, 'embedded', { ROLLCALL_SOURCE_URL: db.url });
    await db.sql(
      `${MEMBERS}; CREATE TABLE staff (LIKE members INCLUDING ALL); INSERT INTO staff VALUES ('S1', 'Zed', 'Ames')`,
    );
    const first = await site.follow(...TABLE);
    expect(await site.fail('follow', '--table', 'staff')).toMatch(/follows the table public.members.*unfollow/);
    await first.stop();
    await site.fail('follow', '--table', 'staff', '--force');
    expect(names(await site.members())).toEqual(BOTH);
    await site.succeed('unfollow');
    await site.follow('--table', 'staff');
    expect(await publications()).toEqual([{ pubname: 'rollcall_staff' }]);
  });
});
