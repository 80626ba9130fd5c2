import { expect, test } from './support/gallery';

test('NameLookup posts the text, and says in plain words why each person matched', async ({ gallery }) => {
  await gallery.open('lookup-idle');
  const reasons = {
    marcus: 'Exact match',
    quin: 'Starts with',
    peggy: 'Nickname',
    'marcus thistelwood': 'Similar spelling',
    'danielle furnsbee': 'Sounds alike',
  };
  for (const [typed, reason] of Object.entries(reasons)) {
    await gallery.input.fill(typed);
    await expect(gallery.highlighted).toContainText(reason);
    await expect(gallery.requests.first()).toHaveText(`POST /api/lookup 200 {"q":"${typed}","limit":5}`);
  }
  await gallery.input.fill('ma');
  await expect(gallery.popup).toContainText('More people match. Add a birth date or ZIP code.');
});

test('a failed lookup says so, and tells the host why', async ({ gallery, page }) => {
  await gallery.open('lookup-error');
  await expect(gallery.popup).toContainText('The search failed.');
  await expect(page.locator('[data-kind=event]')).toHaveText([
    'onFailure RequestError: The search engine does not answer.',
  ]);
});

test('namesakes show what tells them apart, and reopening the list keeps the one chosen', async ({ gallery, page }) => {
  await gallery.open('lookup-namesakes');
  await expect(gallery.options.nth(2).locator('[data-distinct]')).toHaveText(['Born Nov 8, 1984', 'Tucson']);
  await gallery.input.focus();
  await gallery.press('ArrowDown', 'ArrowDown', 'Enter');
  await gallery.input.click();
  await expect(gallery.highlighted).toContainText('GX6417');
  await gallery.press('Enter');
  await expect(page.locator('[data-kind=event]', { hasText: 'onSelect' })).toHaveText([/GX6417/, /GX6417/]);
});

test('inline, the list outlasts the focus, facets narrow it, and one Escape starts afresh', async ({ gallery }) => {
  await gallery.open('lookup-facets');
  await expect(gallery.options).toHaveCount(4);
  await gallery.input.focus();
  await gallery.button('HMO Basic (1)').click();
  await expect(gallery.options).toHaveText([/GX6417/]);
  await gallery.input.press('Enter');
  await expect(gallery.stage.getByRole('article')).toContainText('902 Ocotillo St');
  await gallery.press('Escape');
  await expect(gallery.input).toHaveValue('');
  await expect(gallery.stage.getByRole('article')).toHaveCount(0);
  await expect(gallery.stage.getByRole('button')).toHaveCount(0);
});

test('MemberCard shows extra columns, and copies a value', async ({ gallery, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await gallery.openWithStoppedClock('card-copyable');
  await gallery.button('Copy Group number').click();
  await expect(gallery.stage.getByText('Copied')).toHaveCount(1);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('88-1204');
});
