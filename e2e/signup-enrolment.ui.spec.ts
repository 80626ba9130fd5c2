import fs from 'node:fs';
import { SAMPLE_PEOPLE } from '../lib/roster/demo/samples';
import { startReceiver } from '../test/support/webhook';
import { expect, test } from './support/gallery';
import { askToEnrol, errors, field, find, giveId, heading, press, signUp } from './support/signup';

const [MARGARET, , , , , , PRIYA, DOLORES] = SAMPLE_PEOPLE.map(({ member }) => member);

const row = (page, number: number) => page.getByRole('group', { name: `Dependant ${number}` });

test('a subscriber, found by a former name, enrols her family and later changes her plan', async ({ page }) => {
  await find(page, { ...PRIYA, lastName: 'Venkataraman' });
  await giveId(page, PRIYA.id);
  await expect(row(page, 2).getByLabel('First name')).toHaveValue('Meera');
  await page.getByRole('radio', { name: 'HMO' }).check();
  await field(page, 'Your family doctor').fill('Dr Osei');
  const signup = await signUp(page);
  expect(signup).toMatchObject({
    values: { plan: 'HMO', 'extra.Doctor': 'Dr Osei' },
    dependants: [{ memberId: 'PG0624352' }, { memberId: 'PG0624781' }],
  });

  await find(page, PRIYA);
  await giveId(page, PRIYA.id);
  await press(page, 'Change my signup');
  await expect(field(page, 'Your family doctor')).toHaveValue('Dr Osei');
  await page.getByRole('radio', { name: 'PPO Silver' }).check();
  await press(page, 'Remove dependant 1');
  await press(page, 'Save changes');
  await expect(heading(page, 'Changes saved')).toBeFocused();
  expect((await (await page.request.get(`/api/signups?id=${signup.id}`)).json()).signups).toMatchObject([
    {
      values: { plan: 'PPO Silver', 'extra.Doctor': '' },
      dependants: [{ memberId: 'PG0624781' }],
      history: [{ before: { values: { plan: 'HMO' } } }],
    },
  ]);
});

test('someone whose coverage ended is told so after the proof, and reaches an agent', async ({ page }) => {
  await find(page, DOLORES);
  await giveId(page, DOLORES.id);
  await expect(heading(page, 'We can’t sign you up just now')).toBeFocused();
  await press(page, 'Ask a person to look into it');
  await expect(field(page, 'Address')).toHaveValue('');
  expect(await askToEnrol(page)).toMatchObject({ status: 'unverified', bestMatch: { member: { id: DOLORES.id } } });
});

test("an operator's form file, proof of work and webhook serve a whole signup in Spanish", async ({
  browser,
  serve,
}, info) => {
  const receiver = await startReceiver();
  const file = info.outputPath('form.json');
  const tier = {
    name: 'extra.Tier',
    label: { en: 'Tier', es: 'Nivel' },
    options: [{ value: 'one', label: { en: 'One', es: 'Uno' } }],
  };
  fs.writeFileSync(
    file,
    JSON.stringify({ fields: ['lastName', tier], consent: { text: { en: 'I agree.', es: 'Acepto.' } } }),
  );
  const { url } = await serve({
    env: {
      ROLLCALL_SIGNUP_FORM: file,
      ROLLCALL_SIGNUP_PROOF_OF_WORK: 'true',
      ROLLCALL_WEBHOOK_URL: receiver.webhook.url,
      ROLLCALL_WEBHOOK_SECRET: receiver.webhook.secret,
    },
  });
  const page = await browser.newPage({ baseURL: url });
  expect((await page.request.post('/api/signup/identify', { data: MARGARET })).status()).toBe(403);
  await find(page, MARGARET);
  await giveId(page, MARGARET.id);
  await press(page, 'Español');
  await field(page, 'Nivel').selectOption('Uno');
  await field(page, 'Acepto.').check();
  await press(page, 'Inscribirse');
  await expect
    .poll(() => receiver.calls)
    .toMatchObject([
      { type: 'signup.created', data: { values: { 'extra.Tier': 'one' }, consentGiven: { text: 'Acepto.' } } },
    ]);
  await page.close();
  await receiver.stop();
});

