import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ENGINE_KINDS } from '../../test/support/engines';
import { member, storeWith, type TestStore } from '../../test/support/stores';
import { auditTable } from '../agents/audit-export';
import { createRollcall, RollcallError, type Rollcall } from '.';

const BORN = { birthDate: '1994-06-28', postalCode: '02118' };
const PEOPLE = [
  member('A-1', 'Nora', 'Lindqvist', { ...BORN, employer: 'Acme' }),
  member('G-1', 'Signe', 'Lindqvist', { ...BORN, employer: 'Globex' }),
];
const agent = { id: 'kim', tenants: ['Acme'] };
const ids = (found: { member: { id: string } }[]) => found.map(({ member }) => member.id).sort();

describe.each(ENGINE_KINDS)('typed calls on %s', (kind) => {
  let place: TestStore, rollcall: Rollcall;
  beforeAll(async () => {
    place = await storeWith(kind, PEOPLE);
    rollcall = createRollcall({ env: { ...place.env, ROLLCALL_SUGGESTION_FLOOR: '1' }, authorize: () => true });
  });
  afterAll(async () => {
    await rollcall.close();
    await place.remove();
  });

  async function audited() {
    await rollcall.close();
    const rows = [];
    for await (const { agent, action, memberIds } of auditTable(await place.store.live()).rows)
      rows.push(`${agent} ${action} ${memberIds}`);
    return rows;
  }

  it('see everyone without an agent, and are not audited', async () => {
    expect(ids((await rollcall.lookup({ q: 'lindqvist' })).results)).toEqual(['A-1', 'G-1']);
    expect((await rollcall.match(PEOPLE[1])).matches[0].member.id).toBe('G-1');
    expect(await rollcall.getMember('G-1')).toEqual(PEOPLE[1]);
    expect(await rollcall.getMember('nobody')).toBeUndefined();
    expect((await rollcall.suggest({ field: 'lastName', q: 'lin' })).suggestions[0].text).toBe('Lindqvist');
    expect(await audited()).toEqual([]);
  });

  it("link many people, within an agent's tenants", async () => {
    const people = PEOPLE.map(({ id, ...details }) => details);
    const linked = async (options?) =>
      (await rollcall.link(people, options)).rows.filter(({ decision }) => decision === 'link');
    expect(await linked()).toMatchObject([{ id: 'A-1' }, { id: 'G-1' }]);
    await expect(rollcall.link([{ firstName: 7 } as never])).rejects.toThrow(/^Row 1: firstName/);
    await expect(linked({ agent: { id: 'lee', tenants: [] } })).resolves.toEqual([]);
  });

  it("keep to an agent's tenants, and are audited", async () => {
    expect(ids((await rollcall.lookup({ q: 'lindqvist' }, { agent })).results)).toEqual(['A-1']);
    expect(await rollcall.getMember('G-1', { agent })).toBeUndefined();
    expect(await rollcall.getMember('A-1', { agent })).toEqual(PEOPLE[0]);
    expect(ids((await rollcall.match(PEOPLE[1], { agent })).matches)).not.toContain('G-1');
    expect(await audited()).toEqual(['kim search A-1', 'kim open A-1', expect.stringMatching(/^kim match/)]);
  });

  it('answer as the route does', async () => {
    const body = JSON.stringify({ q: 'nroa', facets: ['employer'] });
    const response = await rollcall.POST(new Request('http://localhost/api/lookup', { method: 'POST', body }));
    expect(await rollcall.lookup(JSON.parse(body))).toEqual(await response.json());
  });

  it.each([
    ['text past the limit', [{ q: 'x'.repeat(201) }], 'invalid_input'],
    ['no request', [], 'invalid_input'],
    ['an agent inside the request', [{ q: 'nora', agent }], 'invalid_input'],
    ['an agent in place of the options', [{ q: 'nora' }, agent], 'invalid_input'],
    ['an agent who is missing', [{ q: 'nora' }, { agent: undefined }], 'unauthorized'],
    ['tenants that are null', [{ q: 'nora' }, { agent: { id: 'kim', tenants: null } }], 'invalid_input'],
  ])('refuse %s', async (_, args, code) => {
    const error = await rollcall.lookup(...(args as [never])).catch((error) => error);
    expect([error instanceof RollcallError, error.code]).toEqual([true, code]);
  });

  it('import any iterable, all or nothing', async () => {
    async function* rows(fails: boolean) {
      yield* PEOPLE;
      yield { id: 'A-2', firstName: 'Ottoline', lastName: 'Marsh', employer: 'Acme' };
      if (fails) throw new Error('The database went away.');
    }
    await expect(rollcall.importMembers(rows(true))).rejects.toThrow('went away');
    expect(await rollcall.getMember('A-2')).toBeUndefined();
    expect(await rollcall.importMembers(rows(false), { agent: { id: 'loader' } })).toMatchObject({
      count: 3,
      skipped: 0,
    });
    expect(ids((await rollcall.lookup({ q: 'otoline marsh' })).results)).toEqual(['A-2']);
    expect(await audited()).toContain('loader import ');
  });

  it('change members in order, all or nothing, and not by an older version', async () => {
    const bo = { id: 'B-1', firstName: 'Bo', lastName: 'Quill' };
    const bad = rollcall.changeMembers([
      { member: bo },
      { member: { id: 'B-2', lastName: 'Quill', birthDate: 'soon' } },
    ]);
    await expect(bad).rejects.toThrow('changes[1]');
    expect(await rollcall.getMember('B-1')).toBeUndefined();
    const changes = [{ member: bo, version: 2 }, { remove: 'B-1', version: 1 }, { remove: 'A-2' }];
    expect(await rollcall.changeMembers(changes, { agent: { id: 'loader' } })).toMatchObject({
      added: 1,
      stale: 1,
      removed: 1,
    });
    expect(await rollcall.getMember('B-1')).toMatchObject(bo);
    expect((await audited()).slice(-2)).toEqual(['loader put B-1', 'loader delete A-2']);
  });

  it('let no agent of some tenants change the roster', async () => {
    for (const change of [
      () => rollcall.importMembers(PEOPLE, { agent }),
      () => rollcall.changeMembers([{ remove: 'G-1' }], { agent }),
      () => rollcall.eraseMember('G-1', { agent }),
    ]) {
      await expect(change()).rejects.toMatchObject({ code: 'forbidden' });
    }
  });

  it('erase a person, from the entry of a moment ago too', async () => {
    await rollcall.getMember('A-1', { agent });
    expect(await rollcall.eraseMember('A-1')).toMatchObject({ id: 'A-1', rosters: 2 });
    expect(await rollcall.getMember('A-1')).toBeUndefined();
    const rows = await audited();
    expect(rows.slice(-2)).toEqual(['kim open (purged)', 'host purge (purged)']);
    expect(rows.join()).not.toContain('A-1');
  });
});
