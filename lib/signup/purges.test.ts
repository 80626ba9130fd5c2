import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { ENGINE_KINDS } from '../../test/support/engines';
import { pass, signupWorld } from '../../test/support/signup';
import { dealer, detailsOf, UNRELATED } from '../../test/support/signup-people';
import { Random } from '../roster/demo/random';
import { everyRecord } from '../store/contents';
import { leadTags } from './enrolment/leads';
import { likelyOwners } from './enrolment/likeness';
import { sendMail } from './mail/mailer';
import { queueLetter } from './mail/queue';
import { countAttempt } from './proof/locks';
import { issueToken } from './proof/tokens';
import { MINUTE } from './time';

describe.each(ENGINE_KINDS)('a purge on %s', (kind) => {
  const someone = dealer();
  const world = signupWorld(kind, UNRELATED);
  const { instance, purge, live } = world;
  const outcomeOf = (work) => work.then(() => 'stored').catch((error) => error.code);

  /** The collections that hold the person's ID, or their birth date. */
  async function traces({ id, birthDate }) {
    const found = new Set();
    for await (const { collection, records } of everyRecord(world.place.store.engine)) {
      if ([id, birthDate].some((text) => JSON.stringify(records).includes(text))) found.add(collection);
    }
    return [...found];
  }

  /** Runs `work` just before the next call of a method. */
  function before(owner, method, work) {
    const real = owner[method].bind(owner);
    const spy = vi.spyOn(owner, method).mockImplementationOnce(async (...given) => {
      await work();
      return real(...given);
    });
    onTestFinished(() => spy.mockRestore());
  }

  /** Until no old row is left. */
  async function deleteLongAgo({ id }) {
    await world.place.store.change({ remove: [id] });
    for (let round = 0; round < 3; round++) {
      pass(6 * MINUTE);
      await world.place.store.sweep();
    }
  }

  /** Leaves signups with the tags that release 3439a76 gave. */
  async function age() {
    const signups = (await live()).collection('signups');
    const isOld = (tag) => !/^(tags|name|names|born|dependant-born|contents|lead):|^undelivered:\w+:/.test(tag);
    const { records } = await signups.list({ limit: 1000 });
    await signups.put(
      records.map((one) => ({ ...one, value: { ...one.value, named: undefined }, tags: one.tags.filter(isOld) })),
    );
  }

  it.each([
    ['before the roster is changed', () => [world.place.store, 'purge']],
    ['when only the token is left', () => [world.place.store.engine.records, 'removeTagged']],
  ])('refuses a proved form that is sent %s', async (_, moment) => {
    const [host, person] = [instance(), someone()];
    const { token, prefill } = await host.proved(person);
    let outcome;
    before(...moment(), async () => (outcome = await outcomeOf(host.submit({ token, values: prefill }))));
    await purge(person.id);
    await host.service.settled();
    expect([outcome, await traces(person)]).toEqual(['busy', []]);

    const { id } = await host.submit({ token, values: { lastName: 'Typed' } });
    expect(await world.stored(id)).toMatchObject({ status: 'unverified', values: { lastName: 'Typed', email: '' } });
  });

  it('leaves nothing of a signup that was being checked meanwhile', async () => {
    const person = someone();
    const host = instance({ validate: async () => void (await purge(person.id)), confirmationMail: true });
    expect(await outcomeOf(host.signUp(person))).toBe('busy');
    await host.service.settled();
    expect(await traces(person)).toEqual([]);
  });

  it('is noticed by a write that had already looked for one', async () => {
    const [roster, person] = [await live(), someone()];
    const attempts = roster.collection('attempts');
    before(attempts, 'update', () => purge(person.id));
    const late = Object.assign(Object.create(roster), { collection: () => attempts });
    expect([await countAttempt(late, person.id), await traces(person)]).toEqual([false, []]);
  });

  it('keeps out the tokens, attempts and mail of earlier requests, but not a member who is put back', async () => {
    const [host, roster, person] = [instance(), await live(), someone()];
    await purge(person.id);
    await issueToken(roster, [person], { decoy: '', mayMailCode: true });
    await queueLetter(roster, { kind: 'confirmation', key: 'k', event: 0, language: 'en' }, [person.id], Date.now());
    host.service.background.noteStep(roster, { id: 'late', beganAt: Date.now(), member: person });
    const mail = { memberId: person.id, to: person.email, subject: 'Code', text: '1' };
    await sendMail(roster, mail, { dataFolder: world.place.folder });
    await host.service.settled();
    expect([await traces(person), fs.readdirSync(path.join(world.place.folder, 'outbox'))]).toEqual([[], []]);

    await world.place.store.change({ put: [person] });
    expect((await world.stored((await host.signUp(person)).id)).status).toBe('verified');
  });

  it('that fails keeps nobody out', async () => {
    const person = someone();
    before(world.place.store, 'purge', () => Promise.reject(new Error('down')));
    await expect(purge(person.id)).rejects.toThrow('down');
    expect(await outcomeOf(instance().signUp(person))).toBe('stored');
  });

  it('finds the form that a member sent after they were deleted', async () => {
    const [host, person] = [instance(), someone()];
    const { token } = await host.proved(person);
    await deleteLongAgo(person);
    const { id } = await host.submit({ token });
    expect((await purge(person.id)).references).toEqual([id]);
  });

  it.each(['sent', 'amended', 'stored by an earlier release'])(
    'takes a member who was deleted out of the dependants that were typed and %s',
    async (how) => {
      const [host, child, other] = [instance({ form: { dependants: true } }), someone(), someone()];
      const dependants = [child, other].map(({ firstName, lastName, birthDate }) => ({
        values: { firstName, lastName, birthDate },
      }));
      const { id } = await host.signUp(someone(), how === 'amended' ? {} : { dependants });
      if (how === 'amended') await host.amend({ id, dependants });
      if (how.startsWith('stored')) await age().then(host.sweep);
      await deleteLongAgo(child);
      expect((await purge(child.id)).count).toBe(1);
      expect([await traces(child), (await world.stored(id)).dependants]).toMatchObject([[], [dependants[1]]]);
    },
  );

  it("finds them in an earlier release's signups from the first moment", async () => {
    const [host, person] = [instance({ form: { dependants: true } }), someone()];
    await world.place.store.change({ remove: [person.id] });
    await host.submit({ values: detailsOf(person) });
    await host.submit({ values: { lastName: 'Guardian' }, dependants: [{ values: detailsOf(person) }] });
    await age();
    expect(await purge(person.id)).toMatchObject({ count: 1, references: [expect.any(String)] });
    expect(await traces(person)).toEqual([]);
  });

  it.runIf(kind === 'embedded')('has a lead to all details that match a member', async () => {
    const [roster, random] = [await live(), new Random(25)];
    let matched = 0;
    for (let round = 0; round < 400; round++) {
      const person = random.pick(UNRELATED.slice(40));
      const [year, month, day] = person.birthDate.split('-');
      const ways = {
        birthDate: [person.birthDate, `${year}-${month}-${day[0]}0`, `${year ^ 1}-${month}-${day}`, '', ''],
        birthYear: ['', year],
        postalCode: [person.postalCode, `${person.postalCode}-1234`, '99501', '', ''],
        email: [person.email.toUpperCase(), '', '', ''],
        phone: [`+1 ${person.phone}`, '', '', ''],
        address: [person.address.replace('Rd', 'Road'), '', '', ''],
        id: [person.id.toLowerCase(), '', '', '', ''],
      };
      const details = Object.entries(ways).map(([field, all]) => [field, random.pick(all)]);
      const values = { firstName: person.firstName, lastName: person.lastName, ...Object.fromEntries(details) };
      for (const owner of await likelyOwners(roster, { values })) {
        matched++;
        const shared = leadTags(owner).filter((tag) => leadTags(values).includes(tag));
        expect(shared, JSON.stringify(values)).not.toEqual([]);
      }
    }
    expect(matched).toBeGreaterThan(150);
  });
});
