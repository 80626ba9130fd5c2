import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { TEST_CLUSTER } from '../../test/support/engines';
import { freePort } from '../../test/support/free-port';
import { askCluster, ForeignIndices } from '../../test/support/own-index';
import { createIndexSource, type IndexSource, type IndexSourceOptions } from '.';
import { fieldsToSearch } from './mapping';

const TYPED = { type: 'search_as_you_type' };
const KEYWORD = { type: 'keyword' };
const TEXT = { type: 'text' };
const CUSTOMERS = [
  { name: 'Janet Lindqvist', city: 'Boston', shop: 'north', notes: 'zebra' },
  { name: 'Jane Lindqvist', city: 'Duluth', shop: 'south', notes: 'zebra' },
  { name: 'Chandler Bingham', city: 'Tulsa', shop: 'north' },
  { name: "Siobhan O'Brien", city: 'Cork', shop: 'south' },
  { name: 'Ann Abbott', city: 'Lindon', shop: 'north' },
  { name: '林晓岚', city: 'Oakland', shop: 'north' },
];

describe('createIndexSource', () => {
  it.each([
    [{ authorize: undefined }, 'authorize: () => true'],
    [{ fields: [] }, 'the fields to return'],
    [{ index: '' }, 'the name of an index'],
    [{ idField: 'ssn' }, 'idField'],
  ])('refuses the options %j at once', (change, message) => {
    const options = { index: 'customers', fields: ['name'], authorize: () => true, ...change };
    expect(() => createIndexSource(options as IndexSourceOptions)).toThrow(message);
  });

  it('knows a phonetic subfield by the filter of its analyzer', () => {
    const mappings = { properties: { name: { ...TEXT, fields: { ear: { ...TEXT, analyzer: 'heard' } } } } };
    const analysis = { analyzer: { heard: { filter: ['lowercase', 'dm'] } }, filter: { dm: { type: 'phonetic' } } };
    const found = fieldsToSearch([{ mappings, settings: { index: { analysis } } }], { index: 'i', fields: ['name'] });
    expect(found.map(({ path, kind }) => `${path} ${kind}`)).toEqual(['name text', 'name.ear phonetic']);
  });
});

