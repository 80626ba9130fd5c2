import { hex, readColour } from '../../../lib/server/pages/colour-theme';
import type { Tokens } from '../reference';
import { fontNames } from './fonts';
import { sharedProperties } from './themes';

/** What the preview's own page gives the kit. With no specificity, so that any rule of a host's wins. */
const PAGE_RULES = `/* For a page that does not set these itself. */
:where(:root) {
  font-family: var(--rc-font, -apple-system, BlinkMacSystemFont, 'Segoe UI', Inter, Roboto, 'Noto Sans', Arial, sans-serif);
  line-height: 1.5;
}

:where(:root, [data-rc-theme]) {
  background: var(--rc-surface);
  color: var(--rc-text);
  accent-color: var(--rc-accent);
}

:where([data-rc-theme='light']) { color-scheme: light; }
:where([data-rc-theme='dark']) { color-scheme: dark; }
:where([data-rc-theme='auto']) { color-scheme: light dark; }`;

function rule(selector: string, tokens: Record<string, string>, indent = ''): string {
  const declarations = Object.entries(tokens).flatMap(([name, value]) => (value ? `  --rc-${name}: ${value};` : []));
  return [`${selector} {`, ...declarations, '}'].map((line) => indent + line).join('\n');
}

export function toCss(tokens: Tokens): string {
  return [
    rule(':root', sharedProperties(tokens)),
    rule(":root, [data-rc-theme='light']", tokens.light),
    rule("[data-rc-theme='dark']", tokens.dark),
    `@media (prefers-color-scheme: dark) {\n${rule("[data-rc-theme='auto']", tokens.dark, '  ')}\n}`,
    PAGE_RULES,
  ].join('\n\n');
}

const pixels = (length = '0'): object => ({ value: parseFloat(length), unit: 'px' });

function colour(levels: number[], alpha?: number): object {
  const components = levels.map((level) => Number((level / 255).toFixed(4)));
  return { colorSpace: 'srgb', components, alpha, hex: hex(levels) };
}

/** Reads layers as the kit's stylesheet writes them: `0 1px 2px rgb(28 35 32 / 8%)`. */
function shadow(css: string): object[] {
  return [...css.matchAll(/([^,]+) rgb\(([\d ]+) \/ (\d+)%\)/g)].map(([, lengths = '', levels = '', percent]) => {
    const [x, y, blur, spread] = lengths.trim().split(' ');
    return {
      color: colour(levels.split(' ').map(Number), Number(percent) / 100),
      offsetX: pixels(x),
      offsetY: pixels(y),
      blur: pixels(blur),
      spread: pixels(spread),
    };
  });
}

function token(name: string, value: string): object {
  if (name === 'shadow') return { $type: 'shadow', $value: shadow(value) };
  if (name.endsWith('font')) return { $type: 'fontFamily', $value: fontNames(value) };
  if (value.startsWith('#')) return { $type: 'color', $value: colour(readColour(value)!) };
  if (value.endsWith('px')) return { $type: 'dimension', $value: pixels(value) };
  return { $type: 'number', $value: Number(value) };
}

/** In the Design Tokens Format Module 2025.10. A font that is left to the page has no token. */
export function toDesignTokens(tokens: Tokens): string {
  const groups = Object.entries(tokens).flatMap(([set, values]) => {
    const group = Object.entries(values).flatMap(([name, value]) => (value ? [[name, token(name, value)]] : []));
    return group.length > 0 ? [[set, Object.fromEntries(group)]] : [];
  });
  return JSON.stringify(Object.fromEntries(groups), null, 2);
}
