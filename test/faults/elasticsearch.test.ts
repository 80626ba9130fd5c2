import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Command, until, type Server } from '../support/command';
import { scratch, TEST_CLUSTER } from '../support/engines';
import { freePort } from '../support/free-port';
import { fileOf } from '../support/roster-files';
import { MARGARET, rosterCsv } from './rosters';
import { startSecureNode } from './secure-node';

/** Well above the client's timeout, and well below the half minute and three retries that it would take by default. */
const QUICK_MS = 12_000;
const SIGNUP = { values: { firstName: 'Ysolde', lastName: 'Quenneville', birthDate: '1980-03-25' } };

const rollcall = new Command();
const place = scratch('embedded');
afterAll(() => Promise.all([rollcall.remove(), place.remove()]));

const roster = fileOf(rosterCsv(200, 'First'));

it('a cluster that is not there gives one line, without the password', async () => {
  const address = `127.0.0.1:${await freePort()}`;
  const env = { ...place.env, ELASTICSEARCH_URL: `http://ann:secret@${address}` };
  for (const args of [
    ['import', roster],
    ['serve', '--port', '0'],
  ]) {
    const line = await rollcall.fail(env, args);
    expect(line).toContain(`Cannot reach Elasticsearch at http://${address}`);
    expect(line).not.toContain('secret');
  }
});

