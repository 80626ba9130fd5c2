import { SUGGEST_LIMITS, type VocabularyRow } from '../../contract/suggest';
import { fold } from '../../names/fold';
import { cleanCell } from '../cells';
import { findColumn, listColumns } from '../columns/column-map';
import { headerKey } from '../columns/headers';
import { openInput } from '../files/input';
import { openTables, type FileOptions, type HeadedTable } from '../files/open-tables';
import type { Row } from '../files/table';
import { IMPORT_LIMITS } from '../limits';
import type { Problems, ReportProblem } from '../problems';
import { badFile, formatCount, pastLimit, quoted } from '../refusal';
import { rowShapeCheck } from '../rows/row-shape';
import { listItems } from '../values/lists';

const COLUMNS = ['text', 'weight', 'aliases', 'context'];

type VocabularyOptions = FileOptions & { map?: string[] };

/** The header of each of `COLUMNS`, after `--map`. */
function columnNames(file: string, map: string[]): string[] {
  const names = [...COLUMNS];
  for (const pair of map) {
    const index = COLUMNS.findIndex((column) => pair.startsWith(`${column}=`));
    if (index < 0) throw badFile(file, `--map ${quoted(pair)} must set one of ${COLUMNS.join(', ')}.`);
    names[index] = pair.slice(pair.indexOf('=') + 1);
  }
  return names;
}

function locateColumns({ name: file, header }: HeadedTable, names: string[]): number[] {
  return names.map((name, position) => {
    const index = findColumn(header, name);
    if (index >= 0 || (position > 0 && name === COLUMNS[position])) return index;
    const advice = `Name it with --map ${COLUMNS[position]}=COLUMN.`;
    throw badFile(file, `there is no column ${quoted(name)}. ${listColumns(header)} ${advice}`);
  });
}

/** Aliases are separated by `|` or `;`, or are a JSON list. */
function splitAliases(text: string): string[] {
  return (text[0] === '[' ? listItems(text) : undefined) ?? text.split(/[|;]/).flatMap((alias) => alias.trim() || []);
}

function readEntry({ line, cells }: Row, columns: number[], report: ReportProblem): VocabularyRow | undefined {
  const [text = '', weight = '', aliasText = '', context = ''] = columns.map((index) => cleanCell(cells[index] ?? ''));
  const aliases = splitAliases(aliasText);
  const hasText = fold(text) !== '';
  if (!hasText || [text, context, ...aliases].some(({ length }) => length > SUGGEST_LIMITS.characters)) {
    report(line, hasText ? 'text too long' : 'no text');
    return undefined;
  }
  const entry: VocabularyRow = { text };
  const number = Number(weight.replace(/[, ](?=\d{3}\b)/g, '').replace(',', '.'));
  if (!(number >= 0 && number < Infinity)) report(line, 'weight is not a number from 0 up');
  else if (weight) entry.weight = number;
  if (aliases.length > 0) entry.aliases = aliases;
  if (context) entry.context = context;
  return entry;
}

/** Reads the files of one vocabulary, in any format that a roster may have. */
export async function readVocabulary(
  paths: string[],
  options: VocabularyOptions,
  problems: Problems,
): Promise<VocabularyRow[]> {
  const entries: VocabularyRow[] = [];
  for (const path of paths) {
    const names = columnNames(path, options.map ?? []);
    const scoreHeader = (cells: Row['cells']): number =>
      names.filter((name) => cells.some((cell = '') => headerKey(cell) === headerKey(name))).length;
    const input = await openInput(path);
    try {
      for (const table of await openTables(input, options, scoreHeader)) {
        const columns = locateColumns(table, names);
        const report = problems.reporterFor(table);
        // "Total Wine" is an entry like any other.
        const isWellShaped = rowShapeCheck(table, report, { hasFurniture: false });
        for await (const rows of table.body()) {
          entries.push(...rows.flatMap((row) => (isWellShaped(row) && readEntry(row, columns, report)) || []));
          if (entries.length <= IMPORT_LIMITS.vocabularyEntries) continue;
          throw pastLimit(
            table.name,
            `more than the limit of ${formatCount(IMPORT_LIMITS.vocabularyEntries)} entries.`,
          );
        }
      }
    } finally {
      await input.handle.close();
    }
  }
  return entries;
}
