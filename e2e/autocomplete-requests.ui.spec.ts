import { expect, test } from './support/gallery';

const MAR = ['Maringá', 'Marília', 'Markham', 'Marseille', 'Martigues', 'Marburg', 'Marbella', 'Margate'];

test('ten quick letters send one request, and none is lost', async ({ gallery }) => {
  await gallery.openWithStoppedClock('autocomplete-url');
  let typed = '';
  for (const letter of 'manchester') {
    await gallery.type(letter);
    await expect(gallery.input).toHaveValue((typed += letter));
    await gallery.wait(100);
  }
  await gallery.wait(300);
  await expect(gallery.options).toHaveText(['Manchester']);
  await expect(gallery.requests).toHaveText([/"q":"manchester"/]);
});

test('a slow answer never replaces a newer one, and a superseded request is aborted', async ({ gallery }) => {
  await gallery.openWithStoppedClock('autocomplete-function');
  await gallery.type('ma');
  await gallery.wait(300);
  await gallery.type('r');
  await gallery.wait(500);
  await expect(gallery.options).toHaveText([...MAR, 'Marietta']);
  await gallery.wait(3000);
  await expect(gallery.options).toHaveText([...MAR, 'Marietta']);

  await gallery.show('autocomplete-url');
  await gallery.page.getByLabel('Delay').selectOption('1000');
  await gallery.type('ma');
  await gallery.wait(300);
  await gallery.type('r');
  await gallery.wait(1500);
  await expect(gallery.requests).toHaveText([/200 .*"q":"mar"/, /aborted .*"q":"ma"/]);
});

test('a late answer does not open the list of a field that was cleared, left or chosen from', async ({ gallery }) => {
  await gallery.openWithStoppedClock('autocomplete-function');
  const interruptions = [
    () => gallery.button('Clear').click(),
    () => gallery.press('Tab'),
    () => gallery.options.first().click(),
  ];
  for (const interrupt of interruptions) {
    await gallery.input.fill('san');
    await gallery.wait(500);
    await gallery.press('Backspace');
    await gallery.wait(300);
    await expect(gallery.stage.locator('[data-status=loading] .rc-popup')).toBeVisible();
    await interrupt();
    await gallery.wait(3000);
    await expect(gallery.popup).toHaveCount(0);
  }
});

test('clearing the field clears the list at once, and the next text does not bring it back', async ({ gallery }) => {
  await gallery.openWithStoppedClock('autocomplete-url');
  await gallery.type('m');
  await gallery.wait(300);
  await expect(gallery.list).toBeVisible();
  await gallery.press('Backspace');
  await expect(gallery.popup).toHaveCount(0);
  await gallery.type('s');
  await expect(gallery.popup).toHaveText('Searching…');
});

test('the last list stays while the next loads, but Enter and Tab take nothing from it', async ({ gallery }) => {
  await gallery.openWithStoppedClock('autocomplete-form', { delay: '1000', 'prop.autoHighlight': 'true' });
  await gallery.type('ma');
  await gallery.wait(1500);
  await expect(gallery.highlighted).toHaveText('Manaus');
  const list = await gallery.list.elementHandle();

  await gallery.type('r');
  await gallery.wait(500);
  await expect(gallery.options.first()).toHaveText('Manaus');
  await expect(gallery.highlighted).toHaveCount(0);
  await gallery.press('Enter');
  await expect(gallery.input).toHaveValue('mar');
  await expect(gallery.output).toBeEmpty();
  await gallery.wait(1000);
  await expect(gallery.highlighted).toHaveText('Maringá');
  expect(await list?.evaluate((element) => element.isConnected)).toBe(true);

  await gallery.type('s');
  await gallery.press('Tab');
  await expect(gallery.input).toHaveValue('mars');
});

test('a highlight that the arrows set follows its option into a new answer, or goes', async ({ gallery }) => {
  await gallery.openWithStoppedClock('autocomplete-url', { 'prop.autoHighlight': 'true' });
  await gallery.type('ma');
  await gallery.wait(300);
  await gallery.type('r');
  await gallery.press('ArrowDown', 'ArrowDown', 'ArrowDown');
  await gallery.wait(300);
  await expect(gallery.options).toHaveText(MAR);
  await expect(gallery.highlighted).toHaveText('Marília');

  await gallery.type('s');
  await gallery.press('ArrowDown');
  await gallery.wait(300);
  await expect(gallery.options).toHaveText(['Marseille']);
  await expect(gallery.highlighted).toHaveCount(0);
});

