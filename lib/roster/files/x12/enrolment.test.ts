import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ENGINE_KINDS } from '../../../../test/support/engines';
import { everyoneIn, fileOf, importContent, readContent } from '../../../../test/support/roster-files';
import { storeWith, type TestStore } from '../../../../test/support/stores';
import { ISA, x12 } from '../../../../test/support/x12';
import { RollcallError } from '../../../contract/errors';
import type { Member } from '../../../contract/member';
import { RosterFiles } from '../../load/roster-files';

const ANN = `INS*Y*18*030*XN*A***FT ~ REF*0F*S100 ~ REF*1L*G1 ~ REF*17*HOURLY ~ NM1*IL*1*LEE*ANN*B**JR*34*900112222
  ~ PER*IP**HP*6175550101*EM*ann@example.org*WP*6175550102 ~ N3*4 ELM ROW*APT 2 ~ N4*SALEM*MA*01970 ~ DMG*D8*19800325*F
  ~ NM1*31*1 ~ N3*PO BOX 9 ~ N4*RENO*NV*89501 ~ NM1*36*2*OTHER EMPLOYER ~ N3*1 MILL RD ~ N4*ELKO*NV*89801
  ~ HD*030**DEN*SMILE ~ DTP*348*D8*20200201 ~ HD*030**HLT*PPO GOLD*FAM ~ DTP*348*D8*20200101
  ~ LX*1 ~ NM1*P3*1*WU*DOC ~ N4*BOSTON*MA*02110 ~ COB*P*1*1 ~ DTP*349*D8*20200301`;
const BO =
  'INS*N*01*030*XN*A ~ REF*0F*S100 ~ REF*23*D200 ~ NM1*IL*1*LEE*BO ~ DMG*D8*19790102*M ~ HD*030**HLT*PPO GOLD ~ DTP*348*D8*20200101 ~ DTP*349*D8*21501231';
const CY =
  'INS*N*19*030*XN*A ~ REF*0F*S100 ~ REF*17*HOURLY ~ NM1*IL*1*LEE*CY****34*900113333 ~ DMG*D8*20100506*F ~ HD*030**HLT*PPO GOLD';
const DI = 'INS*Y*18*030*XN*A ~ REF*0F*S300 ~ NM1*IL*1*MUÑOZ*DI ~ HD*030**HMO ~ DTP*348*D8*20190101';
const FULL = x12('4', ANN, BO, CY, DI);
const SALEM = { address: '4 ELM ROW', city: 'SALEM', state: 'MA', postalCode: '01970' };

