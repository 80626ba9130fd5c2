import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { ENGINE_KINDS } from '../../test/support/engines';
import { member, storeWith, type TestStore } from '../../test/support/stores';
import type { MatchRequest } from '../contract/match';
import { Nicknames } from '../names/nicknames';
import type { Roster } from '../store/roster';
import { identify } from './identify';
import { match } from './match';

const at = (birthDate: string, postalCode: string) => ({ birthDate, postalCode });
const typed = (firstName: string, lastName: string, birthDate: string, postalCode: string) => ({
  firstName,
  lastName,
  birthDate,
  postalCode,
});

const ROBERT = typed('Robert', 'Voss-Marek', '1961-03-09', '02139');
const DANIEL = typed('Daniel', 'Okafor', '1990-07-21', '60614');
const MARRIED = member('W1', 'Edith', 'Vance', {
  ...at('1970-05-05', '10115'),
  country: 'Germany',
  phone: '030 901820',
  address: '48 North Larkspur Lane',
  subscriberId: 'W0',
  coverageStart: '2026-01-01',
  otherNames: [{ lastName: 'Orr' }, { firstName: 'Nadia', lastName: 'Karam' }],
  otherPhones: ['0171 2345678'],
  email: 'edith@example.org',
  otherEmails: ['orr@example.org'],
  otherPostalCodes: ['80331'],
  extra: { SSN: '078051120' },
});
const EDITH = { firstName: 'Edith', lastName: 'Vance', birthDate: '1970-05-05' };
const MEMBERS = [
  member('R1', 'Robert', 'Voss-Marek', {
    ...at('1961-03-09', '02139-4307'),
    middleName: 'Edward',
    suffix: 'Sr.',
    email: 'rvm@example.com',
    phone: '(617) 555-0142',
    employer: 'Acme',
    extra: { Sex: 'M' },
  }),
  member('D1', 'Daniel', 'Okafor', { ...at('1990-07-21', '60614'), employer: 'Birch' }),
  member('O1', 'Oluwaseun', 'Adeyemi', { ...at('1989-06-12', '77002'), preferredName: 'Shawn' }),
  member('J1', 'Jaylen', 'Brückner', at('2001-02-11', '15222')),
  member('M1', 'Mary Ann', 'de la Cruz', at('1986-07-04', '78205')),
  member('A1', 'Amir', 'Haddad', at('1973-08-25', '48126')),
  member('Z1', '晓岚', '林', at('1987-09-15', '94108')),
  member('S1', '', 'Sukarni', at('1966-04-18', '11373')),
  member('T1', 'Christopher', 'Waugh', at('1965-06-02', '30301')),
  member('T2', 'Christine', 'Waugh', at('1965-06-02', '30301')),
  member('U1', 'Dana', 'Kessler', { ...at('1970-02-20', '43215'), status: 'inactive' }),
  member('U2', 'Dana', 'Kessler', { ...at('1970-02-20', '43215'), status: 'active' }),
  member('N1', 'Roberto', 'Ramirez', { ...at('1971-04-15', '33135'), middleName: 'Dagoberto Gordon' }),
  member('N2', 'Tyrus', 'Qadhafi', { ...at('1958-12-18', '30662'), suffix: 'Jr' }),
  member('N3', 'William', 'Bush', { ...at('1979-11-09', '15222'), middleName: 'James' }),
  member('N4', 'Primrose', 'Pak', at('1964-10-02', '90005')),
  member('N5', 'Xu', 'Fontaine', at('1992-08-13', '11355')),
  member('N6', 'Jose', 'Oyelaran', { ...at('1963-04-09', '60620'), middleName: 'Marion Herbert' }),
  member('Y1', 'Odessa', 'Quarles', { birthYear: '1961', postalCode: '39201', phone: '601 555 0188' }),
  MARRIED,
  member('G1', 'Petra', 'Lindqvist', { postalCode: '55401' }),
  member('G2', 'Karsten', 'Holm', { birthDate: '1969-01-17' }),
  ...Array.from({ length: 250 }, (_, n) => member(`P${n}`, 'Joan', `Smith${n}`, at('1900-01-01', '10001'))),
  member('P', 'Ilse', 'Tennant', at('1900-01-01', '10001')),
];