test.describe('the stories', () => {
  test('a field is asked for only while its condition holds', async ({ gallery, page }) => {
    await gallery.open('signup-form');
    await field(page, 'I have other insurance').check();
    await press(page, 'Sign up');
    await expect(errors(page).getByRole('link')).toHaveText([
      'Who is covered is required.',
      'Your other insurance is required.',
      'Tick the box to agree.',
    ]);
    await field(page, 'I have other insurance').uncheck();
    await expect(field(page, 'Your other insurance')).toBeHidden();
    await expect(gallery.button('Add a dependant')).toBeHidden();
    await field(page, 'Who is covered').selectOption('My family and I');
    await expect(gallery.button('Add a dependant')).toBeVisible();
    await field(page, 'I allow the premium to be taken from my pay.').check();
    await press(page, 'Sign up');
    await expect(heading(page, 'Signup complete')).toBeFocused();
  });

  test('dependants are added and removed without losing the focus or a row', async ({ gallery, page }) => {
    await gallery.open('signup-dependants');
    await press(page, 'Add a dependant');
    await expect(row(page, 3).getByLabel('First name')).toBeFocused();
    await expect(gallery.button('Add a dependant')).toBeHidden();
    await page.keyboard.type('Zed');
    await press(page, 'Remove dependant 1');
    await expect(gallery.button('Add a dependant')).toBeFocused();
    await expect(row(page, 2).getByLabel('First name')).toHaveValue('Zed');
    await press(page, 'Sign up');
    await errors(page).getByRole('link', { name: 'Dependant 2: Birth date is required.' }).click();
    await expect(row(page, 2).getByLabel('Birth date')).toBeFocused();
  });

  test("the host's objection is shown in its words, and leads to the field", async ({ gallery, page }) => {
    await gallery.open('signup-validated');
    await errors(page).getByRole('link', { name: 'The HMO covers one person.' }).click();
    await expect(page.getByRole('radio', { name: 'PPO Silver' })).toBeFocused();
    await expect(page.getByRole('radiogroup', { name: 'Plan' })).toHaveAccessibleDescription(/Choose a PPO/);
  });

  test("the host's control has the field's label, and gives its value", async ({ gallery, page }) => {
    await gallery.open('signup-own-control');
    await expect(field(page, 'Start date')).toHaveAttribute('type', 'date');
    await field(page, 'Start date').fill('2031-01-01');
    await field(page, 'Who is covered').selectOption('Only me');
    await field(page, 'I allow the premium to be taken from my pay.').check();
    await press(page, 'Sign up');
    await expect(gallery.requests.filter({ hasText: 'signup/submit' })).toContainText('"extra.Start":"2031-01-01"');
  });

  test('not eligible and closed both say how to reach a person, and ask for nothing', async ({ gallery }) => {
    const sentences = { 'signup-not-eligible': 'Our records do not show', 'signup-closed': 'It opens on Nov' };
    for (const [story, sentence] of Object.entries(sentences)) {
      await gallery.open(story);
      await expect(gallery.stage).toContainText(sentence);
      await expect(gallery.stage).toContainText('(608) 555-0100');
      await expect(gallery.stage.locator('input')).toHaveCount(0);
    }
  });

  test('an amendment can be dropped by a member, and saved by an agent without consent', async ({ gallery, page }) => {
    await gallery.open('signup-amend');
    await expect(field(page, 'Address')).toHaveAccessibleDescription('Changed');
    await press(page, 'Leave it as it is');
    await expect(heading(page, 'Already signed up')).toBeFocused();

    await gallery.open('signup-agent-amend');
    await field(page, 'Email').fill('peggy@example.org');
    await press(page, 'Save changes');
    await expect(heading(page, 'Changes saved')).toBeFocused();
    await expect(gallery.requests.filter({ hasText: 'signups/amend' })).toContainText('peggy@example.org');
  });

  test('a proof of work asks nothing of the member', async ({ gallery, page }) => {
    await gallery.open('signup-work');
    await expect(heading(page, 'Confirm it’s you')).toBeVisible();
    await expect(gallery.requests.filter({ hasText: 'signup/identify' })).toContainText('"work":');
  });
});
