import { delayScripts } from './support/browser-habits';
import type { Locator } from '@playwright/test';
import { expect, Gallery, test } from './support/gallery';

const boxOf = async (locator: Locator) => (await locator.boundingBox())!;

test('two fields share no ID, and the server renders what the browser does', async ({
  gallery,
  page,
  browser,
  baseURL,
}) => {
  await gallery.open('autocomplete-form');
  const markup = ({ stage }: Gallery) =>
    stage
      .locator('form *')
      .evaluateAll((elements) => elements.map((element) => (element.cloneNode() as Element).outerHTML));
  const withoutScripts = await browser.newPage({ javaScriptEnabled: false, baseURL });
  await withoutScripts.goto('/gallery?story=autocomplete-form');
  expect(await markup(new Gallery(withoutScripts))).toEqual(await markup(gallery));
  await withoutScripts.close();

  await gallery.show('autocomplete-sections');
  await page.getByRole('combobox', { name: 'Find a story' }).fill('error');
  await expect(page.getByRole('listbox')).toHaveCount(2);
  const ids = await page.locator('[id]').evaluateAll((elements) => elements.map(({ id }) => id));
  expect(ids).toEqual([...new Set(ids)]);
});

test('a dialog does not clip the list, and gets only the third Escape', async ({ gallery }) => {
  await gallery.open('autocomplete-idle');
  await gallery.show('autocomplete-dialog');
  const dialog = gallery.stage.getByRole('dialog');
  const { y, height } = await boxOf(dialog);
  expect((await boxOf(gallery.options.nth(6))).y).toBeGreaterThan(y + height);
  await gallery.options.nth(6).click();
  await expect(gallery.input).toHaveValue('Mâcon');

  await gallery.press('Backspace', 'Escape', 'Escape');
  await expect(gallery.input).toHaveValue('');
  await gallery.press('Escape');
  await expect(dialog).toBeHidden();
});

test('a scrolling panel does not clip the list, which follows its field', async ({ gallery }) => {
  await gallery.open('autocomplete-panel');
  const panel = gallery.stage.locator('.demo-panel');
  const gap = async () => (await boxOf(gallery.popup)).y - (await boxOf(gallery.input)).y;
  const gapAtRest = await gap();
  await expect(gallery.options.nth(6)).toBeInViewport({ ratio: 0.95 });
  await panel.evaluate((element) => element.scrollTo(0, 40));
  await expect.poll(gap).toBeCloseTo(gapAtRest, 0);
  await panel.evaluate((element) => element.scrollTo(0, 200));
  await expect(gallery.popup).toBeHidden();
});

test('near the bottom of the window the list opens upward', async ({ gallery, page }) => {
  await gallery.open('autocomplete-idle');
  const field = await boxOf(gallery.input);
  await page.setViewportSize({ width: 1280, height: Math.round(field.y) + 120 });
  await gallery.type('m');
  await expect(gallery.popup).toBeInViewport({ ratio: 1 });
  const popup = await boxOf(gallery.popup);
  expect(popup.y + popup.height).toBeLessThan((await boxOf(gallery.input)).y);
});

test('markup and symbols are text, and marks land on accented letters', async ({ gallery }) => {
  await gallery.open('autocomplete-odd-text');
  const expected = [
    ['<b', '<b>Ann</b>', '<b'],
    ['(', 'Ann (retired)', '('],
    ['[', 'Ann [draft]', '['],
    ['\\', 'Ann \\ Annie', '\\'],
    ['*', 'Ann * starred', '*'],
    ['helene', 'Hélène', 'Hélène'],
    ['strass', 'Straße', 'Straß'],
  ];
  for (const [typed, label, marked] of expected) {
    await gallery.input.fill(typed);
    await expect(gallery.options).toHaveText([label]);
    await expect(gallery.options.locator('mark')).toHaveText([marked]);
  }
});

test('right to left, the text and the clear button change sides', async ({ gallery }) => {
  await gallery.open('autocomplete-rtl');
  const field = await boxOf(gallery.input);
  const middle = field.x + field.width / 2;
  expect((await boxOf(gallery.button('مسح'))).x).toBeLessThan(middle);
  expect((await boxOf(gallery.options.first().locator('mark'))).x).toBeGreaterThan(middle);
});

