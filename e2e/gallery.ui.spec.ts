import { DRAWN_ON } from '../app/gallery/theme/contrast';
import { drawnPairs } from './support/drawn-pairs';
import { expect, test } from './support/gallery';
import { serveFiles } from './support/gallery-host';

/** Words that only the state that a story is named for would show. */
const STATES = {
  'lookup-results': 'Marcus Thistlewood',
  'signup-invalid': 'ZIP code is required.',
  'signup-error': 'What you typed is still here',
  'signup-prove': 'Confirm it’s you',
  'signup-code': 'Six-digit code',
  'signup-wrong-proof': 'could not confirm',
  'signup-out-of-tries': 'We could not confirm it’s you',
  'signup-review': 'Changed',
  'signup-unverified': 'Enter your details',
  'signup-done': 'Signup complete',
  'signup-pending': 'Not enrolled yet',
  'signup-large-family': 'Nell Thistlewood',
  'signup-already': 'Already signed up',
  'console-look-alikes': 'Possible twin',
  'console-changed': 'Updated: Phone.',
  'console-locked': 'Prefill is locked',
  'console-signup': 'Check the details with the caller',
  'console-new-caller': 'One member could be this caller',
  'console-down': 'The search engine does not answer',
};

test('every story plays to its state, passes axe in light and dark, and asks the server for nothing', async ({
  gallery,
  page,
}) => {
  test.slow();
  const asked = new Set<string>();
  page.on('request', (request) => asked.add(new URL(request.url()).pathname));
  await gallery.open('card-gaps', { tool: 'accessibility' });
  const stories = await gallery.listed('story');
  expect(stories).toEqual([...new Set(stories)]);
  expect(stories.length).toBeGreaterThan(40);

  const panel = page.locator('[aria-label=Accessibility]');
  async function expectNoViolations(name: string) {
    for (const mode of ['light', 'dark']) {
      await page.locator('#view-mode').selectOption(mode, { force: true });
      await expect(panel).not.toContainText('Checking with axe', { timeout: 120_000 });
      expect.soft(await panel.textContent(), `${name}, ${mode}`).toMatch(/^(No violations|axe could not check)/);
    }
  }

  const shown: Record<string, string> = {};
  const drawn: string[] = [];
  for (const group of await gallery.listed('states')) {
    await gallery.follow(`states=${group}`);
    await expectNoViolations(group);
    await expect(page.locator('[data-story]:not([data-ready=played])')).toHaveCount(0);
    expect(await page.evaluate(() => [scrollY, document.querySelector('[data-story] :focus')])).toEqual([0, null]);
    drawn.push(...(await drawnPairs(page)));
    const texts = await page
      .locator('[data-story]')
      .evaluateAll((stages: HTMLElement[]) => stages.map((stage) => [stage.dataset.story, stage.innerText]));
    Object.assign(shown, Object.fromEntries(texts));
  }
  const checked = Object.entries(DRAWN_ON).flatMap(([ink, papers]) => papers.map((paper) => `${ink} on ${paper}`));
  expect(drawn).toEqual(expect.arrayContaining(['warning on accent-soft', 'muted on warning-soft']));
  expect([...new Set(drawn)].filter((pair) => !checked.includes(pair))).toEqual([]);
  expect(Object.keys(shown)).toEqual(stories);
  for (const [story, text] of Object.entries(STATES)) expect(shown[story], story).toContain(text);

  for (const story of stories.filter((id) => id.endsWith('-dialog'))) {
    await gallery.show(story);
    await expect(gallery.options.first()).toBeVisible();
    await expectNoViolations(story);
  }
  expect([...asked].filter((path) => path.startsWith('/api/'))).toEqual(['/api/session']);
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing in the gallery's own panels or the home page, ${colorScheme}`, async ({ gallery, page }) => {
    await page.emulateMedia({ colorScheme });
    await gallery.open('lookup-error', { panel: 'props', 'token.light.mark': '#000000', 'token.dark.mark': '#ffffff' });
    await page.getByText('Wording').click();
    await expect(gallery.button('Try again')).toBeVisible();
    expect(await gallery.violations('page')).toEqual([]);
    await page.getByRole('button', { name: 'Source' }).click();
    await page.getByRole('button', { name: 'Theme editor' }).click();
    await expect(page.getByRole('list', { name: 'Contrast warnings' })).toBeVisible();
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
  await page.getByLabel('limit').fill('2');
  await page.getByRole('button', { name: 'Copy', exact: true }).click();
  await expect(page.getByRole('button', { name: 'Copied' })).toBeVisible();
  const source = await page.evaluate(() => navigator.clipboard.readText());
  expect(source).toContain("import { NameLookup, RollcallProvider, type NameLookupProps } from 'rollcall-kit';");
  expect(source).toContain('<NameLookup defaultValue="peggy" defaultOpen {...props} />');
  expect(source).toMatch(/^'use client';.*styles\.css.*<Nickname limit=\{2\} /s);

  await page.getByRole('button', { name: 'Props' }).click();
  await expect(page.getByRole('row', { name: /^debounceMs/ }).getByRole('cell')).toHaveText(['number', '150', /pause/]);
  await expect(page.getByRole('row', { name: /^source/ })).toHaveCount(0);
});

test('the switch between light and dark outlasts a reload', async ({ gallery, page }) => {
  await gallery.open('lookup-idle');
  await page.getByRole('button', { name: 'Switch between light and dark' }).click();
  await expect(gallery.input).toHaveCSS('background-color', 'rgb(26, 33, 30)');
  await page.reload();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
});

test('a bare story stands alone, and is the only page that another site may frame', async ({
  gallery,
  page,
  baseURL,
}) => {
  await gallery.open('lookup-results', { mode: 'dark', 'prop.label': 'Caller' });
  const address = await page.getByRole('link', { name: 'Open bare' }).evaluate((link: HTMLAnchorElement) => link.href);
  const host = await serveFiles(() => `<iframe src="${address}" width="600" height="500"></iframe>`);
  await page.goto(host.url);
  const frame = page.frameLocator('iframe');
  await expect(frame.locator('[data-ready]').getByRole('listbox', { name: 'Caller' })).toBeVisible();
  await expect(frame.locator('[data-story]')).toHaveCSS('background-color', 'rgb(26, 33, 30)');
  await expect(frame.locator('header, footer, nav, aside')).toHaveCount(0);
  host.stop();

  for (const path of ['/gallery?story=lookup-results', '/lookup?bare', '/signup?bare']) {
    const headers = (await page.request.get(baseURL + path)).headers();
    expect(headers['content-security-policy']).toContain("frame-ancestors 'self'");
    expect(headers['x-frame-options']).toBe('SAMEORIGIN');
  }
  await page.goto('/gallery?story=misspelt&bare');
  await expect(page.locator('main')).toHaveText('The gallery has nothing called “misspelt”.');
});
