import { mkdirSync, writeFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { record } from './support/console';
import { expect, test } from './support/fixtures';

const ROSTER = `id,first name,middle name,last name,suffix,dob,zip,email,employer,MRN
A-1001,Annika,Rose,Quarles,,1980-03-04,02118,annika@example.com,Acme,H-4417
G-2001,Anika,Edith,Quarles,,1980-03-04,02118,annika@example.com,Globex,
A-1002,Otto,,Brandvold,Jr,1961-02-03,80211,,Acme,
A-1003,Otto,,Brandvold,III,1961-02-03,80211,,Acme,
`;

// The shared demo server is not needed.
test.use({ baseURL: undefined });

test('a supervisor decides pairs by keyboard, and the record then warns of a second enrolment', async ({
  page,
  serve,
}, { outputDir }) => {
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(`${outputDir}/members.csv`, ROSTER);
  const server = await serve({ files: [`${outputDir}/members.csv`] });
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const pair = page.getByRole('region', { name: 'Pair', exact: true });
  await page.goto(
    server.url +
      server
        .output()
        .match(/\/api\/auth\/link\S+/g)
        .at(-1),
  );
  await button('Duplicates').click();
  await button('Search the roster').click();

  await expect(pair.getByRole('heading')).toHaveText('Otto Brandvold Jr and Otto Brandvold III');
  await expect(pair).toBeFocused();
  await page.keyboard.press('n');
  await expect(pair.getByRole('status')).toContainText('not the same');
  await page.keyboard.press('u');
  await expect(pair.getByRole('heading')).toContainText('Otto');
  await page.keyboard.press('l');
  await expect(pair.getByRole('heading')).toContainText('Annika');
  await expect(pair.getByRole('row', { name: /^Middle name/ })).toHaveText(/Rose\s*Edith\s*Differs/);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.keyboard.press('s');
  await expect(pair).toContainText('No pair is waiting for a decision.');

  await button('Later').click();
  await expect(pair.getByRole('heading')).toContainText('Otto');
  await button('Decided').click();
  await expect(pair).toContainText('the same person.');
  const post = async (route: string, data: object) =>
    (await page.request.post(`${server.url}/api/${route}`, { data })).json();
  const { token, prefill } = await post('signups/start', { memberId: 'G-2001' });
  await post('signups/submit', { token, values: prefill });
  await button('A-1001').click();
  await expect(page.getByRole('region', { name: 'Other records' })).toContainText('Linked by a supervisor');
  await expect(record(page)).toContainText('This person has signed up already');
  await expect(record(page)).not.toContainText('someone else');
});