test('an earlier text shows its list with no wait, and a visit to another tab changes nothing', async ({ gallery }) => {
  await gallery.openWithStoppedClock('autocomplete-url');
  await gallery.type('mar');
  await gallery.wait(300);
  await gallery.type('s');
  await gallery.wait(300);
  await expect(gallery.options).toHaveText(['Marseille']);
  await gallery.press('Backspace');
  await expect(gallery.options).toHaveText(MAR);

  await gallery.press('ArrowDown', 'ArrowDown');
  // A headless page never loses the focus, so these are the events that a switch of tabs sends.
  const switchTab = (inputEvent: string, windowEvent: string) =>
    gallery.input.evaluate(
      (input, [inputType, windowType]) => {
        input.dispatchEvent(new FocusEvent(inputType, { bubbles: true }));
        window.dispatchEvent(new FocusEvent(windowType));
        document.dispatchEvent(new Event('visibilitychange'));
      },
      [inputEvent, windowEvent],
    );
  await switchTab('focusout', 'blur');
  await gallery.page.clock.fastForward(120_000);
  await switchTab('focusin', 'focus');
  await gallery.wait(500);
  await expect(gallery.highlighted).toHaveText('Marília');
  await expect(gallery.requests).toHaveCount(2);
});

test('answers are forgotten once the field is emptied, so the next caller gets a fresh one', async ({ gallery }) => {
  await gallery.openWithStoppedClock('lookup-idle');
  for (const requests of [1, 2]) {
    await gallery.input.fill('peggy');
    await gallery.wait(300);
    await expect(gallery.options).toHaveCount(1);
    await expect(gallery.requests).toHaveCount(requests);
    await gallery.input.clear();
  }
});

test('a failure offers a retry and leaves the form working', async ({ gallery, page }) => {
  await gallery.open('autocomplete-form', { network: 'offline' });
  await gallery.input.fill('mars');
  await expect(gallery.popup).toContainText('The search failed.');
  await page.getByLabel('Network').selectOption('failing');
  await gallery.press('ArrowDown');
  await expect(gallery.requests).toHaveText([/503/, /failed/]);
  // The log has the answer a moment before the field does.
  await expect(gallery.popup).toContainText('The search failed.');
  await gallery.press('Enter');
  await expect(gallery.output).toHaveText('{"from":"mars","to":"York"}');

  await page.getByLabel('Network').selectOption('working');
  await gallery.input.click();
  await gallery.button('Try again').click();
  await expect(gallery.options).toHaveText(['Marseille']);
});

test('after a 429 nothing is sent before its Retry-After, whatever is typed', async ({ gallery, page }) => {
  await gallery.openWithStoppedClock('autocomplete-url', { network: 'rate-limited' });
  await gallery.type('mar');
  await gallery.wait(300);
  await expect(gallery.popup).toHaveText('Too many searches. Trying again in 10 s.');
  await page.getByLabel('Network').selectOption('working');
  await gallery.type('s');
  await gallery.press('ArrowDown');
  await gallery.wait(9500);
  await expect(gallery.requests).toHaveCount(1);
  await gallery.wait(1200);
  await expect(gallery.options).toHaveText(['Marseille']);
  await expect(gallery.requests).toHaveCount(2);
});

test('a choice sends no search for its label, even when the list is opened again', async ({ gallery }) => {
  await gallery.openWithStoppedClock('autocomplete-url');
  await gallery.type('mar');
  await gallery.wait(300);
  await gallery.options.nth(3).click();
  await expect(gallery.input).toHaveValue('Marseille');
  await gallery.wait(500);
  await gallery.press('ArrowDown');
  await gallery.wait(500);
  await expect(gallery.options).toHaveText(MAR);
  await expect(gallery.requests).toHaveCount(1);
});

test('a choice from a vocabulary is reported', async ({ gallery }) => {
  await gallery.open('autocomplete-vocabulary');
  await gallery.input.fill('north');
  await gallery.options.click();
  await expect(gallery.requests).toHaveText([
    'POST /api/suggest/pick 204 {"field":"employer","text":"Northgate Foundry"}',
    'POST /api/suggest 200 {"field":"employer","q":"north"}',
  ]);
});

test('a correction is taken by the down arrow or a click', async ({ gallery }) => {
  await gallery.open('autocomplete-fuzzy');
  await gallery.button('Did you mean “marseille”?').click();
  await expect(gallery.options).toHaveText(['Marseille']);
  await gallery.input.fill('marsaille');
  await expect(gallery.list).toHaveCount(0);
  await gallery.press('ArrowDown');
  await expect(gallery.input).toHaveValue('marseille');
});

test('a quiet field shows only options, and never corrects unseen', async ({ gallery }) => {
  await gallery.open('autocomplete-fuzzy', { 'prop.quiet': 'true' });
  await expect(gallery.stage.locator('[data-status=ready]')).toBeVisible();
  await expect(gallery.popup).toHaveCount(0);
  await gallery.input.press('ArrowDown');
  await expect(gallery.input).toHaveValue('marsaille');
  await gallery.input.fill('mars');
  await expect(gallery.options).toHaveText(['Marseille']);
});
