import { beforeEach, describe, expect, it, vi } from 'vitest';
import { ENGINE_KINDS } from '../../../test/support/engines';
import { pass, signupWorld, times } from '../../../test/support/signup';
import { dealer, detailsOf, STRANGER, UNRELATED } from '../../../test/support/signup-people';
import { DAY, HOUR, today } from '../time';
import { demoHistory } from './demo-history';

describe.each(ENGINE_KINDS)('attempts on %s', (kind) => {
  const someone = dealer();
  const world = signupWorld(kind, UNRELATED);
  let app;
  beforeEach(() => void (app = world.instance()));

  const tokenFor = (person, typed = {}) => app.identify({ ...detailsOf(person), ...typed });
  const attemptsBy = (person) => app.service.settled().then(async () => (await app.state(person.id)).attempts);
  async function put(person) {
    await world.place.store.change({ put: [person] });
    return person;
  }
  const ignore = () => undefined;

  const WAYS = {
    detailsDiffer: async (one) => app.opens(await tokenFor(one, { birthDate: '1901-12-31' }), { memberId: one.id }),
    noProof: (one) => tokenFor(one),
    codeNotSent: async (one) => app.mailCode(await tokenFor(await put({ ...one, email: undefined }))),
    codeNotEntered: async (one) => app.mailCode(await tokenFor(one)),
    wrongProof: async (one) => app.opens(await tokenFor(one), { memberId: 'ZZ-31337' }),
    notEligible: async (one) => app.proved(await put({ ...one, status: 'inactive' })).catch(ignore),
    formNotSent: (one) => app.proved(one),
    formRefused: (one) => app.signUp(one, { values: { email: 'banana' } }).catch(ignore),
  };

  it('are each counted once, under the step where they stopped, and hold nothing that was typed', async () => {
    for (const [cause, stop] of Object.entries(WAYS)) {
      const person = someone();
      await stop(person);
      expect(await attemptsBy(person), cause).toMatchObject([{ cause }]);
    }
    const finisher = someone();
    const { token } = await app.proved(finisher);
    await times(3, () => app.submit({ token }));
    await app.proved(finisher);
    await app.opens(await app.identify(STRANGER), { memberId: 'ZZ-31337' });
    await times(2, () => app.submit({ values: STRANGER }));
    await app.submit({ token: (await app.start({ memberId: someone().id })).token });
    expect(await attemptsBy(finisher)).toMatchObject([
      { cause: 'alreadySignedUp' },
      { proved: true, sent: 'verified' },
    ]);

    const stopped = Object.fromEntries([...Object.keys(WAYS), 'noMatch', 'alreadySignedUp'].map((cause) => [cause, 1]));
    const funnel = { started: 12, proved: 5, submitted: 2, unverified: 1, stopped };
    const { days, ...report } = await app.report(today());
    expect(report).toEqual({ ...funnel, since: today(), eligible: UNRELATED.length - 1, enrolled: 2 });
    expect(days).toEqual([{ day: today(), ...funnel }]);
    const kept = (await world.everything('signup-attempts')) + (await world.everything('signup-counts'));
    expect(kept).not.toMatch(new RegExp(`31337|banana|1901-12|${STRANGER.lastName}|${finisher.lastName}`, 'i'));
  });

  it('go on across instances, and keep why someone was left with the empty form', async () => {
    const person = someone();
    const token = await tokenFor(person);
    await app.service.settled();
    const other = world.instance({}, { store: world.secondStore });
    await other.opens(token, { memberId: 'wrong' });
    await other.submit({ token, values: detailsOf(person) });
    await other.service.settled();
    expect(await attemptsBy(person)).toMatchObject([{ proved: false, sent: 'unverified', cause: 'wrongProof' }]);
  });

  it('stay few under a flood, expire, and go with their person', async () => {
    const [person, purged] = [someone(), someone()];
    await times(25, () => Promise.all([tokenFor(person), app.identify(STRANGER)]));
    await tokenFor(purged);
    await app.service.settled();
    await world.purge(purged.id);
    expect(await world.everything('signup-attempts')).not.toContain(purged.id);
    pass(4 * HOUR);
    const { records } = JSON.parse(await world.everything('signup-attempts'));
    expect(records.filter(({ value }) => !value.memberId)).toEqual([]);
    expect(records.filter(({ value }) => value.memberId === person.id)).toHaveLength(10);
    pass(90 * DAY);
    expect(await attemptsBy(person)).toBeUndefined();
  });

  it('change no answer when they cannot be kept', async () => {
    const prototype = Object.getPrototypeOf((await world.live()).collection('signup-attempts'));
    const token = await tokenFor(someone());
    const spy = vi.spyOn(prototype, 'update').mockRejectedValue(new Error('The disk is full'));
    await app.service.settled();
    spy.mockRestore();
    expect([token.length, world.takeErrors()]).toEqual([43, ['signup_attempt_not_kept']]);
  });

  it.each(['yesterday', '2026-02-30', '9999-01-01'])('are not reported since %s', (since) =>
    expect(app.report(since)).rejects.toThrow('YYYY-MM-DD'),
  );
});

it("gives the demo a month of history that adds up, and leaves today's to its visitors", () => {
  const history = demoHistory();
  expect([history.size, history.has(today())]).toEqual([30, false]);
  for (const { started, proved, submitted, unverified, ...stopped } of history.values()) {
    expect(Object.values(stopped).reduce((sum, count) => sum + count, submitted)).toBe(started);
    expect(proved).toBeGreaterThan(unverified);
  }
});
