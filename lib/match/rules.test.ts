import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { ENGINE_KINDS } from '../../test/support/engines';
import { member, storeWith, type TestStore } from '../../test/support/stores';
import { RULE_OPS, type Criterion, type RuleOp } from '../contract/match';
import { MEMBER_FIELDS } from '../contract/fields';
import { editDistance } from '../names/edit-distance';
import { Roster } from '../store/roster';
import { findByRules } from './rules';
import { keyTest } from './rules/condition';

const NIAMH = member('AB-100234', 'Niamh', 'O’Dwyer', {
  middleName: 'Rose',
  preferredName: 'Neve',
  suffix: 'Jr.',
  birthDate: '1990-10-03',
  email: 'Niamh.OD@example.com',
  phone: '(617) 555-0142',
  address: '12 Philips Road',
  city: 'St. Louis',
  state: 'MO',
  postalCode: '02127-1100',
  employer: 'Acme Foods',
  plan: 'PPO Gold',
  status: 'active',
  updatedAt: '2026-01-05',
  sex: 'female',
  country: 'United States',
  subscriberId: 'AB-100200',
  relationship: 'child',
  coverageStart: '2026-01-01',
  coverageEnd: '2026-12-31',
  otherNames: [{ lastName: 'Tierney' }],
  otherPhones: ['+44 20 7946 0958'],
  otherEmails: ['nt@example.net'],
  otherPostalCodes: ['60614'],
  extra: { 'Group No': 'G-7781', Notes: 'private' },
});
const MEMBERS = [
  NIAMH,
  member('AB-100777', 'Stephen', 'Schmidt', { birthDate: '1979-02-14', phone: '312-555-9142', employer: 'Birch' }),
  member('C3', 'Rose', 'Dwyer-Smith', { employer: 'Birch' }),
  member('C4', '晓岚', '林'),
  // The index keeps first and preferred names together, so a rule on one must weed out the other.
  ...Array.from({ length: 130 }, (_, n) =>
    n % 3 === 0 ? member(`N${n}`, 'Kim', 'Park') : member(`N${n}`, 'Jiwoo', 'Park', { preferredName: 'Kim' }),
  ),
];
const is = (field: string, op: RuleOp, value: string): Criterion => ({ field, op, value });

