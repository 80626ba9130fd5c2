import type { Page } from '@playwright/test';

/** Each token that text is drawn in, with the token behind it. Use it in dark mode, where no two share a colour. */
export function drawnPairs(page: Page): Promise<string[]> {
  return page.locator('[data-story]').evaluateAll((stages: HTMLElement[]) => {
    const { style } = stages[0];
    const tokens = new Map<string, string>();
    for (const name of style) {
      const levels = /^#(..)(..)(..)$/.exec(style.getPropertyValue(name))?.slice(1);
      if (levels)
        tokens.set(`rgb(${levels.map((level) => parseInt(level, 16)).join(', ')})`, name.slice('--rc-'.length));
    }
    function behind(element: Element): string[] {
      // Any row may be highlighted, or under the pointer.
      if (element.matches('.rc-option')) return ['surface', 'sunken', 'accent-soft'];
      const token = tokens.get(getComputedStyle(element).backgroundColor);
      return token ? [token] : behind(element.parentElement!);
    }
    return stages
      .flatMap((stage) => [...stage.querySelectorAll('*')])
      .filter((element) => element.checkVisibility() && !element.closest('.rc-visually-hidden'))
      .filter((element) => [...element.childNodes].some((node) => node instanceof Text && node.data.trim()))
      .flatMap((element) =>
        behind(element).map((paper) => `${tokens.get(getComputedStyle(element).color)} on ${paper}`),
      );
  });
}
