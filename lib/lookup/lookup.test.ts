import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { ENGINE_KINDS } from '../../test/support/engines';
import { member, storeWith } from '../../test/support/stores';
import { Nicknames } from '../names/nicknames';
import { lookup } from './lookup';

const crowd = (count, firstName, lastName, rest = () => ({})) =>
  Array.from({ length: count }, (_, at) =>
    member(`${firstName}${lastName}${at}`, firstName, lastName, { employer: 'Acme', ...rest(at) }),
  );
const letters = (number) =>
  [...number.toString(26)].map((digit) => String.fromCharCode(97 + parseInt(digit, 26))).join('');

const PEOPLE = [
  member('lee-morgan', 'Lee', 'Morgan'),
  member('morgan-lee', 'Morgan', 'Lee'),
  member('helene', 'Hélène', 'O’Dwyer-Voss', {
    birthDate: '1977-06-05',
    phone: '+44 20 7946 0958',
    postalCode: 'SW1A 1AA',
  }),
  member('robert', 'Robert', 'Okafor', { birthDate: '1960-03-04', email: 'rob@example.com' }),
  member('roberta', 'Roberta', 'Okafor', { birthDate: '1960-04-03' }),
  member('stephen', 'Stephen', 'Delacruz'),
  member('silva', 'Ines', 'Silva Jr.'),
  member('cruz', 'Maria', 'de la Cruz'),
  member('kessler', 'Dana', 'Kessler', { employer: 'Acme' }),
  member('kesdker', 'Dana', 'Kesdker', { employer: 'Birch' }),
  member('prescott', 'Ottilie', 'Prescott-Weatherspoon', { middleName: 'June' }),
  member('lin', '', '林晓岚'),
  member('A-100', 'Test1', 'User2'),
  member('A100', 'Dr', 'Seuss'),
  member('smyth', 'John', 'Smyth', { employer: 'Birch', plan: 'HMO' }),
  member('birch-smith', 'John', 'Smith', { employer: 'Birch', plan: 'hmo', status: 'Terminated', postalCode: '02139' }),
  ...crowd(120, 'John', 'Smith', (at) => ({
    plan: at % 3 ? 'PPO' : 'HMO',
    postalCode: '02139',
    birthDate: `${1900 + at}-01-01`,
    updatedAt: `${1900 + at}-01-01`,
  })),
  ...crowd(30, 'Nuria', 'Garrido-Vega'),
  ...Array.from({ length: 200 }, (_, at) =>
    member(`mara${at}`, 'Mara', `K${letters(at)}son`, { employer: at === 199 ? 'Birch' : 'Acme' }),
  ),
];

