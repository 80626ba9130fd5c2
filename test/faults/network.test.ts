// The retry policy and the seam, through proxies that hang, reset, drop replies and refuse.
import { Client as ElasticClient } from '@elastic/elasticsearch';
import { Client as OpenSearchClient } from '@opensearch-project/opensearch';
import { AwsSigv4Signer } from '@opensearch-project/opensearch/aws';
import { describe, expect, it, onTestFinished } from 'vitest';
import { demoMembers } from '../../lib/roster/demo/members';
import { everyRecord } from '../../lib/store/contents';
import { Store } from '../../lib/store/store';
import { passOn, startClusterProxy, type Interference } from '../support/cluster-proxy';
import { IS_OPENSEARCH, TEST_CLUSTER, scratch } from '../support/engines';
import { freePort } from '../support/free-port';
import { member } from '../support/stores';
import { readCopies } from './roster-model';

const [ANN, BO, CY] = [member('1', 'Ann', 'Lee'), member('2', 'Bo', 'Lee'), member('3', 'Cy', 'Moss')];
const addOne = (current) => ({ value: (current?.value ?? 0) + 1, at: 1 });

/** Two instances on one empty store: one reaches it as told, the other directly. */
function instances(address: object) {
  const place = scratch('elasticsearch');
  const [store, direct] = [new Store({ ...place.config, ...address }), new Store(place.config)];
  onTestFinished(() => Promise.all([store.close(), direct.close()]).then(place.remove));
  const liveIds = async () => [...((await readCopies(direct)).live?.keys() ?? [])].sort();
  return { store, direct, liveIds };
}

async function behindProxy(interfere?: Interference) {
  const proxy = await startClusterProxy(interfere);
  return { proxy, ...instances({ url: proxy.url }) };
}

/** Does this to the first request that fits, and passes on all others. */
function onFirst(pattern: RegExp, interfere: Interference): Interference {
  let isDone = false;
  return (request) => (!isDone && (isDone = pattern.test(request.line)) ? interfere(request) : request.forward());
}

const dropReply: Interference = (request) => request.forward().then(() => 'reset');

