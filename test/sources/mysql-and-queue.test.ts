import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import type { Member } from '../../lib/contract/member';
import { followStatus } from '../../lib/sources/follow-state';
import { Command, until } from '../support/command';
import { ENGINE_KINDS } from '../support/engines';
import { MYSQL, runMysql, startMysql } from '../support/mysql';
import { onChannel, RABBITMQ, startRabbitmq } from '../support/rabbitmq';
import { isAvailable, type SourceServer } from '../support/source-server';
import { STORM_TIMEOUT_MS, weather } from './convergence';
import { byId, inventedName, names, siteOn } from './site';

const [hasMysql, hasRabbitmq] = [isAvailable(MYSQL), isAvailable(RABBITMQ)];
let [command, mysql, rabbit]: [Command, SourceServer, Awaited<ReturnType<typeof startRabbitmq>>] = [] as never;

beforeAll(async () => {
  command = new Command();
  const starting = [
    hasMysql && startMysql().then((server) => (mysql = server)),
    hasRabbitmq && startRabbitmq().then((server) => (rabbit = server)),
  ];
  // If one fails, the other must still be known, or nothing would stop it.
  await Promise.allSettled(starting);
  await Promise.all(starting);
}, 400_000);
afterAll(() => Promise.all([command.remove(), mysql?.stop(), rabbit?.stop()]));

const sql = (text: string, values?: unknown[]) => runMysql(mysql.url, text, values);
const uniqueName = () => `test_${randomUUID().slice(0, 8)}`;

async function newTable(columns: string): Promise<string> {
  const table = uniqueName();
  await sql(`CREATE TABLE ${table} (${columns})`);
  onTestFinished(async () => void (await sql(`DROP TABLE ${table}`)));
  return table;
}

async function newQueue(type = 'classic'): Promise<string> {
  const queue = uniqueName();
  await onChannel(rabbit.url, (channel) => channel.assertQueue(queue, { arguments: { 'x-queue-type': type } }));
  onTestFinished(() =>
    onChannel(rabbit.url, async (channel) => {
      for (const name of [queue, `${queue}.set-aside`]) await channel.deleteQueue(name);
    }),
  );
  return queue;
}

const publish = (queues: string[], messages: unknown[]) =>
  onChannel(rabbit.url, (channel) => {
    for (const message of messages) {
      const content = Buffer.isBuffer(message) ? message : Buffer.from(JSON.stringify(message));
      for (const queue of queues) channel.sendToQueue(queue, content, { persistent: true });
    }
  });

const countOn = async (queue: string) =>
  (await onChannel(rabbit.url, (channel) => channel.checkQueue(queue))).messageCount;
const put = (id: string, lastName: string, version?: number) => ({
  member: { id, firstName: 'Ann', lastName },
  version,
});

