import fs from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { ENGINE_KINDS } from '../../test/support/engines';
import { freePort } from '../../test/support/free-port';
import { dealer, detailsOf, STRANGER, UNRELATED } from '../../test/support/signup-people';
import { startSmtp } from '../../test/support/smtp';
import { member, storeWith } from '../../test/support/stores';
import { Store } from '../store/store';
import { linkSignup, listSignups, signupState, startSignup, unlockPrefill } from './desk';
import { eraseSignupTraces } from './erase';
import { signupTable } from './export';
import { SignupService } from './service';
import { DAY, HOUR, MINUTE, SECOND } from './time';

const home = { birthDate: '1990-05-17', postalCode: '60614', email: 'family@example.com' };
const DANIEL = member('D-100', 'Daniel', 'Wojciechowski', home);
const NAMESAKES = ['T-1', 'T-2'].map((id) =>
  member(id, 'Imogen', 'Castellanos', { birthDate: '1982-09-23', postalCode: '73102', email: `${id}@example.com` }),
);
const NO_EMAIL = member('N-1', 'Percival', 'Abernathy', { birthDate: '1949-10-19', postalCode: '05401' });
const ODD_EMAIL = member('O-1', 'Ottoline', 'Brightwater', {
  birthDate: '1963-11-25',
  postalCode: '87501',
  email: 'ottoline@example.com\r\nBcc: thief@example.com',
});
const ONE_NAME = member('K-1', '', 'Kartini', { birthDate: '1967-08-21', postalCode: '98118' });

// Sweeps run only when a test says so.
vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
const realNow = Date.now;
let ahead = 0;
vi.spyOn(Date, 'now').mockImplementation(() => realNow() + ahead);
const pass = (time) => void (ahead += time);
const times = (count, work) => Promise.all(Array.from({ length: count }, (_, index) => work(index)));

