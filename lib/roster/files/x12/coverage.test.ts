import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ENGINE_KINDS } from '../../../../test/support/engines';
import { everyoneIn, importContent, readContent } from '../../../../test/support/roster-files';
import { storeWith, type TestStore } from '../../../../test/support/stores';
import { x12 } from '../../../../test/support/x12';
import { exportMembers } from '../../export-members';
import { coverageAfter, type Coverage, type CoverageChange } from '../../rows/coverage-lines';

const ida = (action: string, rest = '') =>
  `INS*Y*18*${action} ~ REF*0F*K10 ~ REF*23*5150 ~ ${rest.replace(/(^|~ )HD|$/, '$1NM1*IL*1*ROOK*IDA ~ DMG*D8*19720611 ~ HD').replace(/ ~ HD$/, '')}`;
const line = (action: string, name: string, start = '', end = '') =>
  [`HD*${action}**${name}`, start && `DTP*348*D8*${start}`, end && `DTP*349*D8*${end}`].filter(Boolean).join(' ~ ');
const [MEDICAL, DENTAL] = [line('030', 'HLT*OAK', '20180101'), line('030', 'DEN*BRIGHT', '20180101')];
const TED = 'REF*0F*K10 ~ REF*23*5150 ~ NM1*IL*1*ROOK*TED ~ DMG*D8*20090203';
const UNA = 'REF*0F*K20 ~ NM1*IL*1*VALE*UNA';
const BASE = x12(
  'RX',
  ida('030', `${MEDICAL} ~ ${DENTAL}`),
  `INS*N*19*030 ~ ${TED} ~ ${MEDICAL}`,
  `INS*Y*18*030 ~ ${UNA} ~ ${DENTAL}`,
);

