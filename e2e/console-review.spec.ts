import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { freePort } from '../test/support/free-port';
import { box, openFirst } from './support/console';
import { expect, test as base } from './support/fixtures';
import { CLIENT, startProvider } from './support/oidc-provider';
import type { Server } from './support/servers';

const ROSTER = `id,first name,last name,dob,zip,employer
A-100417,Nora,Lindqvist,1994-06-28,80211,Acme
A-100982,Otto,Brandvold,1961-02-03,80211,Acme
G-200135,Pia,Marchetti,1975-09-14,02118,Globex
`;
const NORA = { firstName: 'Nora', lastName: 'Lindqvist', birthDate: '1994-06-28', postalCode: '80211' };
const ACCOUNTS = {
  'u-17': { email: 'kim@example.com', groups: ['agents'], employers: ['Acme'] },
  'u-42': { email: 'noor@example.com', groups: ['agents', 'leads'], employers: ['*'] },
};

const TOKEN = 'a-token-for-the-tests-of-review';

interface Site {
  server: Server;
  signIn(account: keyof typeof ACCOUNTS): Promise<void>;
  /** As a member of the public. */
  post(step: string, body: object): Promise<Record<string, string>>;
}

const test = base.extend<{ site: Site }>({
  // The shared demo server is not needed.
  baseURL: undefined,
  site: async ({ page, serve }, use, { outputDir }) => {
    mkdirSync(outputDir, { recursive: true });
    writeFileSync(`${outputDir}/members.csv`, ROSTER);
    const port = await freePort();
    const provider = await startProvider(`http://127.0.0.1:${port}/api/auth/callback`, ACCOUNTS);
    const server = await serve({
      files: [`${outputDir}/members.csv`],
      env: {
        PORT: String(port),
        ROLLCALL_API_TOKEN: TOKEN,
        ROLLCALL_OIDC_ISSUER: provider.issuer,
        ROLLCALL_OIDC_CLIENT_ID: CLIENT.client_id,
        ROLLCALL_OIDC_CLIENT_SECRET: CLIENT.client_secret,
        ROLLCALL_OIDC_AGENT_CLAIM: 'groups=agents',
        ROLLCALL_OIDC_SUPERVISOR_CLAIM: 'groups=leads',
        ROLLCALL_OIDC_TENANTS_CLAIM: 'employers',
      },
    });
    const { url } = server;
    await use({
      server,
      async signIn(account) {
        await page.goto(`${url}/api/auth/login`);
        await page.getByLabel('Account').fill(account);
        await page.keyboard.press('Enter');
        await expect(box(page)).toBeFocused();
      },
      post: async (step, body) =>
        (await fetch(`${url}/api/signup/${step}`, { method: 'POST', body: JSON.stringify(body) })).json(),
    });
    provider.stop();
  },
});

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const rows = (page: Page) => region(page, 'Signups').locator('summary');
const expectAccessible = async (page: Page) =>
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

async function search(page: Page, text: string) {
  await page.getByLabel('Name or reference number').fill(text);
  await page.keyboard.press('Enter');
}

