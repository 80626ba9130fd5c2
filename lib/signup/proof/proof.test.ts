import fs from 'node:fs';
import path from 'node:path';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { solveChallenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/pbkdf2';
import { ENGINE_KINDS } from '../../../test/support/engines';
import { freePort } from '../../../test/support/free-port';
import { pass, signupWorld, times } from '../../../test/support/signup';
import { dealer, detailsOf, STRANGER, UNRELATED } from '../../../test/support/signup-people';
import { member } from '../../../test/support/stores';
import { unlockPrefill } from '../desk';
import { mailBacklog } from '../mail/queue';
import { DAY, HOUR, MINUTE } from '../time';
import { newChallenge } from './work';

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

describe.each(ENGINE_KINDS)('proofs on %s', (kind) => {
  const someone = dealer();
  const world = signupWorld(kind, [...UNRELATED, DANIEL, ...NAMESAKES, NO_EMAIL, ODD_EMAIL, ONE_NAME]);
  const { instance, live, everything } = world;
  let app;
  beforeEach(() => void (app = instance()));

  const tokenFor = (person) => app.identify(detailsOf(person));
  const opensWithId = async (person) => app.opens(await tokenFor(person), { memberId: person.id });
  const guessWrong = (person, count) =>
    times(count, async () => expect(await app.opens(await tokenFor(person), { memberId: 'wrong' })).toBe(false));
  const unlock = async (id) => unlockPrefill(await live(), id, app.service.rulesFor(await live()));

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
      await world.place.store.change({ put: [member(person.id, 'Successor', 'Inheritor')] });
      expect(await app.opens(token, { memberId: person.id })).toBe(false);
    });

    it('follows a member whose name is corrected meanwhile', async () => {
      const person = someone();
      const token = await tokenFor(person);
      await world.place.store.change({ put: [{ ...person, lastName: 'Newlywed' }] });
      expect(await app.opens(token, { memberId: person.id })).toBe(true);
    });

    it('takes pasted text, and a former name', async () => {
      const person = { ...someone(), otherNames: [{ lastName: 'Pellegrino' }], otherPostalCodes: ['10001'] };
      await world.place.store.change({ put: [person] });
      const birthDate = `\u200e${person.birthDate.replaceAll('-', '\u2011')}`;
      const token = await app.identify({
        firstName: person.firstName,
        lastName: 'Pelle\u00adgrino',
        birthDate,
        postalCode: '10001',
      });
      const memberId = person.id.replace(/\d/g, (digit) => String.fromCodePoint(0x660 + Number(digit)));
      expect(await app.opens(token, { memberId: `\u202a${memberId}` })).toBe(true);
    });

    it('settles a tie, which nothing else does', async () => {
      const host = instance({ ownProof: { label: 'Anything', check: () => true } });
      const token = await tokenFor(NAMESAKES[0]);
      await host.mailCode(token);
      expect(NAMESAKES.flatMap(({ email }) => world.smtp.to(email))).toEqual([]);
      expect(await host.opens(token, { answer: '' })).toBe(false);
      expect((await host.verify(token, { memberId: 'T-2' })).prefill.email).toBe('T-2@example.com');
      expect(await host.opens(token, { memberId: 'T-1' })).toBe(false);
    });

    it("does not let one namesake's proof wipe the other's count", async () => {
      await unlock('T-1');
      await guessWrong(NAMESAKES[0], 4);
      expect(await opensWithId(NAMESAKES[1])).toBe(true);
      expect((await app.state('T-1')).wrongProofs).toBe(4);
      expect((await app.state('T-2')).wrongProofs).toBe(0);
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
      expect(tokens).not.toContain(`"${world.smtp.to(person.email)[0].code}"`);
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
      expect((await app.state(person.id)).lock).toBeUndefined();
      await guessWrong(person, 1);
      pass(HOUR - MINUTE);
      expect(await opensWithId(person)).toBe(false);
      await app.mailCode(await tokenFor(person));
      expect(world.smtp.to(person.email)).toEqual([]);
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
      expect((await app.state(person.id)).lock).toEqual({});
      const { attempts, ...unlocked } = await unlock(person.id);
      expect(unlocked).toEqual({ wrongProofs: 0 });
      expect(await opensWithId(person)).toBe(true);
    });

    it.each([
      ['one token', 1, 3],
      ['many tokens', 12, 10],
    ])('cannot be outrun by parallel guesses on %s and two instances', async (_, tokenCount, allowed) => {
      const person = someone();
      const check = vi.fn(() => false);
      const options = { ownProof: { label: 'Last four', check } };
      const hosts = [instance(options), instance(options, { store: world.secondStore })];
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
      const [{ code, subject }] = world.smtp.to(person.email);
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
      expect(await app.opens(token, { code: world.smtp.to(person.email)[0].code })).toBe(opens);
    });

    it('is answered while the mail server has yet to speak', async () => {
      const person = someone();
      const release = world.smtp.hold();
      await app.service.requestCode(await live(), { token: await tokenFor(person) });
      expect(world.smtp.to(person.email)).toHaveLength(0);
      release();
      await app.service.settled();
      expect(world.smtp.to(person.email)).toHaveLength(1);
    });

    it('reports a dead mail server to the operator alone', async () => {
      await instance({}, { smtpUrl: `world.smtp://127.0.0.1:${await freePort()}` }).mailCode(await tokenFor(someone()));
      expect(world.takeErrors()).toEqual(['code_mail_failed']);
      pass(HOUR);
      await world.place.store.engine.records.removeExpired();
    });

    it('spends no allowance while the mail server says 451, and sends the latest code once it recovers', async () => {
      const person = someone();
      world.smtp.refuse(451, 451, 451, 451, 451);
      let token;
      for (let asked = 0; asked < 5; asked++) await app.mailCode((token = await tokenFor(person)));
      expect(world.errors.splice(0)).toEqual(Array(5).fill({ event: 'code_mail_failed', smtpStatus: 451, attempt: 1 }));
      expect(await mailBacklog(await live())).toEqual({ waiting: 5, lastError: 'SMTP 451' });

      pass(MINUTE);
      await instance({}, { store: world.secondStore }).sweep();
      const mails = world.smtp.to(person.email);
      expect(mails).toHaveLength(1);
      expect(await mailBacklog(await live())).toEqual({ waiting: 0 });
      expect(await app.opens(token, { code: mails[0].code })).toBe(true);
      await times(6, async () => app.mailCode(await tokenFor(person)));
      expect(world.smtp.to(person.email)).toHaveLength(5);
    });

    it('is not tried again for a mailbox that does not exist', async () => {
      world.smtp.refuse(550);
      await app.mailCode(await tokenFor(someone()));
      expect(world.errors.splice(0)).toMatchObject([{ smtpStatus: 550 }]);
      expect(await mailBacklog(await live())).toEqual({ waiting: 0 });
    });

    it('is sent by another instance when the one that answered is frozen', async () => {
      const person = someone();
      vi.spyOn(app.service.background, 'sendLetter').mockReturnValue();
      await app.mailCode(await tokenFor(person));
      await instance({}, { store: world.secondStore, name: 'Acme Benefits' }).sweep();
      expect(world.smtp.to(person.email)).toMatchObject([{ text: expect.stringContaining('Acme Benefits') }]);
    });

    it('answers again to the request whose answer was lost, and to no other', async () => {
      const person = someone();
      const token = await tokenFor(person);
      await app.mailCode(token);
      const [{ code }] = world.smtp.to(person.email);
      for (const [retryKey, opens] of [
        ['a', true],
        ['a', true],
        ['b', false],
        [undefined, false],
      ]) {
        expect(await app.opens(token, { code, retryKey })).toBe(opens);
      }
    });

    it.each(['before', 'after'])('is not used up when any one write fails %s it takes effect', async (when) => {
      const { records } = world.place.store.engine;
      const prototype = Object.getPrototypeOf(records.collection('tokens'));
      const person = someone();
      for (let failing = 1; ; failing++) {
        pass(DAY);
        const token = await tokenFor(person);
        await app.mailCode(token);
        const { code } = world.smtp.to(person.email).at(-1);
        let writes = 0;
        const spies = ['update', 'remove'].map((method) => {
          const write = prototype[method];
          return vi.spyOn(prototype, method).mockImplementation(async function (...args) {
            if (++writes !== failing) return write.apply(this, args);
            if (when === 'after') await write.apply(this, args);
            throw new Error('The reply was dropped');
          });
        });
        const failure = await app.verify(token, { code }).then(() => undefined, String);
        for (const spy of spies) spy.mockRestore();
        if (!failure) return expect(failing).toBeGreaterThan(4);
        expect(failure).toContain('dropped');
        expect(await app.opens(token, { code })).toBe(true);
      }
    });

    it('caps the mails to a record at five an hour and ten a day', async () => {
      const person = someone();
      for (const total of [5, 10, 10]) {
        await times(7, async () => app.mailCode(await tokenFor(person)));
        expect(world.smtp.to(person.email)).toHaveLength(total);
        pass(HOUR);
      }
    });

    it('is sent for a nickname, but not for another name in its own right', async () => {
      await app.mailCode(await app.identify({ ...detailsOf(DANIEL), firstName: 'Danielle' }));
      expect(world.smtp.to(DANIEL.email)).toHaveLength(0);
      await app.mailCode(await app.identify({ ...detailsOf(DANIEL), firstName: 'Danny' }));
      expect(world.smtp.to(DANIEL.email)).toHaveLength(1);
    });

    it('is not sent for a stranger or a record with no address, and never to a second address', async () => {
      const before = world.smtp.mails.length;
      for (const details of [STRANGER, detailsOf(NO_EMAIL), detailsOf(ODD_EMAIL)]) {
        await app.mailCode(await app.identify(details));
      }
      expect(world.smtp.mails.slice(before).map(({ recipients }) => recipients)).toEqual([['ottoline@example.com']]);
    });

    it("lands in the outbox folder without SMTP, in the host's words, for a day", async () => {
      const outbox = path.join(world.place.folder, 'outbox');
      const host = instance({ codeMail: ({ code }) => ({ subject: 'Hello', text: `Type ${code}` }) }, { smtpUrl: '' });
      const token = await tokenFor(someone());
      await host.mailCode(token);
      const [file] = fs.readdirSync(outbox);
      const code = /Type (\d{6})/.exec(fs.readFileSync(path.join(outbox, file), 'utf8'))[1];
      expect(await host.opens(token, { code })).toBe(true);
      expect(await everything('outbox')).not.toContain(code);
      pass(DAY + MINUTE);
      await host.sweep();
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
      expect(await idOnly.opens(token, { code: world.smtp.to(person.email)[0].code })).toBe(false);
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
      expect(await host.opens(token, { answer: '' }, { request: signedIn })).toBe(true);
    });

    it('takes a throw for a wrong proof', async () => {
      const host = instance({ ownProof: { label: 'PIN', check: () => Promise.reject(new Error('down')) } });
      expect(await host.opens(await tokenFor(someone()), { answer: '1' })).toBe(false);
      expect(world.takeErrors()).toEqual(['own_proof_failed']);
    });

    it('takes one guess a request', async () => {
      await expect(app.verify('any', { memberId: '1', code: '2' })).rejects.toThrow('only one');
    });
  });

  describe('a proof of work', () => {
    async function solved() {
      const challenge = await newChallenge(await live(), 0.01);
      return { challenge, solution: await solveChallenge({ challenge, deriveKey }) };
    }
    const encoded = (payload) => btoa(JSON.stringify(payload));
    const REFUSED = { code: 'work_required' };

    it('pays for one request, on any instance', async () => {
      const work = encoded(await solved());
      const hosts = [instance({ proofOfWork: true }), instance({ proofOfWork: true }, { store: world.secondStore })];
      const outcomes = await Promise.allSettled(hosts.map((host) => host.identify({ ...STRANGER, work })));
      expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    });

    it('is refused when it is missing, unsolved, made easier or old', async () => {
      const host = instance({ proofOfWork: true });
      const { challenge, solution } = await solved();
      const easier = {
        ...challenge,
        parameters: { ...challenge.parameters, keyPrefix: solution.derivedKey.slice(0, 2) },
      };
      const unsolved = { ...solution, counter: solution.counter + 1 };
      for (const work of [
        undefined,
        'junk',
        encoded(null),
        encoded({ challenge, solution: unsolved }),
        encoded({ challenge: easier, solution }),
      ]) {
        await expect(host.identify({ ...STRANGER, work })).rejects.toMatchObject(REFUSED);
      }
      pass(11 * MINUTE);
      await expect(host.identify({ ...STRANGER, work: encoded({ challenge, solution }) })).rejects.toMatchObject(
        REFUSED,
      );
    });

    it('is asked of an unverified signup, but not of a proved member or an agent', async () => {
      const host = instance({ proofOfWork: true });
      await expect(host.submit({ values: STRANGER })).rejects.toMatchObject(REFUSED);
      await host.submit({ values: STRANGER, work: encoded(await solved()) });
      await host.submit({ values: STRANGER }, { isAgent: async () => true });
      await host.submit({ token: (await app.proved(someone())).token });
    });
  });
});
