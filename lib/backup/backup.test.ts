import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { ENGINE_KINDS, scratch, type EngineKind } from '../../test/support/engines';
import { everyoneIn, fileOf } from '../../test/support/roster-files';
import { member } from '../../test/support/stores';
import { openInput } from '../roster/files/input';
import { everyRecord, everyVocabulary } from '../store/contents';
import { Store } from '../store/store';
import { loadVocabulary } from '../suggest/vocabularies';
import { backUp } from './back-up';
import { readBackup, writeBackupFile } from './backup-file';
import type { Part } from './parts';
import { holdsAnything } from './contents';
import { checkBackup, restore } from './restore';

const people = (count: number, plan: string) =>
  Array.from({ length: count }, (_, n) => member(`M${n}`, `Ann${n}`, 'Muñoz', { plan, extra: { SSN: `9${n}` } }));

function emptyStore(kind: EngineKind = 'embedded') {
  const place = scratch(kind);
  const store = new Store(place.config);
  onTestFinished(() => store.close().then(place.remove));
  return store;
}

async function usedStore(kind: EngineKind = 'embedded', count = 3) {
  const store = emptyStore(kind);
  await store.replace([people(2, 'Old')]);
  await store.replace([people(count, 'New')], { ruleColumns: ['SSN'], privateFields: ['extra.SSN'] });
  await store.apply([[{ remove: 'M1', version: 5 }]]);
  await loadVocabulary(store, 'towns', [{ text: 'New York', aliases: ['NYC'], weight: 8 }]);
  await loadVocabulary(store, 'empty', []);
  const { records } = store.engine;
  await records.collection('signups').put([{ id: 's1', value: { a: [1] }, at: 5, tags: ['member:M0'] }]);
  await records.collection('tokens').put([{ id: 't1', value: true, at: 6, expiresAt: 4e12 }]);
  return store;
}

async function all<T>(items: AsyncIterable<T>) {
  const list: T[] = [];
  for await (const item of items) list.push(item);
  return list;
}

async function everythingIn(store: Store) {
  const sorted = (items: object[]) => new Set(items);
  const { live, previous } = await store.status();
  return {
    copies: [live, previous].map((info) => ({ ...info, generation: '' })),
    members: await everyoneIn(store),
    records: sorted(
      (await all(everyRecord(store.engine))).flatMap(({ collection, records }) =>
        records.map((one) => ({ collection, ...one })),
      ),
    ),
    vocabularies: (await all(everyVocabulary(store.engine))).map((one) => ({ ...one, entries: sorted(one.entries) })),
  };
}

async function backupOf(store: Store, through = (parts: AsyncIterable<Part>) => parts) {
  const file = fileOf('');
  await backUp(store, (parts) => writeBackupFile(file, through(parts)));
  return file;
}

async function restoreInto(store: Store, file: string) {
  const input = await openInput(file, { asItIs: true });
  try {
    await restore(store, input, await checkBackup(input));
  } finally {
    await input.handle.close();
  }
}

