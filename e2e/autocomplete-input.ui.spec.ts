import { expect, test } from './support/gallery';

// Headless Chromium hides scroll bars unless told otherwise.
test.use({
  launchOptions: async ({ launchOptions }, use) => use({ ...launchOptions, ignoreDefaultArgs: ['--hide-scrollbars'] }),
});

test('arrows move and scroll; Escape closes the list, then clears the text', async ({ gallery }) => {
  await gallery.open('autocomplete-idle');
  await gallery.type('m');
  await expect(gallery.options.last()).not.toBeInViewport();
  await gallery.press('ArrowUp');
  await expect(gallery.highlighted).toHaveText('Marietta');
  await expect(gallery.highlighted).toBeInViewport({ ratio: 0.95 });
  await gallery.press('ArrowDown');
  await expect(gallery.highlighted).toHaveText('Manaus');
  await expect(gallery.highlighted).toBeInViewport({ ratio: 0.95 });

  await gallery.press('Escape');
  await expect(gallery.list).toHaveCount(0);
  await expect(gallery.input).toHaveValue('m');
  await gallery.press('Escape');
  await expect(gallery.input).toHaveValue('');
});

test('arrows pass from one section to the next', async ({ gallery }) => {
  await gallery.open('autocomplete-sections');
  await gallery.input.focus();
  await gallery.press('ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown');
  const canada = gallery.stage.getByRole('group', { name: 'Canada' });
  await expect(canada.getByRole('option', { selected: true })).toHaveText('Saskatoon');
  await gallery.press('Enter');
  await expect(gallery.input).toHaveValue('Saskatoon');
});

test('Enter chooses a highlighted option, and submits only once the list is closed', async ({ gallery }) => {
  await gallery.open('autocomplete-form');
  await gallery.input.fill('mars');
  await expect(gallery.list).toBeVisible();
  await gallery.press('ArrowDown', 'Enter');
  await expect(gallery.input).toHaveValue('Marseille');
  await expect(gallery.output).toBeEmpty();
  await gallery.press('Enter');
  await expect(gallery.output).toHaveText('{"from":"Marseille","to":"York"}');
});

test('Tab goes to the next field, and keeps only what the arrows highlighted', async ({ gallery }) => {
  await gallery.open('autocomplete-form', { 'prop.autoHighlight': 'true' });
  const nextField = gallery.stage.getByRole('combobox', { name: 'To' });
  await gallery.input.fill('mar');
  await expect(gallery.highlighted).toHaveText('Maringá');
  await gallery.press('Tab');
  await expect(nextField).toBeFocused();
  await expect(gallery.input).toHaveValue('mar');

  await gallery.input.click();
  await gallery.press('ArrowDown', 'Tab');
  await expect(nextField).toBeFocused();
  await expect(gallery.input).toHaveValue('Marília');
});

test('a resting pointer does not decide what Enter chooses', async ({ gallery, page }) => {
  await gallery.open('autocomplete-idle', { 'prop.autoHighlight': 'true' });
  const field = (await gallery.input.boundingBox())!;
  await page.mouse.move(field.x + 100, field.y + 160);
  await gallery.type('mar');
  await page.mouse.move(field.x + 101, field.y + 160);
  await expect(gallery.stage.locator('[role=option]:hover')).toHaveText('Markham');
  await gallery.press('Enter');
  await expect(gallery.input).toHaveValue('Maringá');
});

test('dragging the scroll bar scrolls the list and leaves it open', async ({ gallery, page }) => {
  await gallery.open('autocomplete-idle');
  await gallery.type('m');
  const list = (await gallery.list.boundingBox())!;
  await page.mouse.move(list.x + list.width - 4, list.y + 60);
  await page.mouse.down();
  await page.mouse.move(list.x + list.width - 4, list.y + 200, { steps: 4 });
  await page.mouse.up();
  await expect.poll(() => gallery.list.evaluate((element) => element.scrollTop)).toBeGreaterThan(100);
  await expect(gallery.input).toBeFocused();
  await expect(gallery.input).toHaveValue('m');
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 375, height: 740 } });

  test('one tap chooses', async ({ gallery }) => {
    await gallery.open('autocomplete-idle');
    await gallery.input.tap();
    await gallery.type('mar');
    await gallery.options.nth(1).tap();
    await expect(gallery.input).toHaveValue('Marília');
    await expect(gallery.list).toHaveCount(0);
  });
});

test('during composition the keys belong to the input method, while suggestions follow the text', async ({
  gallery,
  page,
}) => {
  await gallery.open('autocomplete-form', { 'prop.autoHighlight': 'true' });
  const browser = await page.context().newCDPSession(page);
  const compose = (text: string) =>
    browser.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
  const keyDown = (key: string, windowsVirtualKeyCode = 0) =>
    browser.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key, windowsVirtualKeyCode });

  await gallery.input.focus();
  await compose('mar');
  await expect(gallery.highlighted).toHaveText('Maringá');
  for (const key of ['ArrowDown', 'Enter']) await keyDown(key);
  await expect(gallery.highlighted).toHaveText('Maringá');
  await expect(gallery.input).toHaveValue('mar');

  await compose('bei');
  await browser.send('Input.insertText', { text: '北' });
  await expect(gallery.highlighted).toHaveText('北京');
  // Safari's Enter that ends a composition.
  await keyDown('Enter', 229);
  await expect(gallery.input).toHaveValue('北');
  await gallery.press('Enter');
  await expect(gallery.input).toHaveValue('北京');
  await expect(gallery.output).toBeEmpty();
});

test('an edit in the middle keeps the caret; cut, paste and autofill search like typing', async ({ gallery }) => {
  await gallery.open('autocomplete-url');
  await gallery.type('mseille');
  await gallery.press('Home', 'ArrowRight', 'a', 'r');
  await expect(gallery.options).toHaveText(['Marseille']);
  expect(await gallery.input.evaluate((input: HTMLInputElement) => input.selectionStart)).toBe(3);

  await gallery.press('Shift+End', 'ControlOrMeta+x');
  await expect(gallery.options).toHaveCount(8);
  await gallery.press('ControlOrMeta+v');
  await expect(gallery.options).toHaveText(['Marseille']);

  // Autofill sets the value and sends plain events, with no key and no input type.
  const autofill = (text: string) =>
    gallery.input.evaluate((input, value) => {
      Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value')!.set!.call(input, value);
      for (const type of ['input', 'change']) input.dispatchEvent(new Event(type, { bubbles: true }));
    }, text);
  await autofill('Bost');
  await expect(gallery.options).toHaveText(['Boston']);
  await gallery.input.blur();
  await autofill('Denver');
  await expect(gallery.input).toHaveValue('Denver');
  await expect(gallery.popup).toHaveCount(0);
});
