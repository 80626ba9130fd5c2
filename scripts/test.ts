// npm test [-- --only unit|browser] [-- --elasticsearch VERSION] [-- FILTER...]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { parseArgs } from 'node:util';
import { startElasticsearch, type ElasticsearchNode } from '../test/support/elasticsearch-node';
import { ensureChromium, ensureJava } from './system-tools';

const { values, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, elasticsearch: { type: 'string' } },
});
if (values.only && !['unit', 'browser'].includes(values.only)) throw new Error('--only takes "unit" or "browser".');

const missing = ensureJava();
const warning = `NOT TESTED ON ELASTICSEARCH: install ${missing.join(', ')} and run again.`;
const warn = (): void => console.error(`\n${'!'.repeat(warning.length)}\n${warning}\n${'!'.repeat(warning.length)}\n`);

async function startNode(): Promise<ElasticsearchNode | undefined> {
  if (missing.length === 0) {
    console.log('Starting Elasticsearch…');
    return startElasticsearch({ version: values.elasticsearch, heap: '1g' });
  }
  warn();
  if (process.env.CI) process.exit(1);
}

async function passes(node: ElasticsearchNode | undefined, ...args: string[]): Promise<boolean> {
  // Settings of a real deployment must never reach a test.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(ROLLCALL_|ELASTICSEARCH_|OIDC_|SMTP_URL$|PORT$)/.test(name),
  );
  // The minimal distributions from 8.0 on lack `search_as_you_type`.
  const plainPrefixes = values.elasticsearch && !values.elasticsearch.startsWith('7.') ? 'true' : '';
  const env = {
    ...Object.fromEntries(inherited),
    TEST_ELASTICSEARCH_URL: node?.url ?? '',
    TEST_PLAIN_PREFIXES: plainPrefixes,
  };
  const child = spawn('npx', [...args, ...filters], { env: env as unknown as NodeJS.ProcessEnv, stdio: 'inherit' });
  const [status] = (await once(child, 'exit')) as [number | null];
  return status === 0;
}

if (values.only !== 'unit') ensureChromium();
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));
const node = await startNode();
try {
  const unit = values.only === 'browser' || (await passes(node, 'vitest', 'run'));
  const browser = values.only === 'unit' || (await passes(node, 'playwright', 'test'));
  process.exitCode = unit && browser ? 0 : 1;
} finally {
  await node?.stop();
}
if (!node) warn();
