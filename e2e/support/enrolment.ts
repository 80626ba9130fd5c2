import fs from 'node:fs';
import type { Browser, TestInfo } from '@playwright/test';
import Database from 'libsql';
import { startSmtp } from '../../test/support/smtp';
import { startReceiver } from '../../test/support/webhook';
import { test as base } from './fixtures';
import type { ServeOptions, Server } from './servers';

const TOKEN = 'k3Jq8vN2xW7pL5mR9tY4uB6cD1fG0hZa';
const CHILDREN = ['Ines', 'Tobias', 'Wren'];

const SURNAMES = ['Okonkwo', 'Vasquez', 'Thibodeaux', 'Ravensworth', 'Mikkelsen', 'Szabo', 'Ferreira', 'Nakagawa'];

export const MEMBERS = ['Amara', 'Bruno', 'Celeste', 'Dmitri', 'Elodie']
  .flatMap((firstName) => SURNAMES.map((lastName) => ({ firstName, lastName })))
  .map((name, n) => ({
    ...name,
    id: `AB-${7001 + n * 37}`,
    birthDate: `${1945 + n}-04-23`,
    postalCode: String(20_011 + n * 1013),
    email: `member${n}@example.com`,
  }));

export const FORM = {
  fields: [
    ...['firstName', 'lastName', 'birthDate', 'city', 'address', 'phone'],
    { name: 'extra.Start', label: 'Start date', type: 'date' },
    { name: 'extra.Tier', label: 'Tier', type: 'radio', options: ['Single', 'Family'] },
  ],
  dependants: { max: 2, showWhen: { field: 'extra.Tier', is: 'Family' } },
  consent: { text: { en: 'Send me news.', es: 'Envíenme noticias.', zh: '请发送通知。' }, required: false },
};

/** Each member has three children, one more than the form takes. */
const ROWS = MEMBERS.flatMap(({ id, firstName, lastName, birthDate, postalCode, email }, n) => [
  [id, firstName, lastName, birthDate, postalCode, email, ''],
  ...CHILDREN.map((child, at) => [
    `${id}-${at}`,
    child,
    lastName,
    `201${at}-0${(n % 8) + 1}-${13 + (n >> 3)}`,
    postalCode,
    '',
    id,
  ]),
]);
const ROSTER = [['Member ID', 'First name', 'Last name', 'Birth date', 'ZIP', 'Email', 'Subscriber ID'], ...ROWS];

/** As two hours do. */
async function removeTokens({ ELASTICSEARCH_URL, ROLLCALL_INDEX, ROLLCALL_DATA }: Server['env']) {
  if (!ELASTICSEARCH_URL) {
    const file = new Database(`${ROLLCALL_DATA}/records.sqlite`);
    file.exec("PRAGMA busy_timeout = 30000; DELETE FROM records WHERE collection = 'tokens'");
    return file.close();
  }
  const index = `${ELASTICSEARCH_URL}/${ROLLCALL_INDEX}-records`;
  await fetch(`${index}/_refresh`, { method: 'POST' });
  // The test node's distribution has no `_delete_by_query`.
  const { hits } = await (await fetch(`${index}/_search?q=collection:tokens&size=1000&_source=false`)).json();
  for (const { _id } of hits.hits) await fetch(`${index}/_doc/${encodeURIComponent(_id)}`, { method: 'DELETE' });
}

async function openSite(serve: (options: ServeOptions) => Promise<Server>, browser: Browser, info: TestInfo, rows) {
  const [receiver, smtp] = [await startReceiver(), await startSmtp()];
  const [roster, form] = [info.outputPath('roster.csv'), info.outputPath('form.json')];
  fs.writeFileSync(roster, rows.map((row) => row.join()).join('\n'));
  fs.writeFileSync(form, JSON.stringify(FORM));
  const env = {
    ROLLCALL_API_TOKEN: TOKEN,
    ROLLCALL_SIGNUP_FORM: form,
    ROLLCALL_SIGNUP_AMENDMENTS: 'true',
    ROLLCALL_WEBHOOK_URL: receiver.webhook.url,
    ROLLCALL_WEBHOOK_SECRET: receiver.webhook.secret,
    SMTP_URL: smtp.url,
  };
  const server = await serve({ files: [roster], env });
  const contexts = [];

  async function call(route: string, data?: object, method = data ? 'POST' : 'GET') {
    const headers = { authorization: `Bearer ${TOKEN}`, 'content-type': 'application/json' };
    const response = await fetch(`${server.url}/api/${route}`, { method, headers, body: data && JSON.stringify(data) });
    if (!response.ok) throw new Error(`${route}: ${await response.text()}`);
    return response.status === 204 ? undefined : response.json();
  }

  return {
    server,
    smtp,
    call,
    delivered: receiver.calls,
    signupsOf: async ({ firstName, lastName }) =>
      (await call(`signups?q=${firstName}+${lastName}`)).signups.filter(({ values }) => values.firstName === firstName),
    expireTokens: () => removeTokens(server.env),
    /** Opens the form in a browser of its own. */
    async visit() {
      const context = contexts[contexts.push(await browser.newContext({ baseURL: server.url })) - 1];
      const page = await context.newPage();
      await page.goto('/signup');
      return page;
    },
    async close() {
      await Promise.all([...contexts.map((context) => context.close()), receiver.stop(), smtp.stop()]);
    },
  };
}

/** A server with an imported roster, a form of its own, a mail server and a webhook. */
export const test = base.extend<{ roster: { rows: string[][] }; site: Awaited<ReturnType<typeof openSite>> }>({
  baseURL: undefined,
  roster: [{ rows: ROSTER }, { option: true }],
  site: async ({ serve, browser, roster }, use, info) => {
    const site = await openSite(serve, browser, info, roster.rows);
    await use(site);
    await site.close();
  },
});

export const input = (page, name: string) => page.locator(`.rc-signup [name="${name}"]`);
export const mainButton = (page) => page.locator('.rc-signup button[type=submit]');

/** Presses a button, and waits for the request that it may make. */
export async function act(page, button = mainButton(page)) {
  await button.click();
  await page.locator('.rc-signup [data-busy], .rc-signup [aria-disabled]').first().waitFor({ state: 'detached' });
}

export async function giveDetails(page, { firstName, lastName, birthDate, postalCode }, typed = {}) {
  for (const [name, text] of Object.entries({ firstName, lastName, birthDate, postalCode, ...typed }))
    await input(page, name).fill(text);
  await act(page);
}

export async function prove(page, { id }) {
  await input(page, 'memberId').fill(id);
  await act(page);
}

/** The request reaches the server, and its answer is lost on the way back. */
export const loseAnswer = (page) =>
  page.route('**/api/signup/submit', (route) => route.fetch().then(() => route.abort()), { times: 1 });
