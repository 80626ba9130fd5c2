import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.{ts,tsx}', 'e2e/**', 'test/**', '*.config.{js,ts}'];

// Each row of lib/ may import only from the rows after it.
const LAYERS = [
  ['cli', 'own-index'],
  ['server'],
  ['backup', 'events', 'sources'],
  ['signup', 'agents'],
  ['match', 'lookup', 'suggest', 'roster'],
  ['store'],
  ['engines'],
  ['names', 'flow'],
  ['contract'],
];

const forbid = (files, ...patterns) => ({
  files,
  ignores: TESTS,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});
const folders = (names) => `^(\\.\\./)+(${names.join('|')})/`;

const importDirection = [
  ...LAYERS.map((layer, depth) =>
    forbid(
      layer.map((folder) => `lib/${folder}/**`),
      {
        regex: folders(['app', 'components', ...LAYERS.slice(0, depth).flat()]),
        message: 'Imports point one way: see docs/contributing/architecture.md.',
      },
    ),
  ),
  forbid(
    ['components/**'],
    {
      regex: '^(\\.\\./)+lib/(?!contract/|names/typed-date$)',
      message: 'The kit runs in a browser: of lib/ it imports only the contract, and the reading of dates.',
    },
    { regex: `${folders(['app'])}|^next(/|$)|^node:`, message: 'The kit must work in any React app.' },
  ),
  forbid(['app/**'], {
    regex: '^(\\.\\./)+lib/(?!server/|contract/)',
    message: 'Pages reach lib/ only through lib/server and lib/contract.',
  }),
];

export default defineConfig(
  {
    ignores: [
      '.next',
      'dist',
      '.rollcall',
      '.bench',
      'gallery-site',
      'test-results',
      'playwright-report',
      'next-env.d.ts',
    ],
  },
  js.configs.recommended,
  typescript.configs.recommendedTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: 'error',
      'no-undef': 'off',
      'max-lines': ['error', { max: 320, skipBlankLines: true, skipComments: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      // The embedded engine is synchronous behind an asynchronous interface; `async` turns its throws into rejections.
      '@typescript-eslint/require-await': 'off',
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['app/**', 'components/**'], extends: [reactHooks.configs.flat.recommended] },
  { files: TESTS, extends: [typescript.configs.disableTypeChecked], rules: { 'max-lines': 'off' } },
  importDirection,
);