describe.each(ENGINE_KINDS)('signup on %s', (kind) => {
  const someone = dealer();
  let place, secondStore, smtp, app, errors;
  let services = [];

  function instance(options = {}, { store = place.store, smtpUrl = smtp.url } = {}) {
    const mail = { smtpUrl, from: 'signup@example.com', dataFolder: place.folder };
    const service = new SignupService({ store, options, mail, onError: (event) => errors.push(event) });
    services.push(service);
    const verify = async (token, proof, request = new Request('http://localhost/')) =>
      (await service.verify(await store.live(), { token, ...proof }, request)).response;
    const identify = async (details) => (await service.identify(await store.live(), details)).token;
    return {
      service,
      verify,
      identify,
      opens: (token, proof, request) =>
        verify(token, proof, request).then(
          () => true,
          (error) => (error.code === 'unauthorized' ? false : Promise.reject(error)),
        ),
      async proved(person) {
        const token = await identify(detailsOf(person));
        return { token, ...(await verify(token, { memberId: person.id })) };
      },
      async mailCode(token, language) {
        await service.requestCode(await store.live(), { token, language });
        await service.settled();
      },
      submit: async (request) => service.submit(await store.live(), request),
    };
  }

  const live = () => place.store.live();
  const tokenFor = (person) => app.identify(detailsOf(person));
  const opensWithId = async (person) => app.opens(await tokenFor(person), { memberId: person.id });
  const guessWrong = (person, count) =>
    times(count, async () => expect(await app.opens(await tokenFor(person), { memberId: 'wrong' })).toBe(false));
  const stored = async (id) => (await listSignups(await live(), { limit: 50 })).signups.filter((one) => one.id === id);
  const everything = async (name) => JSON.stringify(await (await live()).collection(name).list({ limit: 1000 }));

  beforeAll(async () => {
    place = await storeWith(kind, [...UNRELATED, DANIEL, ...NAMESAKES, NO_EMAIL, ODD_EMAIL, ONE_NAME]);
    secondStore = new Store(place.config);
    smtp = await startSmtp();
    errors = [];
    app = instance();
    services = [];
  });
  afterEach(async () => {
    await Promise.all(services.splice(0).map((service) => service.close()));
    ahead = 0;
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await app.service.close();
    await smtp.stop();
    await secondStore.close();
    await place.remove();
  });

  describe('proof by member ID', () => {
    it('opens the fields of the form and no others, however the ID is punctuated', async () => {
      const person = someone();
      const { prefill } = await app.verify(await tokenFor(person), { memberId: person.id.replace('AB-', ' ab ') });
      const { id, status, extra, ...expected } = person;
      expect(prefill).toEqual(expected);
    });

    it('opens the extra columns that the host chose', async () => {
      const person = someone();
      const { prefill } = await instance({ fields: ['lastName', 'extra.Union'] }).proved(person);
      expect(prefill).toEqual({ lastName: person.lastName, 'extra.Union': 'Local 12' });
    });

    it('works for a person with one name, in either box', async () => {
      const token = await app.identify({ firstName: 'Kartini', birthDate: 'Aug 21 1967', postalCode: '98118' });
      expect(await app.opens(token, { memberId: ONE_NAME.id })).toBe(true);
    });

    it('binds a token to its match', async () => {
      const [person, other] = [someone(), someone()];
      expect(await app.opens(await tokenFor(person), { memberId: other.id })).toBe(false);
      expect(await app.opens(await app.identify(STRANGER), { memberId: other.id })).toBe(false);
      expect(await app.opens(await tokenFor(person), { memberId: '--' })).toBe(false);
    });

    it('does not follow an ID that has been given to someone else', async () => {
      const person = someone();
      const token = await tokenFor(person);
      await place.store.change({ put: [member(person.id, 'Successor', 'Inheritor')] });
      expect(await app.opens(token, { memberId: person.id })).toBe(false);
    });

    it('settles a tie, which nothing else does', async () => {
      const host = instance({ ownProof: { label: 'Anything', check: () => true } });
      const token = await tokenFor(NAMESAKES[0]);
      await host.mailCode(token);
      expect(NAMESAKES.flatMap(({ email }) => smtp.to(email))).toEqual([]);
      expect(await host.opens(token, { answer: '' })).toBe(false);
      expect((await host.verify(token, { memberId: 'T-2' })).prefill.email).toBe('T-2@example.com');
      expect(await host.opens(token, { memberId: 'T-1' })).toBe(false);
    });

    it("does not let one namesake's proof wipe the other's count", async () => {
      await unlockPrefill(await live(), 'T-1');
      await guessWrong(NAMESAKES[0], 4);
      expect(await opensWithId(NAMESAKES[1])).toBe(true);
      expect((await signupState(await live(), 'T-1')).wrongProofs).toBe(4);
      expect((await signupState(await live(), 'T-2')).wrongProofs).toBe(0);
    });
  });

  describe('tokens', () => {
    it('are stored only as hashes, and so are codes', async () => {
      const person = someone();
      const token = await tokenFor(person);
      await app.mailCode(token);
      const tokens = await everything('tokens');
      expect(tokens).toContain(person.id);
      expect(tokens).not.toContain(token);
      expect(tokens).not.toContain(`"${smtp.to(person.email)[0].code}"`);
    });

    it('expire', async () => {
      const person = someone();
      const [early, late] = await times(2, () => tokenFor(person));
      pass(29 * MINUTE);
      expect(await app.opens(early, { memberId: person.id })).toBe(true);
      pass(MINUTE);
      expect(await app.opens(late, { memberId: person.id })).toBe(false);
    });

    it.each([
      [2, true],
      [3, false],
    ])('after %i wrong proofs open: %s', async (wrong, opens) => {
      const person = someone();
      const token = await tokenFor(person);
      await times(wrong, () => app.opens(token, { memberId: 'wrong' }));
      expect(await app.opens(token, { memberId: person.id })).toBe(opens);
    });
  });

  describe('locks', () => {
    it('hold for an hour from the tenth wrong proof, across tokens, and send no mail', async () => {
      const person = someone();
      await guessWrong(person, 9);
      expect((await signupState(await live(), person.id)).lock).toBeUndefined();
      await guessWrong(person, 1);
      pass(HOUR - MINUTE);
      expect(await opensWithId(person)).toBe(false);
      await app.mailCode(await tokenFor(person));
      expect(smtp.to(person.email)).toEqual([]);
      pass(MINUTE);
      expect(await opensWithId(person)).toBe(true);
    });

    it('hold from the thirtieth until an agent lifts them', async () => {
      const person = someone();
      for (let round = 0; round < 3; round++) {
        await guessWrong(person, 10);
        pass(HOUR);
      }
      pass(400 * DAY);
      expect(await opensWithId(person)).toBe(false);
      expect((await signupState(await live(), person.id)).lock).toEqual({});
      expect(await unlockPrefill(await live(), person.id)).toEqual({ wrongProofs: 0 });
      expect(await opensWithId(person)).toBe(true);
    });

    it.each([
      ['one token', 1, 3],
      ['many tokens', 12, 10],
    ])('cannot be outrun by parallel guesses on %s and two instances', async (_, tokenCount, allowed) => {
      const person = someone();
      const check = vi.fn(() => false);
      const options = { ownProof: { label: 'Last four', check } };
      const hosts = [instance(options), instance(options, { store: secondStore })];
      const tokens = await times(tokenCount, () => tokenFor(person));
      await times(24, (n) => hosts[n % 2].opens(tokens[n % tokenCount], { answer: String(n) }));
      expect(check).toHaveBeenCalledTimes(allowed);
    });
  });

  describe('proof by code', () => {
    it('goes by SMTP to the address on the record, and works once, for its own token', async () => {
      const person = someone();
      const [token, otherToken] = await times(2, () => tokenFor(person));
      await app.mailCode(token, 'es-MX');
      const [{ code, subject }] = smtp.to(person.email);
      expect(subject).toBe('Su código de inscripción');
      expect(await app.opens(otherToken, { code })).toBe(false);
      const spaced = `${code.slice(0, 3)} ${code.slice(3)}`;
      expect((await times(2, () => app.opens(token, { code: spaced }))).sort()).toEqual([false, true]);
      expect(await app.opens(token, { code })).toBe(false);
    });

    it.each([
      [9, true],
      [10, false],
    ])('after %i minutes works: %s', async (minutes, opens) => {
      const person = someone();
      const token = await tokenFor(person);
      await app.mailCode(token);
      pass(minutes * MINUTE);
      expect(await app.opens(token, { code: smtp.to(person.email)[0].code })).toBe(opens);
    });

    it('is answered while the mail server has yet to speak', async () => {
      const person = someone();
      const release = smtp.hold();
      await app.service.requestCode(await live(), { token: await tokenFor(person) });
      expect(smtp.to(person.email)).toHaveLength(0);
      release();
      await app.service.settled();
      expect(smtp.to(person.email)).toHaveLength(1);
    });

    it('reports a dead mail server to the operator alone', async () => {
      await instance({}, { smtpUrl: `smtp://127.0.0.1:${await freePort()}` }).mailCode(await tokenFor(someone()));
      expect(errors.splice(0)).toEqual(['code_mail_failed']);
    });

    it('caps the mails to a record at five an hour and ten a day', async () => {
      const person = someone();
      for (const total of [5, 10, 10]) {
        await times(7, async () => app.mailCode(await tokenFor(person)));
        expect(smtp.to(person.email)).toHaveLength(total);
        pass(HOUR);
      }
    });

    it('is sent for a nickname, but not for another name in its own right', async () => {
      await app.mailCode(await app.identify({ ...detailsOf(DANIEL), firstName: 'Danielle' }));
      expect(smtp.to(DANIEL.email)).toHaveLength(0);
      await app.mailCode(await app.identify({ ...detailsOf(DANIEL), firstName: 'Danny' }));
      expect(smtp.to(DANIEL.email)).toHaveLength(1);
    });

    it('is not sent for a stranger or a record with no address, and never to a second address', async () => {
      const before = smtp.mails.length;
      for (const details of [STRANGER, detailsOf(NO_EMAIL), detailsOf(ODD_EMAIL)]) {
        await app.mailCode(await app.identify(details));
      }
      expect(smtp.mails.slice(before).map(({ recipients }) => recipients)).toEqual([['ottoline@example.com']]);
    });

    it("lands in the outbox folder without SMTP, in the host's words, for a day", async () => {
      const outbox = path.join(place.folder, 'outbox');
      const host = instance({ codeMail: ({ code }) => ({ subject: 'Hello', text: `Type ${code}` }) }, { smtpUrl: '' });
      const token = await tokenFor(someone());
      await host.mailCode(token);
      const [file] = fs.readdirSync(outbox);
      const code = /Type (\d{6})/.exec(fs.readFileSync(path.join(outbox, file), 'utf8'))[1];
      expect(await host.opens(token, { code })).toBe(true);
      expect(await everything('outbox')).not.toContain(code);
      pass(DAY + MINUTE);
      await host.service.sweep();
      expect(fs.readdirSync(outbox)).toEqual([]);
    });
  });

  describe("the host's choice of proofs", () => {
    it('turns either off', async () => {
      const person = someone();
      const token = await tokenFor(person);
      await app.mailCode(token);
      expect(await instance({ proofs: ['code'] }).opens(token, { memberId: person.id })).toBe(false);
      const idOnly = instance({ proofs: ['memberId'] });
      expect(await idOnly.opens(token, { code: smtp.to(person.email)[0].code })).toBe(false);
      await expect(idOnly.mailCode(token)).rejects.toThrow('turned off');
      expect(await app.opens(token, { answer: '' })).toBe(false);
    });

    it('takes its own, with the member and the request', async () => {
      const person = someone();
      const check = ({ member, request }) => request.headers.get('x-user') === member.id;
      const host = instance({ proofs: [], ownProof: { label: 'Use my account', control: 'button', check } });
      const signedIn = new Request('http://localhost/', { headers: { 'x-user': person.id } });
      const token = await tokenFor(person);
      expect(await host.opens(token, { answer: '' })).toBe(false);
      expect(await host.opens(token, { answer: '' }, signedIn)).toBe(true);
    });

    it('takes a throw for a wrong proof', async () => {
      const host = instance({ ownProof: { label: 'PIN', check: () => Promise.reject(new Error('down')) } });
      expect(await host.opens(await tokenFor(someone()), { answer: '1' })).toBe(false);
      expect(errors.splice(0)).toEqual(['own_proof_failed']);
    });

    it('takes one guess a request', async () => {
      await expect(app.verify('any', { memberId: '1', code: '2' })).rejects.toThrow('only one');
    });
  });

  describe('submitting', () => {
    it('starts on one instance and ends on another, once, keeping the changes and not touching the roster', async () => {
      const person = someone();
      const other = instance({}, { store: secondStore });
      const token = await tokenFor(person);
      const { prefill } = await other.verify(token, { memberId: person.id });
      const request = { token, values: { ...prefill, address: '9 New St', phone: '' }, consent: true };
      const answers = await times(8, (n) => (n % 2 ? app : other).submit(request));
      expect(answers).toEqual(Array(8).fill({ id: expect.stringMatching(/^\w{5}-\w{5}$/) }));
      expect(new Set(answers.map(({ id }) => id)).size).toBe(1);
      const [signup] = await stored(answers[0].id);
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
      expect((await stored(id))[0].values.city).toBe('');
    });

    it("stores an unproved signup as unverified, once, without blocking or betraying the member's own", async () => {
      const person = someone();
      const values = detailsOf(person);
      const before = await app.submit({ token: await tokenFor(person), values });
      expect(await app.submit({ token: 'made up', values })).toEqual(before);
      const [unverified] = await stored(before.id);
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
      await guessWrong(person, 10);
      const { token, prefill } = await startSignup(await live(), person.id, app.service.fields, 'ada');
      const { id } = await app.submit({ token, values: prefill });
      expect((await stored(id))[0]).toMatchObject({ status: 'verified', proof: 'agent', agent: 'ada' });
      expect((await signupState(await live(), person.id)).signup.id).toBe(id);
    });

    it('links an unverified signup to one member for good', async () => {
      const person = someone();
      const { id } = await app.submit({ values: { ...detailsOf(person), address: '1 Moved Ln' } });
      const linked = await linkSignup(await live(), id.toLowerCase(), person.id, 'ada');
      expect(linked).toMatchObject({ id, status: 'linked', memberId: person.id, agent: 'ada' });
      expect(linked.changes).toEqual({ address: { from: person.address, to: '1 Moved Ln' } });
      expect((await app.proved(person)).alreadySignedUp.id).toBe(id);
      await expect(linkSignup(await live(), id, DANIEL.id, 'ada')).rejects.toThrow('another member');
    });

    it('gives rows to export', async () => {
      const person = someone();
      const host = instance({ fields: ['firstName', 'lastName', 'birthDate', 'postalCode', 'extra.Shirt'] });
      const { id } = await host.submit({ values: { ...detailsOf(person), 'extra.Shirt': 'L' } });
      const { columns, rows } = await signupTable(await live());
      const all = [];
      for await (const row of rows) all.push(row);
      expect(all.find(({ reference }) => reference === id)).toMatchObject({
        verification: 'unverified',
        'extra.Shirt': 'L',
        bestMatchId: person.id,
      });
      expect(new Set(columns)).toEqual(new Set(all.flatMap(Object.keys)));
    });
  });

  describe('onSignup', () => {
    const callsFor = (onSignup, id) => onSignup.mock.calls.map(([signup]) => signup).filter((one) => one.id === id);

    it('is tried again after a throw, by one instance only, until it returns', async () => {
      const failing = instance({ onSignup: () => Promise.reject(new Error('The CRM is down')) });
      const { id } = await failing.submit({ values: { lastName: 'Retried' } });
      await failing.service.close();
      expect(errors.splice(0)).toContain('on_signup_failed');

      const onSignup = vi.fn();
      const hosts = [instance({ onSignup }), instance({ onSignup }, { store: secondStore })];
      for (let round = 0; round < 2; round++) {
        pass(HOUR);
        vi.advanceTimersByTime(10 * SECOND);
        await Promise.all(hosts.map(({ service }) => service.settled()));
        expect(callsFor(onSignup, id)).toHaveLength(1);
      }
    });

    it('is taken over from an instance that never came back', async () => {
      let noteCall;
      const called = new Promise((resolve) => (noteCall = resolve));
      const stuck = instance({ onSignup: () => new Promise((release) => noteCall(release)) });
      const { id } = await stuck.submit({ values: { lastName: 'Abandoned' } });
      const release = await called;
      const onSignup = vi.fn();
      const { service } = instance({ onSignup }, { store: secondStore });
      await service.sweep();
      expect(callsFor(onSignup, id)).toHaveLength(0);
      pass(2 * MINUTE);
      await service.sweep();
      expect(callsFor(onSignup, id)).toHaveLength(1);
      release();
    });

    it('hears of a signup once, and again when it is linked', async () => {
      const onSignup = vi.fn();
      const host = instance({ onSignup });
      const [{ id }] = await times(3, () => host.submit({ values: { lastName: 'Linked' } }));
      await host.service.settled();
      await linkSignup(await live(), id, someone().id, 'ada');
      await host.service.sweep();
      expect(callsFor(onSignup, id).map(({ status }) => status)).toEqual(['unverified', 'linked']);
    });
  });

  describe('erasing', () => {
    it('leaves nothing of a purged member, not even a signup from before they were on the roster', async () => {
      const person = member('LATE-77', 'Wilhelmina', 'Oyelaran', {
        birthDate: '1977-07-27',
        postalCode: '37203',
        email: 'oyelaran@example.com',
      });
      const host = instance({}, { smtpUrl: '' });
      await host.submit({ values: detailsOf(person) });
      await place.store.change({ put: [person] });
      await host.submit({ values: { ...detailsOf(person), city: 'Nashville' } });
      const { token, prefill } = await host.proved(person);
      await host.submit({ token, values: prefill });
      await host.mailCode(await tokenFor(person));
      await guessWrong(person, 1);
      const traces = async () =>
        (await Promise.all(['signups', 'tokens', 'attempts', 'mails'].map(everything))).map((text) =>
          /late.?77|oyelaran/i.test(text),
        );
      expect(await traces()).toEqual([true, true, true, true]);

      expect(await eraseSignupTraces(await live(), place.folder, person.id)).toBe(2);
      await place.store.purge(person.id);
      expect(await traces()).toEqual([false, false, false, false]);
      expect(fs.readdirSync(path.join(place.folder, 'outbox'))).toEqual([]);
    });

    it('keeps signups for as long as the setting says', async () => {
      const host = instance({ retentionDays: 30 });
      const { id } = await host.submit({ values: { lastName: 'Fleeting' } });
      pass(29 * DAY);
      await host.service.sweep();
      expect(await stored(id)).toHaveLength(1);
      pass(DAY + MINUTE);
      await host.service.sweep();
      expect(await stored(id)).toHaveLength(0);
    });
  });
});
