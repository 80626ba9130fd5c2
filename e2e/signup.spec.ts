import { execFileSync } from 'node:child_process';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { SAMPLE_PEOPLE, SAMPLE_RELATIVES } from '../lib/roster/demo/samples';
import { expect, test } from './support/fixtures';

// The tests share a server, and a member signs up once, so each test that submits has its own person.
const [MARGARET, JOSE, NORA, WALTER, YUTONG, KARTINI] = SAMPLE_PEOPLE.map(({ member }) => member);
const [SIGNE] = SAMPLE_RELATIVES;
const REFERENCE = /^\w{5}-\w{5}$/;

const field = (page: Page, label: string) =>
  page.locator('.rc-signup input').and(page.getByLabel(label, { exact: true }));
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const heading = (page: Page, name: string) => page.getByRole('heading', { name });
const errors = (page: Page) => page.locator('.rc-signup').getByRole('alert');

async function find(page: Page, { firstName, lastName, birthDate, postalCode }) {
  await page.goto('/signup');
  // The samples come from the server, so the page is live once they show.
  await heading(page, 'Try it as someone').waitFor();
  await field(page, 'First name').fill(firstName);
  await field(page, 'Last name').fill(lastName);
  await field(page, 'Birth date').fill(birthDate);
  await field(page, 'ZIP code').fill(postalCode);
  await press(page, 'Continue');
  await expect(heading(page, 'Confirm it’s you')).toBeFocused();
}

async function giveId(page: Page, id: string) {
  await field(page, 'Member ID').fill(id);
  const answered = page.waitForResponse('**/api/signup/verify');
  await page.keyboard.press('Enter');
  await answered;
  await expect(page.locator('[data-busy]')).toHaveCount(0);
}

async function signUp(page: Page) {
  await press(page, 'Sign up');
  await expect(heading(page, 'Signup complete')).toBeFocused();
  const id = await page.getByText(REFERENCE).innerText();
  const { signups } = await (await page.request.get('/api/signups?limit=50')).json();
  const stored = signups.filter((signup) => signup.id === id);
  expect(stored).toHaveLength(1);
  return stored[0];
}

test('a member signs up by ID, is exported, and is told so the next time', async ({ page, demoServer }) => {
  const urls: string[] = [];
  page.on('request', (request) => urls.push(request.url()));
  await find(page, { ...MARGARET, firstName: 'Peggy', birthDate: 'april 23rd 1958' });
  await field(page, 'Member ID').fill('PG0');
  await expect(field(page, 'Member ID')).toHaveAccessibleDescription('Plan: PPO Gold');
  await giveId(page, MARGARET.id);

  await expect(heading(page, 'Check your details')).toBeFocused();
  await expect(field(page, 'First name')).toHaveValue('Margaret');
  await expect(field(page, 'Address')).toHaveAccessibleDescription('From the record');
  await field(page, 'Address').fill('=1+1 Elm St');
  await expect(field(page, 'Address')).toHaveAccessibleDescription('Changed');
  await field(page, 'Employer').fill('alder');
  const picked = page.waitForRequest('**/api/suggest/pick');
  await page.getByRole('option', { name: MARGARET.employer }).click();
  expect((await picked).postDataJSON()).toEqual({ field: 'employer', text: MARGARET.employer });
  await field(page, 'City').fill('bos');
  await page.getByRole('option', { name: 'Boston' }).click();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  const signup = await signUp(page);
  expect(signup).toMatchObject({ status: 'verified', memberId: MARGARET.id });
  expect(signup.changes).toEqual({ address: { from: MARGARET.address, to: '=1+1 Elm St' } });
  expect(await page.evaluate(() => JSON.stringify([sessionStorage, localStorage, history.state]))).not.toMatch(
    /Weatherby/,
  );
  expect(urls.join()).not.toMatch(/peggy|weatherby|PG0|02118|alder/i);
  expect(demoServer.output()).not.toMatch(/peggy|weatherby|PG0412087/i);

  const env = { ...process.env, ...demoServer.env };
  const csv = execFileSync(process.execPath, ['dist/cli.js', 'export', 'signups'], { env, encoding: 'utf8' });
  expect(csv.split('\n').find((line) => line.includes(signup.id))).toContain("'=1+1 Elm St");

  await find(page, MARGARET);
  await giveId(page, MARGARET.id);
  await expect(heading(page, 'Already signed up')).toBeFocused();
  await expect(page.getByText(signup.id)).toBeVisible();
});

test('a member with one name signs up with a code from the outbox', async ({ page }) => {
  await find(page, KARTINI);
  await press(page, 'Email me a code');
  await expect(field(page, 'Six-digit code')).toBeFocused();
  await expect(page.locator('.rc-signup')).not.toContainText('@');
  const mail = page.getByRole('listitem').filter({ hasText: KARTINI.email });
  await page.keyboard.type(/\d{6}/.exec(await mail.locator('strong').innerText())![0]);
  await page.keyboard.press('Enter');
  await expect(field(page, 'Email')).toHaveValue(KARTINI.email!);
  expect(await signUp(page)).toMatchObject({ proof: 'code', memberId: KARTINI.id });
});

