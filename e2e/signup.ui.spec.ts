import AxeBuilder from '@axe-core/playwright';
import { SAMPLE_PEOPLE } from '../lib/roster/demo/samples';
import { expect, test } from './support/fixtures';
import { askToEnrol, errors, field, find, giveId, heading, press, signUp } from './support/signup';

const [MARGARET, JOSE, , WALTER, YUTONG] = SAMPLE_PEOPLE.map(({ member }) => member);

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
  expect(await askToEnrol(page)).toMatchObject({ status: 'unverified', values: { email: '' } });
});

test('nothing typed is lost to Back, a reload or an answer that never came', async ({ page }) => {
  await find(page, JOSE);
  await giveId(page, JOSE.id);
  await field(page, 'Phone').fill('210 555 0100');
  await page.goBack();
  await expect(heading(page, 'Find your record')).toBeFocused();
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
  const signup = await signUp(page);
  expect(signup).toMatchObject({ memberId: JOSE.id, values: { phone: '210 555 0100' } });
  await page.reload();
  await expect(page.getByText(signup.id)).toBeVisible();
});

test('whoever opens the page anew does not find the last person’s form', async ({ page }) => {
  await find(page, YUTONG);
  await giveId(page, YUTONG.id);
  await expect(field(page, 'Email')).toHaveValue(YUTONG.email!);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.goto('/lookup');
  await page.goBack();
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
  await expect(field(page, 'ZIP code')).not.toHaveAttribute('inputmode');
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
  const answered = page.waitForResponse((response) => response.request().postData()?.includes('Weatherb') ?? false);
  await field(page, 'Last name').fill('Weatherb');
  expect((await (await answered).json()).suggestions).toEqual([]);
  await expect(page.getByRole('option')).toHaveCount(0);
  await page.keyboard.press('ArrowDown');
  await expect(field(page, 'Last name')).toHaveValue('Weatherb');
  await expect(page.locator('.rc-signup')).not.toContainText('Weatherby');

  // One letter from a common surname, and somebody's own.
  const corrected = page.waitForResponse((response) => response.request().postData()?.includes('Smitz') ?? false);
  await field(page, 'Last name').fill('Smitz');
  await corrected;
  await field(page, 'Birth date').focus();
  await expect(page.locator('.rc-signup')).not.toContainText('Did you mean');
});

test("the ready-made page asks for the operator's consent text, as text", async ({ browser, serve }) => {
  const consent = 'I agree to the <b>terms</b>.';
  const { url } = await serve({ env: { ROLLCALL_SIGNUP_CONSENT: consent } });
  const page = await browser.newPage({ baseURL: url });
  await find(page, MARGARET);
  await giveId(page, MARGARET.id);
  await press(page, 'Sign up');
  await expect(errors(page)).toContainText('Tick the box to agree.');
  await page.getByRole('checkbox', { name: consent }).check();
  expect(await signUp(page)).toMatchObject({ consent: true, consentGiven: { text: consent } });
  await page.close();
});

test("a host's own proof comes first, and its consent must be ticked", async ({ page }) => {
  await page.goto('/gallery?story=signup-own-proof');
  await field(page, 'Last four digits of your phone').fill('0142');
  await page.keyboard.press('Enter');
  await expect(field(page, 'Group number')).toHaveValue('88-1204');
  await press(page, 'Sign up');
  await errors(page).getByRole('link', { name: 'Tick the box to agree.' }).click();
  await page.keyboard.press('Space');
  await press(page, 'Sign up');
  await expect(heading(page, 'Signup complete')).toBeFocused();
});
