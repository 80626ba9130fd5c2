// The package in an app with a design system (Tailwind, Radix, react-hook-form), and what a designer copies into it.
import fs from 'node:fs';
import path from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { expect, test, type Locator, type Page } from '@playwright/test';
import { STORIES } from '../app/gallery/catalogue';
import { shownCode } from '../app/gallery/shown-code';
import { readView } from '../app/gallery/view';
import { readStorySources } from '../scripts/gallery/story-sources';
import { openFirst } from './support/console';
import { choose, openPrefilledForm, sharedProject } from './support/package-pages';
import { asInCheckout, CHECKOUT, REACT_PACKAGES } from './support/package-project';

const APP = path.join(import.meta.dirname, 'support/shadcn-app');
const SOURCES = readStorySources(CHECKOUT);
const codeOf = (story, query = {}) => shownCode(story, SOURCES[story.id], readView(new URLSearchParams(query)));
const EDITED = { language: 'es', 'prop.label': 'A "label" & {more}', 'prop.limit': '2', delay: '300' };

const project = sharedProject({
  name: 'shadcn',
  packages: [
    ...asInCheckout('typescript', 'vite', 'react-hook-form'),
    ...REACT_PACKAGES[19],
    ...['tailwindcss@4.3.5', '@tailwindcss/vite@4.3.5', '@radix-ui/react-dialog@1.3.6'],
  ],
  files: Object.fromEntries([
    ...fs.readdirSync(APP).map((name) => [name, fs.readFileSync(path.join(APP, name), 'utf8')]),
    ...STORIES.map((story) => [`stories/${story.id}.tsx`, codeOf(story)]),
    [
      'stories/edited.tsx',
      codeOf(
        STORIES.find(({ id }) => id === 'lookup-results'),
        EDITED,
      ),
    ],
    [
      'tsconfig.json',
      JSON.stringify({
        compilerOptions: {
          strict: true,
          noUnusedLocals: true,
          noEmit: true,
          skipLibCheck: true,
          jsx: 'react-jsx',
          target: 'es2022',
          module: 'preserve',
          types: ['vite/client'],
        },
      }),
    ],
  ]),
  async build(project) {
    await project.run('tsc');
    await project.run('vite', 'build');
  },
});

const startApp = () => project.start('vite', 'preview', '--host', '127.0.0.1');

async function startWithServer(page: Page) {
  const api = await project.start('rollcall', 'serve', 'members.csv');
  project.settings = { API_URL: api.url };
  const { url } = await startApp();
  await page.request.get(url + /\/api\/\S+/.exec(api.output())![0], { maxRedirects: 0 });
  return { url, apiUrl: api.url };
}

/** Also leaves a picture of each mode in the test's folder. */
async function expectReadableInBothModes(page: Page, name: string) {
  for (const mode of ['dark', 'light']) {
    await page.evaluate((className) => (document.documentElement.className = className), mode);
    await page.screenshot({ path: test.info().outputPath(`${name}-${mode}.png`) });
    const { violations, passes } = await new AxeBuilder({ page }).setLegacyMode().withRules('color-contrast').analyze();
    expect(
      violations.flatMap(({ nodes }) => nodes.map(({ html }) => html)),
      `${name}, ${mode}`,
    ).toEqual([]);
    expect(passes).toHaveLength(1);
  }
}

const stylesOf = (element: Locator, names: string[]) =>
  element.evaluate((one, names) => names.map((name) => getComputedStyle(one).getPropertyValue(name)), names);

test('an edit form in a Radix dialog shows its saved IDs, holds IDs, and keeps Escape for its list', async ({
  page,
}) => {
  await page.goto((await startWithServer(page)).url);
  await page.getByRole('button', { name: 'Edit the case' }).click();
  const [dialog, member] = [page.getByRole('dialog'), page.getByRole('combobox', { name: 'Member' })];
  const save = () => page.getByRole('button', { name: 'Save' }).click();
  await expect(member).toHaveValue('Robert Okafor');
  await expect(page.getByRole('combobox', { name: 'Queue' })).toHaveValue('Claims');
  await expect(dialog.getByRole('listitem')).toHaveText(['Margaret Whitlock', "Niamh O'Dwyer"]);

  const look = ['height', 'border-radius', 'border-color', 'background-color', 'color', 'font-size', 'font-family'];
  await dialog.focus();
  for (const mode of ['dark', 'light']) {
    await page.evaluate((className) => (document.documentElement.className = className), mode);
    expect(await stylesOf(member, look)).toEqual(await stylesOf(page.getByLabel('Subject'), look));
  }

  await choose(page, 'Member', 'peggy', 'Margaret Whitlock');
  await choose(page, 'Queue', 'bil', 'Billing');
  await page.getByRole('button', { name: 'Remove Margaret Whitlock' }).click();
  await choose(page, 'Copy to', 'okafor', 'Robert Okafor');
  await save();
  await expect(page.locator('output')).toHaveText('{"memberId":"A100","queue":"q1","copyTo":["A300","A200"]}');
  await member.clear();
  await save();
  await expect(member).toBeFocused();
  await expect(member).toHaveAccessibleDescription('Choose a member.');
  await page.getByRole('button', { name: 'Revert' }).click();
  await expect(member).toHaveValue('Robert Okafor');

  await member.fill('whit');
  await expect(page.getByRole('option')).toHaveCount(1);
  await expectReadableInBothModes(page, 'dialog');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('listbox')).toBeHidden();
  await expect(member).toHaveValue('whit');
  await page.keyboard.press('Escape');
  await expect(member).toHaveValue('');
  await page.keyboard.press('Escape');
  await expect(dialog).toBeHidden();
});

