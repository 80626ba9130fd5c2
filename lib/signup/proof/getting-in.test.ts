import { beforeEach, describe, expect, it } from 'vitest';
import { ENGINE_KINDS } from '../../../test/support/engines';
import { signupWorld, times } from '../../../test/support/signup';
import { detailsOf, UNRELATED } from '../../../test/support/signup-people';
import { member } from '../../../test/support/stores';
import { signupCaution } from './identifying';

const someone = (id, firstName, lastName, birthDate, rest = {}) =>
  member(id, firstName, lastName, { birthDate, postalCode: '02118', email: `${id}@example.com`, ...rest });
const MARGARET = someone('m-1', 'Margaret', 'Weatherby', '1958-04-23', { middleName: 'Louise' });
const PATRICIA = someone('p-1', 'Patricia', 'Oyelaran', '1966-07-19');
const [DANIEL, DANIELLE] = ['Daniel', 'Danielle'].map((name, n) =>
  someone(`d-${n}`, name, 'Wojciechowski', '1990-05-17'),
);
const UNDATED = someone('u-1', 'Cornelius', 'Vandermolen', undefined);
const DOE = someone('j-1', 'John', 'Doe', '1977-03-14');
const LOCKED = someone('l-1', 'William', 'Featherstonehaugh', '1949-10-19');

describe.each(ENGINE_KINDS)('details and a proof together on %s', (kind) => {
  const world = signupWorld(kind, [...UNRELATED, MARGARET, PATRICIA, DANIEL, DANIELLE, UNDATED, DOE, LOCKED]);
  let app;
  beforeEach(() => void (app = world.instance()));

  const tokenFor = (person, typed) => app.identify({ ...detailsOf(person), ...typed });
  const opens = async (person, typed) => app.opens(await tokenFor(person, typed), { memberId: person.id });
  async function isMailed(person, typed) {
    const before = world.smtp.to(person.email).length;
    await app.mailCode(await tokenFor(person, typed));
    return world.smtp.to(person.email).length > before;
  }

  it.each([
    ['a nickname and a surname by ear', MARGARET, { firstName: 'Peggy', lastName: 'Wetherbee' }, true],
    ['a new surname', MARGARET, { lastName: 'Okafor' }, true],
    ['a new surname and a new home', MARGARET, { lastName: 'Okafor', postalCode: '99501' }, false],
    ['a dropped letter', PATRICIA, { firstName: 'Patrica' }, true],
    ['a name that elsewhere stands for nobody', DOE, {}, true],
    ['no birth date on the roster', UNDATED, { birthDate: '1970-01-31' }, true],
  ])('let in a member with %s', async (_, person, typed, getsCode) => {
    expect([await opens(person, typed), await isMailed(person, typed)]).toEqual([true, getsCode]);
  });

  it.each([
    ['a spouse', MARGARET, { firstName: 'Harold', birthDate: '1955-02-11' }],
    ['a twin', MARGARET, { firstName: 'Sybil' }],
    ['a twin who gives an initial', MARGARET, { firstName: 'M' }],
    ['a twin who gives no first name', MARGARET, { firstName: '' }],
    ['a twin who is on the roster', DANIEL, { firstName: 'Danielle', lastName: 'Voitsekhovsky' }],
    ['a junior', MARGARET, { birthDate: '1988-04-23' }],
    ['a namesake born a day later', MARGARET, { birthDate: '1958-04-24', postalCode: '99501' }],
    ['a stranger who has her middle name', MARGARET, { firstName: 'Louise', lastName: 'Okafor' }],
    ['the spouse of a member with no birth date', UNDATED, { firstName: 'Ingrid', birthDate: '1970-01-31' }],
  ])('keep out %s who holds the card', async (_, person, typed) => {
    expect([await opens(person, typed), await isMailed(person, typed)]).toEqual([false, false]);
  });

  it('count guesses against the record however its name is spelt', async () => {
    const spellings = [{ lastName: 'Fetherstonhaw' }, { lastName: 'Other', postalCode: '99501' }];
    await times(10, async (n) => app.opens(await tokenFor(LOCKED, spellings[n % 2]), { memberId: `guess ${n}` }));
    for (const typed of [...spellings, {}]) expect(await opens(LOCKED, typed)).toBe(false);
  });

  it('need the birth date where the roster has them', async () => {
    await expect(tokenFor(MARGARET, { birthDate: undefined })).rejects.toThrow('birthDate');
    expect(await signupCaution(await world.live(), {})).toBeUndefined();
  });
});

describe.each(ENGINE_KINDS)('a roster of IDs, names and emails on %s', (kind) => {
  const namesakes = ['a-1', 'a-2'].map((id) => member(id, 'Ann', 'Lee', { email: `${id}@example.com` }));
  const world = signupWorld(kind, [...namesakes, member('b-1', 'Bruno', 'Vasquez', { email: 'bruno@example.com' })]);

  it('asks for what it has, and warns the operator', async () => {
    const roster = await world.live();
    expect((await world.instance().service.describeForm(roster)).identifyBy).toEqual([
      'firstName',
      'lastName',
      'email',
    ]);
    expect(await signupCaution(roster, {})).toContain('ROLLCALL_SIGNUP_PROOFS=code');
    expect(await signupCaution(roster, { proofs: ['code'] })).toBeUndefined();
  });

  it('takes an ID or a code, and tells namesakes apart by their email', async () => {
    const app = world.instance();
    const ann = { firstName: 'Ann', lastName: 'Lee', email: 'A-2@example.com' };
    expect(await app.opens(await app.identify(ann), { memberId: 'a-1' })).toBe(false);
    const token = await app.identify(ann);
    await app.mailCode(token);
    expect(await app.opens(token, { code: world.smtp.to('a-2@example.com')[0].code })).toBe(true);
    const bruno = { firstName: 'Bruno', lastName: 'Vasques', email: 'home@example.org' };
    expect(await app.opens(await app.identify(bruno), { memberId: 'b-1' })).toBe(true);
    expect(await app.opens(await app.identify({ ...bruno, firstName: 'Celia' }), { memberId: 'b-1' })).toBe(false);
  });
});
