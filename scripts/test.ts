// npm test [-- --only unit|opensearch|browser] [-- --elasticsearch VERSION] [-- --times N] [-- FILTER...]
// npm run test:quick [-- FILTER...]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { startElasticsearch, type ElasticsearchNode, type NodeOptions } from '../test/support/elasticsearch-node';
import { ensureSourceServers } from '../test/support/source-servers';
import { ensureBrowsers } from './browsers';
import { failedTestsIn } from './failed-tests';
import { ensureJava, ensureOpenSearch } from './system-tools';
import { ENGINE_SUITE, HEAVY_SUITE } from './test-suites';

const PARTS = ['unit', 'opensearch', 'browser'];
const REPORTS = mkdtempSync(path.join(tmpdir(), 'rollcall-reports-'));
const REPORT = path.join(REPORTS, 'junit.xml');
const VITEST = [
  'node_modules/vitest/vitest.mjs',
  'run',
  '--reporter=default',
  '--reporter=junit',
  `--outputFile=${REPORT}`,
];
const PLAYWRIGHT = ['node_modules/@playwright/test/cli.js', 'test', '--reporter=list,junit'];

const { values, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string' },
    elasticsearch: { type: 'string' },
    times: { type: 'string', default: '1' },
    quick: { type: 'boolean' },
  },
});
if (values.only && !PARTS.includes(values.only)) throw new Error(`--only takes one of: ${PARTS.join(', ')}.`);
if (!/^[1-9]\d*$/.test(values.times)) throw new Error('--times takes a whole number from 1.');
const wants = (part: string): boolean => (values.only ?? part) === part;

const outcomes: string[] = [];
const warnings: string[] = [];
const nodes: ElasticsearchNode[] = [];

const warn = (text: string): void =>
  console.error(`\n${'!'.repeat(text.length)}\n${text}\n${'!'.repeat(text.length)}\n`);

function leaveOut(name: string, advice: string): void {
  warnings.push(`NOT TESTED ON ${name.toUpperCase()}: ${advice} and run again.`);
  warn(warnings.at(-1)!);
  if (process.env.CI) process.exit(1);
}

async function run(part: string, settings: Record<string, string>, args: string[]): Promise<void> {
  // Settings of a real deployment must never reach a test. Each new process would spend 0.1 s reading the certificates.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(ROLLCALL_|ELASTICSEARCH_|OIDC_|SMTP_URL$|PORT$|NODE_EXTRA_CA_CERTS$)/.test(name),
  );
  const env: Record<string, string | undefined> = {
    ...Object.fromEntries(inherited),
    ...settings,
    PLAYWRIGHT_JUNIT_OUTPUT_FILE: REPORT,
  };
  rmSync(REPORT, { force: true });
  const startedAt = Date.now();
  const child = spawn(process.execPath, args, { env: env as NodeJS.ProcessEnv, stdio: 'inherit' });
  const [status] = (await once(child, 'exit')) as [number | null];
  if (status !== 0) process.exitCode = 1;
  outcomes.push(`${part}: ${status === 0 ? 'passed' : 'FAILED'} in ${Math.round((Date.now() - startedAt) / 1000)} s`);
  if (status !== 0) outcomes.push(...failedTestsIn(REPORT).map((name) => `  ${name}`));
}

async function startNode(options: NodeOptions): Promise<string> {
  console.log(`Starting ${options.openSearch ? 'OpenSearch' : 'Elasticsearch'}…`);
  const node = await startElasticsearch({ heap: '1g', ...options });
  nodes.push(node);
  return node.url;
}

async function elasticsearchUrl(): Promise<string> {
  if (process.env.TEST_ELASTICSEARCH_URL) return process.env.TEST_ELASTICSEARCH_URL;
  const missing = ensureJava();
  if (missing.length === 0) return startNode({ version: values.elasticsearch });
  leaveOut('Elasticsearch', `install ${missing.join(', ')}, or set TEST_ELASTICSEARCH_URL,`);
  return '';
}

async function openSearchUrl(): Promise<string> {
  if (process.env.TEST_OPENSEARCH_URL) return process.env.TEST_OPENSEARCH_URL;
  const openSearch = await ensureOpenSearch();
  if (openSearch) return startNode({ openSearch });
  leaveOut('OpenSearch', 'install micromamba, or set OPENSEARCH_HOME or TEST_OPENSEARCH_URL,');
  return '';
}

async function getBrowsers(): Promise<void> {
  for (const { name, advice } of await ensureBrowsers()) leaveOut(name, advice);
}

async function getSourceServers(): Promise<void> {
  for (const { server, advice } of await ensureSourceServers()) leaveOut(server, advice);
}

async function testEverything(): Promise<void> {
  // On a new machine these mostly wait for downloads.
  const [elasticsearch, openSearch] = await Promise.all([
    wants('unit') || wants('browser') ? elasticsearchUrl() : '',
    wants('opensearch') ? openSearchUrl() : '',
    wants('unit') ? getSourceServers() : undefined,
    wants('browser') ? getBrowsers() : undefined,
  ]);
  // The minimal distributions from 8.0 on lack `search_as_you_type`.
  const plainPrefixes = values.elasticsearch && !values.elasticsearch.startsWith('7.') ? 'true' : '';
  const onElasticsearch = { TEST_ELASTICSEARCH_URL: elasticsearch, TEST_PLAIN_PREFIXES: plainPrefixes };
  const onOpenSearch = { TEST_ELASTICSEARCH_URL: openSearch, TEST_IS_OPENSEARCH: 'true' };
  for (let round = 0; round < Number(values.times); round++) {
    if (wants('unit')) await run('unit', onElasticsearch, [...VITEST, ...filters]);
    if (openSearch) await run('opensearch', onOpenSearch, [...VITEST, ...(filters.length ? filters : ENGINE_SUITE)]);
    if (wants('browser')) await run('browser', onElasticsearch, [...PLAYWRIGHT, ...filters]);
  }
}

async function testQuickly(): Promise<void> {
  await run('quick', { TEST_ELASTICSEARCH_URL: '' }, [...VITEST, '--project=quick', ...filters]);
  outcomes.push(
    '\nLeft out, and run by `npm test`:',
    '  every test on Elasticsearch or OpenSearch, and every test in a browser',
    ...Object.entries(HEAVY_SUITE).map(([files, subject]) => `  ${subject} (${files})`),
    'Left out, and run by `.ci/run`: lint, the format check and the type check.',
  );
}

process.once('exit', () => rmSync(REPORTS, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));
await (values.quick ? testQuickly() : testEverything());
await Promise.all(nodes.map((node) => node.stop()));
console.log(`\n${outcomes.join('\n')}`);
warnings.forEach(warn);