describe.skipIf(!hasMysql)('import from MySQL', () => {
  it('keeps dates, digits and zeros in any time zone', async () => {
    const table = await newTable(`id bigint unsigned, first_name varchar(50), last_name varbinary(50), dob date,
      updated_at timestamp NULL, zip int(5) zerofill, active bit(1), uid binary(16), balance decimal(30, 2)`);
    await sql(`SET time_zone = '+09:00', sql_mode = ''; INSERT INTO ${table} VALUES
      (18446744073709551615, '伟', 'Müller', '1970-01-01', '2020-03-05 08:30:00', 501, 0, repeat('a', 16), 12345678901234567890.5),
      (2, 'Bo', 'Diaz', '0000-00-00', NULL, NULL, 1, NULL, NULL)`);
    const site = siteOn(command, 'embedded', { TZ: 'America/Los_Angeles' });
    await site.succeed('import', mysql.url, '--table', table, '--map', 'id=id');
    expect(await site.members()).toMatchObject([
      {
        id: '18446744073709551615',
        firstName: '伟',
        lastName: 'Müller',
        birthDate: '1970-01-01',
        updatedAt: '2020-03-04T23:30:00',
        postalCode: '00501',
        status: 'inactive',
        extra: { uid: '61'.repeat(16), balance: '12345678901234567890.50' },
      },
      { id: '2', status: 'active' },
    ]);
    for (const query of [`DELETE FROM ${table}`, `DROP TABLE ${table}`])
      expect(await site.fail('import', mysql.url, '--query', query)).toContain('READ ONLY');
    expect(await sql(`SELECT * FROM ${table}`)).toHaveLength(2);
  });

  it('changes nothing if the connection breaks among the rows', async () => {
    const table = await newTable('id int PRIMARY KEY, last_name text');
    await sql(`INSERT INTO ${table} VALUES ?`, [Array.from({ length: 3000 }, (_, n) => [n, `Name${n} `.repeat(20)])]);
    const site = siteOn(command);
    const { done } = site.start('import', mysql.url, '--query', `SELECT *, IF(id = 2900, SLEEP(100), 0) FROM ${table}`);
    const sleeper = `SELECT id FROM information_schema.processlist WHERE state = 'User sleep'`;
    await sql(`KILL ${(await until('the query', async () => (await sql(sleeper))[0], 100)).id}`);
    expect(await done).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^rollcall: .* is not available: .*\n$/),
    });
    expect(await site.members()).toEqual([]);
  });

  it.skipIf(process.env[MYSQL.variable])('checks the certificate when it is asked to', async () => {
    const site = siteOn(command);
    const query = ['--query', `SELECT 'A' AS id, 'Lee' AS last_name`];
    const checked = `${mysql.url}?ssl-mode=VERIFY_IDENTITY&ssl-ca=${mysql.own!.caFile}`;
    await sql('ALTER USER admin REQUIRE SSL');
    try {
      await site.succeed('import', checked, ...query);
      expect(await site.fail('import', `${mysql.url}?sslmode=disable`, ...query)).toContain('Access denied');
      expect(await site.fail('import', `${mysql.url}?sslmode=verify-ca`, ...query)).toContain('TLS failed');
      expect(await site.fail('import', checked.replace('@127.0.0.1', '@localhost'), ...query)).toContain('TLS failed');
    } finally {
      await sql('ALTER USER admin REQUIRE NONE');
    }
  });
});

