import AxeBuilder from '@axe-core/playwright';
import { translatePage } from './support/browser-habits';
import { box, openFirst, record } from './support/console';
import { expect, test } from './support/fixtures';

const OUTAGE = {
  status: 503,
  json: { error: { code: 'engine_unavailable', message: 'The roster is not available just now.' } },
};

test('the page says that the engine is down, and recovers by itself', async ({ page }) => {
  await page.route('**/api/**', (route) => route.fulfill(OUTAGE));
  await page.goto('/lookup');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('not available');
  await page.unroute('**/api/**');
  await expect(box(page)).toBeFocused();

  // Down until the button is pressed, since the console may also ask again by itself.
  await page.evaluate(() =>
    addEventListener('click', ({ target }) => (window.isUp ||= target.textContent === 'Try again'), true),
  );
  await page.route('**/api/record', async (route) =>
    (await page.evaluate(() => window.isUp)) ? route.continue() : route.fulfill(OUTAGE),
  );
  await page.keyboard.type('kartini');
  await page
    .getByRole('option', { name: /Kartini/ })
    .first()
    .click();
  await expect(record(page).getByRole('alert')).toContainText('not available');
  await record(page).getByRole('button', { name: 'Try again' }).click();
  await expect(record(page).getByRole('heading', { name: 'Kartini' })).toBeVisible();
  await page.unrouteAll({ behavior: 'ignoreErrors' });
});

test('a record that comes late never takes the place of the next one', async ({ page }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/api/record', (route) => released.then(() => route.continue()), { times: 1 });
  await page.goto('/lookup');
  await box(page).fill('PG0412087');
  await page.getByRole('option', { name: /Weatherby/ }).click();
  await expect(record(page)).toContainText('Opening');
  await page.keyboard.press('Escape');
  await openFirst(page, 'PG0265913', 'Nora Lindqvist');
  release();
  await page.unrouteAll({ behavior: 'wait' });
  await expect(record(page)).not.toContainText('Weatherby');
});

test('on a phone the record comes into view, and nothing is wider than the screen', async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await page.goto('/lookup');
  await openFirst(page, 'walt pemberton jr', 'Walter Pemberton Jr.');
  await expect(record(page).getByRole('alert')).toBeInViewport();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});

test('on a phone "Too many to list" is in view, and the box stays where it was', async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await page.goto('/lookup');
  const before = await box(page).boundingBox();
  await box(page).fill('ma');
  await expect(page.getByText('Too many to list.').locator('..')).toBeInViewport({ ratio: 1 });
  expect((await box(page).boundingBox()).y).toBeCloseTo(before.y, 0);
});

test('the demo’s report says that it is invented, and is accessible and fits a phone in both themes', async ({
  page,
}) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await page.goto('/lookup');
  await page.getByRole('button', { name: 'Report' }).click();
  await expect(page.getByText('The days before today are invented')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Each day’s figures' }).locator('tbody tr')).toHaveCount(30);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  }
});

test('a translated page goes through a call, and leaves names alone', async ({ page }) => {
  const crashes = [];
  page.on('pageerror', (error) => crashes.push(error.message));
  await page.goto('/lookup');
  await expect(box(page)).toBeFocused();
  await translatePage(page);
  for (const letter of 'margaret wetherby') {
    await page.keyboard.type(letter);
    await expect(page.locator('.rc-lookup')).toHaveAttribute('data-status', 'ready');
  }
  await expect(page.getByRole('option').first()).toContainText(/^Margaret Weatherby.*(SIMILAR SPELLING|SOUNDS ALIKE)/);
  await page.keyboard.press('Enter');
  await expect(record(page).getByRole('heading')).toHaveText('Margaret Weatherby');
  for (const text of ['PG04', 'qqqzzz', 'ma', 'lindqvist 6/28/1994']) {
    await box(page).fill(text);
    await expect(page.locator('.rc-lookup')).toHaveAttribute('data-status', 'ready');
  }
  await page.keyboard.press('Enter');
  await expect(record(page).getByRole('alert')).toContainText('CONFIRM THE CALLER’S FIRST NAME');
  await page.getByRole('button', { name: 'Add someone new' }).click();
  await page.keyboard.type('Margaret');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Signups' }).click();
  await page.getByRole('button', { name: 'Linked' }).click();
  await expect(page.getByText('THERE ARE NO LINKED SIGNUPS.')).toBeVisible();
  expect(crashes).toEqual([]);
});
