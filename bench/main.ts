import { cpus } from 'node:os';
import path from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { ensureJava } from '../scripts/system-tools';
import { startElasticsearch } from '../test/support/elasticsearch-node';
import { scratch } from '../test/support/engines';
import type { Figures } from './measure';
import { measurePeer } from './peer';
import { makeQueries } from './queries';
import { measureRollcall } from './rollcall';
import { writeRoster } from './roster';

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(text);
}

const program = new Command('npm run bench --')
  .description('Measures Rollcall on both engines beside plain Elasticsearch, on invented people.')
  .argument('[sizes...]', 'people on each roster (default: 100000)', (text, sizes: number[] = []) => [
    ...sizes,
    count(text),
  ])
  .option('--per-kind <count>', 'queries of each kind', count, 200)
  .parse();
const given = program.processedArgs[0] as number[];
const sizes = given.length > 0 ? given : [100_000];

if (sizes.some((size) => size < 1000))
  program.error('A roster needs at least 1000 people to draw every kind of query from.');

function printTable(columns: Map<string, Figures>): void {
  const labels = [...new Set([...columns.values()].reverse().flatMap((figures) => Object.keys(figures)))];
  const rows = [
    ['', ...columns.keys()],
    ...labels.map((label) => [label, ...[...columns.values()].map((figures) => figures[label] ?? '')]),
  ];
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  rows.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  for (const row of rows) console.log(`| ${row.map((cell, column) => cell.padEnd(widths[column]!)).join(' | ')} |`);
  console.log(`\n${cpus().length} cores (${cpus()[0]?.model.trim()}), Node ${process.version}`);
}

async function measureSize(url: string, size: number, columns: Map<string, Figures>): Promise<void> {
  const sets = makeQueries(size, program.opts<{ perKind: number }>().perKind, 3);
  const measure = async (contender: string, work: () => Promise<Figures>): Promise<void> => {
    const heading = `${contender}, ${size.toLocaleString('en-US')}`;
    console.error(`${heading}…`);
    columns.set(heading, await work());
  };
  await measure('Plain Elasticsearch', () => measurePeer(url, size, sets));
  for (const kind of ['embedded', 'elasticsearch'] as const) {
    const place = scratch(kind, url);
    const file = path.join(place.folder, 'roster.csv');
    writeRoster(size, file);
    const contender = kind === 'embedded' ? 'Rollcall embedded' : 'Rollcall on Elasticsearch';
    await measure(contender, () => measureRollcall(file, place.env, sets)).finally(() => place.remove());
  }
}

const missing = ensureJava();
if (missing.length > 0) program.error(`The benchmark runs Elasticsearch, which needs ${missing.join(', ')}.`);
process.once('SIGINT', () => process.exit(1));
const node = await startElasticsearch({ heap: '3g' });
try {
  const columns = new Map<string, Figures>();
  for (const size of sizes) await measureSize(node.url, size, columns);
  printTable(columns);
} finally {
  await node.stop();
}
