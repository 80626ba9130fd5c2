import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { ENGINE_KINDS } from '../../../../test/support/engines';
import { dealer, detailsOf, STRANGER, UNRELATED } from '../../../../test/support/signup-people';
import { startSmtp } from '../../../../test/support/smtp';
import { member, storeWith } from '../../../../test/support/stores';
import { startReceiver } from '../../../../test/support/webhook';
import { auditBatches } from '../../../agents/audit-entry';
import { signupOn } from '../../../signup/desk';
import { signupsOf } from '../../../signup/enrolment/signups';
import { createRollcall } from '../../create-rollcall';

const GLOBEX = member('GX-9001', 'Rosalind', 'Achterberg', {
  birthDate: '1974-12-13',
  postalCode: '53703',
  address: '5 Secret Way',
  employer: 'Globex',
});

const ENDED = member('E-1', 'Ignatius', 'Pemberly', {
  birthDate: '1950-06-17',
  postalCode: '10001',
  status: 'terminated',
});

/** `x-agent: ada` is an agent for everyone, and `x-agent: ada@Acme` one for a tenant. */
function authorize(request) {
  const [id, tenant] = request.headers.get('x-agent')?.split('@') ?? [];
  return id ? { id, tenants: tenant ? [tenant] : undefined } : null;
}

function client(rollcall) {
  return async (path, body, headers = {}) => {
    const init = body ? { method: 'POST', body: JSON.stringify(body), headers } : { headers };
    const response = await rollcall.POST(new Request(`http://localhost/api/${path}`, init));
    const text = await response.text();
    return { status: response.status, headers: Object.fromEntries(response.headers), text, body: JSON.parse(text) };
  };
}

