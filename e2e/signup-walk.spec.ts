// A member does things in a random order. Whatever the page says was saved must be what it showed.
import { formatDate } from '../components/messages/dates';
import { signupEn, signupEs, signupZh } from '../components/signup/messages';
import { Random } from '../lib/roster/demo/random';
import { act, FORM, giveDetails, input, loseAnswer, MEMBERS, prove, test } from './support/enrolment';
import { expect } from './support/fixtures';

const SEEDS = Number(process.env.WALK_SEEDS ?? 3);
const MOVES = 45;
const LANGUAGES = {
  en: { name: 'English', words: signupEn, locale: 'en-US' },
  es: { name: 'Español', words: signupEs, locale: 'es' },
  zh: { name: '中文', words: signupZh, locale: 'zh-CN' },
};
const isDate = (name: string) => /birthDate|Start/.test(name);

/** Each field by name, with a date as its words. */
const screenOf = (page): Promise<Record<string, string>> =>
  page.locator('.rc-signup input').evaluateAll((inputs) =>
    Object.fromEntries(
      inputs.flatMap(({ name, type, value, checked, id }) => {
        if (type === 'radio') return checked ? [[name, value]] : [];
        const words = /birthDate|Start/.test(name) && value && document.getElementById(`${id}-hint`).textContent;
        return [[name, type === 'checkbox' ? String(checked) : words ? words.split(' · ')[0] : value]];
      }),
    ),
  );

function asScreen({ values, dependants, consent }, locale: string): Record<string, string> {
  const rows = dependants.flatMap((row, n) =>
    Object.entries(row.values).map(([name, text]) => [`dependants.${n}.${name}`, text]),
  );
  const shown = [...Object.entries(values), ...rows].filter(([name, text]) => text || name !== 'extra.Tier');
  const entries = shown.map(([name, text]) => [name, isDate(name) ? formatDate(text, locale) : text]);
  return { ...Object.fromEntries(entries), consent: String(consent) };
}

async function walk(site, seed: number) {
  const [random, person, page] = [new Random(seed), MEMBERS[seed], await site.visit()];
  const step = () => page.locator('.rc-signup').getAttribute('data-step');
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const stored = async () => (await site.signupsOf(person))[0];
  let [language, texts] = ['en', 0];
  /** Everything that the page has shown, and everything that the store has held. */
  let [shown, held] = ['', ''];

  async function send() {
    const [screen, before] = [await screenOf(page), await stored()];
    await act(page);
    if ((await step()) !== 'done') return;
    const outcome = await page.locator('[data-outcome]').getAttribute('data-outcome');
    const after = await stored();
    if (outcome === 'already') return expect(after.history).toEqual(before.history);
    for (const name of ['city', 'address']) {
      const [was, is] = [before?.values[name] ?? '', after.values[name]];
      // Another's change holds where the member left the field alone, and is undone only once they have seen it.
      if (outcome === 'amended' && is === was && (screen[name] === '' || held.includes(`"${screen[name]}"`)))
        screen[name] = is;
      if (is !== was && was.startsWith('Agent')) expect(shown).toContain(was);
    }
    expect(asScreen(after, LANGUAGES[language].locale)).toEqual(screen);
    if (outcome === 'done' && after.consent) expect(after.consentGiven.text).toBe(FORM.consent.text[language]);
  }

  const onwards = {
    find: () => giveDetails(page, person),
    prove: () => prove(page, person),
    review: send,
    done: () => act(page, button(LANGUAGES[language].words.amend)),
  };
  const onForm = {
    type: () => input(page, random.pick(['city', 'address'])).fill(`Member ${++texts}.`),
    async typeDate() {
      const child = input(page, 'dependants.0.birthDate');
      await ((await child.count()) > 0 ? child : input(page, 'extra.Start')).fill(
        `${random.integer(1, 12)}/${random.integer(1, 12)}/20`,
      );
    },
    chooseTier: () => page.getByRole('radio', { name: random.pick(['Single', 'Family', 'Family']) }).check(),
    tick: () => input(page, 'consent').click(),
    loseAnswer: () =>
      loseAnswer(page)
        .then(send)
        .finally(() => page.unrouteAll()),
  };
  const anywhere = {
    onwards: async () => onwards[await step()](),
    switchLanguage: () => button(LANGUAGES[(language = random.pick(Object.keys(LANGUAGES)))].name).click(),
    async reload() {
      const before = (await step()) === 'review' && (await screenOf(page));
      const isLive = page.waitForResponse('**/api/signup/form');
      await page.reload();
      await isLive;
      await expect(page.locator('html')).toHaveAttribute('lang', language);
      if (before) await expect.poll(() => screenOf(page)).toEqual(before);
    },
    async back() {
      if (await page.evaluate(() => navigation.canGoBack)) await page.goBack();
    },
    expire: async () => (await step()) !== 'prove' && site.expireTokens(),
    async amendElsewhere() {
      const signup = await stored();
      if (signup)
        await site.call('signups/amend', {
          id: signup.id,
          values: { [random.pick(['city', 'address'])]: `Agent ${++texts}.` },
        });
    },
  };

  async function make(name: string, move: () => Promise<unknown>) {
    await test.step(`${seed}: ${name} on ${await step()}`, move);
    shown += JSON.stringify(await screenOf(page)) + (await page.locator('.rc-signup').innerText());
    held += JSON.stringify(await stored());
  }
  async function goOnTo(goal: string) {
    for (let tries = 0; tries < 10 && (await step()) !== goal; tries++) await make('onwards', anywhere.onwards);
    expect(await step()).toBe(goal);
  }

  for (let made = 0; made < MOVES; made++) {
    const isOnForm = (await step()) === 'review';
    const moves = Object.entries(isOnForm ? { ...anywhere, ...onForm } : anywhere);
    const [name, move] = !isOnForm && random.chance(0.6) ? ['onwards', anywhere.onwards] : random.pick(moves);
    await make(name, move);
  }
  await goOnTo('done');
  await goOnTo('review');

  const [signup, ...others] = await site.signupsOf(person);
  expect([signup.status, signup.memberId, others]).toEqual(['verified', person.id, []]);
  expect(await screenOf(page)).toEqual(asScreen(signup, LANGUAGES[language].locale));
  for (const { memberId } of signup.dependants) expect(memberId).toContain(person.id);
  await expect.poll(() => site.delivered.findLast(({ data }) => data.id === signup.id)?.data).toEqual(signup);
}

test('after a random walk, the screen, the store and the webhook agree', async ({ site }) => {
  test.setTimeout(SEEDS * 120_000);
  for (let seed = 0; seed < SEEDS; seed++) await walk(site, seed);
});
