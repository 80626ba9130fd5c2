import fs from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, test } from './support/gallery';

const toolsOf = (page: Page) => page.getByRole('complementary', { name: 'Tools' });

async function exported(page: Page, button: string) {
  await page.getByRole('button', { name: button }).click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Download' }).click(),
  ]);
  await page.keyboard.press('Escape');
  return fs.readFileSync(await download.path(), 'utf8');
}

test('a theme is edited beside the story, and its CSS gives another page the same look', async ({ gallery, page }) => {
  await gallery.open('lookup-results', { panel: 'theme' });
  const tools = toolsOf(page);
  const surface = tools.getByLabel('surface', { exact: true });
  for (const part of [gallery.input, surface]) await expect(part).toBeInViewport();
  await surface.fill('FFF8F0');
  await surface.fill('#fff8');
  await expect(surface).toHaveAttribute('aria-invalid', 'true');
  await tools.getByLabel('Corner radius').fill('20');
  await expect(surface).toHaveAccessibleDescription('Needs six hex digits. It is still #fff8f0.');
  await tools.getByLabel('Text font').selectOption('By name…');
  await tools.getByLabel('Text font, by name').fill('"Source Serif 4", serif');
  await expect(gallery.highlighted).toHaveCSS('padding-top', '8px');
  await tools.getByRole('button', { name: 'Compact' }).click();
  await expect(gallery.highlighted).toHaveCSS('padding-top', '4.8px');
  await expect(page).toHaveURL(/token\.light\.surface=%23fff8f0.*token\.sizes\.radius=20px.*density=0\.6/);

  await page.evaluate(
    (css) => {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(css);
      document.adoptedStyleSheets = [sheet];
    },
    await exported(page, 'Export CSS'),
  );
  for (const input of [gallery.input, page.getByRole('combobox', { name: 'Find a story' })]) {
    await expect(input).toHaveCSS('background-color', 'rgb(255, 248, 240)');
    await expect(input).toHaveCSS('border-radius', '20px');
    await expect(input).toHaveCSS('font-family', '"Source Serif 4", serif');
  }
  expect(JSON.parse(await exported(page, 'Export tokens')).light.surface.$value.hex).toBe('#fff8f0');
});

test('white on yellow is caught by the editor and by axe, which loads only then, and can be fixed', async ({
  gallery,
  page,
}) => {
  await gallery.open('signup-find', { tool: 'theme' });
  const tools = toolsOf(page);
  await expect(tools.getByRole('status')).toHaveText('Contrast meets WCAG AA in both modes.');
  await tools.getByLabel('accent', { exact: true }).fill('#ffee00');
  await expect(tools.getByRole('listitem').first()).toContainText('on-accent on accent is 1.2:1, and needs 4.5:1.');

  expect(await page.evaluate(() => 'axe' in window)).toBe(false);
  await tools.getByRole('button', { name: 'Accessibility' }).click();
  await expect(tools.getByRole('status')).toHaveText('2 violations in this story.');
  await expect(tools.getByRole('listitem').first()).toContainText(/insufficient color contrast.*Continue/);

  await tools.getByRole('button', { name: 'Theme editor' }).click();
  await tools.getByRole('button', { name: 'Fix accent' }).click();
  await expect(tools.getByRole('status')).toHaveText('Contrast meets WCAG AA in both modes.');
});

test('labels and wording are typed over, and come back from the address', async ({ gallery, page }) => {
  await gallery.open('lookup-nickname');
  const tools = toolsOf(page);
  await tools.getByLabel('label').fill('Who is calling?');
  await tools.getByText('Wording').click();
  await expect(tools.getByLabel('lookup.born', { exact: true })).toHaveValue('Born {1}');
  await tools.getByLabel('lookup.born', { exact: true }).fill('DOB <{1}>');
  await expect(tools.getByLabel('lookup.nobody')).toBeHidden();
  await tools.getByRole('searchbox').fill('nobody found');
  await tools.getByLabel('lookup.nobody').fill('Not one of ours.');
  await expect(page).toHaveURL(/Not\+one/);

  await page.reload();
  await expect(gallery.input).toHaveAccessibleName('Who is calling?');
  await expect(gallery.highlighted).toContainText('DOB <Mar 9, 1961>');
  await gallery.input.fill('zebulon');
  await expect(gallery.popup).toHaveText('Not one of ours.');
});

test("the form's fields are renamed, retyped, moved, removed and added without losing the focus", async ({
  gallery,
  page,
}) => {
  await gallery.open('signup-form');
  const tools = toolsOf(page);
  await expect(gallery.stage).toHaveAttribute('data-ready');
  await tools.getByText('Email', { exact: true }).first().click();
  await tools.getByRole('button', { name: 'Remove' }).click();
  await tools.getByLabel('Add a field').selectOption('A question of your own');
  await tools.getByText('Question 1').click();
  await tools.getByLabel('type').selectOption('radio');
  await tools.getByLabel('options').fill('Post, Text');
  await tools.getByRole('button', { name: 'Move up' }).click();
  await tools.getByLabel('label').fill('Reach me by');
  await expect(gallery.stage.getByRole('radiogroup', { name: 'Reach me by' })).toHaveText('PostText');
  await expect(gallery.stage).toHaveAttribute('data-ready');
  await expect(gallery.stage.getByLabel('Email')).toHaveCount(0);
  await expect(tools.getByLabel('label')).toBeFocused();

  const { sections } = JSON.parse(await exported(page, 'Export form'));
  expect(sections[1].fields.at(-2)).toEqual({
    name: 'extra.Question 1',
    label: 'Reach me by',
    type: 'radio',
    options: ['Post', 'Text'],
  });
});

