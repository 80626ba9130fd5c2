// `rollcall link` and `rollcall duplicates`, beside Splink where a Python has it.
import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import Papa from 'papaparse';
import { Command } from './command';
import { percent, timed, type Figures } from './measure';
import { placeOnDisk } from './place';
import { makeProbes, type Probe } from './probes';
import { COLUMNS, type BenchRoster } from './roster';

type Row = Record<string, string>;

const PYTHON = process.env.BENCH_PYTHON ?? 'python3';
const SPLINK = path.join(import.meta.dirname, 'peer-splink.py');
const KINDS_OF_PROBE = 16;
/** The file has a tenth as many rows as the roster, and the duplicates are a tenth of those. */
const SHARE = 0.1;
const BANDS = [0.99, 0.9, 0.5, 0.1];

const readCsv = (file: string): Row[] => Papa.parse<Row>(fs.readFileSync(file, 'utf8').trim(), { header: true }).data;
const seconds = (ms: number): string => (ms / 1000).toFixed(1);

/** A look-alike twin, such as Danielle for Daniel, cannot be told from a member by these four fields. */
const isJudged = ({ atMost }: Probe): boolean => atMost !== 'probable';

/** The share of members who were linked to their own record, and how many probes were linked to another. */
function accuracy(probes: Probe[], linkedTo: (at: number) => string[]): string {
  const outcomes = probes.map((probe, at) => ({ ...probe, linked: linkedTo(at) })).filter(isJudged);
  const members = outcomes.filter(({ id }) => id);
  const wrong = outcomes.filter(({ id, linked }) => linked.some((other) => other !== id));
  return `${percent(members, ({ id, linked }) => linked.includes(id!))} / ${wrong.length}`;
}

/** The roster's IDs that these pairs join each probe to. A probe's ID is P and its place. */
function partnersIn(pairs: Row[]): (at: number) => string[] {
  const partners = new Map<string, string[]>();
  for (const { id, other_id: otherId } of pairs) {
    const [member, probe] = [id!, otherId!].sort() as [string, string];
    if (!member.startsWith('P')) partners.set(probe, [...(partners.get(probe) ?? []), member]);
  }
  return (at) => partners.get(`P${at}`) ?? [];
}

function calibration(probes: Probe[], answers: Row[]): Figures {
  const outcomes = probes
    .map((probe, at) => ({
      ...probe,
      given: Number(answers[at]!.rollcall_probability),
      isRight: answers[at]!.rollcall_id === probe.id,
    }))
    .filter(isJudged);
  const rows = BANDS.map((from): [string, string] => {
    const band = outcomes.filter(({ given }) => BANDS.find((least) => given >= least) === from);
    const mean = band.reduce((sum, { given }) => sum + given, 0) / band.length;
    const figures = `${band.length} / ${(100 * mean).toFixed(1)} / ${percent(band, ({ isRight }) => isRight)}`;
    return [`Probability from ${from}: rows / predicted / observed (%)`, band.length > 0 ? figures : '0'];
  });
  return Object.fromEntries(rows);
}

export async function measureLinking(roster: BenchRoster): Promise<Map<string, Figures>> {
  const probes = makeProbes(roster, Math.ceil((roster.size * SHARE) / KINDS_OF_PROBE));
  const copies = probes.slice(0, Math.ceil(probes.length * SHARE));
  const place = placeOnDisk('embedded');
  const [members, rows, both, out] = ['roster', 'rows', 'both', 'out'].map((name) =>
    path.join(place.folder, `${name}.csv`),
  ) as [string, string, string, string];
  const withIds = (some: Probe[]): object[] => some.map(({ typed }, at) => ({ id: `P${at}`, ...typed }));

  async function rollcall(...args: string[]): Promise<{ ms: number; megabytes: string }> {
    const command = new Command(args, place.env, out);
    return { ms: (await timed(() => command.finished())).ms, megabytes: command.peakMegabytes };
  }

  async function ownFigures(): Promise<Figures> {
    const imported = await rollcall('import', members);
    const linked = await rollcall('link', rows);
    const answers = readCsv(out);
    await rollcall('import', both);
    const searched = await rollcall('duplicates');
    const linkedTo = (at: number): string[] =>
      answers[at]!.rollcall_decision === 'link' ? [answers[at]!.rollcall_id!] : [];
    return {
      'Import (s)': seconds(imported.ms),
      'Link (s)': seconds(linked.ms),
      'Link, peak memory (MB)': linked.megabytes,
      'Link, members linked (%) / wrong': accuracy(probes, linkedTo),
      'Duplicates (s)': seconds(searched.ms),
      'Duplicates, peak memory (MB)': searched.megabytes,
      'Duplicates, copies linked (%) / wrong': accuracy(
        copies,
        partnersIn(readCsv(out).filter(({ decision }) => decision === 'link')),
      ),
      ...calibration(probes, answers),
    };
  }

  async function splinkFigures(): Promise<Figures> {
    const splink = async (...files: string[]): Promise<string> =>
      seconds((await timed(() => promisify(execFile)(PYTHON, [SPLINK, out, ...files]))).ms);
    return {
      'Link (s)': await splink(members, rows),
      'Link, members linked (%) / wrong': accuracy(probes, partnersIn(readCsv(out))),
      'Duplicates (s)': await splink(both),
      'Duplicates, copies linked (%) / wrong': accuracy(copies, partnersIn(readCsv(out))),
    };
  }

  try {
    console.error('Linking…');
    roster.write(members);
    fs.writeFileSync(rows, Papa.unparse(withIds(probes)));
    fs.copyFileSync(members, both);
    fs.appendFileSync(
      both,
      `${Papa.unparse(withIds(copies), { columns: [...COLUMNS], header: false, newline: '\n' })}\n`,
    );
    const size = roster.size.toLocaleString('en-US');
    const own = [`Rollcall, ${size}`, await ownFigures()] as const;
    if (spawnSync(PYTHON, ['-c', 'import splink']).status === 0)
      return new Map([[`Splink, ${size}`, await splinkFigures()], own]);
    console.error(`${PYTHON} has no Splink, which is left out. BENCH_PYTHON names another Python.`);
    return new Map([own]);
  } finally {
    await place.remove();
  }
}
