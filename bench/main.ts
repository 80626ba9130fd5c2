import { cpus } from 'node:os';
import path from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { ensureJava } from '../scripts/system-tools';
import { startElasticsearch } from '../test/support/elasticsearch-node';
import { measureFollowing } from './follow';
import { INVENTED_NAMES } from './invented-names';
import { measureLinking } from './link';
import { measureNameLookups, PARTS, type Contender, type Figures, type Part, type Workload } from './measure';
import { listsIn } from './name-lists';
import { startPeer } from './peer';
import { placeOnDisk } from './place';
import { makeProbes } from './probes';
import { makeQueries, realQueries } from './queries';
import { realPeopleIn } from './real-people';
import { measureFebrl, startRollcall } from './rollcall';
import { BenchRoster } from './roster';
import { measureSignups } from './signups';

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(text);
}

function partList(text: string): Part[] {
  const parts = text.split(',') as Part[];
  if (!parts.every((part) => PARTS.includes(part))) throw new InvalidArgumentError(`Choose from ${PARTS.join(', ')}.`);
  return parts;
}

// npm runs a script in the package's folder, wherever it was called from.
const folderPath = (text: string): string => path.resolve(process.env.INIT_CWD ?? '', text);

const program = new Command('npm run bench --')
  .description('Measures Rollcall on both engines beside plain Elasticsearch.')
  .argument('[sizes...]', 'people on each roster (default: 100000)', (text, sizes: number[] = []) => [
    ...sizes,
    count(text),
  ])
  .option('--names <folder>', 'lists of real names, as docs/benchmarks.md describes them', folderPath)
  .option('--skip <parts>', `what to leave out, with commas between: ${PARTS.join(', ')}`, partList, [])
  .option('--per-kind <count>', 'queries of each kind', count, 200)
  .parse();
const given = program.processedArgs[0] as number[];
const sizes = given.length > 0 ? given : [100_000];
const { names, skip, perKind } = program.opts<{ names?: string; skip: Part[]; perKind: number }>();
const has = (part: Part): boolean => !skip.includes(part);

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
  console.log();
}

async function measureSize(url: string, roster: BenchRoster, columns: Map<string, Figures>): Promise<void> {
  const work: Workload = {
    has,
    sets: makeQueries(roster, perKind, 4),
    real: realQueries(roster, perKind),
    probes: has('match') ? makeProbes(roster, perKind) : [],
  };
  const [embedded, clustered] = [
    placeOnDisk('embedded'),
    has('elasticsearch') ? placeOnDisk('elasticsearch', url) : undefined,
  ];
  const file = path.join(embedded.folder, 'roster.csv');
  const starters = {
    Plain: has('plain') && (() => startPeer(url, roster)),
    Embedded: has('embedded') && (() => startRollcall(file, embedded.env)),
    Elasticsearch: clustered && (() => startRollcall(file, clustered.env)),
  };
  const contenders = new Map<string, Contender>();
  try {
    roster.write(file);
    for (const [name, start] of Object.entries(starters)) {
      if (!start) continue;
      const heading = `${name}, ${roster.size.toLocaleString('en-US')}`;
      console.error(`Loading: ${heading}…`);
      contenders.set(heading, await start());
    }
    console.error('Asking…');
    const lookups = await measureNameLookups([...contenders.values()], work);
    for (const [heading, contender] of contenders)
      columns.set(heading, { ...lookups.shift(), ...(await contender.ownFigures(work)) });
  } finally {
    for (const contender of contenders.values()) await contender.stop();
    for (const place of [embedded, clustered]) await place?.remove();
  }
}

function readNames(): Pick<BenchRoster, 'lists' | 'real'> {
  try {
    return {
      lists: names ? listsIn(names) : INVENTED_NAMES,
      real: names && has('real-names') ? realPeopleIn(names) : [],
    };
  } catch (error) {
    return program.error((error as Error).message);
  }
}

const { lists, real } = readNames();
const needsNode = (has('plain') && has('lookups')) || has('elasticsearch');
const missing = needsNode ? ensureJava() : [];
if (missing.length > 0) program.error(`The benchmark runs Elasticsearch, which needs ${missing.join(', ')}.`);
process.once('SIGINT', () => process.exit(1));
const node = needsNode ? await startElasticsearch({ heap: '3g', fullSpeed: true }) : undefined;
try {
  const columns = new Map<string, Figures>();
  for (const size of has('lookups') ? sizes : [])
    await measureSize(node?.url ?? '', new BenchRoster(size, lists, real), columns);
  if (has('lookups')) printTable(columns);
  const engines = (['embedded', 'elasticsearch'] as const).filter(has);
  for (const size of has('follow') ? sizes : [])
    printTable(await measureFollowing(new BenchRoster(size, lists, real), engines, node?.url));
  if (has('signups')) printTable(await measureSignups(new BenchRoster(sizes[0]!, lists, real), engines, node?.url));
} finally {
  await node?.stop();
}
for (const size of has('link') ? sizes : []) printTable(await measureLinking(new BenchRoster(size, lists, real)));
const febrl = names && has('lookups') && has('match') ? await measureFebrl(names) : {};
if (Object.keys(febrl).length > 0) printTable(new Map([['Embedded', febrl]]));
console.log(`${cpus().length} cores (${cpus()[0]?.model.trim()}), Node ${process.version}`);
if (!names) console.log('Most of these names are invented, which flatters every contender. --names gives real ones.');
