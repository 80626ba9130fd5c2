import { translatePage } from './support/browser-habits';
import { expect, test, type Gallery } from './support/gallery';

const chips = ({ stage }: Gallery) => stage.getByRole('listitem');
const outcome = ({ stage }: Gallery) => stage.locator('div[role=status]');
const news = ({ stage }: Gallery) => stage.locator('[aria-live]');
const problemOf = ({ input }: Gallery) => input.evaluate((field: HTMLInputElement) => field.validationMessage);

test('chips are added, reached and removed by keyboard, and each change is announced', async ({ gallery, page }) => {
  await gallery.open('chips-form');
  await expect(gallery.input).toHaveAccessibleDescription(/Chosen: English, Spanish\./);
  await translatePage(page);
  await gallery.input.fill('kor');
  await gallery.press('Enter');
  await expect(chips(gallery)).toHaveText(['English', 'Spanish', 'Korean']);
  await expect(news(gallery)).toHaveText('Korean added. 3 chosen.');
  await expect(gallery.input).toHaveValue('');
  await gallery.input.fill('kor');
  await expect(gallery.popup).toHaveText('ALREADY CHOSEN.');
  await gallery.press('Escape', 'Escape', 'ArrowLeft', 'ArrowLeft');
  await expect(gallery.button('Remove Spanish')).toBeFocused();
  await gallery.press('Delete');
  await expect(gallery.button('Remove Korean')).toBeFocused();
  await expect(news(gallery)).toHaveText('Spanish removed. 2 chosen.');
  await gallery.press('Home', 'Tab');
  await expect(gallery.input).toBeFocused();
  await gallery.press('Shift+Tab', 'Enter');
  await expect(gallery.input).toBeFocused();
  await expect(chips(gallery)).toHaveText(['English']);

  // A key that is held down deletes the text, and no chip.
  await gallery.type('x');
  for (let repeat = 0; repeat < 3; repeat++) await page.keyboard.down('Backspace');
  await page.keyboard.up('Backspace');
  await expect(chips(gallery)).toHaveCount(1);
  await gallery.press('Backspace');
  await expect(news(gallery)).toHaveText('English removed. Nothing chosen.');
});

test('a plain form submits, requires and resets chips', async ({ gallery }) => {
  await gallery.open('chips-form');
  await gallery.input.fill('fr');
  await expect.poll(() => problemOf(gallery)).toBe('Choose an option from the list.');
  await gallery.press('Enter', 'Enter');
  await expect(gallery.output).toHaveText('{"language":["English","Spanish","French"]}');
  for (const language of ['English', 'Spanish', 'French']) await gallery.button(`Remove ${language}`).click();
  expect(await gallery.input.evaluate((field: HTMLInputElement) => field.validity.valueMissing)).toBe(true);
  await gallery.button('Reset').click();
  await gallery.button('Submit').click();
  await expect(gallery.output).toHaveText('{"language":["English","Spanish"]}');

  await gallery.show('chips-disabled');
  await expect(chips(gallery).getByRole('button')).toHaveCount(0);
  await gallery.button('Submit').click();
  await expect(gallery.output).toHaveText('{}');
});

test('controlled chips take new tags, and offer again one that was removed', async ({ gallery }) => {
  await gallery.open('chips-tags');
  for (const tag of ['Urgent', 'bill']) {
    await gallery.input.fill(tag);
    await gallery.press('Enter');
    await expect(gallery.input).toHaveValue('');
  }
  await gallery.input.fill('urgent');
  await expect(gallery.popup).toHaveText('Already chosen.');
  await gallery.input.clear();
  await gallery.press('Backspace');
  await expect(chips(gallery)).toHaveText(['Urgent']);
  await gallery.press('ArrowDown');
  await expect(gallery.options).toHaveText(['Billing', 'Clear recent choices']);
  await expect(gallery.highlighted).toHaveCount(0);
});

test('no group waits for another, or fails with it', async ({ gallery }) => {
  await gallery.open('picker-groups', { network: 'hanging' });
  await expect(gallery.options).toHaveText(['New York']);

  await gallery.open('picker-groups');
  await expect(outcome(gallery)).toHaveText('2 results.');
  await gallery.input.focus();
  await gallery.press('ArrowDown', 'ArrowDown');
  const employers = gallery.stage.getByRole('group', { name: 'Employers' });
  await expect(employers.getByRole('option', { selected: true })).toHaveText('Northgate Foundry');
  await gallery.press('Enter', 'Enter');
  await expect(gallery.output).toHaveText('{"place":"Northgate Foundry"}');
  await expect(gallery.requests.first()).toContainText('suggest/pick');

  await gallery.open('picker-groups', { network: 'failing' });
  await expect(outcome(gallery)).toHaveText('1 result. Employers: The search failed.');
  await gallery.page.getByLabel('Network').selectOption('working');
  await gallery.input.focus();
  await gallery.press('ArrowUp');
  await expect(gallery.highlighted).toHaveText('The search failed. Try again');
  await gallery.press('Enter');
  await expect(gallery.options).toHaveText(['New York', 'Northgate Foundry']);
});

test('the last row adds what was typed, and says when it could not', async ({ gallery }) => {
  await gallery.open('picker-add');
  await gallery.input.fill('paris');
  await expect(gallery.options).toHaveText(['Paris']);
  await gallery.input.fill('Area 51');
  await expect(outcome(gallery)).toHaveText('No results. The last option adds “Area 51”.');
  await gallery.press('ArrowDown', 'Enter');
  await expect(gallery.input).toHaveAccessibleDescription(/“Area 51” could not be added\./);
  await expect(news(gallery)).toHaveText('“Area 51” could not be added.');
  expect(await problemOf(gallery)).not.toBe('');

  await gallery.input.fill('Santo');
  await expect(gallery.options).toHaveText(['Santos', 'Add “Santo”']);
  await gallery.press('ArrowUp', 'Enter');
  await expect(news(gallery)).toHaveText('Santo added.');
  await gallery.press('Enter');
  await expect(gallery.output).toHaveText(/^\{"city":"new-\d+"\}$/);
  await gallery.button('Reset').click();
  await expect(gallery.input).toHaveValue('San');
  await expect(gallery.stage.locator('[name=city]')).toHaveValue('');
});