describe('a full file', () => {
  it('gives subscribers and their dependants, each with an ID of their own', async () => {
    const { members, problems } = await readContent(FULL);
    expect(problems).toEqual([]);
    expect(members[0]).toEqual({
      ...{ id: 'S100', firstName: 'ANN', middleName: 'B', lastName: 'LEE', suffix: 'JR', birthDate: '1980-03-25' },
      ...{
        email: 'ann@example.org',
        phone: '6175550101',
        otherPhones: ['6175550102'],
        ...SALEM,
        otherPostalCodes: ['89501'],
      },
      ...{
        employer: 'ACME FOODS',
        plan: 'PPO GOLD',
        status: 'active',
        relationship: 'self',
        sex: 'F',
        coverageStart: '2020-01-01',
      },
      coverages: [
        { kind: 'DEN', plan: 'SMILE', start: '2020-02-01' },
        { kind: 'HLT', plan: 'PPO GOLD', start: '2020-01-01' },
      ],
      extra: { 'Address 2': 'APT 2', Gender: 'F', 'Group Number': 'G1', 'REF 17': 'HOURLY' },
    });
    expect(members.slice(1)).toMatchObject([
      { id: 'D200', subscriberId: 'S100', relationship: 'spouse', coverageEnd: '2150-12-31', ...SALEM },
      { id: expect.stringMatching(/^S100-CY-\w{4}$/), subscriberId: 'S100', relationship: 'child' },
      { id: 'S300', lastName: 'MUÑOZ', plan: 'HMO' },
    ]);
    expect(JSON.stringify(members)).not.toContain('90011');
  });

  it.each([
    ['NM1*IL*1*LEE*ED****ZZ*X9999', 'X9999'],
    ['REF*23*02 ~ NM1*IL*1*LEE*ED', 'S100-02'],
    ['REF*17*S10003 ~ NM1*IL*1*LEE*ED', 'S10003'],
    ['REF*ZZ*D400 ~ NM1*IL*1*LEE*ED****ZZ*S100', 'D400'],
  ])("finds a dependant's ID in %s", async (segments, id) => {
    expect((await readContent(x12('RX', `INS*N*19*030 ~ REF*0F*S100 ~ ${segments}`))).members[0].id).toBe(id);
  });

  it('joins a member who is given once for each plan', async () => {
    const again = DI.replace('HD*030**HMO', 'HD*030**VIS').replace('20190101', '20180101');
    expect(await readContent(x12('4', again, DI))).toMatchObject({
      members: [
        {
          plan: 'HMO',
          coverageStart: '2019-01-01',
          coverages: [{ kind: 'VIS', start: '2018-01-01' }, { kind: 'HMO' }],
        },
      ],
      problems: [],
    });
  });

  it.each(
    Object.entries({
      'a line for each segment': FULL.replaceAll('~', '~\r\n'),
      'line ends as terminators': FULL.replaceAll('~', '\n'),
      'other separators': FULL.replaceAll('*', '|').replaceAll('~', '\x1c').replace(':', '>'),
      'lines of 80': FULL.replace(/.{80}/g, '$&\n'),
      'a line end just before the first terminator': FULL.replace(/.{105}/g, '$&\n'),
      'a trimmed ISA after a mark': `\ufeff\n${FULL.replace(/ +\*/g, '*')}`,
      'no last terminator': FULL.slice(0, -1),
      'two interchanges': x12('4', ANN, BO, CY) + x12('4', DI),
    }),
  )('is the same with %s', async (_, text) => expect(await readContent(text)).toEqual(await readContent(FULL)));

  it('is read across chunks', async () => {
    const many = Array.from({ length: 1500 }, (_, n) => DI.replace('S300', `S${n}`));
    const { members } = await readContent(x12('4', ...many));
    expect(members.filter(({ lastName, plan }) => lastName === 'MUÑOZ' && plan === 'HMO')).toHaveLength(1500);
  });
});

it.each([
  [FULL.slice(0, FULL.indexOf('INS*N')), 'truncated: it ends before its SE'],
  [FULL.slice(0, FULL.indexOf('GE*1')), 'truncated: it ends before its IEA'],
  [FULL.slice(0, 60), 'ISA, is truncated'],
  [FULL.replace('ST*834', 'ST*837'), 'an X12 "837", not an 834'],
  [FULL + x12('2', DI), 'both a whole roster and changes'],
  [FULL + FULL.replaceAll('*', '|'), 'other separators'],
  [`${ISA}~${'x'.repeat(200_000)}`, 'longer than the limit'],
  [x12('4', DI + '~HD*030'.repeat(5000)), 'limit of 5000 segments'],
  [x12('4', DI + `~REF*ZZ*${'x'.repeat(9000)}`.repeat(30)), '250,000 characters for a member'],
  [x12('4', ...Array(300).fill(DI)), '200 records for a member'],
])('refuses a damaged file: %#', (text, cause) => expect(readContent(text)).rejects.toThrow(cause));

it('refuses a full file and a change file in one import', async () => {
  await expect(RosterFiles.open([fileOf(FULL), fileOf(x12('2', DI))])).rejects.toThrow('one after the other');
});

