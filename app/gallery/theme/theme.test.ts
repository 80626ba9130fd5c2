import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTokens } from '../../../scripts/gallery/read-tokens';
import { readView } from '../view';
import { contrastFailures, DRAWN_ON } from './contrast';
import { toCss, toDesignTokens } from './export';
import { fontNames } from './fonts';
import { resolveTokens, THEME_NAMES } from './themes';

const KIT = readTokens(fs.readFileSync(new URL('../../../components/styles/tokens.css', import.meta.url), 'utf8'));
const edited = (edits) => resolveTokens(KIT, 'register', edits);

test.each(THEME_NAMES)('the theme %s has enough contrast in both modes', (theme) => {
  const { light, dark } = resolveTokens(KIT, theme, {});
  expect([light, dark].flatMap(contrastFailures)).toEqual([]);
});

test('the threshold lies between the two greys that WCAG puts either side of it', () => {
  const white = Object.fromEntries(DRAWN_ON.muted.map((name) => [name, '#ffffff']));
  const onWhite = (muted) => contrastFailures({ ...KIT.light, ...white, muted });
  expect(onWhite('#767676')).toEqual([]);
  expect(onWhite('#777777')).toMatchObject([{ colour: 'muted', background: 'surface', ratio: 4.47 }]);
});

test.each([
  ['danger', '#d8372b', 'accent-soft', { 'danger-soft': '#ffffff', sunken: '#ffffff' }],
  ['warning', '#a86800', 'accent-soft', { 'warning-soft': '#ffffff', sunken: '#ffffff' }],
  ['muted', '#59625d', 'warning-soft', { 'warning-soft': '#f0b830', warning: '#000000', accent: '#000000' }],
])('%s at %s fails on %s alone', (colour, value, background, others) => {
  expect(contrastFailures({ ...KIT.light, ...others, [colour]: value })).toMatchObject([{ colour, background }]);
});

test('a remedy cures the failure that it is offered for', () => {
  const colour = fc.nat(0xffffff).map((number) => `#${number.toString(16).padStart(6, '0')}`);
  fc.assert(
    fc.property(colour, colour, (accent, surface) => {
      const colours = { ...KIT.light, accent, surface };
      for (const { colour, remedy } of contrastFailures(colours).filter(({ remedy }) => remedy)) {
        expect(contrastFailures({ ...colours, [colour]: remedy }).map((failure) => failure.colour)).not.toContain(
          colour,
        );
      }
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('no font from an address can leave its declaration', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab ,\'"\\;:{}()/*\n') });
  fc.assert(
    fc.property(text, (typed) => {
      for (const font of [typed, fontNames(typed).join(', ')]) {
        const { tokens } = readView(new URLSearchParams({ 'token.fonts.font': font }));
        const rest = toCss(edited(tokens)).replace(/ {2}--rc-font: '[ab ]+'(, '[ab ]+')*;\n/, '');
        expect(rest).toBe(toCss(KIT));
      }
    }),
    { seed: 1 },
  );
});

test('design tokens have the values of the 2025.10 format', () => {
  const tokens = JSON.parse(toDesignTokens(edited({ 'light.accent': '#ff0033', 'fonts.font': 'Open Sans, serif' })));
  const px = (value) => ({ value, unit: 'px' });
  expect(tokens.light.accent).toEqual({
    $type: 'color',
    $value: { colorSpace: 'srgb', components: [1, 0, 0.2], hex: '#ff0033' },
  });
  expect(tokens.fonts).toEqual({ font: { $type: 'fontFamily', $value: ['Open Sans', 'serif'] } });
  expect(tokens.sizes.radius).toEqual({ $type: 'dimension', $value: px(8) });
  expect(tokens.sizes.density).toEqual({ $type: 'number', $value: 1 });
  expect(tokens.dark.shadow.$value).toMatchObject([
    { color: { hex: '#000000', alpha: 0.4 }, offsetX: px(0), offsetY: px(1), blur: px(2), spread: px(0) },
    { color: { hex: '#000000', alpha: 0.7 }, offsetX: px(0), offsetY: px(12), blur: px(32), spread: px(-8) },
  ]);
});
