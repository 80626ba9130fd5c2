import { expect, settle, test } from './support/gallery';

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing in any story, ${colorScheme}, and none asks the server for data`, async ({
    gallery,
    page,
  }) => {
    test.slow();
    const asked = new Set<string>();
    page.on('request', (request) => asked.add(new URL(request.url()).pathname));
    await page.emulateMedia({ colorScheme });
    await gallery.open('');
    const stories = await gallery.storyIds();
    expect(stories).toEqual([...new Set(stories)]);
    expect(stories.length).toBeGreaterThan(40);

    const violations = [];
    for (const story of stories) {
      await gallery.show(story);
      await settle(page);
      await expect(page.locator('pre')).toContainText('function ');
      violations.push(...(await gallery.violations()).map((violation) => `${story}: ${violation}`));
    }
    expect(violations).toEqual([]);
    expect([...asked].filter((path) => path.startsWith('/api/'))).toEqual(['/api/session']);
  });

  test(`axe finds nothing in the gallery's own panels or the home page, ${colorScheme}`, async ({ gallery, page }) => {
    await page.emulateMedia({ colorScheme });
    await gallery.open('card-gaps', { panel: 'props' });
    expect(await gallery.violations('page')).toEqual([]);
    await page.getByRole('button', { name: 'Theme editor' }).click();
    await gallery.show('lookup-error');
    expect(await gallery.violations('page')).toEqual([]);
    await page.getByRole('link', { name: 'Rollcall' }).click();
    await expect(page.getByRole('heading', { level: 1 })).toContainText('right person');
    await expect(page.getByRole('banner')).toContainText('Demo roster.');
    expect(await gallery.violations('page')).toEqual([]);
  });
}

test('the sidebar is searched with Autocomplete, and Back returns to the story before', async ({ gallery, page }) => {
  await gallery.open('card-gaps');
  const search = page.getByRole('combobox', { name: 'Find a story' });
  await search.fill('sections');
  await search.press('Enter');
  await expect(gallery.stage).toHaveAttribute('data-story', 'autocomplete-sections');
  await expect(search).toHaveValue('');
  await page.goBack();
  await expect(gallery.stage).toHaveAttribute('data-story', 'card-gaps');
  await page.getByRole('link', { name: 'Gallery' }).click();
  await expect(gallery.stage).toHaveAttribute('data-story', 'lookup-idle');
});

test('every control is kept in the address, and comes back from it', async ({ gallery, page }) => {
  await gallery.open('lookup-results');
  const settings = {
    Theme: 'harbour',
    Mode: 'dark',
    Language: 'es',
    Direction: 'rtl',
    Width: '320',
    Delay: '300',
    Network: 'working',
  };
  for (const [label, value] of Object.entries(settings))
    await page.getByLabel(label, { exact: true }).selectOption(value);
  await page.getByLabel('limit').fill('2');
  await expect(page).toHaveURL(/prop\.limit=2/);

  await page.reload();
  for (const [label, value] of Object.entries(settings))
    await expect(page.getByLabel(label, { exact: true })).toHaveValue(value);
  await expect(gallery.options).toHaveText([/Empieza igual/, /Empieza igual/]);
  await expect(gallery.input).toHaveAccessibleName('Buscar a una persona');
  await expect(gallery.input).toHaveCSS('direction', 'rtl');
  await expect(gallery.input).toHaveCSS('width', '320px');
  await expect(gallery.input).toHaveCSS('background-color', 'rgb(23, 30, 42)');
  await page.getByLabel('Language').selectOption('zh');
  await expect(gallery.options.first()).toContainText('1961年3月9日出生');
});

test("the source is the story's own, and the props come from the types", async ({ gallery, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await gallery.openWithStoppedClock('lookup-nickname');
  await page.getByRole('button', { name: 'Copy' }).click();
  await expect(page.getByRole('button', { name: 'Copied' })).toBeVisible();
  const source = await page.evaluate(() => navigator.clipboard.readText());
  expect(source).toContain("import { NameLookup, type NameLookupProps } from 'rollcall-kit';");
  expect(source).toContain('<NameLookup defaultValue="peggy" defaultOpen {...props} />');

  await page.getByRole('button', { name: 'Props' }).click();
  await expect(page.getByRole('row', { name: /^debounceMs/ }).getByRole('cell')).toHaveText(['number', '150', /pause/]);
  await expect(page.getByRole('row', { name: /^source/ })).toHaveCount(0);
});

test('the CSS from the theme editor, pasted into a page, gives the theme that was edited', async ({
  gallery,
  page,
}) => {
  await gallery.open('lookup-idle', { panel: 'theme' });
  await page.getByLabel('surface').fill('#fff0e0');
  await page.getByLabel('radius').fill('20');
  await expect(gallery.input).toHaveCSS('background-color', 'rgb(255, 240, 224)');
  await expect(page).toHaveURL(/token\.light\.surface=%23fff0e0.*token\.sizes\.radius=20px/);

  await page.locator('pre').evaluate((pre) => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(pre.textContent!);
    document.adoptedStyleSheets = [sheet];
  });
  const outsideTheStage = page.getByRole('combobox', { name: 'Find a story' });
  await expect(outsideTheStage).toHaveCSS('background-color', 'rgb(255, 240, 224)');
  await expect(outsideTheStage).toHaveCSS('border-radius', '20px');
});

test('the switch between light and dark outlasts a reload', async ({ gallery, page }) => {
  await gallery.open('lookup-idle');
  await page.getByRole('button', { name: 'Switch between light and dark' }).click();
  await expect(gallery.input).toHaveCSS('background-color', 'rgb(26, 33, 30)');
  await page.reload();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
});

test('each signup story plays on to the state that it is named for', async ({ gallery }) => {
  const states = {
    'signup-invalid': 'ZIP code is required.',
    'signup-error': 'What you typed is still here',
    'signup-prove': 'Confirm it’s you',
    'signup-code': 'Six-digit code',
    'signup-wrong-proof': 'could not confirm',
    'signup-out-of-tries': 'We could not confirm it’s you',
    'signup-review': 'Changed',
    'signup-unverified': 'Enter your details',
    'signup-done': 'Signup complete',
    'signup-already': 'Already signed up',
  };
  await gallery.open('signup-find');
  for (const [story, text] of Object.entries(states)) {
    await gallery.show(story);
    await expect(gallery.stage).toContainText(text);
  }
});