it('fails in one line or not at all, whatever character is changed', async () => {
  const property = fc.asyncProperty(
    fc.nat(FULL.length - 1),
    fc.constantFrom('*', '~', ':', '\n', 'X', ''),
    async (at, character) => {
      await readContent(FULL.slice(0, at) + character + FULL.slice(at + 1)).catch((error) =>
        expect(error).toBeInstanceOf(RollcallError),
      );
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

describe.each(ENGINE_KINDS)('a change file on %s', (kind) => {
  let test: TestStore;
  beforeAll(async () => void (test = await storeWith(kind, [])));
  afterAll(() => test.remove());

  async function after(...changes: string[]) {
    await importContent(test.store, FULL);
    const rehearsed = await importContent(test.store, x12('2', ...changes), { dryRun: true });
    const { counts, skipped } = await importContent(test.store, x12('2', ...changes));
    expect(rehearsed.counts).toEqual(counts);
    const people = Object.fromEntries((await everyoneIn(test.store)).map((member) => [member.firstName, member]));
    return { counts, skipped, ...people } as unknown as Record<string, Member>;
  }

  it('adds, changes and terminates, and leaves the rest', async () => {
    const roster = await after(
      'INS*N*19*021*02*A ~ REF*0F*S100 ~ REF*23*D500 ~ NM1*IL*1*LEE*ED ~ HD*021**HLT*PPO GOLD ~ DTP*348*D8*20200601',
      'INS*Y*18*001*43*A ~ REF*0F*S100 ~ NM1*74*1*NG*ANN ~ N3*7 OAK ST ~ N4*LYNN*MA*01901 ~ NM1*70*1*LEE*ANN ~ HD*024**DEN ~ DTP*349*D8*20200531',
      'INS*N*19*024*07*A ~ REF*0F*S100 ~ NM1*IL*1*LEE*CY ~ HD*024**HLT ~ DTP*349*D8*20200630',
      'INS*Y*18*024*07*A ~ REF*0F*S300 ~ DTP*357*D8*21000131 ~ NM1*IL*1*MUÑOZ*DI',
    );
    expect(roster).toMatchObject({
      counts: { added: 1, changed: 3, unchanged: 0 },
      ED: { id: 'D500', ...SALEM, status: 'active', coverageStart: '2020-06-01' },
      ANN: {
        lastName: 'NG',
        otherNames: [{ lastName: 'LEE' }],
        city: 'LYNN',
        phone: '6175550101',
        plan: 'PPO GOLD',
        status: 'active',
      },
      BO: { status: 'active' },
      CY: { status: 'terminated', coverageEnd: '2020-06-30', birthDate: '2010-05-06' },
      DI: { status: 'active', coverageEnd: '2100-01-31' },
    });
    expect(roster.ANN.coverageEnd).toBeUndefined();
  });

  it("ends the family's coverage with the subscriber's, and takes changes in their order", async () => {
    const roster = await after(
      'INS*Y*18*024*08*A ~ REF*0F*S100 ~ DTP*357*D8*20200630 ~ NM1*IL*1*LEE*ANN',
      'INS*N*01*025*41*C ~ REF*0F*S100 ~ REF*23*D200 ~ NM1*IL*1*LEE*BO ~ HD*025**HLT ~ DTP*348*D8*20200701',
    );
    const ended = { status: 'terminated', coverageEnd: '2020-06-30' };
    expect(roster).toMatchObject({
      counts: { changed: 3 },
      ANN: ended,
      CY: ended,
      BO: { status: 'active' },
      DI: { status: 'active' },
    });
    expect(roster.BO.coverageEnd).toBeUndefined();
  });

  it('follows a correction of a dependant who has no ID, and skips one that it cannot place', async () => {
    const roster = await after(
      'INS*N*19*001*25*A ~ REF*0F*S100 ~ NM1*74*1*LEE*CYD ~ DMG*D8*20100507*F ~ NM1*70*1*LEE*CY ~ DMG*D8*20100506*F',
      'INS*N*19*024*07*A ~ REF*0F*S100 ~ NM1*IL*1*LEE*FAY',
    );
    expect(roster).toMatchObject({
      CYD: { birthDate: '2010-05-07', plan: 'PPO GOLD' },
      skipped: 'dependant with no ID or birth date: 1',
    });
    expect([roster.CY, roster.FAY]).toEqual([undefined, undefined]);
  });

  it('changes nobody if it is cut short', async () => {
    const before = await everyoneIn(test.store);
    const many = Array.from(
      { length: 2500 },
      (_, n) => `INS*Y*18*021 ~ REF*0F*N${n} ~ NM1*IL*1*L${n}*F${n} ~ N3*${'A'.repeat(60)}`,
    );
    await expect(importContent(test.store, x12('2', ...many).slice(0, -60))).rejects.toThrow('truncated');
    expect(await everyoneIn(test.store)).toEqual(before);
  });
});
