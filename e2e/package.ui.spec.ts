// Installs the package as a user would: from `npm pack`'s tarball, or with TEST_INSTALL_FROM=git from the last commit.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test, type Page } from '@playwright/test';
import { ENGINE_KINDS, scratch } from '../test/support/engines';
import { watchConsole } from './support/gallery';
import { CHECKOUT, Project, filesShownIn, run } from './support/package-project';

const manifest = JSON.parse(fs.readFileSync(`${CHECKOUT}/package.json`, 'utf8'));
const asInCheckout = (...names: string[]) =>
  names.map(
    (name) => `${name}@${JSON.parse(fs.readFileSync(`${CHECKOUT}/node_modules/${name}/package.json`, 'utf8')).version}`,
  );

const MEMBERS = `Member ID,First Name,Last Name,Date of Birth,ZIP,Email,Address,City,State,Employer
A100,Margaret,Whitlock,1947-03-30,23219,mw@example.com,12 Elm St,Richmond,VA,Birch
A200,Robert,Okafor,1979-02-14,60614,ro@example.com,9 Oak Ave,Chicago,IL,Acme
A300,Niamh,O'Dwyer,1990-10-10,02127,no@example.com,4 Bay Rd,Boston,MA,Birch
`;
const NEXT_APP = {
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      skipLibCheck: true,
      module: 'esnext',
      moduleResolution: 'bundler',
      paths: { '@/*': ['./*'] },
    },
    include: ['next-env.d.ts', 'app', 'lib'],
  }),
  'app/layout.tsx': `export default function Layout({ children }: { children: React.ReactNode }) {
    return <html lang="en"><head><link rel="icon" href="data:," /></head><body>{children}</body></html>;
  }`,
  'lib/auth.ts': `export async function currentUser(request: Request) {
    const id = /user=(\\w+)/.exec(request.headers.get('cookie') ?? '')?.[1];
    return id ? { id, isStaff: id === 'grace', employers: ['Acme'] } : undefined;
  }`,
};
const VITE_APP = {
  'web/index.html':
    '<link rel="icon" href="data:," /><div id="root"></div><script type="module" src="./main.tsx"></script>',
  'web/main.tsx': `import { StrictMode, useState, version } from 'react';
    import { createRoot } from 'react-dom/client';
    import { Autocomplete, MemberCard, NameLookup, SignupForm, type Member } from 'rollcall-kit';
    import 'rollcall-kit/styles.css';

    function App() {
      const [member, setMember] = useState<Member | null>(null);
      return <>
        <h1>React {version}</h1>
        <Autocomplete label="Fruit" source={['Apple', 'Apricot', 'Banana']} />
        <NameLookup onSelect={setMember} />
        {member && <MemberCard member={member} />}
        <SignupForm />
      </>;
    }
    createRoot(document.getElementById('root')!).render(<StrictMode><App /></StrictMode>);`,
};

let project: Project;
let problems: string[];

// The tests share one installation and each adds to it, so their order matters.
test.describe.configure({ mode: 'serial', timeout: 600_000 });

test.beforeAll(async () => {
  test.setTimeout(1_200_000);
  project = new Project();
  project.write({ 'package.json': '{ "private": true, "type": "module" }', 'members.csv': MEMBERS });
  if (process.env.TEST_INSTALL_FROM === 'git') {
    await project.install(`git+${pathToFileURL(CHECKOUT)}`);
  } else {
    await run(CHECKOUT, 'npm', 'pack', '--pack-destination', project.folder);
    await project.install(`./${manifest.name}-${manifest.version}.tgz`);
  }
});
test.beforeEach(({ page }) => {
  problems = watchConsole(page);
});
test.afterEach(async ({ page }) => {
  await closeAll(page);
  expect(problems).toEqual([]);
});
test.afterAll(() => project.remove());

/** The page goes first: while it is open it may ask for more, and would log that the server refused. */
async function closeAll(page: Page) {
  await page.close();
  await project.stopServers();
}

/** Typing before a page is live is lost, so this types again until the list answers. */
async function choose(page: Page, label: string | RegExp, text: string, option: string) {
  const box = page.getByRole('combobox', { name: label });
  await expect(async () => {
    await box.clear();
    await box.fill(text);
    await page.getByRole('option', { name: option }).click({ timeout: 5000 });
  }).toPass({ timeout: 60_000 });
  return box;
}

async function openPrefilledForm(page: Page, [firstName, lastName, birthDate, zip, id]: string[]) {
  const field = (label: string) => page.locator('.rc-signup input').and(page.getByLabel(label, { exact: true }));
  await page.waitForLoadState('networkidle');
  await field('First name').fill(firstName);
  await field('Last name').fill(lastName);
  await field('Birth date').fill(birthDate);
  await field('ZIP code').fill(zip);
  await page.getByRole('button', { name: 'Continue', exact: true }).click();
  await field('Member ID').fill(id);
  await page.keyboard.press('Enter');
  return field('Address');
}