describe.each(ENGINE_KINDS)('the signup routes on %s', (kind) => {
  const someone = dealer();
  const apps = [];
  let place, smtp, send;

  function start({ env, ...options } = {}) {
    const settings = { ...place.env, SMTP_URL: smtp.url, ROLLCALL_LOG_LEVEL: 'silent', ...env };
    apps.push(createRollcall({ authorize, basePath: '/api', env: settings, ...options }));
    return client(apps.at(-1));
  }
  const tokenFor = async (details) => (await send('signup/identify', details)).body.token;
  const asAgent = (agent) => (path, body) => send(path, body, { 'x-agent': agent });

  async function signUp(person) {
    const token = await tokenFor(detailsOf(person));
    const { prefill } = (await send('signup/verify', { token, memberId: person.id })).body;
    return (await send('signup/submit', { token, ...prefill })).body.id;
  }

  beforeAll(async () => {
    place = await storeWith(kind, [...UNRELATED, GLOBEX, ENDED]);
    smtp = await startSmtp();
    send = start();
  });
  afterAll(async () => {
    for (const app of apps) await app.close();
    await smtp.stop();
    await place.remove();
  });

  it('answers a member, a locked member and a stranger alike before proof', async () => {
    const [person, locked] = [someone(), someone()];
    const guess = async () => send('signup/verify', { token: await tokenFor(detailsOf(locked)), memberId: 'x' });
    await Promise.all(Array.from({ length: 10 }, guess));

    async function transcript(details, memberId) {
      const identified = await send('signup/identify', details);
      const { token } = identified.body;
      const answers = [identified, await send('signup/code', { token })];
      for (const proof of [{ memberId }, { code: 'wrong' }, { memberId }, { memberId }]) {
        answers.push(await send('signup/verify', { token, ...proof }));
      }
      answers.push(await send('signup/code', { token }), await send('signup/submit', { token, ...details }));
      const blank = (secret) => 'x'.repeat(secret.length);
      return answers.map(({ status, headers, text, body }) => ({
        status,
        headers,
        text: text.replace(body.token ?? body.id ?? '', blank),
      }));
    }
    const [ofMember, ofLocked, ofStranger] = await Promise.all([
      transcript(detailsOf(person), 'wrong'),
      transcript(detailsOf(locked), locked.id),
      transcript(STRANGER, 'wrong'),
    ]);
    expect(ofMember.map(({ status }) => status)).toEqual([200, 202, 401, 401, 401, 401, 401, 200]);
    expect(ofStranger).toEqual(ofMember);
    expect(ofLocked).toEqual(ofMember);
    expect(ofMember.map(({ headers }) => headers['cache-control'])).toEqual(Array(8).fill('no-store'));
  });

  it('takes its least time even where there is nothing to do', async () => {
    for (const path of ['signup/identify', 'signup/verify', 'signup/submit']) {
      const startedAt = performance.now();
      await send(path, { token: 'unknown', birthDate: 'never' });
      expect(performance.now() - startedAt).toBeGreaterThan(100);
    }
  });

  it('starts on one instance, mails from a second and finishes on a third', async () => {
    const person = someone();
    const token = await tokenFor(detailsOf(person));
    await start()('signup/code', { token });
    await apps.at(-1).close();
    const third = start();
    const { prefill } = (await third('signup/verify', { token, code: smtp.to(person.email)[0].code })).body;
    const { id } = (await third('signup/submit', { token, values: { ...prefill, city: 'Elko' } })).body;
    expect((await send('signup/submit', { token, ...prefill, city: 'Elko' })).body).toEqual({ id });
    const { signups } = (await asAgent('ada')('signups?status=verified')).body;
    expect(signups.filter((one) => one.memberId === person.id)).toMatchObject([
      { id, proof: 'code', changes: { city: { from: '', to: 'Elko' } } },
    ]);
  });

  it('lets no request say for itself that it is verified', async () => {
    const { id: memberId } = someone();
    const forged = { lastName: 'Forger', status: 'verified', id: memberId, memberId, proof: 'agent' };
    const { id } = (await send('signup/submit', { ...forged, values: forged })).body;
    const { signups } = (await asAgent('ada')('signups?status=unverified')).body;
    expect(JSON.stringify(signups.find((one) => one.id === id).values)).not.toContain(memberId);
    expect((await asAgent('ada')('signups/state', { memberId })).body).toEqual({ wrongProofs: 0 });
  });

  it.each([
    ['signup/identify', { ...STRANGER, birthDate: 'yesterday' }, 'birthDate'],
    ['signup/identify', { birthDate: '1/2/1990' }, 'firstName'],
    ['signup/identify', { ...STRANGER, lastName: 'x'.repeat(201) }, 'lastName'],
    ['signup/verify', { token: 't', memberId: { $ne: '' } }, 'memberId'],
    ['signup/submit', { lastName: 'Lee', email: 'lee' }, 'email'],
    ['signup/submit', { lastName: ['Lee'] }, 'values.lastName'],
    ['signup/submit', { values: 'Lee' }, 'values'],
  ])('names the bad field of %s %#', async (path, body, field) => {
    const answer = await send(path, body);
    expect([answer.status, Object.keys(answer.body.error.fields)]).toEqual([400, [field]]);
  });

  it('refuses other sites and large bodies', async () => {
    for (const path of ['signup/identify', 'signup/code', 'signup/verify', 'signup/submit']) {
      expect((await send(path, STRANGER, { origin: 'https://elsewhere.example' })).status).toBe(403);
      expect((await send(path, { ...STRANGER, padding: 'x'.repeat(200_000) })).status).toBe(413);
    }
  });

  it('throttles each caller across instances, whatever they claim to be forwarded for', async () => {
    const options = { env: { ROLLCALL_SIGNUP_RATE_LIMIT: '4' }, clientAddress: ({ headers }) => headers.get('x-peer') };
    const instances = [start(options), start(options)];
    const from = (peer, n) =>
      instances[n % 2]('signup/code', { token: 't' }, { 'x-peer': peer, 'x-forwarded-for': `198.51.100.${n}` });
    const answers = [];
    for (let n = 0; n < 5; n++) answers.push(await from('192.0.2.1', n));
    expect(answers.map(({ status }) => status)).toEqual([401, 401, 401, 401, 429]);
    expect(Number(answers[4].headers['retry-after'])).toBeGreaterThan(0);
    expect((await from('192.0.2.2', 0)).status).toBe(401);
  });

  it('keeps personal data out of the log, even when the host quotes it', async () => {
    const person = someone();
    const written = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    const onSignup = (signup) => Promise.reject(new Error(JSON.stringify(signup)));
    const talkative = start({ env: { ROLLCALL_LOG_LEVEL: 'debug' }, signup: { onSignup } });
    const { token } = (await talkative('signup/identify', detailsOf(person))).body;
    await talkative('signup/verify', { token, memberId: person.id });
    await talkative('signup/submit', { token });
    await apps.at(-1).close();
    const log = written.mock.calls.join('\n');
    written.mockRestore();
    expect(log).toContain('on_signup_failed');
    for (const secret of [token, person.id, person.lastName, person.birthDate]) expect(log).not.toContain(secret);
  });

  it('logs each prefill, and what agents do', async () => {
    const [own, called] = [someone(), someone()];
    const desk = start();
    const token = await tokenFor(detailsOf(own));
    await desk('signup/verify', { token, memberId: own.id });
    const { id } = (await desk('signup/submit', detailsOf(called))).body;
    for (const path of ['signups/start', 'signups/unlock', 'signups/link']) {
      await desk(path, { id, memberId: called.id }, { 'x-agent': 'grace' });
    }
    await desk('signups?status=linked&limit=1', undefined, { 'x-agent': 'grace' });
    await apps.at(-1).close();
    const { records } = await auditBatches(await place.store.live()).list({ limit: 1000, oldestFirst: true });
    const about = ({ id }) =>
      records
        .flatMap(({ value }) => value)
        .filter(({ memberIds }) => memberIds.includes(id))
        .map(({ agent, action }) => `${agent} ${action}`);
    expect(about(own)).toEqual(['member prefill']);
    expect(about(called)).toEqual(['grace prefill', 'grace unlock', 'grace open', 'grace link', 'grace signups']);
  });

  it('answers 403 after a right proof for someone who is not covered, and audits overrides and amendments', async () => {
    const person = ENDED;
    const grace = (path, body) => send(path, { memberId: person.id, ...body }, { 'x-agent': 'grace' });
    const refused = await send('signup/verify', { token: await tokenFor(detailsOf(person)), memberId: person.id });
    expect([refused.status, refused.body.error.code]).toEqual([403, 'not_eligible']);
    expect((await grace('signups/start', { override: ' ' })).status).toBe(403);
    const { id } = (
      await grace('signups/submit', { token: (await grace('signups/start', { override: 'Rehired' })).body.token })
    ).body;
    expect((await grace('signups/amend', { id, values: { city: 'Elko' } })).body.history).toHaveLength(1);
    expect((await grace('record')).body).toMatchObject({ signup: { id }, notEligible: { status: 'terminated' } });
    await apps[0].close();
    const { records } = await auditBatches(await place.store.live()).list({ limit: 1000, oldestFirst: true });
    const entries = records.flatMap(({ value }) => value).filter(({ memberIds }) => memberIds.includes(person.id));
    expect(entries.map(({ action }) => action).filter((action) => action !== 'open')).toEqual([
      'override',
      'prefill',
      'signup',
      'amend',
    ]);
  });

  it('takes its form, periods and webhook from settings', async () => {
    const receiver = await startReceiver();
    const file = path.join(place.folder, 'form.json');
    const fields = [
      'lastName',
      { name: 'extra.Tier', options: ['Single'] },
      { name: 'extra.Smoker', type: 'checkbox' },
    ];
    fs.writeFileSync(file, JSON.stringify({ fields }));
    const served = start({
      env: {
        ROLLCALL_SIGNUP_FORM: file,
        ROLLCALL_SIGNUP_PERIODS: 'old=2001-01-01..2001-02-01, current=2002-01-01',
        ROLLCALL_WEBHOOK_URL: receiver.webhook.url,
        ROLLCALL_WEBHOOK_SECRET: receiver.webhook.secret,
      },
    });
    try {
      expect((await served('signup/submit', { lastName: 'Lee', 'extra.Tier': 'banana' })).status).toBe(400);
      const { id } = (await served('signup/submit', { lastName: 'Lee', 'extra.Smoker': true })).body;
      const { data } = await vi.waitUntil(() => receiver.about(id)[0], 20_000);
      expect(data).toMatchObject({ period: 'current', values: { 'extra.Smoker': 'yes' } });
      expect((await served('signups/retry', {}, { 'x-agent': 'ada' })).body.destinations).toContain('webhook');
    } finally {
      await apps.at(-1).close();
      await receiver.stop();
    }
  });

  it('keeps the desk from anyone who is not an agent, and has no outbox', async () => {
    expect((await send('signups')).status).toBe(401);
    expect((await send('signups/delivery')).status).toBe(401);
    for (const action of ['link', 'state', 'unlock', 'start', 'amend', 'retry', 'form', 'submit']) {
      expect((await send(`signups/${action}`, { id: 'x', memberId: GLOBEX.id })).status).toBe(401);
    }
    expect((await start({ authorize: undefined })('signup/outbox')).status).toBe(404);
  });

  it('pages the list without a gap or a repeat', async () => {
    const names = ['One', 'Two', 'Three'];
    const sent = await Promise.all(names.map((lastName) => send('signup/submit', { lastName, employer: 'Initech' })));
    const first = (await asAgent('ada@Initech')('signups?limit=2')).body;
    const second = (await asAgent('ada@Initech')(`signups?limit=2&after=${encodeURIComponent(first.next)}`)).body;
    expect([...first.signups, ...second.signups].map(({ id }) => id).sort()).toEqual(
      sent.map(({ body }) => body.id).sort(),
    );
    expect((await asAgent('ada')('signups?after=nonsense')).status).toBe(400);
  });

  describe('for an agent limited to a tenant', () => {
    const acme = asAgent('ada@Acme');
    const idsIn = ({ body }) => body.signups.map(({ id }) => id);
    let verified, unverified, claimingAcme, nobodys;

    beforeAll(async () => {
      const submit = async (values) => (await send('signup/submit', values)).body.id;
      verified = await signUp(GLOBEX);
      unverified = await submit(detailsOf(GLOBEX));
      claimingAcme = await submit({ ...detailsOf(GLOBEX), employer: 'ACME' });
      nobodys = await submit({ lastName: 'Unplaced' });
    });

    it("lists no other tenant's signups, and no other tenant's member as a best match", async () => {
      expect(idsIn(await asAgent('gil@Globex')('signups')).sort()).toEqual([verified, unverified, claimingAcme].sort());
      for (const path of ['signups?limit=50', 'signups?limit=50&status=unverified']) {
        const list = await acme(path);
        expect(idsIn(list).filter((id) => [verified, unverified, claimingAcme, nobodys].includes(id))).toEqual([
          claimingAcme,
        ]);
        expect(list.text).not.toMatch(/GX-9001|Secret Way|Globex/);
      }
      const { signups } = (await asAgent('ada')('signups')).body;
      expect(signups.find(({ id }) => id === claimingAcme).bestMatch.member.id).toBe(GLOBEX.id);
    });

    it.each(['state', 'unlock', 'start', 'link'])("answers %s for another's member as for nobody", async (action) => {
      const ask = (memberId) => acme(`signups/${action}`, { id: claimingAcme, memberId });
      const answer = await ask(GLOBEX.id);
      expect(answer.status).toBe(404);
      expect(answer).toEqual(await ask('no-such-member'));
    });

    it("cannot link another's signup to a member of their own", async () => {
      const { id: memberId } = someone();
      const missing = await acme('signups/link', { id: 'AAAAA-AAAAA', memberId });
      expect(missing.status).toBe(404);
      for (const id of [verified, unverified, nobodys]) {
        expect(await acme('signups/link', { id, memberId })).toEqual(missing);
        expect(await acme('signups/amend', { id, values: { city: 'Elko' } })).toEqual(missing);
        expect(idsIn(await acme(`signups?id=${id}`))).toEqual([]);
      }
    });

    it("loses sight of a signup once it is linked to another's member", async () => {
      const link = () => asAgent('gil@Globex')('signups/link', { id: claimingAcme, memberId: GLOBEX.id });
      expect((await link()).status).toBe(409);
      const roster = await place.store.live();
      await signupsOf(roster).remove([(await signupOn(roster, verified)).id]);
      expect((await link()).status).toBe(200);
      expect(idsIn(await acme('signups?limit=50'))).not.toContain(claimingAcme);
    });
  });
});

