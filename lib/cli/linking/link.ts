import type { LinkDecision, LinkedRow } from '../../contract/match';
import { fileRows, lacksDateOrder } from '../../match/link/file-rows';
import { Linker, RowSample } from '../../match/link/linker';
import { toCsv } from '../../roster/cells';
import { RosterFiles, type RosterTable } from '../../roster/load/roster-files';
import { Problems } from '../../roster/problems';
import { badFile, countOf, formatCount } from '../../roster/refusal';
import type { ColumnOrder } from '../../roster/values/date-column';
import { auditCommand } from '../audit';
import { print } from '../export';
import type { FileFlags } from '../flags';
import { fileOptionsIn } from '../import/import';
import { describeColumns, describeTable } from '../import/preview';
import { Progress } from '../terminal';
import { describeLearnt } from './learnt';
import { tell, withWholeRoster } from './whole-roster';

export type LinkFlags = Pick<FileFlags, 'map' | 'dateOrder' | 'encoding' | 'sheet' | 'layout' | 'drop'> & {
  bom?: boolean;
};

const ADDED = ['rollcall_id', 'rollcall_decision', 'rollcall_probability'];
const NO_PERSON: LinkedRow = { decision: 'none', probability: 0 };

/** Reads the file through once, so that a fault in it shows before anything is printed. */
async function survey(
  source: RosterTable,
  dateOrder?: ColumnOrder,
): Promise<{ sample: RowSample; problems: Problems; dateOrder?: ColumnOrder }> {
  const [sample, problems] = [new RowSample(), new Problems()];
  try {
    for await (const rows of fileRows(source, problems.reporterFor(source.table), dateOrder)) {
      for (const { person } of rows) if (person) sample.add(person);
    }
    return { sample, problems, dateOrder };
  } catch (error) {
    // Nothing is stored, and a day and month that changed places still fit.
    if (dateOrder || !lacksDateOrder(error)) throw error;
    tell(
      'Some dates could have the day or the month first. They are read with the month first, unless you give --date-order.',
    );
    return survey(source, 'mdy');
  }
}

/** Not those of an earlier run, nor those that the reader made up or holds back. */
function printedColumns({ table: { header, repeated, withheld } }: RosterTable): number[] {
  return header.flatMap((name, at) =>
    ADDED.includes(name) || repeated?.has(at) || withheld?.includes(name) ? [] : at,
  );
}

export async function runLink(file: string, flags: LinkFlags): Promise<void> {
  await withWholeRoster(async ({ store, settings, roster, nicknames, reading }) => {
    const options = {
      ...flags,
      ...(await fileOptionsIn(flags)),
      privateFields: roster.info.privateFields,
      needsNoId: true,
    };
    const files = await RosterFiles.open([file], options);
    const progress = new Progress('Linked', undefined, undefined, 'rows');
    try {
      const [source, another] = files.tables as [RosterTable, RosterTable?];
      if (another) throw badFile(file, 'it holds several tables. Name one with --sheet.');
      const { sample, problems, dateOrder } = await survey(source, flags.dateOrder);
      tell(describeTable(source), ...describeColumns(source));
      const linker = await Linker.trained(roster, sample, nicknames, reading.update).finally(reading.clear);
      tell(...describeLearnt(linker.learnt));

      const [{ header }, printed] = [source.table, printedColumns(source)];
      const counts: Record<LinkDecision, number> = { link: 0, review: 0, none: 0 };
      async function* csv(): AsyncGenerator<string> {
        await auditCommand(store, settings, 'link-file');
        yield (flags.bom ? '\ufeff' : '') + toCsv([[...printed.map((at) => header[at]!), ...ADDED]]);
        let done = 0;
        for await (const rows of fileRows(source, () => undefined, dateOrder)) {
          const ids = new Set<string>();
          const lines = rows.map(({ cells, person }) => {
            const { id = '', decision, probability } = person ? linker.link(person) : NO_PERSON;
            counts[decision]++;
            if (id) ids.add(id);
            progress.update(++done, done / sample.count);
            const surplus = cells.slice(header.length).flatMap((cell) => cell || []);
            return [...printed.map((at) => cells[at] ?? ''), id, decision, String(probability), ...surplus];
          });
          if (ids.size > 0) await auditCommand(store, settings, 'link-file', [...ids]);
          yield toCsv(lines);
        }
      }
      await print(csv()).finally(() => progress.clear());

      if (problems.total('skipped') > 0) tell(`Rows that could not be read (${problems.describe('skipped')}).`);
      if (problems.total('kept') > 0) tell(`Values that were passed over (${problems.describe('kept')}).`);
      tell(
        `Linked ${countOf(counts.link, 'row')}. ${formatCount(counts.review)} need review, and ${formatCount(counts.none)} fit nobody.`,
      );
    } finally {
      await files.close();
    }
  });
}
