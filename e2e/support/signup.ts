import { expect, type Page } from '@playwright/test';

const REFERENCE = /^\w{5}-\w{5}$/;

export const field = (page: Page, label: string) =>
  page.locator('.rc-signup :is(input, select, textarea)').and(page.getByLabel(label, { exact: true }));
export const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
export const heading = (page: Page, name: string) => page.getByRole('heading', { name });
export const errors = (page: Page) => page.locator('.rc-signup').getByRole('alert');

export async function find(page: Page, { firstName, lastName, birthDate, postalCode }) {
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

export async function giveId(page: Page, id: string) {
  await field(page, 'Member ID').fill(id);
  const answered = page.waitForResponse('**/api/signup/verify');
  await page.keyboard.press('Enter');
  await answered;
  await expect(page.locator('[data-busy]')).toHaveCount(0);
}

export async function signUp(page: Page, outcome = 'Signup complete') {
  await press(page, 'Sign up');
  await expect(heading(page, outcome)).toBeFocused();
  const id = await page.getByText(REFERENCE).innerText();
  const { signups } = await (await page.request.get(`/api/signups?id=${id}`)).json();
  expect(signups).toHaveLength(1);
  return signups[0];
}

/** Sends the empty form, which needs a way to reach its sender. */
export async function askToEnrol(page: Page) {
  await field(page, 'Phone').fill('202 555 0188');
  return signUp(page, 'Not enrolled yet');
}
