import { execFileSync } from 'node:child_process';
import { SAMPLE_PEOPLE, SAMPLE_RELATIVES } from '../lib/roster/demo/samples';
import { expect, test } from './support/fixtures';
import { askToEnrol, errors, field, find, giveId, heading, press, signUp } from './support/signup';

// The tests share a server, and a member signs up once, so each test that submits has its own person.
const [MARGARET, , NORA, , , KARTINI] = SAMPLE_PEOPLE.map(({ member }) => member);
const [SIGNE] = SAMPLE_RELATIVES;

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

  // Entering the same address again is no reload, and starts afresh.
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
  expect(await askToEnrol(page)).toMatchObject({ status: 'unverified', bestMatch: { member: { id: NORA.id } } });
});
