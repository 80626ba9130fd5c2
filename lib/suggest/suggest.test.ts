import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ENGINE_KINDS } from '../../test/support/engines';
import { member, storeWith } from '../../test/support/stores';
import { recordPick } from './picks';
import { suggest } from './suggest';
import { listVocabularies, loadVocabulary } from './vocabularies';

const FLOOR = 3;
const people = (count, lastName, rest) =>
  Array.from({ length: count }, (_, at) => member(`${lastName}${at}`, 'Ann', lastName, rest));
const ROSTER = [
  ...people(3, 'García', { city: 'Salem', state: 'MA' }),
  ...people(1, 'Garcia', { city: 'Salem', state: 'OR' }),
  ...people(5, 'Lewis'),
  ...people(4, 'Leeds'),
  ...people(3, 'Lê'),
  ...people(2, 'Garfunkel', { employer: 'Tiny Bakery' }),
];
const PLACES = [
  { text: 'New York', weight: 100, aliases: ['NYC'], context: 'NY' },
  { text: 'new york', weight: 1, aliases: ['Big Apple'] },
  { text: 'Newark', weight: 50, context: 'NJ' },
  { text: 'Newton', weight: 40, context: 'MA' },
  { text: 'L’Hôpital', weight: 5 },
  { text: '3M Company' },
  { text: '北京大学' },
  { text: 'Philadelphia\u001f' },
  { text: 'C' },
  { text: 'C++' },
];

describe.each(ENGINE_KINDS)('suggestions on the %s engine', (kind) => {
  let place;
  const ask = async (field, q, rest) => suggest(await place.store.live(), { field, q, ...rest }, FLOOR);
  const texts = async (...args) => (await ask(...args)).suggestions.map(({ text }) => text);
  const pick = async (field, text, caller) => recordPick(await place.store.live(), { field, text }, caller, FLOOR);
  beforeAll(async () => {
    place = await storeWith(kind, ROSTER);
    await loadVocabulary(place.store, 'place', PLACES);
  });
  afterAll(() => place.remove());

  it.each([
    ['new yo', 'New York', 'New Yo'],
    ['newyork', 'New York', 'New York'],
    ['york', 'New York', 'York'],
    ['nyc', 'New York', undefined],
    ['apple', 'New York', undefined],
    ['nwe york', 'New York', undefined],
    ["l'hop", 'L’Hôpital', 'L’Hôp'],
    ['hopital', 'L’Hôpital', 'Hôpital'],
    ['3m', '3M Company', '3M'],
    ['大学', '北京大学', '大学'],
    ['beijing d', '北京大学', '北京大'],
    ['bjd', '北京大学', '北京大'],
  ])('completes "%s"', async (q, text, marked) => {
    const { suggestions } = await ask('place', q);
    expect(suggestions.map((found) => [found.text, found.highlights[0] && text.slice(...found.highlights[0])])).toEqual(
      [[text, marked]],
    );
  });

  it('orders by weight, narrows by context and merges only true duplicates', async () => {
    expect(await texts('place', 'new')).toEqual(['New York', 'Newark', 'Newton']);
    expect(await texts('place', 'new', { context: 'ma' })).toEqual(['Newton']);
    expect(await texts('place', 'c')).toEqual(['C', 'C++', '3M Company']);
    expect(await texts('place', '7m')).toEqual([]);
    expect(await listVocabularies(place.store)).toEqual([{ name: 'place', count: 9 }]);
  });

  it('keeps a place on a full page for a name that is typed in full', async () => {
    expect(await texts('lastName', 'l', { limit: 2 })).toEqual(['Lewis', 'Leeds']);
    expect(await texts('lastName', 'le', { limit: 2 })).toEqual(['Lewis', 'Lê']);
  });

  it('offers a correction where nothing fits, and none for nonsense', async () => {
    expect(await ask('place', 'phyladelfhia')).toEqual({ suggestions: [], didYouMean: 'Philadelphia\u001f' });
    expect((await ask('place', 'qzxwvk')).didYouMean).toBeUndefined();
    await expect(ask('email', 'a')).rejects.toMatchObject({ code: 'not_found' });
  });

  it('keeps what few members share private: in completions, contexts, slips and corrections', async () => {
    expect(await texts('lastName', 'gar')).toEqual(['García']);
    expect([await texts('city', 'sal', { context: 'MA' }), await texts('city', 'sal', { context: 'OR' })]).toEqual([
      ['Salem'],
      [],
    ]);
    await pick('lastName', 'Garfunkel', 'someone');
    for (const [field, q] of [
      ['lastName', 'garfunkel'],
      ['lastName', 'garfunkle'],
      ['lastName', 'gorfunkal'],
      ['employer', 'tiny'],
    ]) {
      expect(await ask(field, q)).toEqual({ suggestions: [] });
    }
  });

  it('follows members over the floor and back', async () => {
    await place.store.change({ put: [member('new', 'Art', 'Garfunkel')] });
    expect(await texts('lastName', 'garf')).toEqual(['Garfunkel']);
    await place.store.change({ remove: ['new'] });
    expect(await texts('lastName', 'garfu')).toEqual([]);
  });

  it('raises picked entries, as far as one caller may, also after the list is loaded again', async () => {
    await pick('place', 'Newfoundland', 'a');
    for (let times = 0; times < 8; times++) await pick('place', 'Newton', 'a');
    expect(await texts('place', 'new')).toEqual(['Newton', 'New York', 'Newark']);
    await loadVocabulary(place.store, 'place', [{ text: 'New York', weight: 110 }, ...PLACES.slice(2)]);
    expect(await texts('place', 'new', { limit: 2 })).toEqual(['New York', 'Newton']);
    await pick('place', 'Newton', 'b');
    expect(await texts('place', 'new', { limit: 1 })).toEqual(['Newton']);
  });

  it('finds the longest entry that a text starts with', async () => {
    await loadVocabulary(place.store, 'plans', [
      { text: 'PPO', aliases: ['P'] },
      { text: 'PPO Gold', aliases: ['PG', 'X-12'] },
    ]);
    const plans = await Promise.all(
      ['pg0412', 'P9', 'x1 2345', 'x1', 'gold'].map((q) => texts('plans', q, { mode: 'longestPrefix' })),
    );
    expect(plans).toEqual([['PPO Gold'], ['PPO'], ['PPO Gold'], [], []]);
  });
});
