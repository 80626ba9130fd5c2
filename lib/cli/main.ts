#!/usr/bin/env node
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import manifest from '../../package.json';
import { RollcallError } from '../contract/errors';
import { isAddress, withoutAddresses } from '../sources/address';
import { COLUMN_ORDERS } from '../roster/values/date-column';
import { loadEnvFiles } from './env-files';
import type { FileFlags, FollowFlags, ImportFlags } from './flags';
import type { LinkFlags } from './linking/link';
import type { ServeFlags } from './serve';
import { printable } from './terminal';

// On a large machine V8 lets the heap grow to four times what is live before it collects.
setFlagsFromString('--heap-growing-percent=50');
// For freeing a replaced roster's catalog at once.
setFlagsFromString('--expose-gc');
globalThis.gc = runInNewContext('gc') as typeof gc;
loadEnvFiles();
// This writes over the arguments that `ps` shows, where a URL's password would stand.
if (process.argv.some(isAddress)) process.title = `rollcall ${withoutAddresses(process.argv[2]!)}`;

// This file is lib/cli/main.ts in a checkout and dist/cli.js once bundled.
const here = path.dirname(import.meta.filename);
const packageRoot = path.resolve(here, path.basename(here) === 'cli' ? '../..' : '..');

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function wholeNumber(text: string, most: number): number {
  if (!/^\d+$/.test(text) || Number(text) > most) throw new InvalidArgumentError(`Give a whole number up to ${most}.`);
  return Number(text);
}

function withRowOptions(command: Command): Command {
  return command
    .option('--map <field=column>', 'say which column holds a field; a+b joins two (repeatable)', collect)
    .addOption(new Option('--date-order <order>', 'how to read a date like 01/02/03').choices(COLUMN_ORDERS))
    .addOption(
      new Option('--inactive <codes>', 'the statuses that mean "not covered", with commas between')
        .argParser(collect)
        .conflicts(['queue', 'vocabulary']),
    )
    .option('--rule-column <column>', 'let /api/rules use an extra column (repeatable)', collect)
    .option('--drop <column>', 'do not store a column (repeatable)', collect)
    .option('--private <column>', 'store a column for proofs and rules, but send it in no answer (repeatable)', collect)
    .option('--report <file>', 'where to list the bad rows (default: import-report.csv in the data folder)')
    .option('--force', 'go on past too many bad rows, names that cannot be right, or a much smaller roster');
}

function withFileOptions(command: Command): Command {
  return withRowOptions(command)
    .option('--encoding <name>', 'the encoding of the text, such as windows-1250')
    .option('--sheet <name>', 'the sheet of a workbook to read (repeatable)', collect)
    .addOption(
      new Option(
        '--layout <file>',
        'name the columns of a file with no header, or place those of a fixed-width one',
      ).conflicts(['table', 'query', 'queue']),
    )
    .addOption(
      new Option('--set <field=value>', 'give every member this value (repeatable)')
        .argParser(collect)
        .conflicts(['queue', 'vocabulary']),
    )
    .option('--table <name>', 'the table or view to read from a database')
    .addOption(new Option('--query <sql>', 'the SELECT to read from a database').conflicts('table'));
}

/** In `--map a=b c=d FILE`, the second pair arrives among the files. */
function separatePairs<Flags extends FileFlags>(words: string[], flags: Flags): [string[], Flags] {
  if (!flags.map) return [words, flags];
  const isPair = (word: string): boolean => /^\w+=/.test(word) && !/\.(csv|tsv|txt|xlsx|jsonl?|ndjson|gz)$/i.test(word);
  return [words.filter((word) => !isPair(word)), { ...flags, map: [...flags.map, ...words.filter(isPair)] }];
}

// Each command loads its code only when it runs, which keeps the others quick to start.
const program = new Command('rollcall')
  .description('Find a person on a roster from whatever someone types.')
  .version(manifest.version)
  .configureOutput({
    outputError: (text, write) =>
      write(
        `rollcall: ${withoutAddresses(text)
          .replace(/^error: /, '')
          .replace(/\n(?=.)/g, ' ')}`,
      ),
  })
  .addHelpText('after', '\nData lives in ROLLCALL_DATA (default .rollcall), or in the cluster at ELASTICSEARCH_URL.');

withFileOptions(program.command('import'))
  .description('replace the roster with the members in these files or a database, all or nothing')
  .argument(
    '[file...]',
    'CSV, xlsx, JSON, JSON Lines, X12 834 or FHIR Patient, gzipped or not; - is standard input; or a postgres:// or mysql:// URL (default: ROLLCALL_SOURCE_URL)',
  )
  .option('--dry-run', 'show how the files are understood, and change nothing')
  .addOption(new Option('--update', 'add and change these members, and leave the rest').conflicts('ruleColumn'))
  .addOption(
    new Option('--vocabulary <name>', 'load a list for /api/suggest: text, weight, aliases, context').conflicts([
      'update',
      'ruleColumn',
      'dateOrder',
      'drop',
      'private',
    ]),
  )
  .action(async (words: string[], flags: ImportFlags) =>
    (await import('./import/import')).runImport(...separatePairs(words, flags)),
  );

withRowOptions(program.command('follow'))
  .description('keep the roster in step with a PostgreSQL table or a RabbitMQ queue, until stopped')
  .argument('[url...]', 'postgres://… or amqp://… (default: ROLLCALL_SOURCE_URL)')
  .option('--table <name>', 'the table to follow; on a queue, the one table whose changes count')
  .option('--queue <name>', 'the queue to take changes from')
  .action(async (words: string[], flags: FollowFlags) =>
    (await import('./following/follow')).runFollow(...separatePairs(words, flags)),
  );

