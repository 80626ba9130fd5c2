import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FIELD_TYPES } from '../../../lib/contract/signup';
import { readForm } from '../../../lib/signup/form/definition';
import { OWN_FORM } from '../../../components/mock/signup-form';
import { editForm, readFieldEdits, toFormDefinition } from './form';
import { LANGUAGES, messagesOf, toMessages, toMessagesSource } from './wording';

test('a server takes the exported form, whatever was done to its fields', () => {
  const name = fc.constantFrom(...OWN_FORM.fields.map(({ name }) => name), 'state', 'extra.Question 1', 'nonsense');
  const edit = fc.record(
    { name, type: fc.constantFrom(...FIELD_TYPES), label: fc.string(), choices: fc.string(), required: fc.jsonValue() },
    { requiredKeys: ['name'] },
  );
  fc.assert(
    fc.property(fc.array(edit), (edits) => {
      const shown = editForm(OWN_FORM, readFieldEdits(JSON.stringify(edits)));
      const served = readForm({ form: JSON.parse(JSON.stringify(toFormDefinition(shown))) });
      expect(served.fields.map(({ name }) => name)).toEqual(shown.fields.map(({ name }) => name));
    }),
    { seed: 1 },
  );
});

test('an edit leaves the rest of the form as it was', () => {
  expect(
    editForm(
      OWN_FORM,
      OWN_FORM.fields.map(({ name }) => ({ name })),
    ),
  ).toEqual(OWN_FORM);
});

test.each(['', 'null', '{}', '[null, 1, {"name": "extra."}]'])('the fields %j are no edit', (json) => {
  expect(readFieldEdits(json)).toEqual([]);
});

test.each(['en', 'es', 'zh'])('only messages that can be typed as a text have a control, in %s', (language) => {
  const messages = messagesOf(language);
  expect(messages.filter(({ text }) => /NaN|undefined|Invalid/.test(text))).toEqual([]);
  expect(messages.map(({ name }) => name)).toEqual(expect.arrayContaining(['born', 'nobody', 'findTitle']));
  expect(messages.map(({ name }) => name)).not.toContain('date');
});

function exported(wording) {
  const module = { exports: {} };
  const { code } = transformSync(toMessagesSource(wording), { loader: 'ts', format: 'cjs' });
  new Function('module', 'require', code)(module, () => LANGUAGES);
  return module.exports;
}

test('the exported wording has the edits of every language', () => {
  const { enMessages, zhMessages } = exported({ 'en.lookup.nobody': 'None', 'zh.lookup.nobody': '无' });
  expect(enMessages).toEqual({ lookup: { nobody: 'None' } });
  expect(zhMessages.lookup).toEqual({ ...LANGUAGES.zh.lookup, nobody: '无' });
});

test('the exported wording says what the preview says', () => {
  const text = fc.string({ minLength: 1, unit: fc.constantFrom('a', '`', '\\', '$', '"', '\n', '{1}', '{2}', '${x}') });
  fc.assert(
    fc.property(text, (typed) => {
      const wording = { 'es.lookup.born': typed, 'es.lookup.nobody': typed };
      const [{ lookup }, shown] = [exported(wording).messages, toMessages('es', wording).lookup];
      expect([lookup.born('X'), lookup.nobody]).toEqual([shown.born('X'), typed]);
      expect(lookup.label).toBe(LANGUAGES.es.lookup.label);
    }),
    { seed: 1, numRuns: 30 },
  );
});
