import { cpus } from 'node:os';
import path from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { ensureJava } from '../scripts/system-tools';
import { startElasticsearch } from '../test/support/elasticsearch-node';
import { scratch } from '../test/support/engines';
import { measureNameLookups, type Contender, type Figures } from './measure';
import { startPeer } from './peer';
import { makeQueries } from './queries';
import { startRollcall } from './rollcall';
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
  const [embedded, clustered] = [scratch('embedded'), scratch('elasticsearch', url)];
  const file = path.join(embedded.folder, 'roster.csv');
  const starters = {
    Plain: () => startPeer(url, size),
    Embedded: () => startRollcall(file, embedded.env),
    Elasticsearch: () => startRollcall(file, clustered.env),
  };
  const contenders = new Map<string, Contender>();
  try {
    writeRoster(size, file);
    for (const [name, start] of Object.entries(starters)) {
      const heading = `${name}, ${size.toLocaleString('en-US')}`;
      console.error(`Loading: ${heading}…`);
      contenders.set(heading, await start());
    }
    const lookups = await measureNameLookups([...contenders.values()], sets);
    for (const [heading, contender] of contenders)
      columns.set(heading, { ...lookups.shift(), ...(await contender.ownFigures(sets)) });
  } finally {
    for (const contender of contenders.values()) await contender.stop();
    for (const place of [embedded, clustered]) await place.remove();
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