test('a record tells why its member did not get in, and their signups are linked, unlinked and set aside', async ({
  page,
  site,
}) => {
  await site.post('identify', { ...NORA, birthDate: '1949-01-15' });
  const { token } = await site.post('identify', NORA);
  await site.post('verify', { token, memberId: 'wrong' });
  const first = await site.post('submit', { token, values: { ...NORA, email: 'nora@example.com' } });
  await site.signIn('u-17');
  await expect(button(page, 'Report')).toBeHidden();

  await openFirst(page, 'nora lindqvist', 'Nora Lindqvist');
  await expect(region(page, 'Attempts').getByRole('listitem')).toHaveText([
    /wrong member ID.*Then sent the form unverified/,
  ]);
  await page.getByText('1 earlier').click();
  await expect(region(page, 'Attempts').getByRole('listitem').last()).toContainText('a birth date that differs');
  await expect(region(page, 'Waiting signups')).toContainText('A signup is waiting for review.');
  const second = await site.post('submit', { values: { ...NORA, email: 'n.l@example.com' } });
  expect(second).toHaveProperty('id');
  await expect(region(page, 'Waiting signups').getByRole('button')).toHaveCount(2);
  await expectAccessible(page);

  await button(page, `Open ${first.id}`).click();
  await expect(region(page, 'Signups')).toContainText('Needs review. It fitted a member, but came with no proof');
  await button(page, 'Link to Nora Lindqvist').click();
  await button(page, 'Undo the link').click();
  await expect(rows(page)).toContainText('Unverified');
  await expect(rows(page)).toBeFocused();
  await button(page, 'Link to Nora Lindqvist').click();
  const history = page.getByRole('list', { name: 'History' }).getByRole('listitem');
  await expect(history).toHaveText([
    /^Linked to A-100417 by kim@/,
    /^Unlinked from A-100417 by kim@/,
    /^Linked/,
    /^Sent/,
  ]);

  await button(page, 'Unverified').click();
  await expect(rows(page)).toHaveText([new RegExp(second.id)]);
  await rows(page).click();
  await button(page, 'Link to Nora Lindqvist').click();
  await button(page, 'Set aside as a duplicate').click();
  await expect(history.first()).toContainText(`Set aside as a duplicate of ${first.id} by kim@example.com`);
  await expect(rows(page)).toContainText('Set aside');
  await expectAccessible(page);
  await button(page, 'Put back for review').click();
  await expect(history.first()).toContainText('Put back for review by kim@example.com');
  await expect(button(page, 'Link to Nora Lindqvist')).toBeVisible();
});

test('a waiting signup is found by name, warns of a second, and says so when a correction moves it away', async ({
  page,
  site,
}) => {
  const addresses: string[] = [];
  page.on('request', (request) => addresses.push(request.url()));
  const stranger = { birthDate: '1988-03-14', employer: 'Acme', email: 'a@example.com' };
  const ines = await site.post('submit', { values: { ...stranger, firstName: 'Ines', lastName: 'Valdorama' } });
  const hugo = await site.post('submit', { values: { ...stranger, firstName: 'Hugo', lastName: 'Pettibone' } });
  await site.signIn('u-17');

  await button(page, 'Add someone new').click();
  await page.getByLabel('Last name').fill('Valdorama');
  await page.keyboard.press('Enter');
  await expect(region(page, 'Waiting signups')).toContainText('Ines Valdorama, born Mar 14, 1988');
  await expect(region(page, 'Waiting signups')).not.toContainText('Hugo');
  await button(page, `Open ${ines.id}`).click();
  await expect(region(page, 'Signups')).toContainText('It fitted nobody on the roster.');

  await search(page, 'pettib');
  await expect(rows(page)).toHaveText([/Hugo Pettibone/]);
  await search(page, 'james smith');
  await expect(region(page, 'Signups')).toContainText('No signup has the name or reference number “james smith”.');
  await search(page, ines.id.toLowerCase());
  await expect(rows(page)).toHaveText([/Ines Valdorama/]);
  expect(addresses.join()).not.toMatch(/pettib|valdorama|smith/i);

  await button(page, 'Amend').click();
  await region(page, 'Signup').getByRole('combobox', { name: 'Employer' }).fill('Globex');
  await region(page, 'Signup').getByLabel('Email').press('Enter');
  await expect(region(page, 'Signup')).toContainText('This signup has left your list. Your correction is saved');

  // The same, by someone else, to a row that is open.
  await button(page, 'Next call').click();
  await button(page, 'Signups').click();
  await expect(rows(page)).toHaveText([/Hugo Pettibone/]);
  await rows(page).click();
  const data = { id: hugo.id, values: { employer: 'Globex' } };
  await expect(await page.request.post(new URL('/api/signups/amend', page.url()).href, { data })).toBeOK();
  await expect(region(page, 'Signups').getByRole('alert')).toContainText(`Signup ${hugo.id} has left your list.`);
  await expect(rows(page)).toHaveCount(0);
});