describe.skipIf(!hasRabbitmq)('follow a queue', () => {
  it('obeys versions, and sets bad messages aside with their reasons', async () => {
    const [site, queue] = [siteOn(command, 'embedded', { ROLLCALL_SOURCE_URL: rabbit.url }), await newQueue()];
    const bad = [Buffer.from('{"member": '), [put('X', 'Half'), { member: { id: 'Y' } }], { op: 't', source: {} }];
    await publish(
      [queue],
      [put('A', 'New', 2), put('A', 'Old', 1), ...bad, [{ remove: 'B', version: 5 }, put('C', 'Listed')]],
    );
    const follower = await site.follow('--queue', queue);
    await publish([queue], [put('B', 'Back', 4), Buffer.alloc(0), put('D', 'Last')]);
    await site.becomes(['A Ann New', 'C Ann Listed', 'D Ann Last'], names);
    expect((await follower.stop()).code).toBe(0);
    expect(await site.succeed('status')).toMatch(/0 waiting on the queue\n +Set aside +3 in/);
    const aside = await onChannel(rabbit.url, async (channel) => {
      const taken = [];
      for (let one; (one = await channel.get(`${queue}.set-aside`));) taken.push(one);
      return taken.map(({ content, properties }) => [String(content), properties.headers['x-rollcall-reason']]);
    });
    expect(aside).toEqual([
      ['{"member": ', 'It is not JSON.'],
      [JSON.stringify(bad[1]), expect.stringContaining('changes[1].member')],
      [JSON.stringify(bad[2]), expect.stringContaining('--force')],
    ]);
    expect(await siteOn(command).fail('follow', rabbit.url, '--queue', 'absent')).toContain(
      'there is no queue "absent"',
    );
  });

  it.each(['classic', 'quorum'])('waits for the messages that another consumer of a %s queue holds', async (type) => {
    const [site, queue] = [siteOn(command), await newQueue(type)];
    await publish([queue], [put('A', 'Old'), put('A', 'New')]);
    await onChannel(rabbit.url, async (channel) => {
      await channel.prefetch(1);
      await new Promise((resolve) => void channel.consume(queue, resolve));
      await site.start('follow', rabbit.url, '--queue', queue).says(/has another consumer/);
      expect(await site.members()).toEqual([]);
    });
    await publish([queue], [put('B', 'Last')]);
    await site.becomes(['A Ann New', 'B Ann Last'], names);
  });

  it('acknowledges nothing while the store cannot take it, and keeps a backlog in order', async () => {
    const [site, queue] = [siteOn(command), await newQueue('quorum')];
    await site.store.change({ put: [{ id: 'A', firstName: 'Ann', lastName: 'Lee', extra: {} }] });
    const follower = await site.follow(rabbit.url, '--queue', queue);
    const backlog = Array.from({ length: 3000 }, (_, n) => ({
      member: { id: `M${n % 500}`, firstName: `Ann${n % 500}`, lastName: `Lee${n % 500} Round${Math.floor(n / 500)}` },
    }));
    await site.store.apply(
      (async function* () {
        await publish([queue], backlog);
        await until('the follower to take some', async () => (await countOn(queue)) < backlog.length, 100);
        await follower.stop('SIGKILL');
        yield [];
      })(),
    );
    await until('all to be back', async () => (await countOn(queue)) === backlog.length, 100);
    await site.follow(rabbit.url, '--queue', queue);
    await site.becomes(500, (all) => all.filter(({ lastName }) => lastName.endsWith('Round5')).length);
  });

  it('refuses a stream, and a second source', async () => {
    const [site, stream, queue] = [siteOn(command), await newQueue('stream'), await newQueue()];
    expect(await site.fail('follow', rabbit.url, '--queue', stream)).toMatch(/is a stream.*quorum queue/);
    await site.follow(rabbit.url, '--queue', queue);
    await until('a report', async () => (await followStatus(site.store.engine))?.waiting === 0);
    expect(await site.fail('follow', rabbit.url, '--queue', await newQueue())).toContain('rollcall unfollow');
  });

  it('sets aside a message that would fill the heap, and goes on', async () => {
    const [site, queue] = [siteOn(command, 'embedded', { NODE_OPTIONS: '--max-old-space-size=300' }), await newQueue()];
    const follower = await site.follow(rabbit.url, '--queue', queue);
    await publish([queue], [Buffer.from(`[${'{},'.repeat(5_000_000)}{}]`), put('A', 'Lee')]);
    await follower.says(/Set 1 message aside.*more than 1,000,000 values/);
    await site.becomes(['A Ann Lee'], names);
  });

  it('holds where a column loses its role or the members go, and loses no message meanwhile', async () => {
    const [site, queue] = [siteOn(command), await newQueue('quorum')];
    const row = (id: number, more: object) => ({ op: 'u', after: { id, last_name: `Lee${id}`, ...more } });
    const statuses = (all: Member[]) => all.map(({ id, status }) => `${id} ${status}`);
    await publish(
      [queue],
      [row(1, { status: 'terminated' }), row(1, { mbr_sts_cd: 'terminated' }), row(2, { mbr_sts_cd: 'active' })],
    );
    const first = site.start('follow', rabbit.url, '--queue', queue);
    await first.says(/status is no longer read from "status"/);
    await until('two to be back', async () => (await countOn(queue)) === 2, 100);
    expect(statuses(await site.members())).toEqual(['1 terminated']);
    await first.stop();
    const second = await site.follow(rabbit.url, '--queue', queue, '--map', 'status=mbr_sts_cd');
    await site.becomes(['1 terminated', '2 active'], statuses);

    const ids = Array.from({ length: 400 }, (_, n) => n + 1);
    await publish(
      [queue],
      ids.map((id) => row(id, { mbr_sts_cd: 'active' })),
    );
    await site.becomes(400, (all) => all.length);
    await publish(
      [queue],
      ids.slice(10).map((id) => ({ op: 'd', before: { id } })),
    );
    await second.says(/under half of the 400.*rollcall resume/);
    expect((await site.members()).length).toBeGreaterThanOrEqual(200);
    await site.succeed('resume');
    await site.becomes(10, (all) => all.length);
    await publish([queue], [{ op: 'u', after: { id: 1, zq7: 'Lee', mbr_sts_cd: 'active' } }]);
    await second.says(/columns have changed.*no column holds the names/);
    expect(await countOn(`${queue}.set-aside`)).toBe(0);
  });

  it.skipIf(process.env[RABBITMQ.variable])('checks the certificate and the password', async () => {
    const [site, queue] = [siteOn(command), await newQueue()];
    expect(await site.fail('follow', rabbit.secureUrl!, '--queue', queue)).toContain('TLS failed');
    expect(await site.fail('follow', rabbit.url.replace('@127', '2@127'), '--queue', queue)).toContain('was refused');
    await site.follow(`${rabbit.secureUrl}?sslrootcert=${rabbit.own!.caFile}`, '--queue', queue);
    await publish([queue], [put('A', 'Lee')]);
    await site.becomes(['A Ann Lee'], names);
  });
});