describe.each(ENGINE_KINDS)('match on %s', (kind) => {
  let place: TestStore;
  let roster: Roster;
  beforeAll(async () => {
    place = await storeWith(kind, MEMBERS);
    roster = await place.store.live();
  });
  afterAll(() => place.remove());

  const graded = async (request: MatchRequest) =>
    (await match(roster, request)).matches.map(({ member, grade }) => `${member.id} ${grade}`);
  const linked = async (request: MatchRequest) => (await graded(request)).filter((line) => !line.endsWith('possible'));

  it.each<[string, MatchRequest, string, Record<string, string>]>([
    ['exactly', {}, 'certain', { firstName: 'agrees', lastName: 'agrees', birthDate: 'agrees', postalCode: 'agrees' }],
    [
      'in other spellings',
      typed(' mr. ROBERT', 'voss marek sr', '9 March 1961', '2139'),
      'certain',
      { suffix: 'agrees' },
    ],
    ['by a nickname', { firstName: 'Bob' }, 'probable', { firstName: 'nickname' }],
    ['by an unlisted spelling of one', { firstName: 'Bobbey' }, 'probable', { firstName: 'nickname' }],
    ['by the middle name', { firstName: 'Edward' }, 'probable', { firstName: 'nickname' }],
    ["by the middle name's nickname", { firstName: 'Ted' }, 'probable', { firstName: 'nickname' }],
    ['with both given names', { firstName: 'Robert Edward' }, 'certain', { firstName: 'agrees' }],
    ['with a slip in the first name', { firstName: 'Robret' }, 'probable', { firstName: 'slip' }],
    ['with a slip in the surname', { lastName: 'Voss-Marke' }, 'certain', { lastName: 'slip' }],
    ['with half a surname', { lastName: 'Marek' }, 'certain', { lastName: 'slip' }],
    ['with a new surname', { lastName: 'Whitlock' }, 'probable', { lastName: 'differs' }],
    [
      'with the names swapped',
      { firstName: 'Voss-Marek', lastName: 'Robert' },
      'certain',
      { firstName: 'swapped', lastName: 'swapped' },
    ],
    [
      'with the full name in one box',
      { firstName: 'Robert Voss-Marek', lastName: '' },
      'certain',
      { lastName: 'agrees' },
    ],
    ['with day and month swapped', { birthDate: '1961-09-03' }, 'probable', { birthDate: 'swapped' }],
    ['with a slip in the date', { birthDate: '1961-03-08' }, 'probable', { birthDate: 'slip' }],
    ['with a slip in the ZIP', { postalCode: '02193' }, 'probable', { postalCode: 'slip' }],
    ['after a move', { postalCode: '94110' }, 'probable', { postalCode: 'differs' }],
    [
      'after a move, with the old phone',
      { postalCode: '94110', phone: '+1 617 555 0142' },
      'certain',
      { phone: 'agrees' },
    ],
    ['with another ID', { id: 'R2' }, 'probable', { id: 'differs' }],
    ['with an extra column that differs', { extra: { Sex: 'F' } }, 'probable', { 'extra.Sex': 'differs' }],
  ])('finds a member %s', async (_, change, grade, outcomes) => {
    const [best] = (await match(roster, { ...ROBERT, ...change })).matches;
    const accounts = Object.entries(best!.fields);
    expect([best!.member.id, best!.grade]).toEqual(['R1', grade]);
    expect(Object.fromEntries(accounts.map(([field, { outcome }]) => [field, outcome]))).toMatchObject(outcomes);
    expect(best!.score).toBeCloseTo(accounts.reduce((sum, [, { weight }]) => sum + weight, 0));
  });

  it.each<[MatchRequest, string]>([
    [typed('Shawn', 'Adeyemi', '1989-06-12', '77002'), 'O1 probable'],
    [typed('Jaylen', 'Brueckner', '2001-02-11', '15222'), 'J1 certain'],
    [typed('Mary', 'Cruz', '1986-07-04', '78205'), 'M1 probable'],
    [typed('晓岚', '林', '1987-09-15', '94108'), 'Z1 certain'],
    [typed('林晓岚', '', '1987-09-15', '94108'), 'Z1 certain'],
    [typed('Xiaolan', 'Lin', '1987-09-15', '94108'), 'Z1 probable'],
    [typed('Sukarni', '', '1966-04-18', '11373'), 'S1 probable'],
    [typed('FNU', 'Sukarni', '1966-04-18', '11373'), 'S1 probable'],
    [typed('Sukarni', 'Sukarni', '1966-04-18', '11373'), 'S1 probable'],
    [typed('Karsten', 'Holm', '1969-01-17', '98101'), 'G2 probable'],
    [typed('Christine', 'Waugh', '1965-06-02', '30301'), 'T2 certain'],
    [typed('Xu', 'Fontaine', '1992-08-13', '11355'), 'N5 certain'],
    [{ id: 'r-1' }, 'R1 probable'],
    [{ id: 'R1', firstName: 'Bob', lastName: 'Marek' }, 'R1 certain'],
    [{ firstName: 'Robert', lastName: 'Voss', email: 'RVM@example.com' }, 'R1 probable'],
  ])('links %j', async (request, expected) => {
    expect(await linked(request)).toEqual([expected]);
  });

  it.each<[string, MatchRequest]>([
    ['a twin', { ...ROBERT, firstName: 'Susan' }],
    ["a twin with the member's ID", { ...ROBERT, firstName: 'Susan', id: 'R1' }],
    ['a twin who gives an initial', { ...ROBERT, firstName: 'R' }],
    ['a twin who gives no first name', { ...ROBERT, firstName: '', phone: '6175550142' }],
    ['a twin whose name rhymes', { ...ROBERT, firstName: 'Hubert' }],
    ['a twin with half the same name', typed('Mary Beth', 'de la Cruz', '1986-07-04', '78205')],
    ['a twin with another middle name', { ...ROBERT, middleName: 'Luis' }],
    ['a twin whose name is a homophone', typed('小兰', '林', '1987-09-15', '94108')],
    ['a twin with other initials', { ...ROBERT, firstName: 'R. J.' }],
    ['a twin whose initials spell a nickname', { ...ROBERT, firstName: 'E. D.' }],
    ["a twin whose name ends the member's", typed('Rose', 'Pak', '1964-10-02', '90005')],
    ['a stranger with a nickname and a far-off surname', typed('Beto', 'Ambres', '1971-04-15', '33135')],
    ['a stranger with the middle name and another surname', { ...ROBERT, firstName: 'Edward', lastName: 'Lahey' }],
    ["a stranger with an alias's first name and the own surname", { ...EDITH, firstName: 'Nadia' }],
    ['a spouse', { ...ROBERT, firstName: 'Susan', birthDate: '1963-11-30' }],
    ['a junior', { ...ROBERT, birthDate: '1988-12-24' }],
    ["a junior born on his father's birthday", { ...ROBERT, birthDate: '1991-03-09' }],
    ['a junior by his suffix', { ...ROBERT, lastName: 'Voss-Marek Jr.' }],
    ['a junior who gives no birth date', { ...ROBERT, birthDate: '' }],
    ['a namesake', { ...ROBERT, birthDate: '1975-05-05', postalCode: '94110' }],
    ['a namesake born a day apart', { ...ROBERT, birthDate: '1961-03-08', postalCode: '94110' }],
    ['anyone where the roster has no birth date', typed('Petra', 'Lindqvist', '1983-04-02', '55401')],
    ['anyone where the roster has no first name', typed('Budi', 'Sukarni', '1966-04-18', '11373')],
    ['a neighbour with a common first name', typed('Joan', 'Whitlock', '1900-01-01', '10001')],
  ])('does not take %s for the member', async (_, request) => {
    expect(await linked(request)).toEqual([]);
  });

  it.each([
    ['Bobby', 'Ramirez', '1971-04-15', 'N1'],
    ['Bert', 'Ramirez', '1971-04-15', 'N1'],
    ['Gordie', 'Ramirez', '1971-04-15', 'N1'],
    ['R. D.', 'Ramirez', '1971-04-15', 'N1'],
    ['Ty', 'Qadhafi', '1958-12-18', 'N2'],
    ['tj', 'Qadhafi', '1958-12-18', 'N2'],
    ['Tyrus', 'Elgaddafi', '1958-12-18', 'N2'],
    ['B.J.', 'Bush', '1979-11-09', 'N3'],
    ['Primrose', 'Park', '1964-10-02', 'N4'],
  ])('links %s %s by the birth date alone', async (firstName, lastName, birthDate, id) => {
    expect(await linked({ firstName, lastName, birthDate })).toEqual([`${id} probable`]);
  });

  it.each(['Joy', 'Ron', 'Eddie'])('does not link a twin named %s through a chain of likenesses', async (firstName) => {
    expect(await linked({ firstName, lastName: 'Oyelaran', birthDate: '1963-04-09' })).toEqual([]);
  });

  it('is never certain of initials, which a twin may share', async () => {
    const request = { ...ROBERT, firstName: 'R. E.', id: 'R1', email: 'rvm@example.com' };
    expect(await identify(roster, request)).toMatchObject({ best: [{ grade: 'probable' }], anotherName: true });
  });

  it.each<[MatchRequest, string, object?]>([
    [{ postalCode: '10115', lastName: 'Orr' }, 'certain', { lastName: 'Orr' }],
    [
      { postalCode: '10115', firstName: 'Nadia', lastName: 'Karam' },
      'certain',
      { firstName: 'Nadia', lastName: 'Karam' },
    ],
    [{ postalCode: '10115', lastName: 'Newer', otherNames: [{ lastName: 'Vance' }] }, 'certain'],
    [{ postalCode: '80331' }, 'certain', { postalCode: '80331' }],
    [{ postalCode: '94110', otherPostalCodes: ['10115'] }, 'certain'],
    [{ postalCode: '１０１１５', firstName: 'Ed\u200bith', country: 'DE' }, 'certain'],
    [{ postalCode: '10115', country: 'USA' }, 'probable'],
    [{ phone: '+49 30 901820' }, 'certain'],
    [{ phone: '+43 30 901820' }, 'probable'],
    [{ birthDate: '', phone: '+49 171 2345678', birthYear: '1970' }, 'probable', { phone: '0171 2345678' }],
    [{ email: 'Edith <ORR@example.org>' }, 'certain', { email: 'orr@example.org' }],
    [{ address: '48 N Larkspur Ln' }, 'certain'],
    [{ subscriberId: 'w0' }, 'certain'],
    [{ subscriberId: 'W9' }, 'probable'],
  ])('uses the whole record for %j', async (request, grade, foundBy) => {
    const [best] = (await match(roster, { ...EDITH, ...request })).matches;
    expect([best!.member.id, best!.grade, best!.foundBy]).toEqual(['W1', grade, foundBy]);
  });

  it('compares coverage dates in any spelling', async () => {
    const [best] = (await match(roster, { ...EDITH, coverageStart: '1 Jan 2026' })).matches;
    expect(best!.fields.coverageStart!.outcome).toBe('agrees');
  });

  it('is at best probable of a year alone, on either side', async () => {
    const odessa = { ...typed('Odessa', 'Quarles', '1961-03-04', '39201'), phone: '6015550188' };
    expect(await linked(odessa)).toEqual(['Y1 probable']);
    expect(await linked({ ...ROBERT, birthDate: '1961' })).toEqual(['R1 probable']);
    expect(await linked({ ...odessa, birthDate: '1988-03-04' })).toEqual([]);
    expect(await linked({ ...odessa, postalCode: '', phone: '' })).toEqual([]);
  });

  it('grades by private fields, and tells nothing of them', async () => {
    const hiding = await storeWith(kind, [MARRIED], { privateFields: ['birthDate', 'phone', 'extra.SSN'] });
    onTestFinished(() => hiding.remove());
    const live = await hiding.store.live();
    const ask = async (change: MatchRequest) =>
      (await match(live, { ...EDITH, phone: '0171 2345678', extra: { SSN: '078051120' }, ...change })).matches[0]!;
    const found = await ask({});
    expect(found.grade).toBe('certain');
    expect(JSON.stringify(found)).not.toMatch(/birth|1970|phone|0171|SSN/i);
    expect(await ask({ birthDate: '1970-05-06' })).toEqual({ ...found, grade: 'probable' });
    expect(await ask({ birthDate: '1970' })).toEqual({ ...found, grade: 'probable' });
    const { best, closest } = await identify(live, EDITH);
    expect([best[0]!.member.birthDate, closest!.member.birthDate]).toEqual(['1970-05-05', undefined]);
  });

  it('shows a relative as possible, and a stranger not at all', async () => {
    expect(await graded({ ...ROBERT, firstName: 'Susan' })).toEqual(['R1 possible']);
    expect(await graded({ firstName: 'Robbert', lastName: 'Marek' })).toEqual(['R1 possible']);
    expect(await graded(typed('Ann', 'Other', '1950-01-01', '99999'))).toEqual([]);
    expect(await graded({})).toEqual([]);
  });

  it('gives a field that is empty on both sides no weight', async () => {
    const [best] = (await match(roster, typed('Karsten', 'Holm', '1969-01-17', ''))).matches;
    expect(best!.fields.postalCode).toEqual({ outcome: 'missing', weight: 0 });
  });

  it('counts common values for less', async () => {
    const [common] = (await match(roster, typed('Joan', 'Smith7', '1900-01-01', '10001'))).matches;
    const [rare] = (await match(roster, DANIEL)).matches;
    for (const field of ['firstName', 'birthDate', 'postalCode'] as const) {
      expect(common!.fields[field]!.weight).toBeLessThan(rare!.fields[field]!.weight - 5);
    }
  });

  it('is never certain of one of two records that fit equally, until an ID tells', async () => {
    const dana = typed('Dana', 'Kessler', '1970-02-20', '43215');
    expect(await graded(dana)).toEqual(['U2 probable', 'U1 probable']);
    expect(await graded({ ...dana, id: 'U1' })).toEqual(['U1 certain', 'U2 possible']);
    const { best } = await identify(roster, typed('Chris', 'Waugh', '1965-06-02', '30301'));
    expect(best.map(({ member }) => member.id).sort()).toEqual(['T1', 'T2']);
  });

  it('finds a member in a crowd too large to fetch, but is not certain', async () => {
    expect(await linked(typed('Ilse', 'Tennant', '1900-01-01', '10001'))).toEqual(['P probable']);
  });

  it.each<[MatchRequest, boolean]>([
    [DANIEL, false],
    [{ ...DANIEL, firstName: 'Danny' }, false],
    [{ ...DANIEL, firstName: 'Dnaiel' }, false],
    [{ ...ROBERT, firstName: 'Edward' }, false],
    [{ ...DANIEL, firstName: 'Danielle' }, true],
    [{ ...ROBERT, firstName: 'Roberta' }, true],
    [typed('Kaylen', 'Brückner', '2001-02-11', '15222'), true],
    [typed('Jaylene', 'Brückner', '2001-02-11', '15222'), true],
    [typed('Amira', 'Haddad', '1973-08-25', '48126'), true],
  ])('says of %j that the first name is another name: %s', async (request, anotherName) => {
    const found = await identify(roster, request);
    expect([found.best.length, found.anotherName]).toEqual([1, anotherName]);
    if (anotherName) expect(found.best[0]!.grade).toBe('probable');
  });

  it("uses an operator's nicknames", async () => {
    const request = { ...ROBERT, firstName: 'Skip' };
    expect(await linked(request)).toEqual([]);
    const { matches } = await match(roster, request, new Nicknames([['Robert', 'Skip']]));
    expect(matches[0]!.grade).toBe('probable');
  });

  it("shows a limited agent neither another tenant's members nor how many share a rare name", async () => {
    const acme = roster.within(['Acme']);
    expect((await match(acme, DANIEL)).matches).toEqual([]);
    const before = await match(acme, ROBERT);
    expect(before.matches).toHaveLength(1);
    await place.store.change({ put: [member('X', 'Robert', 'Voss-Marek', { ...ROBERT, employer: 'Birch' })] });
    const after = await match((await place.store.live()).within(['Acme']), ROBERT);
    await place.store.change({ remove: ['X'] });
    expect(after).toEqual(before);
  });

  it('refuses what it cannot read', async () => {
    await expect(match(roster, { birthDate: '31 February 1980' })).rejects.toThrow('birthDate is not a date.');
    await expect(match(roster, { otherPhones: Array(11).fill('1') })).rejects.toThrow('has more than 10 entries.');
    await expect(match(roster, { lastName: 'x'.repeat(201) })).rejects.toThrow(
      'lastName is longer than 200 characters.',
    );
  });

  it('takes any text, and links nobody on a name alone', async () => {
    const text = fc.oneof(
      fc.string({ unit: 'grapheme', maxLength: 20 }),
      fc.constantFrom('Robert', 'Voss', '"*', 'Jr.', '林'),
    );
    const requests = fc.record({ firstName: text, middleName: text, lastName: text, postalCode: text, email: text });
    await fc.assert(
      fc.asyncProperty(requests, async (request) => (await linked(request)).length === 0),
      { seed: 5, numRuns: 100 },
    );
  });
});