describe.each(ENGINE_KINDS)('on %s', (kind) => {
  let test: TestStore;
  beforeAll(async () => void (test = await storeWith(kind, [])));
  afterAll(() => test.remove());

  const load = (text: string, options = {}) => importContent(test.store, text, options);
  /** Everyone as `STATUS PLAN START END`, after the base and then a change file for each list of records. */
  async function after(files: string[][], base = BASE) {
    await load(base);
    for (const records of files) await load(x12('2', ...records));
    const members = await everyoneIn(test.store);
    const summaries = members.map((one) => [
      one.firstName,
      [one.status, one.plan, one.coverageStart, one.coverageEnd].join(' ').trim(),
    ]);
    expect(new Set(members.map(({ firstName }) => firstName)).size).toBe(members.length);
    return Object.fromEntries(summaries);
  }
  const [addElm, endOak] = [
    ida('021', line('021', 'HMO*ELM', '20210701')),
    ida('024', line('024', 'HLT*OAK', '', '20210630')),
  ];
  const endDental = ida('024', line('024', 'DEN*BRIGHT', '', '20210630'));

  it.each<[string, string[][], string]>([
    ['drops dental', [[endDental]], 'active OAK 2018-01-01'],
    [
      'takes dental up again',
      [[endDental], [ida('025', line('025', 'DEN*BRIGHT', '20220101'))]],
      'active OAK 2018-01-01',
    ],
    ['keeps only dental', [[endOak]], 'active BRIGHT 2018-01-01'],
    ['drops both, in two files', [[endOak], [endDental]], 'terminated OAK 2018-01-01 2021-06-30'],
    ['swaps plans, the new one first', [[addElm, endOak]], 'active ELM 2021-07-01'],
    ['swaps plans in two files', [[endOak], [addElm]], 'active ELM 2021-07-01'],
    ['swaps plans by a change', [[ida('001', line('001', 'HLT*ELM', '20210701'))]], 'active ELM 2021-07-01'],
    ['swaps tiers of one plan', [[ida('021', line('021', 'HLT*OAK', '20210701')), endOak]], 'active OAK 2018-01-01'],
    [
      'will swap plans',
      [[ida('024', `${line('024', 'HLT*OAK', '', '20991231')} ~ ${line('021', 'HLT*ELM', '21000101')}`)]],
      'active OAK 2018-01-01',
    ],
    ['leaves Medicaid', [[ida('001', 'DTP*474*D8*20210630 ~ ')]], 'active OAK 2018-01-01'],
    [
      'has her end put off',
      [[ida('024', 'DTP*357*D8*20210630 ~ ')], [ida('024', 'DTP*357*D8*20210731 ~ ')]],
      'terminated OAK 2018-01-01 2021-07-31',
    ],
    ['is reinstated', [[ida('024', 'DTP*357*D8*20210630 ~ ')], [ida('025')]], 'active OAK 2018-01-01'],
    ['is terminated on no day, and moves', [[ida('024')], [ida('001')]], 'terminated OAK 2018-01-01'],
  ])('a subscriber who %s', async (_, files, expected) => expect((await after(files)).IDA).toBe(expected));

  it('ends someone whose only coverage is dental', async () => {
    const { UNA: una } = await after([[`INS*Y*18*001 ~ ${UNA} ~ ${line('024', 'DEN*BRIGHT', '', '20210630')}`]]);
    expect(una).toBe('terminated BRIGHT 2018-01-01 2021-06-30');
  });

  it('leaves nothing of coverage that is cancelled before it begins', async () => {
    const who = 'REF*0F*K30 ~ NM1*IL*1*WEBB*VIC';
    const add = `INS*Y*18*021 ~ ${who} ~ ${line('021', 'HLT*OAK', '21000201')}`;
    expect((await after([[add, `INS*Y*18*024 ~ ${who} ~ ${line('024', 'HLT*OAK', '', '21000201')}`]])).VIC).toMatch(
      /^terminated/,
    );
  });

  it('reports the end of a plan that the member lacks, and a date that is none', async () => {
    expect((await after([[ida('024', line('024', 'VIS', '', '20210630'))]])).IDA).toBe('active OAK 2018-01-01');
    expect((await readContent(x12('RX', ida('030', line('030', 'HLT', '20210231'))))).problems).toEqual([
      '7 not a valid date',
    ]);
  });

  it("finds a dependant who comes alone with the family's reference, and adds a new one under an ID of her own", async () => {
    const baby = `INS*N*19*021 ~ ${TED.replace('TED', 'ZOE')} ~ ${line('021', 'HLT*OAK', '20210101')}`;
    const people = await after([[`INS*N*19*024 ~ DTP*357*D8*20210630 ~ ${TED}`, baby]]);
    expect(people).toMatchObject({ TED: 'terminated OAK 2018-01-01 2021-06-30', IDA: 'active OAK 2018-01-01' });
    expect((await everyoneIn(test.store)).find(({ firstName }) => firstName === 'ZOE')?.id).toMatch(/^K10-ZOE-/);
  });

  it('joins the records of a full file that has a set for each product', async () => {
    const ended = line('030', 'DEN*BRIGHT', '20180101', '20200630');
    const base = x12('RX', ida('030', ended), `INS*Y*18*030 ~ ${UNA} ~ ${DENTAL}`) + x12('RX', ida('030', MEDICAL));
    expect(await after([], base)).toEqual({ IDA: 'active OAK 2018-01-01', UNA: 'active BRIGHT 2018-01-01' });
  });

  it('restates with a full file only the benefits that it deals in', async () => {
    await load(BASE);
    await load(x12('4', ida('030', line('030', 'DEN*BRIGHT', '20180101', '20200630'))), { partial: true });
    expect((await everyoneIn(test.store))[0]).toMatchObject({
      status: 'active',
      coverages: [{ plan: 'OAK' }, { end: '2020-06-30' }],
    });
  });

  it('changes members who were stored with no lines', async () => {
    const base =
      'id,first,last,plan,status,coverage start\nK10,IDA,ROOK,OAK,active,2018-01-01\nK20,UNA,VALE,BRIGHT,active,\n';
    const files = [[endDental, `INS*Y*18*001 ~ ${UNA} ~ ${line('024', 'DEN*BRIGHT', '', '20210630')}`]];
    expect(await after(files, base)).toEqual({ IDA: 'active OAK 2018-01-01', UNA: 'terminated BRIGHT  2021-06-30' });
  });

  it('links a dependant with a number of their own, now and in later changes', async () => {
    const ted = 'REF*0F*K11 ~ NM1*IL*1*ROOK*TED ~ DMG*D8*20090203';
    const base = x12('RX', ida('030', MEDICAL), `INS*N*19*030 ~ ${ted} ~ ${MEDICAL}`);
    await after([[`INS*Y*18*021 ~ ${UNA}`, `INS*N*19*001 ~ ${ted} ~ N3*2 ASH WAY`]], base);
    expect((await everyoneIn(test.store))[1]).toMatchObject({ id: 'K11', subscriberId: 'K10', address: '2 ASH WAY' });
    expect((await after([[ida('024', 'DTP*357*D8*20210630 ~ ')]], base)).TED).toMatch(/^terminated/);
  });

  it("does not take another family's number for a dependant's own, after a subscriber with the same surname", async () => {
    await after([[ida('001', 'N3*9 FIR LANE ~ '), 'INS*N*19*021 ~ REF*0F*K20 ~ NM1*IL*1*ROOK*ZOE ~ DMG*D8*20200303']]);
    expect((await everyoneIn(test.store)).slice(2)).toMatchObject([
      { id: 'K20', firstName: 'UNA' },
      { id: expect.stringMatching(/^K20-ZOE-/), subscriberId: 'K20' },
    ]);
  });

  describe('where REF*0F is the SSN', () => {
    const [mother, son] = [
      'REF*0F*900554444 ~ NM1*IL*1*ROOK*IDA',
      'REF*0F*900554444 ~ REF*23*90055444402 ~ NM1*IL*1*ROOK*TED ~ DMG*D8*20090203',
    ];
    const base = x12('RX', `INS*Y*18*030 ~ ${mother}****34*900554444 ~ DMG*D8*19720611`, `INS*N*19*030 ~ ${son}`);

    it('stores it nowhere, and says what the IDs are', async () => {
      expect((await load(base)).notes.join()).toContain('made from their name');
      const members = await everyoneIn(test.store);
      expect(members[1].subscriberId).toBe(members[0].id);
      expect(JSON.stringify(members)).not.toContain('554444');
    });

    it.each([
      [`INS*N*19*024 ~ DTP*357*D8*20210630 ~ ${son}`, 'active'],
      [`INS*Y*18*024 ~ DTP*357*D8*20210630 ~ ${mother}`, 'terminated   2021-06-30'],
      [
        `INS*Y*18*024 ~ DTP*357*D8*20210630 ~ ${mother.replace('ROOK', 'WED')}****34*900554444 ~ DMG*D8*19720611`,
        'terminated   2021-06-30',
      ],
    ])('finds whom a change is about: %#', async (record, IDA) => {
      expect(await after([[record]], base)).toEqual({ IDA, TED: 'terminated   2021-06-30' });
    });

    it('makes no ID of it for someone who cannot be placed', async () => {
      await load(base);
      const { skipped } = await load(x12('2', `INS*N*19*021 ~ ${son.replace('TED', 'ZOE')}`), { force: true });
      expect(skipped).toContain('may be an SSN');
    });

    it('warns where the file does not tell', async () => {
      expect((await load(x12('RX', `INS*Y*18*030 ~ ${mother}`))).notes.join()).toContain('nine digits');
    });
  });

  it('exports the lines, and hides or drops them with the plan', async () => {
    await load(BASE);
    let csv = '';
    for await (const piece of exportMembers(await test.store.live())) csv += piece;
    expect((await readContent(csv)).members).toEqual(expect.arrayContaining(await everyoneIn(test.store)));
    await load(BASE, { drop: ['plan'] });
    await load(x12('2', addElm), { drop: ['plan'] });
    expect(JSON.stringify(await everyoneIn(test.store))).not.toMatch(/OAK|ELM/);
    await load(BASE, { private: ['plan'] });
    expect(JSON.stringify(await (await test.store.live()).get(['K10']))).not.toContain('OAK');
  });
});

it('leaves a medical plan alone, whatever is done to other benefits', () => {
  const day = fc.constantFrom(undefined, '2017-01-01', '2021-06-30', '2021-07-01', '2100-01-01');
  const action = fc.constantFrom('add', 'amend', 'end');
  const line = fc.record({
    kind: fc.constantFrom('DEN', 'VIS'),
    plan: fc.constantFrom(undefined, 'OAK', 'B'),
    start: day,
    end: day,
  });
  const change = fc.record<CoverageChange>({
    action,
    lines: fc.array(fc.record({ action, line }), { minLength: 1, maxLength: 3 }),
  });
  const medical = { kind: 'HLT', plan: 'OAK', start: '2018-01-01' };
  const property = fc.property(fc.array(change, { minLength: 1, maxLength: 40 }), (changes) => {
    const last = changes.reduce<Coverage>((stored, next) => coverageAfter(stored, next), { coverages: [medical] });
    expect(last).toMatchObject({ plan: 'OAK', status: 'active', coverageStart: '2018-01-01', coverageEnd: undefined });
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