it.skipIf(!hasMysql || !hasRabbitmq || process.env[RABBITMQ.variable])(
  'the roster ends equal to a MySQL table, though followers are killed and the database and the broker restart',
  async () => {
    const table = await newTable('id varchar(9) PRIMARY KEY, first_name text, last_name text, dob date');
    const outbox = await newTable('n serial, body text');
    // Triggers stand in for Debezium's reading of the log: the same envelopes, in commit order, at least once.
    const image = (row: string) =>
      `JSON_OBJECT('id', ${row}.id, 'first_name', ${row}.first_name, 'last_name', ${row}.last_name, 'dob', DATEDIFF(${row}.dob, '1970-01-01'))`;
    const events = {
      INSERT: ['c', 'NULL', image('NEW')],
      UPDATE: ['u', image('OLD'), image('NEW')],
      DELETE: ['d', image('OLD'), 'NULL'],
    };
    for (const [event, [op, before, after]] of Object.entries(events)) {
      await sql(`CREATE TRIGGER ${table}_${op} AFTER ${event} ON ${table} FOR EACH ROW
        INSERT INTO ${outbox} (body) VALUES (JSON_OBJECT('op', '${op}', 'before', ${before}, 'after', ${after}))`);
    }
    const sites = ENGINE_KINDS.map((kind) => siteOn(command, kind));
    const queues = await Promise.all(sites.map((_, at) => newQueue(at === 0 ? 'quorum' : 'classic')));

    // Beside them go our own messages, for other IDs: with versions, repeated and out of order.
    const [sent, unsent]: { member?: Member; remove?: string; version: number }[][] = [[], []];
    async function relay() {
      const rows = await sql(`SELECT * FROM ${outbox} ORDER BY n`);
      await publish(queues, [...rows.map(({ body }) => Buffer.from(body)), ...unsent]);
      sent.push(...unsent.splice(0));
      if (rows.length > 0) await sql(`DELETE FROM ${outbox} WHERE n <= ${rows.at(-1)!.n}`);
    }
    let serial = 0;
    await weather({
      followed: sites.map((site, at) => [site, [rabbit.url, '--queue', queues[at]]]),
      async change(random) {
        const [id, other, own] = ['M', 'M', 'V'].map((letter) => letter + random.integer(1, 100));
        const [firstName, lastName] = [inventedName(random), inventedName(random)];
        const version = random.integer(0, 50) * 1e6 + ++serial;
        unsent.push(
          random.chance(0.3)
            ? { remove: own, version }
            : { member: { id: own, firstName, lastName, extra: {} }, version },
        );
        if (sent.length > 0) unsent.push(random.pick(sent));
        const insert = `INSERT IGNORE INTO ${table} VALUES ('${id}', '${firstName}', '${lastName}', '1950-01-01' + INTERVAL ${random.integer(0, 20_000)} DAY)`;
        await sql(
          random.pick([
            insert,
            insert,
            insert,
            `UPDATE ${table} SET last_name = '${lastName}', dob = dob + INTERVAL 1 DAY WHERE id LIKE '%${random.integer(0, 9)}'`,
            // Not with IGNORE, under which MariaDB fires the trigger for a row that it leaves alone.
            `UPDATE ${table} SET id = '${other}' WHERE id = '${id}'`,
            `DELETE FROM ${table} WHERE id = '${id}'`,
          ]),
        );
        await relay();
      },
      async restartSource() {
        const restart = async ({ own }: SourceServer) => own && (await own.kill(), await own.start());
        await Promise.all([restart(mysql), restart(rabbit)]);
      },
    });
    await relay();

    const latest = new Map(
      sent.toSorted((a, b) => a.version - b.version).map((one) => [one.remove ?? one.member!.id, one.member]),
    );
    const rows = await sql(`SELECT id, first_name AS firstName, last_name AS lastName, dob AS birthDate FROM ${table}`);
    const expected = [
      ...rows.map((row) => ({ ...row, extra: {} }) as Member),
      ...[...latest.values()].flatMap((one) => one ?? []),
    ];
    expect(rows.length).toBeGreaterThan(5);
    for (const [at, site] of sites.entries()) {
      await site.becomes(byId(expected));
      await site.expectAllFoundByName();
      expect(await countOn(`${queues[at]}.set-aside`)).toBe(0);
    }
  },
  STORM_TIMEOUT_MS,
);
