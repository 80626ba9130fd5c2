/** What depends on how a cluster behaves. Format 1 was never written to OpenSearch, so its upgrade is left out. */
export const ENGINE_SUITE = [
  'lib/engines',
  'lib/store',
  'lib/suggest',
  'lib/lookup',
  'lib/match',
  'lib/own-index',
  'test/faults/network',
];

/** The test files that start other programs, need the whole build or take long, with what each is about. */
export const HEAVY_SUITE = {
  'test/**/*.test.{ts,tsx}': 'faults, upgrades and outside servers',
  'lib/cli/main.test.ts': 'the command',
  'lib/roster/files/*.test.ts': 'the readers of file formats',
  'lib/server/routes/{sign-in,signup/*}.test.ts': 'the routes for signup and sign-in',
  'lib/signup/proof/*.test.ts': 'the proofs of identity',
  'scripts/**/*.test.{ts,tsx}': 'the docs and the bundles',
};
