import { expect, test, type Page } from '@playwright/test';
import { watchConsole } from './gallery';
import { HostProject, type Recipe } from './host-project';

/** The project for the tests of one group. */
export function sharedProject<Facts>(recipe: Recipe<Facts>): HostProject<Facts> {
  const project = new HostProject(recipe);
  let problems: string[];
  test.describe.configure({ mode: 'default' });
  test.beforeAll(async () => {
    test.setTimeout(900_000);
    await project.open();
  });
  test.beforeEach(({ page }) => {
    problems = watchConsole(page);
  });
  test.afterEach(async ({ page }) => {
    // The page goes first: while it is open it may ask for more, and would log that the server refused.
    await page.close();
    await project.stopServers();
    project.settings = {};
    expect(problems).toEqual([]);
  });
  test.afterAll(() => project.close());
  return project;
}

/** Typing before a page is live is lost, so this types again until the list answers. */
export async function choose(page: Page, label: string | RegExp, text: string, option: string) {
  const box = page.getByRole('combobox', { name: label });
  await expect(async () => {
    await box.clear();
    await box.fill(text);
    await page.getByRole('option', { name: option }).click({ timeout: 5000 });
  }).toPass({ timeout: 60_000 });
  return box;
}

export async function openPrefilledForm(
  page: Page,
  [firstName, lastName, birthDate, zip, id]: string[],
  atProof?: () => Promise<void>,
) {
  const field = (label: string) => page.locator('.rc-signup input').and(page.getByLabel(label, { exact: true }));
  await page.waitForLoadState('networkidle');
  await field('First name').fill(firstName);
  await field('Last name').fill(lastName);
  await field('Birth date').fill(birthDate);
  await field('ZIP code').fill(zip);
  await page.getByRole('button', { name: 'Continue', exact: true }).click();
  await field('Member ID').fill(id);
  await atProof?.();
  await page.keyboard.press('Enter');
  return field('Address');
}