describe.runIf(TEST_CLUSTER)('a cluster behind a bad network', () => {
  it('answers every read while one of three nodes hangs, and uses that node again when it recovers', async () => {
    const asked = [0, 0, 0];
    const proxies = await Promise.all(asked.map(() => startClusterProxy()));
    const counting =
      (at: number, interfere: Interference): Interference =>
      (request) => {
        if (request.line !== 'GET /') asked[at]++;
        return interfere(request);
      };
    const { store, direct } = instances({ url: proxies.map(({ url }) => url).join() });
    await direct.replace([[ANN]]);
    const roster = await store.live();
    const readMany = async () => {
      for (let times = 0; times < 12; times++) expect(await roster.get(['1'])).toEqual([ANN]);
    };
    await readMany();

    proxies[1].interfere = counting(1, async () => 'hang');
    await readMany();
    await store.change({ put: [BO] });
    expect(asked[1]).toBe(1);

    proxies[1].interfere = counting(1, passOn);
    await expect.poll(() => readMany().then(() => asked[1]), { timeout: 60_000 }).toBeGreaterThan(1);
  });

  it('never sends to a node that hangs or is down from the start', async () => {
    const lines = new Set<string>();
    const hung = await startClusterProxy(async ({ line }) => (lines.add(line), 'hang'));
    const { store, liveIds } = instances({
      url: [hung.url, `http://127.0.0.1:${await freePort()}`, TEST_CLUSTER].join(),
    });
    await store.replace([[ANN]]);
    expect([await liveIds(), [...lines]]).toEqual([['1'], ['GET /']]);
  });

  it.each([
    ['is reset before it arrives', async () => 'reset' as const],
    ['loses its reply', dropReply],
  ])('makes each write once when the first try of every request %s', async (_, interfere) => {
    const { proxy, store, liveIds } = await behindProxy();
    const tried = new Set<string>();
    proxy.interfere = (request) => {
      const key = request.line + request.body;
      if (request.line.startsWith('GET') || tried.delete(key)) return request.forward();
      tried.add(key);
      return interfere(request);
    };
    await store.replace([[ANN, BO]]);
    expect(await store.change({ remove: ['1'], put: [CY] })).toMatchObject([
      { result: 'removed' },
      { result: 'added' },
    ]);
    expect(await liveIds()).toEqual(['2', '3']);
    await store.replace([[ANN]]);
    await store.rollback();
    expect(await store.purge('3')).toMatchObject({ rosters: 1 });
    expect(await liveIds()).toEqual(['2']);
  });

  it.each([
    ['is dropped', 'reset'],
    ['becomes a gateway error', { status: 502, body: {} }],
  ] as const)('knows its own update when the reply %s, even after another has written over it', async (_, answer) => {
    const { proxy, store, direct } = await behindProxy();
    const [mine, theirs] = [store, direct].map(({ engine }) => engine.records.collection<number>('counts'));
    for (const expected of [1, 3]) {
      proxy.interfere = onFirst(/^PUT .*_doc/, async (request) => {
        await request.forward();
        await theirs.update('n', addOne);
        return answer;
      });
      expect((await mine.update('n', addOne)).value).toBe(expected);
    }
    expect((await theirs.get('n')).value).toBe(4);
  });

  it("does not take another's update for its own when its first try never arrived", async () => {
    const { proxy, store, direct } = await behindProxy();
    const [mine, theirs] = [store, direct].map(({ engine }) => engine.records.collection<number>('tokens'));
    async function spend(tokens) {
      let wasUnspent = false;
      await tokens.update('t', (current) => {
        wasUnspent = current !== undefined;
        return wasUnspent ? null : undefined;
      });
      return wasUnspent;
    }
    await theirs.update('t', addOne);
    proxy.interfere = onFirst(/^PUT .*_doc/, () => spend(theirs).then(() => 'reset'));
    expect(await spend(mine)).toBe(false);
    await theirs.update('t', addOne);
    proxy.interfere = onFirst(/^PUT .*_doc/, dropReply);
    expect(await spend(mine)).toBe(true);
  });

  it('asks a lone node again when only one reply never comes', async () => {
    const proxy = await startClusterProxy();
    const { store, direct } = instances({ url: proxy.url, patient: false });
    await direct.replace([[ANN]]);
    const roster = await store.live();
    proxy.interfere = onFirst(/_search/, async () => 'hang');
    expect(await roster.get(['1'])).toEqual([ANN]);
  });

  it('says that it does not know when the cluster vanishes as an import goes live', async () => {
    const { proxy, store, liveIds } = await behindProxy();
    proxy.interfere = onFirst(/_aliases/, (request) => {
      proxy.interfere = async () => 'reset';
      return dropReply(request);
    });
    const { message } = await store.replace([[ANN]]).catch((error) => error);
    expect(message).toContain('It is not known whether the roster was changed');
    expect(message).not.toContain('Nothing was changed');
    expect(await liveIds()).toEqual(['1']);
  });

  it('never shows the rows of a failed change that arrive late', async () => {
    const { proxy, store, direct, liveIds } = await behindProxy();
    await direct.replace([[ANN, BO]]);
    let late;
    proxy.interfere = async (request) =>
      /-members-.*_bulk/.test(request.line) ? ((late = request), 'reset') : request.forward();
    await expect(store.change({ remove: ['1', '2'], put: [CY] })).rejects.toMatchObject({ code: 'engine_unavailable' });
    await direct.change({ remove: ['2'] });
    await late.forward();
    expect(await liveIds()).toEqual(['1']);
  });

  it('fails a backup rather than skip the page whose reply was lost', async () => {
    const { store, direct } = await behindProxy(onFirst(/^POST \/_search\/scroll/, dropReply));
    await direct.engine.records
      .collection('notes')
      .put(Array.from({ length: 1100 }, (_, at) => ({ id: `${at}`, value: 1, at })));
    const readAll = async () => {
      for await (const { collection } of everyRecord(store.engine)) expect(collection).toBe('notes');
    };
    await expect(readAll()).rejects.toMatchObject({ code: 'engine_unavailable' });
  });

  it('sends the items that are answered 429 again until everyone is stored', async () => {
    const refused = { index: { status: 429, error: { type: 'es_rejected_execution_exception' } } };
    let refusals = 0;
    // A node refuses some items of a batch only by chance, so this refuses every other.
    const { store, liveIds } = await behindProxy(async ({ line, body, forward }) => {
      if (!/-members-.*_bulk/.test(line) || refusals === 3) return forward();
      refusals++;
      const lines = body.split(/(?<=\n)/);
      const real = await forward(lines.filter((_, at) => at % 4 < 2).join(''));
      const items = real.body['items'].flatMap((item) => [item, refused]).slice(0, lines.length / 2);
      return { status: 200, body: { errors: true, items } };
    });
    await store.replace(demoMembers(200));
    expect([refusals, (await liveIds()).length]).toEqual([3, 200]);
  });

  it('asks again when one search of many is answered 429', async () => {
    const refused = { status: 429, error: { type: 'es_rejected_execution_exception' } };
    const { store, direct } = await behindProxy(
      onFirst(/_msearch/, async ({ forward }) => ({
        status: 200,
        body: { responses: [(await forward()).body['responses'][0], refused] },
      })),
    );
    await direct.replace([[ANN, CY]]);
    const searches = ['le', 'mo'].map((namePrefix) => ({ query: { namePrefix }, limit: 1 }));
    expect(await (await store.live()).search(searches)).toEqual([[ANN], [CY]]);
  });

  it.each([
    ['10 MB without being refused', 10_000_000, false],
    ['1 MB by splitting what is refused', 1_000_000, true],
  ])('writes large members to a cluster that takes %s', async (_, limit, isEverRefused) => {
    let wasRefused = false;
    const { store, direct } = await behindProxy(async ({ body, forward }) => {
      if (Buffer.byteLength(body) <= limit) return forward();
      wasRefused = true;
      return { status: 413, body: { Message: 'Request size exceeded' } };
    });
    await direct.replace([[ANN]]);
    const large = (id: string, length: number) => member(id, 'Bo', 'Lee', { extra: { Notes: '李'.repeat(length) } });
    const put = Array.from({ length: 400 }, (_, at) => large(`L${at}`, 10_000));
    await store.change({ put });
    const stored = await (await direct.live()).get(put.map(({ id }) => id));
    expect([wasRefused, stored.length]).toEqual([isEverRefused, 400]);
    await expect(store.change({ put: [large('X', limit / 2)] })).rejects.toThrow('http.max_content_length');
  });
});