test('publint and Are the Types Wrong pass on what was installed', async () => {
  const installed = project.path('node_modules/rollcall-kit');
  await run(
    project.folder,
    'tar',
    '-czf',
    'installed.tgz',
    '--exclude',
    'rollcall-kit/node_modules',
    '-C',
    'node_modules',
    'rollcall-kit',
  );
  await run(CHECKOUT, 'npx', 'publint', 'run', '--strict', '--pack', 'false', installed);
  await run(CHECKOUT, 'npx', 'attw', project.path('installed.tgz'));
  expect(fs.readFileSync(`${installed}/dist/components.js`, 'utf8')).toMatch(/^["']use client["']/);
  expect(await run(installed, 'sh', '-c', `grep -rlF "${CHECKOUT}" . || true`)).toBe('');
});

test('npx rollcall serve serves the whole app, and writes nothing inside node_modules', async ({ page }) => {
  const before = project.changeTimes('node_modules');
  const server = await project.start('rollcall', 'serve', 'members.csv');
  const [signInPath] = /\/api\/\S+/.exec(server.output())!;
  await page.goto(server.url + signInPath);
  await choose(page, /./, 'peggy witlock', 'Margaret Whitlock');
  await expect(page.getByText('mw@example.com')).toBeVisible();

  await page.goto(`${server.url}/signup`);
  await expect(await openPrefilledForm(page, ['Peggy', 'Whitlock', '3/30/1947', '23219', 'A100'])).toHaveValue(
    '12 Elm St',
  );
  for (const path of ['/', '/gallery']) {
    await page.goto(server.url + path);
    await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  }
  expect((await page.request.get(`${server.url}/icon.svg`)).status()).toBe(200);
  expect((await page.request.get(`${server.url}/nowhere`)).status()).toBe(404);

  await closeAll(page);
  expect(server.output()).not.toMatch(/error|warn/i);
  expect([...project.changeTimes('node_modules')].filter(([name, time]) => before.get(name) !== time)).toEqual([]);
});

test("a new Next.js app gets lookup and signup from the README's snippet", async ({ page, context }) => {
  const readme = filesShownIn('README.md');
  expect(Object.keys(readme)).toHaveLength(3);
  // The guide adds /desk, on a second route at another base path.
  project.write({ ...NEXT_APP, ...filesShownIn('docs/guide.md'), ...readme });
  await project.install(
    ...asInCheckout('next', 'typescript', '@types/node', '@types/react', '@types/react-dom', 'vite'),
  );
  await project.npx('rollcall', 'import', 'members.csv');
  expect(await project.npx('next', 'build')).not.toMatch(/warning/i);
  const { url } = await project.start('next', 'start', '--hostname', '127.0.0.1');

  await page.goto(`${url}/signup`);
  await expect(await openPrefilledForm(page, ['Bob', 'Okafor', '14 Feb 1979', '60614', 'A200'])).toHaveValue(
    '9 Oak Ave',
  );
  await page.getByRole('button', { name: 'Sign up', exact: true }).click();
  await expect(page.getByRole('heading', { name: 'Signup complete' })).toBeVisible();
  expect(await project.npx('rollcall', 'export', 'signups')).toContain('A200');

  const lookUpAs = async (user: string) => {
    await context.addCookies([{ name: 'user', value: user, url }]);
    return (await page.request.post(`${url}/api/rollcall/lookup`, { data: { q: 'okafor' } })).status();
  };
  expect([await lookUpAs('visitor'), await lookUpAs('grace')]).toEqual([401, 200]);
  await page.goto(`${url}/lookup`);
  await expect(await choose(page, 'Find a person', 'odwyer niam', "Niamh O'Dwyer")).toHaveValue("Niamh O'Dwyer");
  await page.goto(`${url}/desk`);
  await choose(page, 'Find a person', 'okafor', 'Robert Okafor');
  await expect(page.getByText('ro@example.com')).toBeVisible();
});

// The host's bundler takes in each engine's client, which only running it can show to work.
for (const engine of ENGINE_KINDS) {
  test(`that app serves a roster from the ${engine} engine`, async ({ request }) => {
    const place = scratch(engine);
    project.settings = place.env;
    try {
      await project.npx('rollcall', 'import', 'members.csv');
      const { url } = await project.start('next', 'start', '--hostname', '127.0.0.1');
      const data = { firstName: 'Bob', lastName: 'Okafor', birthDate: '1979-02-14', postalCode: '60614' };
      const answer = await request.post(`${url}/portal/people/match`, { data, headers: { cookie: 'user=grace' } });
      expect(await answer.json()).toMatchObject({ matches: [{ member: { id: 'A200' }, grade: 'probable' }] });
    } finally {
      project.settings = {};
      await project.stopServers();
      await place.remove();
    }
  });
}

for (const react of ['19', '18']) {
  test(`the components work in a Vite app on React ${react}`, async ({ page }) => {
    await project.install(
      ...['react', 'react-dom', '@types/react', '@types/react-dom'].map((name) => `${name}@${react}`),
    );
    const api = await project.start('rollcall', 'serve');
    const proxy = { '/api': { target: api.url } };
    project.write({ ...VITE_APP, 'web/vite.config.js': `export default ${JSON.stringify({ server: { proxy } })};` });
    const typeCheck = '--noEmit --strict --jsx react-jsx --target es2022 --module preserve --types react web/main.tsx';
    await project.npx('tsc', ...typeCheck.split(' '));
    await project.npx('vite', 'build', 'web');
    // The development server, since React warns only there.
    const { url } = await project.start('vite', 'web', '--force', '--host', '127.0.0.1');
    await page.request.get(url + /\/api\/\S+/.exec(api.output())![0], { maxRedirects: 0 });

    await page.goto(url);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(new RegExp(`^React ${react}\\.`));
    await expect(await choose(page, 'Fruit', 'apr', 'Apricot')).toHaveValue('Apricot');
    await choose(page, 'Find a person', 'bob okafor', 'Robert Okafor');
    await expect(page.getByText('ro@example.com')).toBeVisible();
    await expect(await openPrefilledForm(page, ['Niamh', 'ODwyer', '1990-10-10', '02127', 'A300'])).toHaveValue(
      '4 Bay Rd',
    );
  });
}