test("a twin's ID opens nothing, and three wrong proofs lead to an empty form", async ({ page }) => {
  await find(page, NORA);
  await giveId(page, SIGNE.id);
  await expect(errors(page)).toBeFocused();
  await expect(field(page, 'Member ID')).toHaveAccessibleDescription(/could not confirm/);
  await giveId(page, 'second');
  await giveId(page, 'third');
  await expect(field(page, 'Member ID')).toBeHidden();

  await press(page, 'Use an empty form');
  await expect(heading(page, 'Enter your details')).toBeFocused();
  await expect(field(page, 'First name')).toHaveValue('Nora');
  await expect(field(page, 'Address')).toHaveValue('');
  expect(await signUp(page)).toMatchObject({ status: 'unverified', bestMatch: { member: { id: NORA.id } } });
});

test('“This isn’t me” drops all that came from the record, for Back too', async ({ page }) => {
  await find(page, WALTER);
  await giveId(page, WALTER.id);
  await field(page, 'Address').fill(`${WALTER.address} Apt 2`);
  await press(page, 'This isn’t me');
  await expect(heading(page, 'Enter your details')).toBeFocused();
  await page.goBack();
  await page.goForward();
  await expect(field(page, 'Address')).toHaveValue('');
  expect(await page.evaluate(() => JSON.stringify(sessionStorage))).not.toContain(WALTER.address);
  expect(await signUp(page)).toMatchObject({ status: 'unverified', values: { email: '' } });
});

test('nothing typed is lost to Back, a reload or an answer that never came', async ({ page }) => {
  await find(page, JOSE);
  await giveId(page, JOSE.id);
  await field(page, 'Phone').fill('210 555 0100');
  await page.goBack();
  await expect(field(page, 'Member ID')).toBeHidden();
  await page.goBack();
  await expect(field(page, 'Last name')).toHaveValue(JOSE.lastName);
  await press(page, 'Continue');
  await expect(field(page, 'Phone')).toHaveValue('210 555 0100');
  await page.reload();
  await expect(field(page, 'Phone')).toHaveValue('210 555 0100');

  // The signup reaches the server, and its answer is lost on the way back.
  const loseAnswer = async (route) => {
    await route.fetch();
    await route.abort();
  };
  await page.route('**/api/signup/submit', loseAnswer, { times: 1 });
  await press(page, 'Sign up');
  await expect(errors(page)).toContainText('What you typed is still here');
  expect(await signUp(page)).toMatchObject({ memberId: JOSE.id, values: { phone: '210 555 0100' } });
});

test('whoever opens the page anew does not find the last person’s form', async ({ page }) => {
  await find(page, YUTONG);
  await giveId(page, YUTONG.id);
  await expect(field(page, 'Email')).toHaveValue(YUTONG.email!);
  await page.goto('/');
  await page.goto('/signup');
  await heading(page, 'Try it as someone').waitFor();
  await expect(field(page, 'Last name')).toHaveValue('');
  expect(await page.evaluate(() => JSON.stringify(sessionStorage))).not.toContain(YUTONG.email);
});

test('errors are listed at the top and beside their fields, in the chosen language', async ({ page }) => {
  await page.goto('/signup');
  await heading(page, 'Try it as someone').waitFor();
  await press(page, 'Continue');
  await expect(errors(page)).toBeFocused();
  await expect(errors(page).getByRole('link')).toHaveCount(3);
  await errors(page).getByRole('link', { name: 'ZIP code is required.' }).click();
  await expect(field(page, 'ZIP code')).toBeFocused();
  await expect(field(page, 'ZIP code')).toHaveAccessibleDescription('ZIP code is required.');
  await expect(field(page, 'ZIP code')).toHaveAttribute('inputmode', 'numeric');
  const purposes = await page
    .locator('.rc-signup input')
    .evaluateAll((inputs) => inputs.map((one) => one.autocomplete));
  expect(purposes).toEqual(['given-name', 'family-name', 'bday', 'postal-code']);

  await press(page, `Fill in ${MARGARET.firstName} ${MARGARET.lastName}`);
  await field(page, 'Birth date').fill('31/31/1958');
  await press(page, 'Español');
  await press(page, 'Continuar');
  await expect(field(page, 'Fecha de nacimiento')).toHaveAccessibleDescription(/fecha de nacimiento real/);
});

test('names are suggested only when many members share them', async ({ page }) => {
  await page.goto('/signup');
  await heading(page, 'Try it as someone').waitFor();
  await field(page, 'Last name').fill('smi');
  await expect(page.getByRole('option', { name: 'Smith', exact: true })).toBeVisible();
  await field(page, 'Last name').fill('Weatherb');
  await expect(page.getByRole('status').filter({ hasText: 'No suggestions' })).toHaveCount(1);
  await expect(page.locator('.rc-signup')).not.toContainText('Weatherby');
});