test('it is an ARIA 1.2 combobox with a visible label, and has a listbox only with options', async ({ gallery }) => {
  await gallery.open('autocomplete-idle');
  await gallery.stage.getByText('City', { exact: true }).click();
  await expect(gallery.stage.locator('input[role=combobox]')).toBeFocused();
  await expect(gallery.input).toHaveAccessibleName('City');
  await expect(gallery.input).toHaveAttribute('aria-expanded', 'false');
  await expect(gallery.stage.locator('[role=listbox]')).toHaveCount(0);

  await gallery.type('lon');
  await gallery.press('ArrowDown');
  await expect(gallery.list).toHaveAccessibleName('City');
  await expect(gallery.input).toHaveAttribute('aria-expanded', 'true');
  await expect(gallery.input).toHaveAttribute('aria-controls', (await gallery.list.getAttribute('id'))!);
  await expect(gallery.input).toHaveAttribute('aria-activedescendant', (await gallery.highlighted.getAttribute('id'))!);

  await gallery.type('x');
  await expect(gallery.popup).toHaveText('No results.');
  await expect(gallery.input).toHaveAttribute('aria-expanded', 'false');
  await expect(gallery.input).not.toHaveAttribute('aria-activedescendant');
  await expect(gallery.stage.locator('[role=listbox]')).toHaveCount(0);
});

test('a live region tells the outcome once for each pause', async ({ gallery, page }) => {
  await gallery.openWithStoppedClock('autocomplete-url');
  const said = await gallery.stage.getByRole('status').evaluateHandle((region) => {
    const texts: string[] = [];
    const record = () => region.textContent && texts.push(region.textContent);
    new MutationObserver(record).observe(region, { childList: true, characterData: true, subtree: true });
    return texts;
  });
  const typeAndPause = async (text: string) => {
    for (const letter of text) {
      await gallery.type(letter);
      await gallery.wait(300);
    }
    await gallery.wait(800);
  };
  await typeAndPause('mar');
  await gallery.press('ArrowDown');
  await typeAndPause('s');
  await typeAndPause('x');
  await page.getByLabel('Network').selectOption('failing');
  await typeAndPause('y');
  await expect
    .poll(() => said.jsonValue())
    .toEqual(['8 results.', '1 result.', 'No results.', 'The search failed. The search engine does not answer.']);
});

const SMALL_SCREENS = {
  'at 320 px': { viewport: { width: 320, height: 640 } },
  'at 200% zoom': { viewport: { width: 640, height: 400 }, deviceScaleFactor: 2 },
};
for (const [name, screen] of Object.entries(SMALL_SCREENS)) {
  test.describe(name, () => {
    test.use(screen);

    test('a long name fits, and can be chosen', async ({ gallery, page }) => {
      await gallery.open('lookup-long', { tool: 'none' });
      await gallery.input.click();
      await expect(gallery.options).toHaveCount(1);
      await expect(gallery.popup).toBeInViewport({ ratio: 1 });
      for (const scroller of [page.locator('html'), gallery.list]) {
        expect(await scroller.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
      }
      expect(await gallery.violations()).toEqual([]);
      await gallery.options.click();
      await expect(gallery.input).toHaveValue(/Trinidad$/);
    });
  });
}

test('with forced colours the highlight and the marks can still be seen', async ({ gallery, page }) => {
  await page.emulateMedia({ forcedColors: 'active' });
  await gallery.open('lookup-results');
  await expect(gallery.highlighted).toHaveCSS('outline-style', 'solid');
  await expect(gallery.options.last()).toHaveCSS('outline-style', 'none');
  const backgroundOf = (locator: Locator) => locator.evaluate((element) => getComputedStyle(element).backgroundColor);
  expect(await backgroundOf(gallery.options.locator('mark').first())).not.toBe(await backgroundOf(gallery.popup));
});

test('what was typed before the scripts loaded is kept, and searched', async ({ gallery, page }) => {
  const loadScripts = await delayScripts(page);
  await page.goto('/gallery?story=lookup-idle', { waitUntil: 'commit' });
  await gallery.input.fill('peggy');
  await expect(gallery.stage).not.toHaveAttribute('style', /--rc-accent/);
  loadScripts();
  await expect(gallery.highlighted).toContainText('Margaret');
  await expect(gallery.input).toHaveValue('peggy');
});