program
  .command('resume')
  .description('let a follower that holds go on, past what "rollcall status" says that it found')
  .action(async () => (await import('./following/follow')).runResume());

program
  .command('unfollow')
  .description('stop following for good, and drop the replication slot')
  .argument('[url]', 'needed only for its password (default: ROLLCALL_SOURCE_URL)')
  .option('--force', 'forget a source that cannot be reached')
  .action(async (url: string | undefined, flags: { force?: boolean }) =>
    (await import('./following/follow')).runUnfollow(url, flags),
  );

withFileOptions(program.command('serve'))
  .description('import the files, unless they are unchanged since the last start, and serve the app')
  .argument('[file...]', 'as for import')
  .option('--port <number>', 'default: PORT, or 3000', (text) => wholeNumber(text, 65_535))
  .option('--host <address>', 'default: 127.0.0.1')
  .addOption(new Option('--next', "serve a checkout's Next.js app, as npm start does").hideHelp())
  .addOption(
    new Option('--follow', 'keep following the table or queue while serving').conflicts([
      'query',
      'encoding',
      'sheet',
      'layout',
      'set',
    ]),
  )
  .addOption(new Option('--queue <name>', 'the queue to follow').implies({ follow: true }))
  .option('--demo', 'with no file and an unused store, load invented people')
  .action(async (words: string[], flags: ServeFlags) =>
    (await import('./serve')).runServe(...separatePairs(words, flags), packageRoot),
  );

program
  .command('lookup')
  .description('find people')
  .argument('<text...>', 'a name, and anything else a caller says')
  .option('--limit <number>', 'default: 10', (text) => wholeNumber(text, 50))
  .option('--json', 'print what /api/lookup gives')
  .option('--explain', 'show how the text was read, and why each row ranks where it does')
  .action(async (words: string[], flags: { limit?: number; json?: boolean; explain?: boolean }) =>
    (await import('./lookup')).runLookup(words.join(' '), flags),
  );

program
  .command('link')
  .description("print a file's rows, each with the member whom it describes")
  .argument('<file>', 'any file that import reads, with or without IDs; - is standard input')
  .option('--map <field=column>', 'say which column holds a field; a+b joins two (repeatable)', collect)
  .addOption(new Option('--date-order <order>', 'how to read a date like 01/02/03').choices(COLUMN_ORDERS))
  .option('--drop <column>', 'do not compare a column (repeatable)', collect)
  .option('--encoding <name>', 'the encoding of the text, such as windows-1250')
  .option('--sheet <name>', 'the sheet of a workbook to read', collect)
  .option('--layout <file>', 'as for import')
  .option('--bom', 'start with a byte-order mark, without which Excel garbles accents')
  .action(async (file: string, flags: LinkFlags) => (await import('./linking/link')).runLink(file, flags));

program
  .command('duplicates')
  .description("print the pairs of records that are one person's, and keep the doubtful ones for the console")
  .option('--bom', 'start with a byte-order mark')
  .action(async (flags: { bom?: boolean }) => (await import('./linking/duplicates')).runDuplicates(flags));

program
  .command('status')
  .description('show what is loaded, and how far a follower lags')
  .option('--json', 'print it as JSON')
  .action(async (flags: { json?: boolean }) => (await import('./status')).runStatus(flags));

program
  .command('export')
  .description('print CSV that is safe to open in a spreadsheet')
  .addArgument(new Argument('<what>').choices(['members', 'signups', 'audit']))
  .option('--bom', 'start with a byte-order mark, without which Excel garbles accents')
  .action(async (what: 'members' | 'signups' | 'audit', flags: { bom?: boolean }) =>
    (await import('./export')).runExport(what, flags),
  );

program
  .command('report')
  .description('show how many people try to sign up, how many finish, and where the rest stop')
  .addArgument(new Argument('<what>').choices(['signups']))
  .option('--since <day>', 'YYYY-MM-DD. Default: the last 30 days')
  .option('--json', 'print it as JSON')
  .action(async (_: string, flags: { since?: string; json?: boolean }) =>
    (await import('./signup-report')).runSignupReport(flags),
  );

program
  .command('backup')
  .description('save everything that is stored to one file, while serving')
  .argument('<file>', '- is standard output')
  .action(async (file: string) => (await import('./backup')).runBackup(file));

program
  .command('restore')
  .description('load a backup into an empty store, on either engine')
  .argument('<file>', '- is standard input')
  .option('--dry-run', 'check that the backup is whole, and change nothing')
  .action(async (file: string, flags: { dryRun?: boolean }) => (await import('./backup')).runRestore(file, flags));

program
  .command('remove')
  .description('take members off the roster')
  .argument('<id...>')
  .action(async (ids: string[]) => (await import('./changes')).runRemove(ids));

program
  .command('rollback')
  .description('bring back the roster from before the last import')
  .action(async () => (await import('./changes')).runRollback());

program
  .command('purge')
  .description('erase people everywhere: roster, rollback copy, signups and audit log')
  .argument('<id...>')
  .action(async (ids: string[]) => (await import('./changes')).runPurge(ids));

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has all it wants.
  if (error.code === 'EPIPE') return;
  console.error(`rollcall: the output could not be written (${error.message}).`);
  process.exit(1);
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof RollcallError)) throw error;
  console.error(`rollcall: ${printable(error.message)}`);
  process.exitCode = 1;
}
// Next.js leaves timers running after the server has stopped.
if (program.args[0] === 'serve') process.exit();