test('a colour with a digit missing is kept as typed, said to be wrong, and changes nothing', async ({
  gallery,
  page,
}) => {
  await gallery.open('signup-find', { tool: 'theme' });
  const accent = toolsOf(page).getByLabel('accent', { exact: true });
  await accent.clear();
  await accent.pressSequentially('#1450a');
  await accent.blur();
  await expect(accent).toHaveValue('#1450a');
  await expect(accent).toHaveAccessibleDescription('Needs six hex digits. It is still #14614a.');
  await expect(gallery.button('Continue')).toHaveCSS('background-color', 'rgb(20, 97, 74)');
});

test('neither Back, nor the current story’s link, nor Reset loses an edit for good', async ({ gallery, page }) => {
  await gallery.open('card-gaps');
  await gallery.show('lookup-idle');
  await toolsOf(page).getByLabel('label').fill('Caller');
  await gallery.follow('story=lookup-idle');
  await expect(gallery.input).toHaveAccessibleName('Caller');

  await page.getByRole('button', { name: 'Theme editor' }).click();
  const accent = toolsOf(page).getByLabel('accent', { exact: true });
  await accent.fill('#1450a3');
  await page.getByRole('button', { name: 'Reset', exact: true }).click();
  await expect(accent).toHaveValue('#14614a');
  await page.getByRole('button', { name: 'Undo' }).click();
  await page.goBack();
  await expect(gallery.stage).toHaveAttribute('data-story', 'card-gaps');
  await expect(accent).toHaveValue('#1450a3');
  await expect(page).toHaveURL(/card-gaps.*1450a3/);
});

test('a copied link opens the screen and the mode that were on show', async ({ gallery, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await gallery.open('signup-review');
  await expect(gallery.stage).toHaveAttribute('data-ready', 'played');
  await page.getByRole('button', { name: 'Switch between light and dark' }).click();
  await page.getByLabel('Network').selectOption('failing');
  await page.getByRole('button', { name: 'Copy link' }).click();
  await expect(page.getByRole('button', { name: 'Link copied' })).toBeVisible();
  await context.clearCookies();
  await page.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(gallery.stage).toHaveAttribute('data-ready', 'played');
  await expect(gallery.stage).toHaveCSS('color-scheme', 'dark');
  await gallery.stage.locator('[name=consent]').check();
  await gallery.button('Sign up').click();
  await expect(gallery.stage).toContainText('What you typed is still here');
});

test('the accessibility panel sees invisible text, a frame, and a later change among all states', async ({
  gallery,
  page,
}) => {
  const verdict = toolsOf(page).getByRole('status');
  await gallery.open('card-gaps', { tool: 'accessibility', mode: 'light', 'token.light.text': '#ffffff' });
  await expect(verdict).toHaveText(/^\d+ violations in this story/);

  await gallery.open('host-frame', { tool: 'accessibility' });
  await expect(verdict).toHaveText('No violations in this story.');
  await page
    .frameLocator('iframe')
    .getByRole('button', { name: 'Reset' })
    .evaluate((button) => button.replaceChildren());
  await expect(verdict).toHaveText('1 violation in this story.');

  await page.goto('/gallery?states=highlight&tool=accessibility');
  await expect(verdict).toHaveText('No violations in these 2 stories.');
  await page
    .locator('[data-story] p')
    .first()
    .evaluate((text) => text.after(document.createElement('input')));
  await expect(verdict).toHaveText('1 violation in these 2 stories.');

  await gallery.open('card-gaps', { tool: 'accessibility' });
  await gallery.stage.getByRole('heading').evaluate((heading) => {
    heading.style.backgroundImage = 'linear-gradient(white, black)';
    heading.append('!');
  });
  await expect(verdict).toHaveText(/^axe could not check/);
  await expect(verdict).toHaveAttribute('data-tone', 'warning');
});

test('a prefilled field takes nothing from a red accent', async ({ gallery }) => {
  const looks = [];
  for (const theme of [{}, { 'token.light.accent': '#b3141e', 'token.light.accent-soft': '#fbe3e4' }]) {
    await gallery.open('signup-agent', { mode: 'light', ...theme });
    const parts = gallery.stage.locator('[data-field=email][data-source=fromRecord] :is(.rc-input, .rc-hint)');
    await expect(parts).toHaveCount(2);
    looks.push(
      await parts.evaluateAll((all) =>
        all.map((part) => getComputedStyle(part)).map((style) => [style.color, style.backgroundColor]),
      ),
    );
  }
  expect(looks[1]).toEqual(looks[0]);
});