test("the provider's controls and classes reach every step of signup, and the console", async ({ page }) => {
  const { url } = await startWithServer(page);
  async function expectOwnParts(name: string) {
    await expect(page.locator('[data-slot]:visible').first()).toBeVisible();
    await expect(
      page.locator(
        'input.rc-input, .rc-button:not(.rc-popup *), .rc-label:not(.tracking-wide), .rc-card:not(.shadow-sm)',
      ),
    ).toHaveCount(0);
    await expectReadableInBothModes(page, name);
  }
  await page.goto(`${url}/?page=signup`);
  await expect(page.getByRole('heading', { level: 1 })).toHaveCSS('font-weight', '700');
  await expectOwnParts('find');
  await expect(
    await openPrefilledForm(page, ['Niamh', 'ODwyer', '1990-10-10', '02127', 'A300'], () => expectOwnParts('prove')),
  ).toHaveValue('4 Bay Rd');
  await expectOwnParts('review');

  await page.goto(`${url}/?page=console`);
  await openFirst(page, 'peggy whitlock', 'Margaret Whitlock');
  await expectOwnParts('console');
  for (const [place, tab] of (await page.locator('.rc-console nav > button').all()).slice(1).entries()) {
    await tab.click();
    await expectOwnParts(`console-${place + 2}`);
  }
});

test("every story's shown code compiles, and runs by itself in a plain page", async ({ page }) => {
  await page.goto(`${(await startApp()).url}/plain.html`);
  const asked: string[] = [];
  page.on('request', (request) => asked.push(request.url()));
  for (const { id, network } of STORIES) {
    await page.evaluate(`showStory('${id}')`);
    await expect(page.locator('#root > :not(style)').first(), id).toBeVisible();
    if (!network) await expect(page.locator('[data-status=loading]'), id).toHaveCount(0);
    if (!network) await expect(page.locator('[data-status=error]'), id).toHaveCount(0);
    const undefinedClasses = await page.evaluate(() => {
      const css = document.querySelector('#root > style')?.textContent ?? '';
      const names = [...document.querySelectorAll('#root [class]')].flatMap((element) => [...element.classList]);
      return names.filter((name) => !name.startsWith('rc-') && !css.includes(`.${name} `));
    });
    expect(undefinedClasses, id).toEqual([]);
  }
  await page.evaluate(`showStory('console-signed-out')`);
  await expect(page.locator('.rc-console-sign-in')).toBeVisible();
  await page.evaluate(`showStory('edited')`);
  await expect(page.getByRole('listbox', { name: EDITED['prop.label'] }).getByRole('option')).toHaveText([
    /Empieza/,
    /Empieza/,
  ]);
  expect(asked.filter((address) => address.includes('/api/'))).toEqual([]);
});

/** How each element that can be seen is drawn, and how large it is. */
const drawingOf = (root: Locator) =>
  root.evaluate((root) => {
    const names = `color background-color font-family font-size font-weight line-height letter-spacing border-color
      border-radius margin padding color-scheme accent-color`.split(/\s+/);
    return [...root.querySelectorAll('*')]
      .filter((element) => element.checkVisibility() && !element.closest('.rc-visually-hidden'))
      .map((element) => {
        const [style, { width, height }] = [getComputedStyle(element), element.getBoundingClientRect()];
        return [
          element.tagName,
          Math.round(width),
          Math.round(height),
          ...names.map((name) => style.getPropertyValue(name)),
        ].join(' | ');
      });
  });

test('the shown code and the exported CSS make a plain page look like the preview', async ({ page, context }) => {
  const { url, apiUrl } = await startWithServer(page);
  const plain = await context.newPage();
  const edits = { 'token.fonts.font': 'Courier New, monospace', 'token.dark.surface': '#101828' };
  for (const [mode, theme] of [
    ['light', {}],
    ['dark', { theme: 'plum', ...edits }],
  ] as const) {
    await page.goto(`${apiUrl}/gallery?${new URLSearchParams({ tool: 'theme', mode, width: '480', ...theme })}`);
    await expect(page.locator('[data-ready]')).toBeVisible();
    await page.getByRole('button', { name: 'Export CSS' }).click();
    await plain.goto(`${url}/plain.html`);
    await plain.addStyleTag({ content: `${await page.locator('dialog pre').textContent()} #root { width: 480px }` });
    await plain.evaluate((mode) => (document.documentElement.dataset.rcTheme = mode), mode);
    await page.keyboard.press('Escape');

    for (const id of ['signup-find', 'signup-agent', 'chips-form', 'card-some-fields', 'console-desk']) {
      await page.locator(`nav a[href^="?story=${id}&"]`).dispatchEvent('click');
      await plain.evaluate(`showStory('${id}')`);
      const stage = page.locator(`[data-story=${id}][data-ready]`);
      await expect(async () =>
        expect(await drawingOf(plain.locator('#root'))).toEqual(await drawingOf(stage.locator('> div'))),
      ).toPass({ timeout: 20_000 });
      expect(await stylesOf(plain.locator('html'), ['background-color'])).toEqual(
        await stylesOf(stage, ['background-color']),
      );
    }
  }
});