describe.runIf(TEST_CLUSTER)('a cluster with TLS from a private authority, and API keys', () => {
  let node: Awaited<ReturnType<typeof startSecureNode>>;
  let server: Server;

  beforeAll(async () => {
    node = await startSecureNode(place.folder);
    await rollcall.succeed(node.env, ['import', roster]);
    server = await rollcall.serve(node.env);
  }, 300_000);

  afterAll(() => node?.stop());

  const setCluster = (transient: object) => node.admin('PUT', '/_cluster/settings', { transient });
  const memberIndices = async () => Object.keys(await node.admin('GET', '/rollcall-members-*/_alias'));
  const isServing = async () => (await server.call('POST', '/lookup', { q: MARGARET.query })).status === 200;

  async function expectQuickRefusals() {
    const startedAt = Date.now();
    const answers = await Promise.all([
      server.call('GET', '/health'),
      server.call('POST', '/lookup', { q: MARGARET.query }),
      server.call('POST', '/suggest', { field: 'lastName', q: 'weath' }),
      server.call('POST', '/signup/submit', SIGNUP),
    ]);
    expect(Date.now() - startedAt).toBeLessThan(QUICK_MS);
    for (const { status, headers, body } of answers) {
      expect([status, body.error.code, headers.has('retry-after')]).toEqual([503, 'engine_unavailable', true]);
    }
  }

  it('serves with the right key and authority', async () => {
    expect(await server.find(MARGARET.query)).toContain(MARGARET.id);
  });

  it('trusts the authority by its fingerprint', async () => {
    const { fingerprint256 } = new X509Certificate(readFileSync(node.env.ELASTICSEARCH_CA));
    for (const ELASTICSEARCH_CA of [fingerprint256, fingerprint256.replaceAll(':', '').toLowerCase()])
      expect(await rollcall.succeed({ ...node.env, ELASTICSEARCH_CA }, ['lookup', MARGARET.query])).toContain(
        MARGARET.id,
      );
  });

  it('says so when the address lacks the s of https, or has one too many', async () => {
    const failAt = (ELASTICSEARCH_URL: string) => rollcall.fail({ ...node.env, ELASTICSEARCH_URL }, ['status']);
    expect(await failAt(`http://127.0.0.1:${node.port}`)).toContain(
      'speaks TLS. Start ELASTICSEARCH_URL with https://',
    );
    expect(await failAt(TEST_CLUSTER.replace('http:', 'https:'))).toContain('does not speak TLS');
  });

  it.each([
    [{ ELASTICSEARCH_CA: 'ab'.repeat(32) }, 'no authority with the fingerprint in ELASTICSEARCH_CA'],
    [{ ELASTICSEARCH_API_KEY: btoa('wrong:key') }, 'refused the credentials'],
    [{ ELASTICSEARCH_CA: '' }, 'Set ELASTICSEARCH_CA'],
    [{ ELASTICSEARCH_CA: '/no/such.pem' }, 'ELASTICSEARCH_CA names a file that cannot be read'],
  ])('names the setting that is wrong: %j', async (wrong, cause) => {
    expect(await rollcall.fail({ ...node.env, ...wrong }, ['import', roster])).toContain(cause);
  });

  it('an import whose items are rejected leaves the old roster, and nothing else', async () => {
    const before = await memberIndices();
    const template = { index_patterns: ['rollcall-members-*'], template: { settings: { 'blocks.write': true } } };
    await node.admin('PUT', '/_index_template/no-writes', template);
    const line = await rollcall
      .fail(node.env, ['import', roster])
      .finally(() => node.admin('DELETE', '/_index_template/no-writes'));
    expect(line).toContain('rejected the request (403 cluster_block_exception)');
    expect(await memberIndices()).toEqual(before);
    expect(await server.find(MARGARET.query)).toContain(MARGARET.id);
  });

  it('an import waits out a cluster that answers 429, and loses nobody', async () => {
    const BREAKER = 'network.breaker.inflight_requests.limit';
    await setCluster({ [BREAKER]: '200kb' });
    const importing = rollcall.start(node.env, ['import', fileOf(rosterCsv(3000, 'Second'))]);
    await until(
      'two refusals',
      async () => {
        const { nodes } = await node.admin('GET', '/_nodes/stats/breaker');
        return Object.values(nodes).some(({ breakers }) => breakers.in_flight_requests.tripped >= 2);
      },
      100,
    ).finally(() => setCluster({ [BREAKER]: null }));
    expect(await importing.done).toMatchObject({ code: 0, stderr: '' });
    expect((await node.admin('GET', '/rollcall-members/_count')).count).toBe(3000);
  });

  it('a hung cluster gives quick 503s, and the app recovers by itself', async () => {
    process.kill(-node.pid(), 'SIGSTOP');
    await expectQuickRefusals().finally(() => process.kill(-node.pid(), 'SIGCONT'));
    await until('lookups to work again', isServing, 200);
  });

  it('a stopped cluster gives quick 503s, and after a restart the app recovers with its signups', async () => {
    const signup = await until('a signup', async () => (await server.call('POST', '/signup/submit', SIGNUP)).body.id);
    await node.kill();
    await expectQuickRefusals();
    await node.restart();
    await until('lookups to work again', isServing, 200);
    expect(await rollcall.succeed(node.env, ['export', 'signups'])).toContain(signup);
  }, 300_000);

  it('a full disk stops an import with one line, while lookups go on', async () => {
    const DISK = 'cluster.routing.allocation.disk';
    const marks = ['low', 'high', 'flood_stage'].map((mark) => [`${DISK}.watermark.${mark}`, '1pb']);
    await setCluster({
      ...Object.fromEntries(marks),
      [`${DISK}.threshold_enabled`]: true,
      'cluster.info.update.interval': '10s',
    });
    await until(
      'the node to notice',
      async () => {
        const { blocks } = await node.admin('GET', '/_cluster/state/blocks');
        return Object.keys(blocks.indices ?? {}).some((index) => index.startsWith('rollcall-records'));
      },
      200,
    );
    expect(await rollcall.fail(node.env, ['import', roster])).toContain('out of disk space');
    expect(await server.find(MARGARET.query)).toContain(MARGARET.id);
    expect(await server.call('GET', '/health')).toMatchObject({
      status: 200,
      body: { warning: expect.stringContaining('full') },
    });
    expect(await rollcall.succeed(node.env, ['backup', fileOf('')])).toMatch(/Backed up (200|3,000) members/);
    expect(await rollcall.succeed(node.env, ['export', 'members'])).toContain(MARGARET.id);
  });

  it('has logged all of that as JSON, with no personal data', () => {
    const lines = server.output.stderr.trim().split('\n');
    expect(lines.map((line) => JSON.parse(line).level)).toContain('error');
    expect(server.output.stderr).not.toMatch(/margaret|weath|ysolde|quenneville|1980-03|PG04/i);
  });
});
