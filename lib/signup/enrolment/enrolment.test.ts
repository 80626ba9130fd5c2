import { beforeEach, describe, expect, it } from 'vitest';
import { ENGINE_KINDS } from '../../../test/support/engines';
import { pass, signupWorld, times } from '../../../test/support/signup';
import { dealer, detailsOf, UNRELATED } from '../../../test/support/signup-people';
import { DAY, dayOf } from '../time';
import { readPeriods } from './periods';

const day = (offset) => dayOf(Date.now() + offset * DAY);
const NOT_ELIGIBLE = { code: 'not_eligible' };

describe.each(ENGINE_KINDS)('enrolment on %s', (kind) => {
  const someone = dealer();
  const world = signupWorld(kind, UNRELATED);
  const { instance, live, stored } = world;
  let app;
  beforeEach(() => void (app = instance()));

  const tokenFor = (person) => app.identify(detailsOf(person));
  async function put(person) {
    await world.place.store.change({ put: [person] });
    return person;
  }

  describe('submitting', () => {
    it('starts on one instance and ends on another, once, keeping the changes and not touching the roster', async () => {
      const person = someone();
      const other = instance({}, { store: world.secondStore });
      const token = await tokenFor(person);
      const { prefill } = await other.verify(token, { memberId: person.id });
      const request = { token, values: { ...prefill, address: '9 New St', phone: '' }, consent: true };
      const answers = await times(8, (n) => (n % 2 ? app : other).submit(request));
      expect(answers).toEqual(Array(8).fill({ id: expect.stringMatching(/^\w{5}-\w{5}$/) }));
      expect(new Set(answers.map(({ id }) => id)).size).toBe(1);
      const signup = await stored(answers[0].id);
      expect(signup).toMatchObject({ status: 'verified', memberId: person.id, proof: 'memberId', consent: true });
      expect(signup.changes).toEqual({
        address: { from: person.address, to: '9 New St' },
        phone: { from: person.phone, to: '' },
      });
      expect(await (await live()).get([person.id])).toEqual([person]);
    });

    it('tells a member who has signed up already, and lets the first signup stand', async () => {
      const person = someone();
      const first = await app.proved(person);
      expect(first.alreadySignedUp).toBeUndefined();
      const { id } = await app.submit({ token: first.token, values: first.prefill });
      const again = await app.proved(person);
      expect(again.alreadySignedUp.id).toBe(id);
      expect(await app.submit({ token: again.token, values: { city: 'Elko' } })).toEqual({ id, alreadySignedUp: true });
      expect((await stored(id)).values.city).toBe('');
    });

    it("stores an unproved signup as unverified, once, without blocking or betraying the member's own", async () => {
      const person = someone();
      const values = detailsOf(person);
      const before = await app.submit({ token: await tokenFor(person), values });
      expect(await app.submit({ token: 'made up', values })).toEqual(before);
      const unverified = await stored(before.id);
      expect(unverified).toMatchObject({ status: 'unverified', values: { email: '' }, bestMatch: { member: person } });
      expect(unverified.memberId).toBeUndefined();

      const { token, prefill, alreadySignedUp } = await app.proved(person);
      expect(alreadySignedUp).toBeUndefined();
      const own = await app.submit({ token, values: prefill });
      const after = await app.submit({ values: prefill });
      expect(Object.keys(after)).toEqual(['id']);
      expect(new Set([before.id, own.id, after.id]).size).toBe(3);
    });

    it('lets an agent vouch for a caller, even a locked one', async () => {
      const person = someone();
      await times(10, async () => app.opens(await tokenFor(person), { memberId: 'wrong' }));
      const { token, prefill } = await app.start({ memberId: person.id });
      const { id } = await app.submit({ token, values: prefill });
      expect(await stored(id)).toMatchObject({ status: 'verified', proof: 'agent', agent: 'ada' });
      expect((await app.state(person.id)).signup.id).toBe(id);
    });

    it('links an unverified signup to one member', async () => {
      const person = someone();
      const { id } = await app.submit({ values: { ...detailsOf(person), address: '1 Moved Ln' } });
      const linked = await app.link({ id: id.toLowerCase(), memberId: person.id });
      expect(linked).toMatchObject({ id, status: 'linked', memberId: person.id, agent: 'ada' });
      expect(linked.changes).toEqual({ address: { from: person.address, to: '1 Moved Ln' } });
      expect((await app.proved(person)).alreadySignedUp.id).toBe(id);
      await expect(app.link({ id, memberId: someone().id })).rejects.toThrow('another member');
    });
  });

  describe('eligibility', () => {
    it.each([
      [{ status: 'Terminated' }, 'inactive'],
      [{ status: 'deceased' }, 'inactive'],
      [{ coverageEnd: day(-1) }, 'coverageEnded'],
      [{ coverageStart: day(92) }, 'coverageNotStarted'],
      [{ coverageEnd: day(1), coverageStart: day(-400) }, undefined],
      [{ coverageStart: day(89) }, undefined],
      [{ status: 'On leave' }, undefined],
    ])('of %j is refused as %s', async (facts, reason) => {
      const person = await put({ ...someone(), plan: 'HMO', ...facts });
      expect((await app.state(person.id)).notEligible?.reason).toBe(reason);
      if (reason) return expect(app.proved(person)).rejects.toMatchObject(NOT_ELIGIBLE);
      const { eligibility } = await stored((await app.signUp(person)).id);
      expect(eligibility).toEqual({ eligible: true, status: 'active', plan: 'HMO', ...facts });
    });

    it.each([
      [day(-2), undefined],
      [day(100), 'coverageNotStarted'],
    ])('follows a line of coverage that starts on %s, after a gap', async (start, reason) => {
      const coverages = [
        { kind: 'HLT', end: day(-30) },
        { kind: 'HLT', start },
      ];
      const person = await put({ ...someone(), coverageEnd: day(-30), coverages });
      expect((await app.state(person.id)).notEligible?.reason).toBe(reason);
    });

    it('is told only after a right proof, which opens nothing and counts as no wrong one', async () => {
      const person = await put({ ...someone(), status: 'deceased' });
      const host = instance({}, { help: 'Call 555 0100' });
      const token = await tokenFor(person);
      expect(await host.opens(token, { memberId: 'wrong' })).toBe(false);
      const { message } = await host.verify(token, { memberId: person.id }).catch((error) => error);
      expect(message).toContain('Call 555 0100');
      expect(message).not.toContain('deceased');
      expect((await app.state(person.id)).wrongProofs).toBe(0);
      const { id } = await host.submit({ token, values: detailsOf(person) });
      expect(await stored(id)).toMatchObject({ status: 'unverified', values: { email: '' } });
    });

    it('is judged again when the form is sent', async () => {
      const person = someone();
      const { token } = await app.proved(person);
      await put({ ...person, status: 'terminated' });
      await expect(app.submit({ token })).rejects.toMatchObject(NOT_ELIGIBLE);
    });

    it("follows the settings and the host's function", async () => {
      const person = await put({ ...someone(), coverageStart: day(30) });
      await expect(instance({ coverageWindowDays: 10 }).proved(person)).rejects.toMatchObject(NOT_ELIGIBLE);
      await instance({ coverageWindowDays: 10, eligibility: false }).proved(person);
      await instance({
        coverageWindowDays: 10,
        eligibility: ({ usual }) => usual.reason === 'coverageNotStarted',
      }).proved(person);
      const strict = instance({
        eligibility: async ({ member }) => ({ eligible: false, note: `In ${member.extra.Union}` }),
      });
      await expect(strict.proved(person)).rejects.toMatchObject(NOT_ELIGIBLE);
      expect((await strict.state(person.id)).notEligible).toMatchObject({ reason: 'host', note: 'In Local 12' });
      await expect(instance({ eligibility: () => undefined }).proved(person)).rejects.toMatchObject(NOT_ELIGIBLE);
    });

    it('is overridden only by an agent who gives a reason', async () => {
      const person = await put({ ...someone(), coverageEnd: '2020-06-30' });
      const request = { memberId: person.id, id: (await app.submit({ values: detailsOf(person) })).id };
      await expect(app.start(request)).rejects.toThrow('coverage ended on 2020-06-30');
      await expect(app.link(request)).rejects.toMatchObject(NOT_ELIGIBLE);
      const eligibility = { eligible: false, coverageEnd: '2020-06-30', override: { agent: 'ada', reason: 'Rehired' } };
      expect(await app.link({ ...request, override: 'Rehired' })).toMatchObject({ status: 'linked', eligibility });
      await app.unlink(request.id);
      const { token } = await app.start({ ...request, override: 'Rehired' });
      expect(await stored((await app.submit({ token })).id)).toMatchObject({ status: 'verified', eligibility });
    });
  });

  describe('an ID that changes hands', () => {
    it("gives the new holder a signup of their own, and nothing of the earlier holder's", async () => {
      const [first, other] = [someone(), someone()];
      const host = instance({ amendments: true });
      const earlier = await host.signUp(first);
      await world.place.store.change({ remove: [other.id] });
      const next = await put({ ...other, id: first.id });
      expect((await app.state(first.id)).signup).toBeUndefined();
      const { token, ...opened } = await host.proved(next);
      expect(JSON.stringify(opened)).not.toMatch(new RegExp(`${earlier.id}|${first.email}`));
      const answers = await times(4, () => host.submit({ token }));
      expect(new Set([earlier, ...answers].map(({ id }) => id)).size).toBe(2);
      expect((await host.proved(next)).alreadySignedUp.id).toBe(answers[0].id);
      expect((await stored(earlier.id)).values.firstName).toBe(first.firstName);
    });

    it('leaves an open form unverified', async () => {
      const person = someone();
      const { token } = await app.proved(person);
      await put({ ...person, firstName: 'Successor', birthDate: '2001-12-01' });
      expect(await stored((await app.submit({ token })).id)).toMatchObject({ status: 'unverified' });
    });

    it('has not done so when its holder marries', async () => {
      const person = someone();
      const { id } = await app.signUp(person);
      expect((await app.proved(await put({ ...person, lastName: 'Newlywed' }))).alreadySignedUp.id).toBe(id);
    });
  });

  describe('periods', () => {
    const periods = [
      { name: 'next', opens: day(300), closes: day(330) },
      { name: 'this', opens: day(-10), closes: day(10) },
    ];

    it('each take one signup, counting one made before they were set up', async () => {
      const person = someone();
      const host = instance({ periods });
      const first = await app.signUp(person);
      expect(await host.signUp(person)).toEqual(first);
      pass(310 * DAY);
      expect((await host.state(person.id)).signup).toBeUndefined();
      const second = await host.signUp(person);
      expect(second.id).not.toBe(first.id);
      expect((await stored(second.id)).period).toBe('next');
      expect((await host.proved(person)).alreadySignedUp.id).toBe(second.id);
    });

    it('are closed to members between them, and never to agents', async () => {
      const person = someone();
      const host = instance({ periods });
      pass(20 * DAY);
      expect((await host.service.describeForm(await live())).closed).toEqual({ opens: periods[0].opens });
      await expect(host.identify(detailsOf(person))).rejects.toMatchObject({ code: 'enrolment_closed' });
      await expect(host.submit({ values: detailsOf(person) })).rejects.toThrow(periods[0].opens);
      const { id } = await host.submit({ token: (await host.start({ memberId: person.id })).token });
      expect(await stored(id)).toMatchObject({ status: 'verified', period: 'this' });
    });

    it.each([
      [[{ name: 'a', opens: '2026-02-30' }], 'YYYY-MM-DD'],
      [[{ name: 'a', opens: '2026-02-03', closes: '2026-02-02' }], 'closes before'],
      [[periods[1], { name: 'b', opens: day(10) }], 'overlaps "this"'],
      [[periods[1], { ...periods[0], name: 'this' }], 'twice'],
    ])('are checked: %j', (given, problem) => expect(() => readPeriods(given)).toThrow(problem));
  });

  describe('amendments', () => {
    it('by a proved member keep the reference number and the history, and happen once', async () => {
      const person = someone();
      const host = instance({ amendments: true });
      const { id } = await host.signUp(person, { values: { city: 'Elko', address: '9 New St' }, consent: true });
      const { token, amendable } = await host.proved(person);
      expect(amendable.values).toMatchObject({ city: 'Elko', address: '9 New St' });
      expect(await host.submit({ token, values: { city: 'Reno' } })).toEqual({ id, alreadySignedUp: true });

      const request = { token, amend: true, values: { address: person.address, state: 'NV' } };
      expect(await times(3, () => host.submit(request))).toEqual(Array(3).fill({ id, amended: true }));
      const { values, changes, history, consent } = await stored(id);
      expect(consent).toBe(true);
      expect(values).toMatchObject({ city: 'Elko', state: 'NV', address: person.address });
      expect(changes).toEqual({ city: { from: '', to: 'Elko' }, state: { from: '', to: 'NV' } });
      expect(history).toMatchObject([
        { kind: 'amended', changes: { address: { from: '9 New St' } }, before: { values: { state: '' } } },
      ]);
    });

    it('are refused to a member unless they are turned on, and without a proof', async () => {
      const person = someone();
      await app.signUp(person);
      const { token, amendable } = await app.proved(person);
      expect(amendable).toBeUndefined();
      await expect(app.submit({ token, amend: true })).rejects.toMatchObject({ code: 'forbidden' });
      const unproved = { token: await tokenFor(person), amend: true, values: detailsOf(person) };
      await expect(instance({ amendments: true }).submit(unproved)).rejects.toMatchObject({ code: 'unauthorized' });
    });

    it('by two agents at once both count, and are checked like any entry', async () => {
      const { id } = await app.signUp(someone(), { consent: true });
      await Promise.all([app.amend({ id, values: { city: 'Elko' } }), app.amend({ id, values: { state: 'NV' } })]);
      const history = [{ agent: 'ada' }, { agent: 'ada' }];
      expect(await stored(id)).toMatchObject({ values: { city: 'Elko', state: 'NV' }, consent: true, history });
      await expect(app.amend({ id, values: { email: 'banana' } })).rejects.toThrow('email');
      const { rows } = await world.exported();
      expect(rows.find(({ reference }) => reference === id).history).toContain('amended by ada, city (was "")');
    });
  });

  describe('the confirmation mail', () => {
    it('goes once for a verified signup and once for its amendment, and never for an unverified one', async () => {
      const person = someone();
      const host = instance({ confirmationMail: true, amendments: true });
      const { token } = await host.proved(person);
      await host.submit({ values: { ...detailsOf(person), email: person.email } });
      const { id } = await host.submit({ token });
      await host.service.settled();
      await host.submit({ token });
      await host.submit({ token, amend: true, values: { city: 'Elko' }, language: 'es' });
      await host.service.settled();
      expect(world.smtp.to(person.email)).toMatchObject([
        { subject: 'We have your signup', text: expect.stringContaining(id) },
        { subject: 'Su inscripción se ha modificado' },
      ]);
    });
  });
});