describe.each(ENGINE_KINDS)('a backup made on %s', (from) => {
  it.each(ENGINE_KINDS)('restores everything on %s', async (to) => {
    const [source, target] = [await usedStore(from), emptyStore(to)];
    const file = await backupOf(source);
    await restoreInto(target, file);
    expect(await everythingIn(target)).toEqual(await everythingIn(source));
    expect(statSync(file).mode & 0o077).toBe(0);
    expect(await target.apply([[{ member: member('M1', 'Ann', 'Lee'), version: 4 }]])).toMatchObject({ stale: 1 });
    await target.rollback();
    expect(await everyoneIn(target)).toEqual(people(2, 'Old'));
  });

  it('is of one moment, while changes and imports go on', async () => {
    const [source, target] = [await usedStore(from), emptyStore()];
    const before = await everyoneIn(source);
    const file = await backupOf(source, async function* (parts) {
      for await (const part of parts) {
        if (part.kind === 'copy') {
          await source.change({ remove: ['M0'], put: [member('X', 'Bo', 'Ng')] });
          await source.replace([people(4, part.role)]);
        }
        yield part;
      }
    });
    await restoreInto(target, file);
    expect(await everyoneIn(target)).toEqual(before);
  });

  it('never holds a version without its change', async () => {
    const [source, target] = [await usedStore(from), emptyStore()];
    const change = { member: member('X', 'Bo', 'Ng'), version: 1 };
    const file = await backupOf(source, async function* (parts) {
      await source.apply([[change]]);
      yield* parts;
    });
    await restoreInto(target, file);
    await target.apply([[change]]);
    expect(await everyoneIn(target)).toContainEqual(change.member);
  });

  it('holds the version of a change whose writer stopped just after the commit', async () => {
    const [source, target] = [await usedStore(from), emptyStore()];
    const { records } = source.engine;
    const real = records.collection.bind(records);
    const failing = () => Promise.reject(new Error('Stopped.'));
    const spy = vi
      .spyOn(records, 'collection')
      .mockImplementation((name) => (name === 'versions' ? Object.assign(real(name), { put: failing }) : real(name)));
    await source.apply([[{ remove: 'M0', version: 9 }]]);
    spy.mockRestore();
    await restoreInto(target, await backupOf(source));
    expect(await target.apply([[{ member: member('M0', 'Ann', 'Lee'), version: 8 }]])).toMatchObject({ stale: 1 });
  });
});

it('keeps the demo a demo', async () => {
  const [source, target] = [emptyStore(), emptyStore()];
  await source.replace([people(2, 'Demo')], { demo: true });
  await restoreInto(target, await backupOf(source));
  expect(await target.isOpenDemo()).toBe(true);
});

