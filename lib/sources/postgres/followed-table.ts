// The log says which IDs changed, and their rows are then read again. So a change may be applied twice, or late,
// and a value that the log leaves out (a large one, a generated one) is never missed.
import { setTimeout as sleep } from 'node:timers/promises';
import { pauseAfter } from '../../flow/backoff';
import { digest } from '../../names/digest';
import type { Change } from '../../store/write/changes';
import { Problems } from '../../roster/problems';
import { countOf, quoted } from '../../roster/refusal';
import { ChangedRows, type Layout } from '../changed-rows';
import type { FollowOptions } from '../turn';
import { rowOf } from '../typed-table';
import type { Chunk } from './change-stream';
import { cellsOf, quoteName, quoteText, type Database, type Result, type Values } from './database';
import { MustReload } from './must-reload';
import { publicationQuery } from './publication';
import { orderOf, shapeQuery, type Shape } from './shape';
import { beginReading, seesAll } from './snapshot';

const LOCK_WAIT = '10s';
const VISIBILITY_WAIT_MS = { first: 5, longest: 1000 };

export const RESHAPED = 'it was truncated or altered, or is read with other options';

export const idColumnsOf = ({ header, columns }: Layout): string[] =>
  new Map(columns.roles).get('id')!.map((index) => header[index]!);

export class FollowedTable {
  constructor(
    readonly database: Database,
    readonly name: string,
    private readonly options: FollowOptions,
    private readonly onBadRow: () => void,
  ) {}

  /** Runs the statements on the table as it is at one moment, and describes it as of that moment. */
  async look(...statements: string[]): Promise<{ shape: Shape; fingerprint: string; results: Result[] }> {
    const { name } = this;
    // The lock comes before the snapshot, or a TRUNCATE between the two would look like many deletes.
    const lock = [...beginReading(), `SET LOCAL lock_timeout = '${LOCK_WAIT}'`, `LOCK ${name} IN ACCESS SHARE MODE`];
    const all = await this.database.run(...lock, shapeQuery(name), publicationQuery(name), ...statements, 'COMMIT');
    const [shape, publication, ...results] = all.slice(lock.length, -1);
    const { map, dateOrder, drop, private: hidden, ruleColumns, inactive } = this.options;
    const facts = [shape!.rows, publication!.rows, map, dateOrder, drop, hidden, ruleColumns, inactive];
    return { shape: JSON.parse(shape!.rows[0]![0]!) as Shape, fingerprint: digest(JSON.stringify(facts)), results };
  }

  /** What makes the roster equal to the table for the IDs in this chunk. */
  async changesFor(chunk: Chunk, expected: { shape: Shape; fingerprint: string; layout: Layout }): Promise<Change[]> {
    const keys = [...chunk.keys.values()];
    const selects = this.selectsFor(keys, idColumnsOf(expected.layout), expected.shape);
    for (let tries = 1; ; tries++) {
      const { fingerprint, results } = await this.look('SELECT pg_current_snapshot()', ...selects);
      if (fingerprint !== expected.fingerprint) throw new MustReload(RESHAPED);
      const [snapshot, ...found] = results.map(({ rows }) => rows);
      if (seesAll(snapshot![0]![0]!, chunk.transactions)) return this.changesFrom(keys, found.flat(), expected.layout);
      const wait = pauseAfter(tries, VISIBILITY_WAIT_MS.first, VISIBILITY_WAIT_MS.longest);
      await sleep(wait, undefined, { signal: this.options.signal });
    }
  }

  /** One for each pattern of nulls among the keys, since a null equals nothing. */
  private selectsFor(keys: Values[], idColumns: string[], shape: Shape): string[] {
    const patterns = new Map<string, Values[]>();
    for (const key of keys) {
      const pattern = key.map((value) => value === null).join();
      if (key[0] !== null && !patterns.get(pattern)?.push(key)) patterns.set(pattern, [key]);
    }
    const columns = idColumns.map((name, at) => ({
      at,
      sql: quoteName(name),
      type: shape.columns.find((column) => column.name === name)!.type,
    }));
    return [...patterns.values()].map((alike) => {
      const filled = columns.filter(({ at }) => alike[0]![at] !== null);
      const wanted = `SELECT ${filled.map(({ at, type }) => `(key ->> ${at})::${type}`).join(', ')}
        FROM jsonb_array_elements(${quoteText(JSON.stringify(alike))}) AS key`;
      const conditions = [
        `(${filled.map(({ sql }) => sql).join(', ')}) IN (${wanted})`,
        ...columns.flatMap((column) => (filled.includes(column) ? [] : `${column.sql} IS NULL`)),
      ];
      return `SELECT * FROM ${this.name} WHERE ${conditions.join(' AND ')} ORDER BY ${orderOf(shape)}`;
    });
  }

  /** An ID with no row that an import would take is removed. */
  private changesFrom(keys: Values[], found: Values[], layout: Layout): Change[] {
    const { dateOrder } = this.options;
    let firstBad: number | undefined;
    const problems = new Problems(({ line }) => (firstBad ??= line));
    const reader = new ChangedRows(layout, problems.reporterFor({ name: this.name, unit: 'row' }), dateOrder);
    const idReader = new ChangedRows(layout, () => undefined, dateOrder);
    const changes = new Map<string, Change>();
    const rows = found.map((values, line) => rowOf(cellsOf(values), line));
    for (const row of rows) {
      const member = reader.read(row);
      // An edit, since a whole member would keep a private field that the row has cleared.
      if (member && !changes.has(member.id)) changes.set(member.id, { id: member.id, edit: () => member });
    }
    // Some row is skipped, repeats an ID, or has none and so was not even found.
    if (changes.size < rows.length || keys.some(([first]) => first === null)) this.onBadRow();
    const positions = reader.columns.roles.get('id')!;
    for (const key of keys) {
      const cells: string[] = [];
      positions.forEach((position, at) => (cells[position] = key[at] ?? ''));
      const id = idReader.idOf({ line: 0, cells });
      if (id !== undefined && !changes.has(id)) changes.set(id, { remove: id });
    }
    if (firstBad !== undefined) this.warnOf(problems, idReader.idOf(rows[firstBad]!));
    return [...changes.values()];
  }

  private warnOf(problems: Problems, firstId: string | undefined): void {
    const part = (outcome: 'skipped' | 'kept', noun: string): string[] =>
      problems.total(outcome) > 0 ? [`${countOf(problems.total(outcome), noun)} (${problems.describe(outcome)})`] : [];
    const what = [...part('skipped', 'bad row'), ...part('kept', 'bad value')].join(' and ');
    this.options.warn(`${this.name}: left out ${what}.${firstId ? ` The first has the ID ${quoted(firstId)}.` : ''}`);
  }
}
