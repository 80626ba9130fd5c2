import { SAMPLE_PEOPLE } from '../lib/roster/demo/samples';
import { delayScripts, translatePage } from './support/browser-habits';
import { expect, test } from './support/fixtures';
import { watchConsole } from './support/gallery';
import { field, heading } from './support/signup';

const [MARGARET] = SAMPLE_PEOPLE.map(({ member }) => member);
const DETAILS = {
  'First name': MARGARET.firstName,
  'Last name': MARGARET.lastName,
  'Birth date': MARGARET.birthDate!,
  'ZIP code': MARGARET.postalCode!,
};

test('before the scripts load, Enter sends nothing and what was typed is kept', async ({ page }) => {
  const pages: string[] = [];
  page.on('request', (request) => request.isNavigationRequest() && pages.push(new URL(request.url()).search));
  const loadScripts = await delayScripts(page);
  await page.goto('/signup', { waitUntil: 'commit' });
  for (const [label, text] of Object.entries(DETAILS)) await field(page, label).fill(text);
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Continue' }).click({ force: true });
  loadScripts();
  await heading(page, 'Try it as someone').waitFor();
  for (const [label, text] of Object.entries(DETAILS)) await expect(field(page, label)).toHaveValue(text);
  await field(page, 'ZIP code').press('Enter');
  await expect(heading(page, 'Confirm it’s you')).toBeFocused();
  expect(pages).toEqual(['']);
});

test('a translated page goes through every step, and leaves names alone', async ({ page }) => {
  const complaints = watchConsole(page);
  const input = (name: string) => page.locator(`.rc-signup [name=${name}]`);
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  await page.goto('/signup');
  await heading(page, 'Try it as someone').waitFor();
  await translatePage(page);
  await expect(page.getByText('Margaret Weatherby', { exact: true })).toBeVisible();
  await press('CONTINUE');
  await expect(page.getByRole('alert').getByRole('link')).toHaveCount(3);

  for (const typed of ['Ma', 'Mar', 'Marg']) {
    await input('firstName').fill(typed);
    await expect(page.getByRole('option').first().locator('mark')).toHaveText(typed);
  }
  await page.getByRole('option', { name: 'Margaret', exact: true }).click();
  for (const name of ['lastName', 'birthDate', 'postalCode']) await input(name).fill(MARGARET[name]);
  await page.keyboard.press('Enter');
  await input('memberId').fill('PG0');
  await expect(input('memberId')).toHaveAccessibleDescription('PLAN: PPO GOLD');
  await input('memberId').fill(MARGARET.id);
  await page.keyboard.press('Enter');
  await input('address').fill('1 Elm St');
  await expect(input('address')).toHaveAccessibleDescription('CHANGED');
  // Other tests share this server, so she stays unsigned.
  await press('THIS ISN’T ME');
  await expect(heading(page, 'Enter your details')).toBeFocused();
  await input('email').fill('someone@example.org');
  await press('SIGN UP');
  await expect(heading(page, 'Not enrolled yet')).toBeFocused();
  await press('ESPAÑOL');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('INSCRIPCIÓN');
  expect(complaints).toEqual([]);
});