test('an agent’s signup is theirs, takes an override mid-form, and is not stored after a sign-out', async ({
  page,
  site,
}) => {
  const { url, env } = site.server;
  const headers = { authorization: `Bearer ${TOKEN}` };
  const email = region(page, 'Signup').getByLabel('Email');
  // Otherwise the console hears of the sign-out, and clears the form before it can be sent.
  await page.route('**/api/events*', (route) => route.abort());
  await site.signIn('u-17');
  await openFirst(page, 'nora lindqvist', 'Nora Lindqvist');
  await button(page, 'Sign up on the prefilled form').click();
  await email.fill('nora@example.com');
  const body = JSON.stringify({ ...NORA, id: 'A-100417', employer: 'Acme', status: 'inactive' });
  expect((await fetch(`${url}/api/members/A-100417`, { method: 'PUT', headers, body })).status).toBe(200);
  await email.press('Enter');
  await page.getByLabel('Reason for signing them up all the same').fill('Reinstated today');
  await email.press('Enter');
  await button(page, 'Back to the record').click();
  await button(page, 'See or amend').click();
  await expect(region(page, 'Signups')).toContainText('Let in by kim@example.com: “Reinstated today”');
  await expect(page.getByRole('list', { name: 'History' })).toContainText('Entered by kim@example.com');

  await page.keyboard.press('Escape');
  await openFirst(page, 'otto brandvold', 'Otto Brandvold');
  await button(page, 'Sign up on the prefilled form').click();
  await email.fill('otto@example.com');
  await page.request.delete(`${url}/api/session`);
  await email.press('Enter');
  await expect(page.getByRole('heading', { name: 'Sign in to look people up' })).toBeVisible();
  expect(await (await fetch(`${url}/api/signups/count`, { headers })).json()).toEqual({ count: 1 });

  const options = { env: { ...process.env, ...env }, encoding: 'utf8' } as const;
  await expect
    .poll(() => execFileSync(process.execPath, ['dist/cli.js', 'export', 'audit'], options))
    .toMatch(/u-17,kim@example\.com,signup,A-100417/);
});

test('a supervisor’s report counts what members did', async ({ page, site }) => {
  await site.signIn('u-42');
  await button(page, 'Report').click();
  await expect(region(page, 'Report')).toContainText('Nobody has tried the signup page');

  await site.post('identify', { ...NORA, firstName: 'Zebedee', lastName: 'Nobody', birthDate: '1950-01-01' });
  await site.post('verify', { ...(await site.post('identify', NORA)), memberId: 'wrong' });
  const { token } = await site.post('identify', NORA);
  await site.post('verify', { token, memberId: 'A-100417' });
  await site.post('submit', { token, values: { email: 'nora@example.com' } });
  const days = region(page, 'Each day’s figures').locator('tbody tr');
  // Attempts are written a moment after their answers.
  await expect(async () => {
    await button(page, '30 days').click();
    await button(page, '7 days').click();
    await expect(page.getByRole('row', { name: 'Sent the form with that proof 1 33%' })).toBeVisible({ timeout: 2000 });
  }).toPass();
  await expect(days).toHaveCount(7);
  await expect(days.first().getByRole('cell')).toHaveText(['3', '1', '1', '1', '1']);
  await expect(page.getByRole('row', { name: 'Gave a wrong proof 1 33%' })).toBeVisible();
  await expect(region(page, 'Enrolled')).toContainText(/^33% of eligible members have enrolled1 of 3/);
  await expect(page.getByRole('img', { name: /^Attempts by day\. The most were 3/ })).toBeVisible();
  await page.getByLabel('The chart shows').selectOption('Gave a wrong proof');
  await expect(page.getByRole('img', { name: /^“Gave a wrong proof” by day\. The most were 1/ })).toBeVisible();
  await expect(region(page, 'Report')).not.toContainText('invented');
});