describe.each(ENGINE_KINDS)('private fields on %s', (kind) => {
  const [person, ended] = [UNRELATED[0], { ...UNRELATED[9], status: 'terminated' }];
  const world = signupWorld(kind, [person, ended], { privateFields: ['birthDate', 'email', 'status', 'extra.Salary'] });

  it('serve proofs and eligibility, and are in no prefill, change or match', async () => {
    const fields = ['firstName', 'lastName', 'postalCode', 'birthDate', 'email', 'extra.Salary'];
    const ownProof = { label: 'Salary', check: ({ member, answer }) => member.extra.Salary === answer };
    const host = world.instance({ fields, ownProof, amendments: true });
    const token = await host.identify(detailsOf(person));
    await host.mailCode(token);
    expect(world.smtp.to(person.email)).toHaveLength(1);
    const opened = await host.verify(token, { answer: '91000' });
    const { id: waiting } = await host.submit({ values: { lastName: 'X', email: 'x@example.org' } });
    const linked = await host.link({ id: waiting, memberId: person.id });
    await host.unlink(waiting);
    const { id } = await host.submit({ token, values: { 'extra.Salary': '5150' } });
    const again = await host.proved(person);
    expect(again.amendable.values).not.toHaveProperty(['extra.Salary']);
    const unverified = await host.submit({ values: { ...detailsOf(person), birthDate: '' } });
    const state = await host.state(ended.id);
    expect(state.notEligible.reason).toBe('inactive');

    const sent = [opened, again, await world.stored(id), await world.stored(unverified.id), linked, state];
    for (const secret of [person.birthDate, person.email, '91000', 'terminated']) {
      expect(JSON.stringify(sent)).not.toContain(secret);
    }
  });
});