// The minimal distributions of 8.x and 9.x have no search_as_you_type.
describe.runIf(TEST_CLUSTER && !process.env.TEST_PLAIN_PREFIXES)('createIndexSource on a cluster', () => {
  const indices = new ForeignIndices();
  const sources: IndexSource[] = [];
  const dataFolder = path.join(tmpdir(), indices.prefix);
  let customers: string;
  beforeAll(async () => {
    customers = await indices.create({ name: TYPED, city: TEXT, shop: KEYWORD, notes: TEXT }, CUSTOMERS);
  });
  afterAll(async () => {
    await Promise.all(sources.map((source) => source.close()));
    await indices.remove();
  });

  function open(options: Partial<IndexSourceOptions> = {}) {
    const env = { ELASTICSEARCH_URL: TEST_CLUSTER, ROLLCALL_DATA: dataFolder, ROLLCALL_LOG_LEVEL: 'silent' };
    const source = createIndexSource({
      index: customers,
      fields: ['name', 'city'],
      authorize: () => true,
      ...options,
      env: { ...env, ROLLCALL_INDEX: `${indices.prefix}-store`, ...options.env },
    });
    sources.push(source);
    const get = async (q: string, more = {}) => {
      const response = await source.GET(new Request(`http://host.test/find?${new URLSearchParams({ q, ...more })}`));
      return { status: response.status, ...(await response.json()) };
    };
    const labels = async (q: string, more = {}) => {
      const { items, error } = await get(q, more);
      return items?.map(({ label }) => label) ?? error;
    };
    return { source, get, labels };
  }

  it.each([
    ['chand bing', ['Chandler Bingham']],
    ['BINGHAM, c', ['Chandler Bingham']],
    ['jane lind', ['Jane Lindqvist', 'Janet Lindqvist']],
    ["o'br", ["Siobhan O'Brien"]],
    ['晓岚', ['林晓岚']],
    ['chand lind', []],
    ['zebra', []],
    ['tulsa', []],
    [' ', []],
  ])('takes every word of %j as a prefix, in the field that was made for it', async (q, expected) => {
    expect(await open().labels(q)).toEqual(expected);
  });

  it('returns only the listed fields, with highlights', async () => {
    expect(await open({ search: ['name', 'city'] }).get('a ann lin')).toEqual({
      status: 200,
      items: [
        {
          id: '5',
          label: 'Ann Abbott',
          highlights: [
            [0, 3],
            [4, 5],
          ],
          fields: { name: 'Ann Abbott', city: 'Lindon' },
          fieldHighlights: {
            name: [
              [0, 3],
              [4, 5],
            ],
            city: [[0, 3]],
          },
        },
      ],
    });
  });

  it('puts a match in an earlier field first, and keeps to the limit', async () => {
    expect(await open({ search: ['city', 'name'] }).labels('lind', { limit: '1' })).toEqual(['Ann Abbott']);
    expect((await open({ search: ['name', 'city'] }).labels('lind')).at(-1)).toBe('Ann Abbott');
  });

  it.each([
    ['chandler bignham', 'Chandler Bingham', 'chandler Bingham'],
    ['janet lindkv', 'Janet Lindqvist', 'janet Lindqvist'],
    ['obrein', "Siobhan O'Brien", "O'Brien"],
  ])('falls back on near spellings for %j', async (q, label, correction) => {
    const { get } = open();
    const { items, didYouMean } = await get(q);
    expect([items[0].label, didYouMean]).toEqual([label, correction]);
    expect(await get(correction)).not.toHaveProperty('didYouMean');
  });

  it('falls back on a phonetic subfield', async () => {
    // No test node has the phonetic plugin. In its place, this analyzer gives Bingham and Binyumme one key.
    const analysis = {
      tokenizer: { short: { type: 'standard', max_token_length: 3 } },
      analyzer: { metaphone: { tokenizer: 'short', filter: ['lowercase', 'endings'] } },
      filter: { endings: { type: 'stop', stopwords: ['gha', 'm', 'yum', 'me'] } },
    };
    const name = { ...TEXT, fields: { sound: { ...TEXT, analyzer: 'metaphone' } } };
    const { labels } = open({ index: await indices.create({ name }, CUSTOMERS, { analysis }) });
    expect(await labels('binyumme')).toEqual(['Chandler Bingham']);
    expect(await open().labels('binyumme')).toEqual([]);
  });

  it('serves a mapping that the cluster made up itself, through an alias', async () => {
    const index = await indices.create({}, CUSTOMERS);
    await askCluster('PUT', `${index}/_alias/${index}-alias`);
    const { labels } = open({ index: `${index}-alias` });
    expect(await labels('chand tul')).toEqual(['Chandler Bingham']);
    expect(await labels('zebra')).toEqual([]);
  });

  it('searches subfields, objects, nested lists and keywords, and returns their values', async () => {
    const index = await indices.create(
      {
        sku: KEYWORD,
        maker: { properties: { title: { ...TEXT, fields: { typed: TYPED } }, margin: { type: 'float' } } },
        parts: { type: 'nested', properties: { name: TEXT } },
      },
      [
        { sku: 'AB-12 X', maker: { title: 'Orion Tools', margin: 0.4 }, parts: [{ name: 'hinge' }, { name: 'latch' }] },
        { sku: 'AB-13', 'maker.title': 'Vega Works' },
      ],
    );
    const fields = ['maker.title', 'sku', 'parts.name'];
    const { get, labels } = open({ index, fields, search: fields, idField: 'sku' });
    expect((await get('ori lat')).items).toMatchObject([
      { id: 'AB-12 X', fields: { 'maker.title': 'Orion Tools', 'parts.name': ['hinge', 'latch'] } },
    ]);
    expect(JSON.stringify(await get('ori'))).not.toContain('margin');
    expect(await labels('ab-13')).toEqual(['Vega Works']);
    expect(await labels('ab-12 x')).toEqual(['Orion Tools']);
    expect(await labels('ab-14')).toEqual([]);
  });

  it('takes the words for a nested list from one of its objects', async () => {
    const contacts = { type: 'nested', properties: { first: TEXT, last: TEXT } };
    const firm = (name, ...people) => ({ name, contacts: people.map(([first, last]) => ({ first, last })) });
    const firms = [
      firm('Orion', ['Ann', 'Lee'], ['Bo', 'Moss']),
      firm('Vega', ['Ann', 'Moss']),
      firm('Ann Co', ['Cy', 'Lee']),
    ];
    const index = await indices.create({ name: TEXT, contacts }, firms);
    const { labels } = open({ index, fields: ['name', 'contacts.first', 'contacts.last'] });
    expect(await labels('ann moss')).toEqual(['Vega']);
    expect(await labels('moss orion bo')).toEqual(['Orion']);
    expect((await labels('ann lee')).sort()).toEqual(['Ann Co', 'Orion']);
    expect(await labels('bo lee')).toEqual([]);
  });

  it('searches each index of a pattern by its own mapping', async () => {
    const all = [
      await indices.create({ name: TEXT }, [{ name: 'Jane Old' }]),
      await indices.create({ name: KEYWORD }, [{ name: 'Jane Keyed' }]),
      await indices.create({ name: { ...TEXT, fields: { typed: TYPED } } }, [{ name: 'Jane New' }]),
      await indices.create({ name: { ...TEXT, fields: { whole: { type: 'completion' } } } }, [{ name: 'Jane Newest' }]),
      await indices.create({ name: { type: 'long' } }, [{ name: 7 }]),
    ];
    const { labels } = open({ index: all.join() });
    expect((await labels('jan')).sort()).toEqual(['Jane Keyed', 'Jane New', 'Jane Newest', 'Jane Old']);
    expect(await labels('old jnae')).toEqual(['Jane Old']);
  });

  it('searches and returns a field by its alias', async () => {
    const properties = { full: { ...TEXT, fields: { typed: TYPED } }, name: { type: 'alias', path: 'full' } };
    const index = await indices.create(properties, [{ full: 'Jane Doe' }]);
    for (const search of [undefined, ['name']]) {
      const { items } = await open({ index, fields: ['name'], search }).get('doe ja');
      expect(items.map(({ label, fields }) => [label, fields])).toEqual([['Jane Doe', { name: 'Jane Doe' }]]);
    }
  });

  it("stays within the cluster's limit on clauses, among many near spellings", async () => {
    const fields = ['a', 'b', 'c', 'd'];
    const stems = ['marti', 'ander', 'willi', 'johns'];
    const documents = [...'abcdefghijklmnopqrstuvwxyz'].map((letter) =>
      Object.fromEntries(fields.map((field) => [field, stems.map((stem) => stem + letter).join(' ')])),
    );
    const index = await indices.create(Object.fromEntries(fields.map((field) => [field, TYPED])), documents);
    const { get } = open({ index, fields });
    expect((await get('martié anderé willié johnsé')).items).toHaveLength(8);
    expect((await get('林'.repeat(190))).status).toBeLessThan(500);
  });

  it('is not stopped by stop words', async () => {
    const settings = { analysis: { analyzer: { prose: { type: 'standard', stopwords: ['of', 'an'] } } } };
    const documents = [{ name: 'Bank of Tulsa' }, { name: 'Anchor Mills' }];
    const { labels } = open({
      index: await indices.create({ name: { ...TEXT, analyzer: 'prose' } }, documents, settings),
    });
    expect(await labels('bank of tu')).toEqual(['Bank of Tulsa']);
    expect(await labels('an')).toEqual(['Anchor Mills']);
  });

  describe('with a completion field', () => {
    const firm = (name: string, weight: number, shop: string, ...aliases: string[]) => ({
      name,
      shop,
      suggest: { input: [name, ...aliases], weight },
    });
    const FIRMS = [
      firm('Meridian Freight', 1, 'north'),
      firm('Mercer Foods', 9, 'south'),
      firm('3M Supply', 5, 'north', 'Minnesota Mining'),
    ];
    let plain: string;
    let inContexts: string;
    beforeAll(async () => {
      const contexts = [{ name: 'shop', type: 'category', path: 'shop' }];
      plain = await indices.create({ name: KEYWORD, shop: KEYWORD, suggest: { type: 'completion' } }, FIRMS);
      inContexts = await indices.create(
        { name: TYPED, shop: KEYWORD, suggest: { type: 'completion', contexts } },
        FIRMS,
      );
    });

    it('keeps its weights and aliases, and forgives a slip', async () => {
      const { get, labels } = open({ index: plain });
      expect(await labels('mer')).toEqual(['Mercer Foods', 'Meridian Freight']);
      expect(await labels('minn')).toEqual(['3M Supply']);
      expect(await labels('3m')).toEqual(['3M Supply']);
      expect(await labels('7m')).toEqual([]);
      expect(await get('meridain')).toMatchObject({ items: [{ label: 'Meridian Freight' }], didYouMean: 'Meridian' });
    });

    it('applies the filter, which the suggester itself ignores', async () => {
      const { labels } = open({ index: plain, filter: () => ({ term: { shop: 'north' } }) });
      expect(await labels('mer', { limit: '1' })).toEqual(['Meridian Freight']);
    });

    it("applies an alias's filter, however many better completions it hides", async () => {
      const others = Array.from({ length: 120 }, (_, at) => firm(`Mercury ${at}`, 50, 'south'));
      const index = await indices.create({ name: KEYWORD, shop: KEYWORD, suggest: { type: 'completion' } }, [
        ...FIRMS,
        ...others,
      ]);
      await askCluster('PUT', `${index}/_alias/${index}-north`, { filter: { term: { shop: 'north' } } });
      expect(await open({ index: `${index}-north` }).labels('mer')).toEqual(['Meridian Freight']);
    });

    it('shows a weighted completion without its weight', async () => {
      expect(await open({ index: plain, fields: ['suggest'] }).labels('merc')).toContain('Mercer Foods');
    });

    it("keeps to each request's contexts", async () => {
      const contexts = (request: Request) => ({ shop: new URL(request.url).searchParams.getAll('shop') });
      const { labels } = open({ index: inContexts, contexts });
      expect(await labels('mer', { shop: 'south' })).toEqual(['Mercer Foods']);
      expect(await labels('mer')).toEqual([]);
      expect(await open({ index: inContexts }).labels('fre mer')).toEqual(['Meridian Freight']);
    });

    it.each([
      [{ search: ['suggest'] }, 'Add the contexts option, giving shop'],
      [{ contexts: () => ({ store: 'north' }) }, 'giving shop and no other name'],
      [{ contexts: () => ({ shop: undefined }) }, 'giving shop'],
    ])('says what is wrong with the contexts of %j', async (options, message) => {
      expect((await open({ index: inContexts, ...options }).labels('mer')).message).toContain(message);
    });
  });

  it('shows and corrects to nothing outside the filter', async () => {
    const { get, labels } = open({
      authorize: () => ({ id: 'kim', tenants: ['south'] }),
      filter: (_, { tenants }) => ({ terms: { shop: tenants } }),
    });
    expect(await labels('jane')).toEqual(['Jane Lindqvist']);
    expect(await get('bignham')).toEqual({ status: 200, items: [] });
  });

  it.each<[Partial<IndexSourceOptions>, string]>([
    [{ index: 'no-such-index' }, 'no index "no-such-index"'],
    [{ index: 'no-such-*' }, 'no index "no-such-*"'],
    [{ search: ['nmae'] }, 'no field "nmae"'],
    [{ authorize: () => ({ id: 'kim', tenants: ['south'] }) }, 'Add a filter'],
    [{ filter: () => undefined }, 'For no limit, give []'],
    [{ contexts: () => ({ shop: 'north' }) }, 'use the filter option'],
    [{ env: { ELASTICSEARCH_URL: '' } }, 'Set ELASTICSEARCH_URL'],
  ])('answers nothing, and says what to change, for %j', async (options, message) => {
    const { status, error } = await open(options).get('jane');
    expect([status, error.code]).toEqual([500, 'internal']);
    expect(error.message).toContain(message);
  });

  it('says what to add to a mapping that cannot serve, and works once it is added', async () => {
    const index = await indices.create({ name: KEYWORD }, []);
    const { labels } = open({ index });
    expect((await labels('jane')).message).toContain('{ "typed": { "type": "search_as_you_type" } } to "name"');
    await askCluster('PUT', `${index}/_mapping`, { properties: { name: { ...KEYWORD, fields: { typed: TYPED } } } });
    await askCluster('PUT', `${index}/_doc/1?refresh`, { name: 'Jane Doe' });
    expect(await labels('doe')).toEqual(['Jane Doe']);
  });

  it('has the limits, the throttle and the errors of the other routes', async () => {
    expect(await open({ authorize: () => null }).get('jane')).toMatchObject({ status: 401 });
    const { get } = open({ clientAddress: () => '192.0.2.1', env: { ROLLCALL_RATE_LIMIT: '3' } });
    expect(await get('x'.repeat(201))).toMatchObject({ status: 400, error: { code: 'invalid_input' } });
    expect(await get('x '.repeat(13))).toMatchObject({ status: 400 });
    expect(await get('x', { limit: '26' })).toMatchObject({ status: 400 });
    expect(await get('x')).toMatchObject({ status: 429, error: { code: 'rate_limited' } });
    const down = await open({ env: { ELASTICSEARCH_URL: `http://127.0.0.1:${await freePort()}` } }).get('jane');
    expect(down).toMatchObject({ status: 503, error: { code: 'engine_unavailable' } });
  });

  it("uses the host's own client, and the named fields where it may not read the mapping", async () => {
    const request = async ({ method, path, body }: { method: string; path: string; body?: object | string }) => {
      if (method === 'GET')
        throw Object.assign(new Error('refused'), { name: 'ResponseError', meta: { statusCode: 403 } });
      const sent = typeof body === 'string' ? JSON.parse(body) : body;
      return { statusCode: 200, body: await askCluster(method, path.slice(1), sent) };
    };
    const own = { searchClient: { transport: { request } }, env: { ELASTICSEARCH_URL: '' } };
    expect(await open({ ...own, search: ['name'] }).labels('bing chand')).toEqual(['Chandler Bingham']);
    expect((await open(own).labels('bing')).message).toContain('view_index_metadata');
  });

  it('takes the text in a POST too', async () => {
    const request = new Request('http://host.test/find', { method: 'POST', body: '{"q":"chand"}' });
    expect(await (await open().source.POST(request)).json()).toMatchObject({ items: [{ id: '3' }] });
  });

  it('takes any text as text', async () => {
    const name = { ...TEXT, fields: { typed: TYPED, whole: { type: 'completion' } } };
    const { get, labels } = open({
      index: await indices.create({ name, shop: KEYWORD }, CUSTOMERS),
      search: ['name', 'shop'],
    });
    for (const q of ['*', 'z*', 'notes:zebra', '/.*q.*/', 'zzz OR jane', '"}},{"match_all":{}']) {
      expect(await labels(q), q).toEqual([]);
    }
    const text = fc.string({
      unit: fc.oneof(fc.string({ unit: 'binary', maxLength: 1 }), fc.constantFrom(...'ja* \\"\0\x1f')),
    });
    await fc.assert(
      fc.asyncProperty(text, async (q) => (await get(q)).status === 200),
      { seed: 3, numRuns: 40 },
    );
  });

  it('writes nothing, to the index or anywhere else', async () => {
    const writes = async () =>
      (await askCluster('GET', `${customers}/_stats/indexing`))._all.total.indexing.index_total;
    const before = await writes();
    await open().get('jnae');
    expect(await writes()).toBe(before);
    expect(await askCluster('GET', `${indices.prefix}-store*`)).toEqual({});
    expect(fs.existsSync(dataFolder)).toBe(false);
  });
});