describe.each(ENGINE_KINDS)("the demo's signups on %s", (kind) => {
  it('show their mail, and leave nothing behind when real data arrives', async () => {
    const [person] = UNRELATED;
    const place = await storeWith(kind, UNRELATED, { demo: true });
    const env = { ...place.env, SMTP_URL: '', ROLLCALL_API_TOKEN: 'secret', ROLLCALL_LOG_LEVEL: 'silent' };
    const app = createRollcall({ basePath: '/api', env });
    const send = client(app);
    try {
      const { token } = (await send('signup/identify', detailsOf(person))).body;
      await send('signup/code', { token });
      const mail = await vi.waitUntil(async () => (await send('signup/outbox')).body.mails[0], 20_000);
      expect((await send('signup/verify', { token, code: /\d{6}/.exec(mail.text)[0] })).status).toBe(200);
      await send('signup/submit', { token });
      expect((await send('signups')).body.signups).toHaveLength(1);

      await place.store.replace([UNRELATED]);
      expect((await send('signup/outbox')).status).toBe(404);
      await app.close();
      expect((await send('signups', undefined, { authorization: 'Bearer secret' })).body.signups).toEqual([]);
      expect((await send('signup/verify', { token, memberId: person.id })).status).toBe(401);
    } finally {
      await app.close();
      await place.remove();
    }
  });
});
