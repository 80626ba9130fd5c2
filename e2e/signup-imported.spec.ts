import { execFileSync } from 'node:child_process';
import { act, FORM, giveDetails, input, loseAnswer, MEMBERS, prove, test } from './support/enrolment';
import { expect } from './support/fixtures';
import { errors, field, heading, press } from './support/signup';

const button = (page, name: string) => page.getByRole('button', { name, exact: true });

test('the members of an imported roster enrol, whatever goes wrong on the way', async ({ site }) => {
  const waiting = MEMBERS.values();
  async function story(title: string, tell: (page, person) => Promise<void>) {
    await test.step(title, async () => tell(await site.visit(), waiting.next().value));
  }
  async function opened(page, person) {
    await giveDetails(page, person);
    await prove(page, person);
  }
  async function sent(page, person) {
    await act(page);
    await expect(heading(page, 'Signup complete')).toBeFocused();
    const signups = await site.signupsOf(person);
    expect(signups).toMatchObject([{ status: 'verified', memberId: person.id }]);
    return signups[0];
  }

  await story('a mailed code outlives Back and Continue', async (page, person) => {
    await giveDetails(page, person, { lastName: 'Okonquo' });
    await act(page, button(page, 'Email me a code'));
    await expect.poll(() => site.smtp.to(person.email)).toHaveLength(1);
    await page.goBack();
    await act(page);
    await input(page, 'code').fill(site.smtp.to(person.email)[0].code);
    await act(page);
    expect(await sent(page, person)).toMatchObject({ proof: 'code' });
  });

  await story('a proof that has run out is asked for again, and the answers stay', async (page, person) => {
    await opened(page, person);
    await field(page, 'City').fill('Elko');
    await site.expireTokens();
    await act(page);
    await expect(page.getByText('Please confirm it’s you once more')).toBeVisible();
    expect(await site.signupsOf(person)).toEqual([]);
    await prove(page, person);
    expect((await sent(page, person)).values.city).toBe('Elko');
  });

  await story("someone else's answers and tick do not follow", async (page, person) => {
    await act(page, button(page, 'Use an empty form'));
    await field(page, 'First name').fill('Quentin');
    await field(page, 'City').fill('Nome');
    await input(page, 'consent').check();
    await page.goBack();
    await opened(page, person);
    expect(await sent(page, person)).toMatchObject({ values: { city: '' }, consent: false });
  });

  await story('a language and the dates typed in it last', async (page, person) => {
    await opened(page, person);
    await press(page, 'Español');
    await page.getByRole('radio', { name: 'Family' }).check();
    await expect(page.locator('.rc-signup-left-out')).toContainText(`Wren ${person.lastName}`);
    await input(page, 'dependants.0.birthDate').fill('3/4/2020');
    await input(page, 'extra.Start').fill('1/2/27');
    await input(page, 'consent').check();
    await page.reload();
    await expect(input(page, 'dependants.0.birthDate')).toHaveAccessibleDescription(/^3 abr 2020/);
    await act(page);
    expect((await site.signupsOf(person))[0]).toMatchObject({
      values: { 'extra.Start': '2027-02-01' },
      dependants: [{ memberId: `${person.id}-0`, values: { birthDate: '2020-04-03' } }, {}],
      consentGiven: { text: FORM.consent.text.es },
    });
  });

  await story('a request that hangs ends, and a lost answer is corrected', async (page, person) => {
    await page.clock.install();
    await opened(page, person);
    await page.route('**/api/signup/submit', () => undefined, { times: 1 });
    await Promise.all([page.waitForRequest('**/api/signup/submit'), press(page, 'Sign up')]);
    await page.clock.fastForward(20_000);
    await expect(errors(page)).toContainText('What you typed is still here');
    await loseAnswer(page);
    await act(page);
    await field(page, 'City').fill('Reno');
    expect((await sent(page, person)).values.city).toBe('Reno');
  });

  await story('an amendment after a reload keeps the consent, and shows a clash', async (page, person) => {
    await opened(page, person);
    await input(page, 'consent').check();
    const { id } = await sent(page, person);
    await page.reload();
    await act(page, button(page, 'Change my signup'));
    await site.call('signups/amend', { id, values: { city: 'Elko', address: '1 Agent Way' } });
    await field(page, 'City').fill('Reno');
    await act(page);
    await expect(errors(page)).toContainText('City was changed meanwhile to “Elko”');
    await act(page);
    await expect(heading(page, 'Changes saved')).toBeFocused();
    expect(await site.signupsOf(person)).toMatchObject([
      { values: { city: 'Reno', address: '1 Agent Way' }, consent: true },
    ]);
  });

  await story('a field that became required is shown', async (page, person) => {
    const withoutCity = async (route) => {
      const form = await (await route.fetch()).json();
      await route.fulfill({
        json: { ...form, translations: undefined, fields: form.fields.filter(({ name }) => name !== 'city') },
      });
    };
    await page.route('**/api/signup/form', withoutCity);
    await opened(page, person);
    await expect(field(page, 'City')).toBeHidden();
    await page.unrouteAll();
    const error = { code: 'invalid_input', fields: { city: 'This field is required.' } };
    await page.route('**/api/signup/submit', (route) => route.fulfill({ status: 400, json: { error } }), { times: 1 });
    await act(page);
    await field(page, 'City').fill('Elko');
    await sent(page, person);
  });

  await story('someone who leaves the roster meanwhile is not enrolled, and is told so', async (page, person) => {
    await opened(page, person);
    await field(page, 'City').fill('Elko');
    await site.call(`members/${person.id}`, undefined, 'DELETE');
    await act(page);
    await prove(page, person);
    await act(page, button(page, 'Use an empty form'));
    await act(page);
    await expect(errors(page)).toContainText('so that we can reach you');
    await field(page, 'Phone').fill('202 555 0188');
    await act(page);
    await expect(heading(page, 'Not enrolled yet')).toBeFocused();
    expect(await site.signupsOf(person)).toMatchObject([{ reviewReason: 'noMatch', values: { city: 'Elko' } }]);
  });

  const env = { ...process.env, ...site.server.env };
  const report = () =>
    JSON.parse(execFileSync(process.execPath, ['dist/cli.js', 'report', 'signups', '--json'], { env }));
  await expect.poll(report).toMatchObject({ started: 10, proved: 9, submitted: 8, unverified: 1, enrolled: 9 });
});

test.describe(() => {
  test.use({
    roster: {
      rows: [
        ['ID', 'Name', 'Email'],
        ['A-1', 'Ann Lee', 'ann@example.com'],
      ],
    },
  });

  test('a roster of IDs, names and emails is asked for no more, and its operator is warned', async ({ site }) => {
    const page = await site.visit();
    await field(page, 'Email').fill('ann@example.com');
    await expect(page.locator('.rc-signup input')).toHaveCount(3);
    await field(page, 'First name').fill('Annie');
    await field(page, 'Last name').fill('Lee');
    await act(page);
    await prove(page, { id: 'a1' });
    await act(page);
    await expect(heading(page, 'Signup complete')).toBeFocused();
    expect(site.server.output()).toContain('This roster has no birth dates');
  });
});
