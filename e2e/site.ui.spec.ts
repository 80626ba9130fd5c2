// The pages' shell and an operator's settings, under each of the servers that show the pages.
import path from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { box, openFirst } from './support/console';
import { expect, test } from './support/fixtures';
import { watchConsole } from './support/gallery';
import { startNextJs, startServer, type Server } from './support/servers';

const ACME = {
  ROLLCALL_NAME: 'Acme </script> & "Sons"',
  ROLLCALL_LOGO: path.join(import.meta.dirname, 'support/acme-logo.svg'),
  ROLLCALL_THEME: '#1450a3',
  ROLLCALL_HELP_CONTACT: '(800) 555-0100, ayuda@acme.example.',
  ROLLCALL_LANGUAGE: 'es',
  ROLLCALL_SERVE: 'signup,console',
};
const POLICY =
  "default-src 'self'; script-src 'self' 'nonce-N' 'strict-dynamic'; style-src 'self' 'nonce-N'; " +
  "img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'";

const HOSTS = {
  'rollcall serve': (env) => startServer('embedded', { env }),
  'npm start': (env) => startServer('embedded', { env, args: ['--next'] }),
  'next start': startNextJs,
};

for (const [host, start] of Object.entries(HOSTS)) {
  test.describe(host, () => {
    let plain: Server, acme: Server;
    test.describe.configure({ mode: 'default' });
    test.beforeAll(async ({ demoServer }) => {
      [plain, acme] = await Promise.all([start(demoServer.env), start({ ...demoServer.env, ...ACME })]);
    });
    test.afterAll(() => Promise.all([plain.stop(), acme.stop()]));

    test('every page comes to life under the policy, with a new nonce each time', async ({ page }) => {
      const complaints = watchConsole(page);
      const nonces = new Set();
      for (const address of ['/', '/signup', '/gallery', '/lookup']) {
        const policy = (await page.goto(plain.url + address)).headers()['content-security-policy'];
        expect(policy.replace(/nonce-[^']+/g, 'nonce-N')).toBe(POLICY);
        nonces.add(policy);
        await expect(page.getByRole('banner')).toContainText('Demo roster.');
      }
      expect(nonces.size).toBe(4);
      await openFirst(page, 'peggy wetherby', 'Margaret Weatherby');
      expect(complaints).toEqual([]);
    });

    test("a member's page links to no other", async ({ page }) => {
      await page.goto(`${plain.url}/signup`);
      await expect(page.getByRole('banner')).toContainText('Demo roster.');
      await expect(page.locator('a:not([href^="#"])')).toHaveCount(0);
    });

    test("the operator's name, logo, colour and language are there before any script runs", async ({ browser }) => {
      const page = await browser.newPage({ javaScriptEnabled: false });
      await page.goto(acme.url);
      await expect(page).toHaveURL(`${acme.url}/signup`);
      await expect(page).toHaveTitle(`Inscripción · ${ACME.ROLLCALL_NAME}`);
      await expect(page.locator('html')).toHaveAttribute('lang', 'es');
      await expect(page.getByRole('banner')).toContainText(ACME.ROLLCALL_NAME);
      await expect(page.getByRole('banner').locator('img')).not.toHaveJSProperty('naturalWidth', 0);
      await expect(page.getByRole('button', { name: 'Continuar' })).toHaveCSS('background-color', 'rgb(20, 80, 163)');
      await expect(page.getByRole('link', { name: '(800) 555-0100' })).toHaveAttribute('href', 'tel:8005550100');
      await expect(page.getByRole('link', { name: 'ayuda@' })).toHaveAttribute('href', 'mailto:ayuda@acme.example');
      expect(await page.locator('body').innerText()).not.toContain('Rollcall');
      await page.close();
    });

    test('the whole page follows a change of language, and remembers dark', async ({ page }) => {
      const complaints = watchConsole(page);
      await page.goto(`${acme.url}/signup`);
      await expect(page.getByRole('banner')).toContainText('Lista de prueba.');
      await page.getByRole('button', { name: 'English' }).click();
      await expect(page.getByRole('contentinfo')).toContainText('Need help?');
      await expect(page.locator('html')).toHaveAttribute('lang', 'en');
      await page.getByRole('button', { name: 'Switch between light and dark' }).click();
      expect(await (await page.reload()).text()).toContain('data-rc-theme="dark"');
      expect(complaints).toEqual([]);
      expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    });

    test('a part that is left out is neither served nor linked', async ({ page }) => {
      expect((await page.goto(`${acme.url}/gallery`)).status()).toBe(404);
      await expect(page.getByRole('heading', { level: 1 })).toHaveText('Esta página no existe');
      await page.goto(`${acme.url}/lookup`);
      await expect(page.getByRole('navigation', { name: 'Main' }).getByRole('link')).toHaveText(['Look up', 'Sign up']);
    });
  });
}

test('under a path in ROLLCALL_URL, a page asks for nothing outside it', async ({ page, serve, demoServer }) => {
  const { url } = await serve({ env: { ...demoServer.env, ROLLCALL_URL: 'http://127.0.0.1/people' } });
  const asked: string[] = [];
  page.on('request', (request) => asked.push(new URL(request.url()).pathname));
  await page.goto(`${url}/people`);
  await page.getByRole('link', { name: 'Open the console' }).click();
  await expect(box(page)).toBeFocused();
  expect(asked).toContain('/people/api/session');
  expect(asked.filter((pathname) => !pathname.startsWith('/people'))).toEqual([]);
  // As a proxy that takes the path off would ask.
  expect((await page.request.get(`${url}/lookup`)).status()).toBe(200);
});