describe.each(ENGINE_KINDS)('lookup on the %s engine', (kind) => {
  let place;
  const ask = async (q, rest, tenants) => lookup((await place.store.live()).within(tenants), { q, ...rest });
  const ids = async (...args) => (await ask(...args)).results.map(({ member }) => member.id);
  beforeAll(async () => void (place = await storeWith(kind, PEOPLE)));
  afterAll(() => place.remove());

  it.each([
    ['Lee Morgan', ['lee-morgan', 'morgan-lee']],
    ['Morgan Lee', ['morgan-lee', 'lee-morgan']],
    ['Morgan, Lee', ['lee-morgan', 'morgan-lee']],
    ['okafor 3/4/1960', ['robert', 'roberta']],
    ['okafor dob 3 April 1960', ['roberta']],
    ['okafor 1/1/1960', []],
    ['robert okafor 99999', []],
    ['020 7946 0958', ['helene']],
    ['voss sw1a 1aa', ['helene']],
    ['rob@exa', ['robert']],
    ['a-100', ['A-100', 'A100']],
    ['a100', ['A100', 'A-100']],
    ['test1 user2', ['A-100']],
    ['john smith 1955 02139', ['JohnSmith55']],
    ['okafor okafor', []],
    ['maria lee', []],
    ['asdfgh', []],
    ['xkcd qwop', []],
    ['?!', []],
  ])('answers "%s" with just %j', async (q, expected) => {
    expect(await ids(q)).toEqual(expected);
  });

  it.each([
    ['robert okafor', 'robert', 'exact', undefined],
    ['robert oka', 'robert', 'startsWith', undefined],
    ['bob okafor', 'robert', 'nickname', 'Robert Okafor'],
    ['robert okafro 1960', 'robert', 'spelling', 'Robert Okafor 1960'],
    ['robert ikafor', 'robert', 'soundsLike', 'Robert Okafor'],
    ['stefen de la cruz', 'stephen', 'soundsLike', 'Stephen Delacruz'],
    ['ottilie waetehrspoo', 'prescott', 'spelling', 'Ottilie Weatherspoon'],
    ['stephendelacruz', 'stephen', 'exact', undefined],
    ['stephendelacurz', 'stephen', 'spelling', 'Stephen Delacruz'],
    ['stephendelac', 'stephen', 'startsWith', undefined],
    ['ines silva junior', 'silva', 'exact', undefined],
    ['ines desilva', 'silva', 'partial', undefined],
    ['robert q okafor', 'robert', 'partial', undefined],
    ['stephen delacruz marquez', 'stephen', 'partial', undefined],
    ['stephen delacruz 12/2', 'stephen', 'partial', undefined],
    ['dr seuss', 'A100', 'exact', undefined],
    ['xiaolan lin', 'lin', 'exact', undefined],
    ['lxl', 'lin', 'exact', undefined],
  ])('finds "%s" and says why', async (q, id, reason, didYouMean) => {
    const response = await ask(q);
    expect([response.results[0]?.member.id, response.results[0]?.match.reason, response.didYouMean]).toEqual([
      id,
      reason,
      didYouMean,
    ]);
  });

  it('marks the letters that were typed', async () => {
    const [{ highlights, match }] = (await ask('hel odw voss 6/5/77')).results;
    expect(highlights).toEqual({
      firstName: [[0, 3]],
      lastName: [
        [0, 4],
        [8, 12],
      ],
      birthDate: [[0, 10]],
    });
    expect(match.fields).toEqual(['firstName', 'lastName', 'birthDate']);
  });

  it('lists the newest of many namesakes first, and says that there are more', async () => {
    const { results, more } = await ask('john smith', { limit: 2 });
    expect([results.map(({ member }) => member.id), more]).toEqual([['JohnSmith119', 'JohnSmith118'], true]);
    expect((await ask('robert okafor')).more).toBeUndefined();
  });

  it('does not let namesakes crowd out the next spelling', async () => {
    expect(await ids('john smth')).toContain('smyth');
  });

  it('asks the engine once for someone who fits in two ways', async () => {
    const roster = await place.store.live();
    const search = vi.spyOn(roster, 'search');
    expect((await lookup(roster, { q: 'helene odwyervoss' })).results).toHaveLength(1);
    expect(search.mock.calls.filter(([searches]) => searches.length > 0)).toHaveLength(1);
    search.mockRestore();
  });

  it('fills the page where every namesake fits in two ways', async () => {
    const { results, more } = await ask('nuria garr');
    expect([results.length, more]).toEqual([10, true]);
  });

  it('finds the few within a tenant or filter, behind any crowd outside it', async () => {
    expect(await ids('john smith', {}, ['Birch'])).toEqual(['birch-smith', 'smyth']);
    expect(await ids('dana kessler', {}, ['Birch'])).toEqual(['kesdker']);
    expect(await ids('mara k', {}, ['Birch'])).toEqual(['mara199']);
    expect(await ids('jon smith', { filters: { status: ['terminated'] } })).toEqual(['birch-smith']);
    expect(await ask('robert okafro', { facets: ['plan'] }, ['Birch'])).toEqual({
      results: [],
      facets: { plan: { values: [], lowerBound: false } },
    });
  });

  it('counts facets over all who match', async () => {
    const values = [
      { value: 'PPO', count: 80 },
      { value: 'HMO', count: 42 },
    ];
    expect((await ask('john smith', { limit: 1, facets: ['plan'] })).facets).toEqual({
      plan: { values, lowerBound: false },
    });
    expect((await ask('mara k', { facets: ['employer'] })).facets.employer.values.map(({ count }) => count)).toEqual([
      199, 1,
    ]);
  });

  it("counts apart what a field's own filter leaves out, under the other filters", async () => {
    const facetsUnder = async (filters) => (await ask('john smith', { filters, facets: ['plan', 'employer'] })).facets;
    const counts = (entries) => Object.entries(entries).map(([value, count]) => ({ value, count }));
    expect(await facetsUnder({ plan: ['ppo'] })).toEqual({
      plan: { values: counts({ PPO: 80 }), others: counts({ HMO: 42 }), lowerBound: false },
      employer: { values: counts({ Acme: 80 }), lowerBound: false },
    });
    expect(await facetsUnder({ plan: ['PPO'], employer: ['Birch'] })).toEqual({
      plan: { values: [], others: counts({ HMO: 2 }), lowerBound: false },
      employer: { values: [], others: counts({ Acme: 80 }), lowerBound: false },
    });
  });

  it("uses an operator's nicknames with no new import", async () => {
    const { results } = await lookup(
      await place.store.live(),
      { q: 'skipper okafor' },
      new Nicknames([['roberta', 'skipper']]),
    );
    expect(results.map(({ member }) => member.id)).toEqual(['roberta']);
  });

  it('refuses text past the limits, and takes any other as text', async () => {
    for (const q of ['a'.repeat(201), 'a '.repeat(13), 'a-'.repeat(13)])
      await expect(ask(q)).rejects.toMatchObject({ code: 'invalid_input' });
    const piece = fc.oneof(
      fc.constantFrom('john', 'smi', 'NOT', '"', '*', '1960', '@', '林', '\0', '\ud800', '(617)'),
      fc.string({ unit: 'binary', maxLength: 2 }),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 4 }), fc.constantFrom('', ' '), async (pieces, joiner) => {
        for (const { member, highlights } of (await ask(pieces.join(joiner), { facets: ['plan'] })).results) {
          for (const [field, ranges] of Object.entries(highlights)) {
            for (const range of ranges) expect(member[field].slice(...range)).not.toBe('');
          }
        }
      }),
      { seed: 1, numRuns: kind === 'embedded' ? 600 : 100 },
    );
  });

  it('looks past a name that nobody has any more, and no further than before for other names', async () => {
    const searchesFor = async (q) => {
      const roster = await place.store.live();
      const search = vi.spyOn(roster, 'search');
      await lookup(roster, { q });
      const searches = search.mock.calls.flat(2);
      search.mockRestore();
      return searches;
    };
    // She stands for two spellings, so fewer people are found than the catalog counts.
    const before = await searchesFor('ottilie prescot');
    await place.store.change({ remove: ['kessler'] });
    expect(await searchesFor('ottilie prescot')).toEqual(before);
    expect(await ids('dana kessler')).toEqual(['kesdker']);
  });

  it('finds a changed name, slips and all, and no longer the old one', async () => {
    await place.store.change({ put: [member('robert', 'Robert', 'Zielinski')] });
    expect([await ids('bob zelinsky'), await ids('robert okafor')]).toEqual([['robert'], ['roberta']]);
  });
});