describe.each(ENGINE_KINDS)('rules on %s', (kind) => {
  let place: TestStore;
  let roster: Roster;
  beforeAll(async () => {
    place = await storeWith(kind, MEMBERS, { ruleColumns: ['Group No'] });
    roster = await place.store.live();
  });
  afterAll(() => place.remove());

  const ids = async (...rules: Criterion[][]) =>
    (await findByRules(roster, { rules })).members.map(({ id }) => id).sort();

  it.each<[string, RuleOp, string, string]>([
    ['id', 'equals', 'ab100234', 'ab10023'],
    ['id', 'startsWith', 'AB-1002', 'B-1002'],
    ['id', 'endsWith', '0234', '0023'],
    ['id', 'fuzzy', 'AB-100243', 'AB-100432'],
    ['firstName', 'equals', 'NIAMH', 'Neve'],
    ['lastName', 'equals', "o'dwyer", 'Dwyer'],
    ['lastName', 'startsWith', 'O Dw', 'wyer'],
    ['lastName', 'endsWith', 'wyer', 'odw'],
    ['lastName', 'fuzzy', 'Odwire', 'Odell'],
    ['lastName', 'soundsLike', 'Odwire', 'Odell'],
    ['suffix', 'equals', 'Junior', 'Sr'],
    ['birthDate', 'equals', 'Oct 3, 1990', '1990-03-10'],
    ['birthDate', 'startsWith', '1990-10', '1991'],
    ['birthDate', 'endsWith', '10-03', '03-10'],
    ['birthDate', 'fuzzy', '1990-10-30', '1991-11-03'],
    ['email', 'equals', 'niamh.od@EXAMPLE.com', 'niamhod@example.com'],
    ['email', 'endsWith', '@example.com', '@example.org'],
    ['phone', 'equals', '+1 617 555 0142', '555 0142'],
    ['phone', 'startsWith', '+1 (617)', '555'],
    ['phone', 'endsWith', '0142', '0143'],
    ['address', 'soundsLike', '12 Fillips Rode', '14 Philips Road'],
    ['city', 'equals', 'st louis', 'Louis'],
    ['city', 'fuzzy', 'St Luois', 'St Paul'],
    ['employer', 'soundsLike', 'Akmy Foods', 'Acme'],
    ['postalCode', 'equals', '2127', '21270'],
    ['postalCode', 'startsWith', '021', '21'],
    ['postalCode', 'equals', '60614', '60615'],
    ['lastName', 'equals', 'Tierney', 'Tier'],
    ['phone', 'equals', '020 7946 0958', '+33 20 7946 0958'],
    ['email', 'equals', '\u200ent@example.net', 't@example.net'],
    ['birthYear', 'equals', '1990', '1991'],
    ['country', 'equals', 'USA', 'UK'],
    ['coverageEnd', 'equals', '31 Dec 2026', '1 Jan 2026'],
    ['Group No', 'equals', 'g7781', '7781'],
    ['extra.group no', 'endsWith', '781', '778'],
  ])('%s %s %j, but not %j', async (field, op, hit, miss) => {
    expect(await ids([is(field, op, hit)])).toEqual([NIAMH.id]);
    expect(await ids([is(field, op, miss)])).toEqual([]);
  });

  it('finds a member by their own value with every op on every field, reading nobody else', async () => {
    const scan = vi.spyOn(Roster.prototype, 'scan');
    for (const field of MEMBER_FIELDS) {
      for (const op of RULE_OPS) {
        const value = { ...NIAMH, postalCode: '02127', birthYear: '1990' }[field]!;
        expect(await ids([is(field, op, value)]), `${field} ${op}`).toEqual([NIAMH.id]);
      }
    }
    const pages = await Promise.all(scan.mock.results.map(({ value }) => value));
    scan.mockRestore();
    expect(new Set(pages.map((page) => page.members.length))).toEqual(new Set([1]));
  });

  it('needs all criteria of any one rule, and gives a member once', async () => {
    const lastDigits = is('phone', 'endsWith', '142');
    const stephen = [lastDigits, is('firstName', 'soundsLike', 'Steven')];
    expect(await ids([lastDigits])).toEqual(['AB-100234', 'AB-100777']);
    expect(await ids(stephen, stephen, [is('firstName', 'equals', 'xiaolan')])).toEqual(['AB-100777', 'C4']);
    expect(await ids([lastDigits, is('lastName', 'equals', 'Nobody')])).toEqual([]);
  });

  it.each([1, 7, 44, 200])('pages by %i through each member once', async (limit) => {
    const pages: string[][] = [];
    let after: string | undefined;
    do {
      const page = await findByRules(roster, { rules: [[is('firstName', 'equals', 'Kim')]], limit, after });
      pages.push(page.members.map(({ id }) => id));
      after = page.next;
    } while (after);
    const kims = MEMBERS.filter(({ firstName }) => firstName === 'Kim').map(({ id }) => id);
    expect(pages.flat().sort()).toEqual(kims.sort());
    expect(pages[0]).toHaveLength(Math.min(limit, kims.length));
  });

  it("keeps to an agent's tenants", async () => {
    const { members } = await findByRules(roster.within(['Birch']), { rules: [[is('id', 'startsWith', 'AB')]] });
    expect(members.map(({ id }) => id)).toEqual(['AB-100777']);
  });

  it('tests a private field without sending it', async () => {
    const hiding = await storeWith(kind, [NIAMH], {
      ruleColumns: ['Group No'],
      privateFields: ['birthDate', 'extra.Group No'],
    });
    onTestFinished(() => hiding.remove());
    const rule = [is('birthDate', 'equals', '1990-10-03'), is('Group No', 'endsWith', '7781')];
    const { members } = await findByRules(await hiding.store.live(), { rules: [rule] });
    expect(members.map(({ id }) => id)).toEqual([NIAMH.id]);
    expect(JSON.stringify(members)).not.toMatch(/1990|7781/);
  });

  it('lets a criterion that would read much of a large index narrow a rule, but not stand alone', async () => {
    const large = new Roster(roster.engine, { ...roster.info, count: 1_000_000 }, roster.catalog);
    const broad = is('id', 'endsWith', '4');
    await expect(findByRules(large, { rules: [[broad]] })).rejects.toThrow('Rule 1 fits too many different values.');
    const { members } = await findByRules(large, { rules: [[broad, is('phone', 'endsWith', '142')]] });
    expect(members).toEqual([NIAMH]);
  });

  it.each<[object, string]>([
    [{ rules: [] }, 'Give from 1 to 10 rules.'],
    [{ rules: [[]] }, 'Rule 1 must have from 1 to 8 criteria.'],
    [{ rules: [[is('Notes', 'equals', 'private')]] }, 'Rules cannot use the field "Notes".'],
    [{ rules: [[is('lastName', 'startsWith', ' - ')]] }, 'The value for lastName is empty'],
    [{ rules: [[is('birthDate', 'equals', 'soon')]] }, 'The value for birthDate is not a date.'],
    [{ rules: [[is('id', 'equals', 'x'.repeat(201))]] }, 'longer than 200 characters'],
    [{ limit: 201 }, 'limit must be from 1 to 200.'],
    [{ after: 'older.WzFd' }, 'not for the current roster'],
  ])('refuses %j', async (request, message) => {
    await expect(findByRules(roster, { rules: [[is('id', 'equals', 'C3')]], ...request })).rejects.toThrow(message);
  });

  it('sees a member who was added after the import', async () => {
    await place.store.change({ put: [member('NEW', 'Ximena', 'Quiroga', { city: 'Tulsa' })] });
    roster = await place.store.live();
    expect(await ids([is('lastName', 'fuzzy', 'Qiroga'), is('city', 'endsWith', 'lsa')])).toEqual(['NEW']);
  });
});

it('takes no short cut in a fuzzy test that changes its answer', () => {
  const word = fc.string({ unit: fc.constantFrom(...'abc'), maxLength: 9 });
  fc.assert(
    fc.property(word, word, fc.integer({ min: 0, max: 2 }), (key, stored, edits) => {
      return keyTest('fuzzy', key, edits)(stored) === editDistance(key, stored) <= edits;
    }),
    { seed: 5, numRuns: 5000 },
  );
});
