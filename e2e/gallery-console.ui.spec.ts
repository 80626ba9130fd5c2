import { record } from './support/console';
import { expect, test } from './support/gallery';

test('a record opened from a near miss repeats what differed, and leads to the subscriber', async ({
  gallery,
  page,
}) => {
  await gallery.open('console-near');
  await expect(record(page).getByRole('alert')).toContainText('This is a near miss. Born 17 August, not 18.');
  await gallery.button('Open the subscriber’s record').click();
  await expect(record(page).getByRole('heading', { name: 'Tobias Achterberg' })).toBeVisible();
  await expect(record(page)).not.toContainText('near miss');
});

test('an override needs a reason, for signing up and for linking', async ({ gallery, page }) => {
  const reason = page.getByLabel('Reason for overriding');
  await gallery.open('console-not-eligible');
  await expect(record(page).getByRole('alert')).toHaveText('Not eligible. Their coverage ended on Jun 30, 2024.');
  await expect(gallery.button('Sign up on the prefilled form')).toBeHidden();
  await reason.fill('  ');
  await reason.press('Enter');
  await reason.fill('Reinstated today');
  await reason.press('Enter');
  await expect(gallery.stage.getByLabel('First name').last()).toHaveValue('Ingeborg');
  await expect(gallery.requests.filter({ hasText: 'signups/start' })).toHaveText([/"override":"Reinstated today"/]);

  await gallery.button('Signups').click();
  await gallery.stage.getByText('Inge Achterberg').click();
  await page.getByRole('combobox', { name: 'Find the member' }).fill('ingeborg');
  await gallery.options.click();
  await gallery.button('Link to Ingeborg Achterberg').click();
  await gallery.button('Override…').click();
  await reason.fill('Reinstated today');
  await reason.press('Enter');
  await expect(gallery.stage).toContainText('Their coverage ended on Jun 30, 2024. Let in by Kim: “Reinstated today”');
});

test('a signup shows its answers in the form’s words, its dependants and its history', async ({ gallery, page }) => {
  const signups = page.getByRole('region', { name: 'Signups' });
  const history = page.getByRole('list', { name: 'History' }).getByRole('listitem');
  await gallery.open('console-history');
  await expect(signups).toContainText(/Who is coveredMy family.*Dependant 2.*Wim.*2026.*may contact me/);
  await expect(history).toHaveText([
    /Amended by the member.*from Only me to My family.*Dependant Rosalind Achterberg was added/,
    /Sent/,
  ]);

  await gallery.button('Amend').click();
  const email = page.getByRole('region', { name: 'Signup', exact: true }).getByLabel('Email', { exact: true });
  await email.fill('toby@example.com');
  await email.press('Enter');
  await gallery.button('Back to the signup').click();
  await expect(history.first()).toContainText(/Amended by Kim.*Email: from tobias@example.com to toby@example.com$/);
  await page.getByLabel('Name or reference number').fill('NOPE');
  await gallery.press('Enter');
  await expect(signups).toContainText('No signup has the name or reference number “NOPE”.');
});

test('the history names the dependant who changed, and an unverified signup its contact', async ({ gallery, page }) => {
  const form = page.getByRole('region', { name: 'Signup', exact: true });
  await gallery.open('console-history');
  await gallery.button('Amend').click();
  await form.getByLabel('Last name').last().fill('Berg');
  await form.getByLabel('Email', { exact: true }).press('Enter');
  await gallery.button('Back to the signup').click();
  await expect(page.getByRole('list', { name: 'History' })).toContainText(
    'Dependant Wim Berg · Last name: from Achterberg to Berg',
  );

  await gallery.show('console-review');
  await expect(gallery.stage).toContainText('How to reach them(608) 555-0172');
});

test('a backlog shows with its last error until a retry clears it, and a missing roster is named', async ({
  gallery,
  page,
}) => {
  const delivery = page.getByRole('status', { name: 'Delivery' });
  await gallery.open('console-backlog');
  await expect(gallery.button('Signups 2 undelivered')).toBeVisible();
  await expect(delivery).toContainText(/2 signups have not been delivered.*try 4 for 2HV8C-R4TNB.*answered 503/);
  await gallery.button('Retry now').click();
  await expect(delivery).toHaveText('Every signup has been delivered.');
  await expect(gallery.button('Signups')).toBeVisible();

  await gallery.show('console-no-roster');
  await gallery.input.fill('margaret');
  await expect(gallery.stage.getByRole('alert')).toContainText('This server has no roster');
});

test('the console leaves the keys of the page’s own fields alone', async ({ gallery, page }) => {
  const outside = page.getByRole('combobox', { name: 'Find a story' });
  await gallery.open('console-near');
  await expect(record(page)).toContainText('near miss');
  await outside.press('/');
  await expect(outside).toHaveValue('/');
  await outside.fill('');
  await outside.press('Escape');
  await expect(record(page)).toBeVisible();
  await outside.blur();
  await gallery.press('Escape');
  await expect(record(page)).toBeHidden();
});