test('recent choices outlast a reload and can be cleared; people are never stored', async ({ gallery, page }) => {
  await gallery.open('picker-recent');
  for (const typed of ['pari', 'lon']) {
    await gallery.input.fill(typed);
    await gallery.press('ArrowUp', 'Enter');
  }
  await page.evaluate(() => {
    const key = 'rollcall-recent:gallery-city';
    const gone = { item: { name: 'Atlantis' }, label: 'Atlantis', value: 'Atlantis', at: 1 };
    localStorage[key] = JSON.stringify([...JSON.parse(localStorage[key]), gone, null]);
  });
  await gallery.open('picker-recent');
  await gallery.input.focus();
  await expect(gallery.options).toHaveText(['London', 'Paris', 'Clear recent choices']);
  await expect(outcome(gallery)).toHaveText('2 recent choices.');
  await gallery.press('ArrowDown', 'Enter', 'Enter');
  await expect(gallery.output).toHaveText('{"city":"London, United Kingdom"}');
  await gallery.input.clear();
  await gallery.press('ArrowUp', 'Enter');
  await expect(news(gallery)).toHaveText('Recent choices cleared.');
  await gallery.press('ArrowDown');
  await expect(gallery.popup).toHaveCount(0);

  await gallery.show('picker-recent-people');
  await gallery.input.fill('peggy');
  await gallery.highlighted.click();
  await gallery.input.clear();
  await expect(gallery.options).toHaveText([/^Margaret Anne Thistlewood.*Born/, 'Clear recent choices']);
  await expect(gallery.list).not.toContainText('Nickname');
  expect(await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]))).not.toMatch(/Thistle|London/);
});

test('slow tags are saved side by side, a failure is shown, and a reset drops those under way', async ({ gallery }) => {
  await gallery.openWithStoppedClock('chips-slow');
  async function add(...tags: string[]) {
    for (const tag of tags) {
      await gallery.page.keyboard.type(tag);
      await expect(gallery.highlighted).toHaveText(`Add “${tag}”`);
      await gallery.press('Enter');
    }
  }
  await gallery.input.focus();
  await add('Urgent', 'B12', 'Spanish');
  await gallery.wait(2100);
  await expect(chips(gallery)).toHaveText(['Urgent', 'Spanish']);
  await expect(gallery.input).toHaveAccessibleDescription(/“B12” could not be added\./);

  await add('Late');
  await gallery.press('Escape');
  await gallery.button('Reset').click();
  await gallery.wait(2100);
  await gallery.button('Submit').click();
  await expect(gallery.output).toHaveText('{}');
});

test('a click beside the chips, or on one, focuses the input', async ({ gallery }) => {
  await gallery.open('chips-many');
  for (const position of [
    { x: 3, y: 12 },
    { x: 24, y: 20 },
  ]) {
    await gallery.input.blur();
    await gallery.stage.locator('.rc-control').click({ position });
    await expect(gallery.input).toBeFocused();
  }
});

test('a saved ID is shown, stays in the form while it cannot be, and comes back on a reset', async ({ gallery }) => {
  async function expectSubmitted(json: string) {
    await gallery.button('Submit').click();
    await expect(gallery.output).toHaveText(json);
  }
  await gallery.open('lookup-saved', { network: 'hanging' });
  await expect(gallery.input).toHaveAttribute('placeholder', 'Loading…');
  await expectSubmitted('{"memberId":"GX6417"}');
  await gallery.open('lookup-saved', { network: 'failing' });
  await expect(gallery.input).toHaveAccessibleDescription('What was saved could not be loaded: GX6417.');
  await expectSubmitted('{"memberId":"GX6417"}');

  await gallery.open('lookup-saved');
  await expect(gallery.input).toHaveValue('Daniel Fernsby');
  // Two others have this name, and are listed first.
  await gallery.input.click();
  await expect(gallery.highlighted).toContainText('GX6417');
  await gallery.input.fill('peggy');
  await gallery.stage.getByRole('option', { name: 'Margaret' }).click();
  await expectSubmitted('{"memberId":"GX2041"}');
  await gallery.button('Reset').click();
  await expect(gallery.input).toHaveValue('Daniel Fernsby');
  await expectSubmitted('{"memberId":"GX6417"}');

  await gallery.show('lookup-hook-form');
  await gallery.button('Load an unknown ID').click();
  await expect(gallery.input).toHaveAccessibleDescription('What was saved was not found: GX0404.');

  await gallery.show('chips-saved');
  await gallery.button('Remove Hélène Marchetoux').click();
  await expectSubmitted('{"member":"GX2041"}');
  await gallery.button('Reset').click();
  await expectSubmitted('{"member":["GX2041","GX3977"]}');
});

test('the member of a saved ID never replaces what was typed while it was fetched', async ({ gallery }) => {
  await gallery.openWithStoppedClock('lookup-hook-form', { delay: '1000' });
  await gallery.button('Load GX2041').click();
  await expect(gallery.requests).toHaveText([/record pending/]);
  await gallery.input.fill('fern');
  await gallery.wait(3000);
  await expect(gallery.input).toHaveValue('fern');
  await expect(gallery.stage.locator('[name=memberId]')).toHaveValue('');
});
