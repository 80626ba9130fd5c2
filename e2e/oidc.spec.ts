import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { freePort } from '../test/support/free-port';
import { box, openFirst } from './support/console';
import { expect, test } from './support/fixtures';
import { CLIENT, startProvider } from './support/oidc-provider';

const ACCOUNTS = {
  kim: { email: 'kim@example.com', groups: ['staff', 'agents'], employers: ['Acme'] },
  lee: { email: 'lee@example.com', groups: ['staff'], employers: ['*'] },
};

test('an agent signs in by OpenID Connect, sees one tenant on any instance, and signs out', async ({
  page,
  context,
  serve,
}, { outputDir }) => {
  const file = `${outputDir}/members.csv`;
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(file, 'id,first name,last name,employer\nA-1,Nora,Lindqvist,Acme\nG-1,Signe,Lindqvist,Globex\n');
  const port = await freePort();
  const provider = await startProvider(`http://127.0.0.1:${port}/api/auth/callback`, ACCOUNTS);
  try {
    const env = {
      PORT: String(port),
      ROLLCALL_OIDC_ISSUER: provider.issuer,
      ROLLCALL_OIDC_CLIENT_ID: CLIENT.client_id,
      ROLLCALL_OIDC_CLIENT_SECRET: CLIENT.client_secret,
      ROLLCALL_OIDC_AGENT_CLAIM: 'groups=agents',
      ROLLCALL_OIDC_TENANTS_CLAIM: 'employers',
    };
    const first = await serve({ files: [file], env });
    const second = await serve({ env: first.env });
    expect(first.output()).not.toContain('auth/link');
    const signInAs = async (account) => {
      await page.goto(`${first.url}/lookup`);
      await page.getByRole('main').getByRole('link', { name: 'Sign in' }).click();
      await page.getByLabel('Account').fill(account);
      await page.keyboard.press('Enter');
    };

    await signInAs('lee');
    await expect(page.getByText('that account is not an agent’s')).toBeVisible();

    // A callback that belongs to no sign-in of this browser.
    await page.request.get(`${first.url}/api/auth/login`, { maxRedirects: 0 });
    await page.goto(`${first.url}/api/auth/callback?code=made-up&state=made-up`);
    await expect(page.getByText('Signing in did not work.')).toBeVisible();

    await signInAs('kim');
    await expect(page.getByText('You see members of Acme.')).toBeVisible();
    await page.goto(`${second.url}/lookup`);
    await openFirst(page, 'lindqvist', 'Nora Lindqvist');
    await expect(page.getByRole('option')).toHaveCount(1);

    const cookies = await context.cookies();
    await page.getByRole('button', { name: 'Sign out' }).click();
    await expect(box(page)).toBeHidden();
    await expect(page.getByRole('main').getByRole('link', { name: 'Sign in' })).toBeVisible();
    await context.addCookies(cookies);
    expect((await page.request.post(`${first.url}/api/lookup`, { data: { q: 'nora' } })).status()).toBe(401);

    // The provider still knows this browser, but asks who is at the desk now.
    await page.goto(`${first.url}/api/auth/login`);
    await expect(page.getByLabel('Account')).toBeVisible();

    await second.stop();
    const options = { env: { ...process.env, ...first.env }, encoding: 'utf8' } as const;
    const audit = execFileSync(process.execPath, ['dist/cli.js', 'export', 'audit'], options);
    expect(audit).toMatch(/kim,kim@example\.com,open,A-1[^]*kim,kim@example\.com,sign-out/);
    expect(audit).not.toMatch(/G-1|lindqvist/i);
  } finally {
    provider.stop();
  }
});