it('refuses a damaged backup whole', async () => {
  const [packed, target] = [readFileSync(await backupOf(await usedStore())), emptyStore()];
  const plain = gunzipSync(packed);
  const lines = plain.toString().split(/(?<=\n)/);
  const flipped = (bytes: Buffer, at: number) => Buffer.from(bytes).fill(bytes[at] ^ 1, at, at + 1);
  const damaged = fc.oneof(
    // The first ten bytes of gzip say only how and when it was made.
    fc.integer({ min: 10, max: packed.length - 11 }).map((at) => flipped(packed, at)),
    fc.nat(packed.length - 1).map((at) => packed.subarray(0, at)),
    fc.nat(plain.length - 1).map((at) => gzipSync(flipped(plain, at))),
    fc.nat(lines.length - 1).map((at) => gzipSync(lines.filter((_, index) => index !== at).join(''))),
    fc.constant(Buffer.concat([packed, packed])),
  );
  const property = fc.asyncProperty(damaged, async (bytes) => {
    await expect(restoreInto(target, fileOf(bytes))).rejects.toThrow('Nothing was restored');
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
  await expect(restoreInto(target, fileOf(plain.toString().replace(/"format":\d+/, '"format":99')))).rejects.toThrow(
    'Upgrade Rollcall',
  );
  expect(await holdsAnything(target)).toBe(false);
});

describe('a backup with a right checksum', () => {
  const START = { kind: 'rollcall-backup', format: 2, madeAt: '2026-01-01T00:00:00.000Z' };
  const copyOf = (count: number) => ({ kind: 'copy', role: 'live', info: { demo: false, ruleColumns: [], count } });
  function fileWith(...parts: unknown[]) {
    const text = [START, ...parts]
      .map((part) => `${typeof part === 'string' ? part : JSON.stringify(part)}\n`)
      .join('');
    const end = { kind: 'end', sha256: createHash('sha256').update(text).digest('hex') };
    return fileOf(gzipSync(`${text}${JSON.stringify(end)}\n`, { level: 1 }));
  }

  it.each([
    ['a part with no members', [copyOf(1), { kind: 'members' }], 'line 3 is not a part'],
    ['a copy with no members', [copyOf(1)], 'has 0 members where it should have 1'],
    ['members of no copy', [{ kind: 'members', members: people(1, 'A') }], 'line 2 is out of place'],
    ['records after a copy', [copyOf(0), { kind: 'records', collection: 'a', records: [] }], 'out of place'],
    [
      'deep nesting',
      [`{"kind":"records","collection":"a","records":${'['.repeat(9999)}${']'.repeat(9999)}}`],
      'nested',
    ],
  ])('is refused for %s', async (_, parts, cause) => {
    const target = emptyStore();
    await expect(restoreInto(target, fileWith(...parts))).rejects.toThrow(new RegExp(`${cause}.*Nothing was restored`));
    expect(await holdsAnything(target)).toBe(false);
  });

  it('is restored whole or refused by name, whatever value stands in a part', async () => {
    const entry = { key: 'k', section: 's', text: 'T', weight: 1, inputs: ['t'], words: ['t'] };
    const parts = [
      { kind: 'records', collection: 'notes', records: [{ id: 'n', value: 1, at: 1, tags: ['t'], expiresAt: 4e12 }] },
      { kind: 'vocabulary', name: 'towns', demo: false, entries: [entry] },
      copyOf(1),
      {
        kind: 'members',
        members: [member('1', 'Ann', 'Lee', { otherPhones: ['1'], otherNames: [{ lastName: 'Ng' }] })],
      },
    ];
    const placesIn = (value, at = []) =>
      typeof value === 'object'
        ? Object.keys(value).flatMap((key) => [[...at, key], ...placesIn(value[key], [...at, key])])
        : [];
    const odd = fc.oneof(fc.constantFrom(undefined, null, [], {}, [null], 7), fc.jsonValue({ maxDepth: 2 }));
    const property = fc.asyncProperty(fc.constantFrom(...placesIn(parts)), odd, async (place, value) => {
      const changed = structuredClone(parts);
      place.slice(0, -1).reduce((inner, key) => inner[key], changed)[place.at(-1)] = value;
      const target = emptyStore();
      const error = await restoreInto(target, fileWith(...changed)).catch((error) => error);
      if (error)
        expect([error.message, await holdsAnything(target)]).toEqual([
          expect.stringContaining('Nothing was restored'),
          false,
        ]);
      else expect(await everyoneIn(target)).toHaveLength(1);
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('is read whole, however long its lines are and whatever their texts hold', async () => {
    const texts = fc.array(fc.string({ unit: fc.constantFrom(...'a"\\,[]{}林'), minLength: 1 }), { minLength: 1 });
    const property = fc.asyncProperty(texts, async (values) => {
      const records = values.map((text, at) => ({ id: `${at}`, at, value: [text.repeat(40_000), { text }] }));
      const input = await openInput(fileWith({ kind: 'records', collection: values[0], records }), { asItIs: true });
      const parts = await all(readBackup(input)).finally(() => input.handle.close());
      expect(parts.flatMap((part) => part['records'] ?? [])).toEqual(records);
    });
    await fc.assert(property, { seed: 1, numRuns: 8 });
  });
});

it('restores only into an empty store, or again after a failure', async () => {
  const [source, target] = [await usedStore(), emptyStore()];
  const [file, other] = [await backupOf(source), await backupOf(await usedStore())];
  await expect(restoreInto(source, file)).rejects.toThrow('already holds a roster');
  const withSignup = emptyStore();
  await withSignup.engine.records.collection('signups').put([{ id: 's9', value: {}, at: 1 }]);
  await expect(restoreInto(withSignup, file)).rejects.toThrow('already holds signups');

  vi.spyOn(target.engine.rosters, 'movePointers').mockRejectedValue(new Error('The disk failed.'));
  await expect(restoreInto(target, file)).rejects.toThrow();
  vi.restoreAllMocks();
  expect(await everyoneIn(target)).toEqual([]);
  await expect(restoreInto(target, other)).rejects.toThrow('part of another backup');
  await restoreInto(target, file);
  expect(await everythingIn(target)).toEqual(await everythingIn(source));
});

it('leaves an earlier backup as it was when someone is purged meanwhile', async () => {
  const store = await usedStore();
  const file = await backupOf(store);
  const before = readFileSync(file);
  async function* purging(parts: AsyncIterable<Part>) {
    for await (const part of parts) {
      if (part.kind === 'copy') await store.purge('M0');
      yield part;
    }
  }
  await expect(backUp(store, (parts) => writeBackupFile(file, purging(parts)))).rejects.toThrow('Run it again');
  expect(readFileSync(file)).toEqual(before);
  expect(readdirSync(path.dirname(file)).filter((name) => name.endsWith('.partial'))).toEqual([]);
});