describe.runIf(TEST_CLUSTER)("somebody else's cluster", () => {
  const refusing = (status: number, type: string, reason: string) => ({
    status,
    body: { status, error: { type, reason } },
  });

  async function useEveryKindOfWrite({ store, liveIds }: ReturnType<typeof instances>) {
    await store.replace([[ANN, BO]]);
    await store.change({ put: [CY] });
    await store.purge('1');
    expect(await (await store.live()).search([{ query: { namePrefix: 'mo' }, limit: 1 }])).toEqual([[CY]]);
    expect(await liveIds()).toEqual(['2', '3']);
  }

  // No Serverless project can run on loopback, so the proxy refuses what Elastic's documentation says that one does.
  it.each([
    ['says so', 0],
    ['only refuses', 1],
  ])('sends no settings, flushes or merges to Elastic Serverless that %s', async (_, expectedRefusals) => {
    let refusals = 0;
    const place = await behindProxy(async ({ line, body, forward }) => {
      if (line === 'GET /')
        return expectedRefusals
          ? refusing(403, 'security_exception', 'no monitor')
          : { status: 200, body: { version: { build_flavor: 'serverless' } } };
      if (!/_flush|_forcemerge|_cluster/.test(line) && !/number_of_|auto_expand|translog|merge\.policy|"1s"/.test(body))
        return forward();
      refusals++;
      return refusing(
        400,
        'illegal_argument_exception',
        'Settings [index.number_of_shards] are not available when running in serverless mode',
      );
    });
    await useEveryKindOfWrite(place);
    expect(refusals).toBe(expectedRefusals);
  });

  it("gives the cluster's reason when it refuses an index, but not when it refuses a member", async () => {
    await expect(instances({ shards: 5000 }).store.replace([[ANN]])).rejects.toThrow(
      /It said: .*number_of_shards.*1024/,
    );
    const { store } = await behindProxy(async ({ line, forward }) =>
      /-members-.*_bulk/.test(line) ? refusing(400, 'mapper_parsing_exception', 'Ann Lee') : forward(),
    );
    await expect(store.replace([[ANN]])).rejects.toThrow(/\(400 mapper_parsing_exception\)\.$/);
  });

  it("speaks through Elastic's client to Elasticsearch, and plain HTTP to OpenSearch", async () => {
    const clients = new Set<string>();
    const place = await behindProxy(({ line, headers, forward }) => {
      if (line !== 'GET /') clients.add(headers['user-agent']?.split('/')[0]);
      return forward();
    });
    await useEveryKindOfWrite(place);
    expect([...clients]).toEqual([IS_OPENSEARCH ? undefined : 'elasticsearch-js']);
  });

  it('does not take another server for an empty cluster', async () => {
    const { store } = await behindProxy(async () => ({ status: 404, body: { statusCode: 404, error: 'Not Found' } }));
    await expect(store.status()).rejects.toThrow('is not Elasticsearch or OpenSearch');
  });

  it("sends everything through the host's OpenSearch client, which signs it", async () => {
    const signatures = new Set<string>();
    const dropOne = onFirst(/^PUT .*_doc/, dropReply);
    const proxy = await startClusterProxy(
      (request) => (signatures.add(request.headers.authorization?.split(' ')[0]), dropOne(request)),
    );
    const getCredentials = async () => ({ accessKeyId: 'for-tests', secretAccessKey: 'for-tests' });
    const client = new OpenSearchClient({
      ...AwsSigv4Signer({ region: 'us-east-1', getCredentials }),
      node: proxy.url,
    });
    onTestFinished(() => client.close());
    await useEveryKindOfWrite(instances({ client, url: undefined }));
    expect([...signatures]).toEqual(['AWS4-HMAC-SHA256']);
  });

  it.skipIf(IS_OPENSEARCH)("works through the host's Elastic client", async () => {
    const client = new ElasticClient({ node: TEST_CLUSTER });
    onTestFinished(() => client.close());
    await useEveryKindOfWrite(instances({ client, url: undefined }));
  });
});
