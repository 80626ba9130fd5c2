import fs from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../../../test/support/scratch-folder';
import { readForm } from '../../signup/form/definition';
import { signupSettings } from './signup';

const NESTED = `{"fields":[{"name":${'['.repeat(100_000)}${']'.repeat(100_000)}}]}`;

it.each([
  ['is nested more than 64 deep.', NESTED],
  ['is not JSON: ', '{"fields":'],
  ['cannot be read.', undefined],
])("refuses a form's file which %s", (problem, text) => {
  const folder = scratchFolder('test');
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const file = path.join(folder, 'form.json');
  if (text) fs.writeFileSync(file, text);
  expect(() => signupSettings({ ROLLCALL_SIGNUP_FORM: file })).toThrow(`FORM names ${file}, which ${problem}`);
});

it('says where a nested form in code is wrong', () => {
  expect(() => readForm({ form: JSON.parse(NESTED) })).toThrow('at form.fields[0].name: An object or list cannot be');
});
