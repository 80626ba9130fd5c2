import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
// Not the usual fixtures, which would start a Rollcall server.
import { expect, test } from '@playwright/test';
import { Gallery, watchConsole } from './support/gallery';
import { serveFiles } from './support/gallery-host';

const UNDER = '/design/kit/';

test('the static gallery works under any path of a plain file server, and from disk', async ({
  page,
  browser,
}, testInfo) => {
  const folder = testInfo.outputPath('site');
  await promisify(execFile)('npm', ['run', 'gallery:build', '--', folder], {
    cwd: path.join(import.meta.dirname, '..'),
  });
  const files = fs.readdirSync(folder);
  const asked: string[] = [];
  const host = await serveFiles((pathname) => {
    asked.push(pathname);
    const file = files.find((name) => UNDER + name === (pathname === UNDER ? `${UNDER}index.html` : pathname));
    return file && fs.readFileSync(path.join(folder, file));
  });
  const complaints = watchConsole(page);
  const gallery = new Gallery(page);

  for (const address of [host.url + UNDER, pathToFileURL(path.join(folder, 'index.html')).href]) {
    await page.goto(address);
    await gallery.input.fill('peggy');
    await expect(gallery.highlighted).toContainText('Margaret');
    await expect(gallery.input).toHaveCSS('border-radius', '8px');
    await gallery.show('console-near');
    await page.reload();
    await expect(gallery.stage).toContainText('This is a near miss.');
    expect(await page.evaluate(() => 'axe' in window)).toBe(false);
    await page.getByRole('button', { name: 'Accessibility' }).click();
    await expect(page.getByText('No violations in this story.')).toBeVisible();
    await gallery.show('host-frame');
    await expect(page.getByText('No violations in this story.')).toBeVisible();
    await page.goto(`${address}?story=signup-done&bare`);
    await expect(page.locator('body')).toHaveText(/^SignupForm: Done.*Signup complete/);
  }

  const phone = await browser.newPage({ viewport: { width: 375, height: 700 }, isMobile: true, hasTouch: true });
  const { popup, options } = new Gallery(phone);
  await phone.goto(`${host.url + UNDER}?story=lookup-results`);
  await expect(popup).toHaveAttribute('data-pinned');
  await expect(options).toHaveCount(5);
  expect(await phone.evaluate(() => [innerWidth, document.documentElement.scrollWidth])).toEqual([375, 375]);
  const [list, tools] = await Promise.all([popup, phone.getByRole('complementary')].map((part) => part.boundingBox()));
  expect(list!.y + list!.height).toBeLessThan(tools!.y);
  await phone.getByRole('heading', { level: 1 }).tap();
  await expect(popup).toBeHidden();
  await phone.close();
  host.stop();
  expect(asked.filter((pathname) => pathname !== UNDER && !files.some((name) => UNDER + name === pathname))).toEqual(
    [],
  );
  expect(complaints).toEqual([]);
});
