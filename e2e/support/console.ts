import { expect, type Page } from '@playwright/test';
import type { Server } from './servers';

export const box = (page: Page) => page.getByRole('combobox', { name: 'Find a person' });
export const record = (page: Page) => page.getByRole('region', { name: 'Record', exact: true });

/** Types into whatever has the focus, which must be the box, and opens the first person with Enter. */
export async function openFirst(page: Page, text: string, name: string) {
  await expect(box(page)).toBeFocused();
  await page.keyboard.type(text);
  await expect(page.getByRole('option', { selected: true })).toContainText(name);
  await page.keyboard.press('Enter');
  await expect(record(page).getByRole('heading', { name })).toBeVisible();
}

export const signInLink = (server: Server) => server.url + /\/api\/auth\/link\S+/.exec(server.output())[0];
