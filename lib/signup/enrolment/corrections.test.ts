import { beforeEach, describe, expect, it } from 'vitest';
import { ENGINE_KINDS } from '../../../test/support/engines';
import { ADA, pass, signupWorld } from '../../../test/support/signup';
import { dealer, detailsOf, STRANGER, UNRELATED } from '../../../test/support/signup-people';
import { member } from '../../../test/support/stores';
import { Nicknames } from '../../names/nicknames';
import { listSignups, signupOn } from '../desk';
import { HOUR } from '../time';
import { setAside } from './link';

const TIER = { name: 'extra.Tier', type: 'radio', options: ['Single', 'Family'] };
const FORM = {
  fields: [
    'firstName',
    'lastName',
    'birthDate',
    'postalCode',
    'city',
    'phone',
    TIER,
    { name: 'extra.Start', type: 'date' },
  ],
  dependants: { max: 2, showWhen: { field: 'extra.Tier', is: 'Family' } },
  consent: { text: 'Send me news.', required: false },
};

describe.each(ENGINE_KINDS)('what was shown is what is stored on %s', (kind) => {
  const someone = dealer();
  const world = signupWorld(kind, UNRELATED);
  const { stored } = world;
  let app;
  beforeEach(() => void (app = world.instance({ form: FORM, amendments: true })));

  const put = (...people) => world.place.store.change({ put: people });
  const retry = (retryKey, retryCount, values) => ({ retryKey, retryCount, values });
  async function parent() {
    const person = someone();
    const child = (firstName, n) =>
      member(`${person.id}-${n}`, firstName, person.lastName, {
        birthDate: `201${n}-06-2${n}`,
        subscriberId: person.id,
      });
    await put(...['Ines', 'Tobias', 'Wren'].map(child));
    return person;
  }
  const firstNames = (rows) => rows.map(({ values }) => values.firstName);

  describe('a lost answer', () => {
    it('is corrected by a later request with the same key, and not undone by an earlier one', async () => {
      const host = world.instance({ form: FORM });
      const { token } = await host.proved(someone());
      const { id } = await host.submit({ token, ...retry('proved', 0, { city: 'Elco', phone: '202-555-0100' }) });
      expect(await host.submit({ token, ...retry('proved', 2, { city: 'Elko' }), consent: true })).toEqual({ id });
      await host.submit({ token, ...retry('proved', 1, { city: 'Slow' }) });
      expect(await host.submit({ token, ...retry('other', 3, { city: 'Reno' }) })).toEqual({
        id,
        alreadySignedUp: true,
      });
      expect(await stored(id)).toMatchObject({
        values: { city: 'Elko' },
        consent: true,
        history: [{ kind: 'amended' }],
      });
      expect((await stored(id)).changes).toEqual({ city: { from: '', to: 'Elko' } });
    });

    it('leaves one unverified signup, which its sender cannot change once an agent has or time has passed', async () => {
      for (const [key, meanwhile] of [
        ['late', () => pass(2 * HOUR)],
        ['seen', (id) => app.amend({ id, values: { phone: '202-555-0100' } })],
      ]) {
        const values = { ...STRANGER, lastName: key };
        const { id } = await app.submit(retry(key, 0, values));
        expect(await app.submit(retry(key, 1, { ...values, city: 'Elko' }))).toEqual({ id });
        await meanwhile(id);
        expect(await app.submit(retry(key, 2, { ...values, city: 'Reno' }))).toEqual({ id, alreadySignedUp: true });
        expect((await stored(id)).values.city).toBe('Elko');
      }
    });

    it("gives no hold on someone else's unverified signup to one who sends the same", async () => {
      const values = { ...STRANGER, lastName: 'Copied' };
      const { id } = await app.submit(retry('own', 0, values));
      expect(await app.submit(retry('copy', 0, values))).toEqual({ id });
      expect((await app.submit(retry('copy', 1, { ...values, city: 'Reno' }))).id).not.toBe(id);
    });
  });

  it('refuses a form whose proof no longer holds, where it is asked to', async () => {
    const [slow, gone] = [someone(), someone()];
    const send = ({ token }) =>
      expect(app.submit({ token, requireProof: true })).rejects.toMatchObject({ code: 'proof_required' });
    const opened = await app.proved(gone);
    await world.place.store.change({ remove: [gone.id] });
    await send(opened);
    const late = await app.proved(slow);
    pass(2 * HOUR);
    await send(late);
  });

  it('says why an unverified signup needs review, and keeps a way to reach its sender', async () => {
    const ended = { ...someone(), coverageEnd: '2020-01-31' };
    await put(ended);
    const reasons = [];
    for (const values of [STRANGER, detailsOf(ended), detailsOf(someone())]) {
      const signup = await stored((await app.submit({ values, contact: 'me@example.org' })).id);
      reasons.push([signup.reviewReason, signup.contact].join());
    }
    expect(reasons).toEqual(['noMatch', 'notEligible', 'notProved'].map((reason) => `${reason},me@example.org`));
    await expect(app.submit({ values: STRANGER, contact: 'soon' })).rejects.toThrow('contact');
  });

  it('puts a two-digit year ahead, except in a birth date', async () => {
    const year = new Date().getFullYear() + 1;
    const typed = `1/2/${year % 100}`;
    const { values } = await stored(
      (await app.signUp(someone(), { values: { 'extra.Start': typed, birthDate: typed } })).id,
    );
    expect([values['extra.Start'], values.birthDate]).toEqual([`${year}-01-02`, `${year - 100}-01-02`]);
  });

  describe('an amendment', () => {
    it("keeps another's change of another field, and is refused where both changed one", async () => {
      const { token } = await app.proved(someone());
      const { id } = await app.submit({ token, consent: true });
      const { version, consent } = await app.reopen(token);
      expect(consent).toBe(true);
      await app.amend({ id, values: { city: 'Elko' } });
      const amend = (values) => app.submit({ token, amend: true, version, values });
      const clash = await amend({ city: 'Reno', phone: '202-555-0199' }).catch((error) => error);
      expect([clash.code, Object.keys(clash.details.fields)]).toEqual(['conflict', ['city']]);
      await amend({ phone: '202-555-0100' });
      await amend({ city: 'Elko' });
      expect(await stored(id)).toMatchObject({ values: { city: 'Elko', phone: '202-555-0100' }, consent: true });
    });

    it("is refused where another's change has hidden what it fills in", async () => {
      const { token } = await app.proved(someone());
      const { id } = await app.submit({ token, values: { 'extra.Tier': 'Family' } });
      await app.amend({ id, values: { 'extra.Tier': 'Single' } });
      const dependants = [{ values: { firstName: 'Newborn', birthDate: '2024-05-02' } }];
      await expect(app.submit({ token, amend: true, version: 0, dependants })).rejects.toThrow('changed dependants');
    });

    it("from Single to Family offers the roster's dependants, who stay linked when corrected", async () => {
      const person = await parent();
      const { token } = await app.proved(person);
      const { id } = await app.submit({ token, values: { 'extra.Tier': 'Single' } });
      const { dependants, moreDependants } = await app.reopen(token);
      expect([firstNames(dependants), firstNames(moreDependants)]).toEqual([['Ines', 'Tobias'], ['Wren']]);
      expect(JSON.stringify(dependants)).not.toContain(person.id);
      const rows = [{ ...dependants[0], values: { birthDate: '2009-11-30' } }, moreDependants[0]];
      await app.submit({ token, amend: true, values: { 'extra.Tier': 'Family' }, dependants: rows });
      await app.amend({ id, dependants: [{ key: '1', values: { firstName: 'Renata' } }] });
      expect((await stored(id)).history[1].before.dependants.map(({ memberId }) => memberId)).toEqual([
        `${person.id}-0`,
        `${person.id}-2`,
      ]);
      expect((await stored(id)).dependants).toMatchObject([{ memberId: `${person.id}-2` }]);
      const { history } = (await world.exported()).rows.find(({ reference }) => reference === id);
      expect(history).toContain(
        `dependant Renata ${person.lastName} firstName (was "Wren"), dependant Ines ${person.lastName} removed`,
      );
    });
  });

  it("shows a dependant as named in their subscriber's signup, and not one who was left out", async () => {
    const person = await parent();
    const { id } = await app.signUp(person, { values: { 'extra.Tier': 'Family' } });
    const named = await Promise.all([0, 2].map(async (n) => (await app.state(`${person.id}-${n}`)).dependantIn?.id));
    expect(named).toEqual([id, undefined]);
  });

  it('names the dependants past the most that the form takes', async () => {
    expect(firstNames((await app.proved(await parent())).moreDependants)).toEqual(['Wren']);
  });

  describe('a link', () => {
    const waiting = async (values) => (await app.submit({ values })).id;

    it('gives a member one signup, even when two are linked at once, and the other can be set aside', async () => {
      const person = someone();
      const ids = [
        await waiting(detailsOf(person)),
        await waiting({ ...detailsOf(person), lastName: 'Married', postalCode: '' }),
      ];
      expect((await app.state(person.id)).waiting.map(({ id }) => id).sort()).toEqual(ids.toSorted());
      const outcomes = await Promise.allSettled(ids.map((id) => app.link({ id, memberId: person.id })));
      const second = ids[outcomes.findIndex(({ status }) => status === 'rejected')];
      await expect(app.link({ id: second, memberId: person.id })).rejects.toMatchObject({ code: 'conflict' });

      const roster = await world.live();
      const aside = await setAside(roster, app.service.rulesFor(roster), await signupOn(roster, second), {
        member: person,
        agent: ADA,
      });
      const state = await app.state(person.id);
      expect([aside.duplicateOf, state.waiting]).toEqual([state.signup.id, undefined]);
      expect((await world.purge(person.id)).references.sort()).toEqual(ids.toSorted());
    });

    it('that is undone gives the signup its reason for review back', async () => {
      const person = someone();
      const id = await waiting(detailsOf(person));
      await app.link({ id, memberId: person.id });
      expect((await app.unlink(id)).reviewReason).toBe('notProved');
    });

    it('is undone, leaving nothing of the wrong member, and tells the host', async () => {
      const [wrong, events] = [someone(), []];
      const host = world.instance({ onSignup: (signup, { type }) => void events.push([signup.id, type]) });
      const id = await waiting({ ...STRANGER, lastName: 'Mislinked' });
      await host.link({ id, memberId: wrong.id });
      expect(await host.unlink(id)).toMatchObject({
        status: 'unverified',
        memberId: undefined,
        reviewReason: 'noMatch',
      });
      expect((await host.state(wrong.id)).signup).toBeUndefined();
      await host.sweep();
      const types = events.flatMap(([reference, type]) => (reference === id ? type : []));
      expect(types).toEqual(['signup.created', 'signup.linked', 'signup.unlinked']);
      await world.purge(wrong.id);
      expect(JSON.stringify(await stored(id))).not.toMatch(
        new RegExp(`${wrong.id}|${wrong.lastName}|${wrong.birthDate}`),
      );
    });
  });

  it('finds signups by name, a page at a time', async () => {
    for (const firstName of ['Zoë', 'Zoltan', 'Zora'])
      await app.submit({ values: { firstName, lastName: 'Quigley-Smythe' } });
    const find = async (request) => listSignups(await world.live(), request);
    expect(firstNames((await find({ q: 'quig zoe' })).signups)).toEqual(['Zoë']);
    const first = await find({ q: 'Smythe', limit: 2 });
    const rest = await find({ q: 'Smythe', limit: 2, after: first.next });
    expect(firstNames([...first.signups, ...rest.signups]).sort()).toEqual(['Zoltan', 'Zora', 'Zoë']);
    for (const request of [{ q: 'quigley', status: 'verified' }, { q: '!' }])
      expect((await find(request)).signups).toEqual([]);
  });

  it("knows a member again under one of the site's own nicknames", async () => {
    const person = someone();
    const { id } = await app.signUp(person);
    await put({ ...person, firstName: 'Zibby' });
    const nicknames = new Nicknames([[person.firstName.toLowerCase(), 'zibby']]);
    expect((await app.state(person.id)).signup).toBeUndefined();
    expect((await world.instance({}, { nicknames }).state(person.id)).signup.id).toBe(id);
  });
});
