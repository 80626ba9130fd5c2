// Debezium's JSON envelope, with or without its schema. A row in it is read like a row of the table.
import { RollcallError } from '../../contract/errors';
import { DATE_FIELDS } from '../../contract/fields';
import type { Change } from '../../store/write/changes';
import { parseColumnMap } from '../../roster/columns/column-map';
import { planWithPrivacy } from '../../roster/columns/privacy';
import type { Row } from '../../roster/files/table';
import { isObject } from '../../roster/is-object';
import { mergeMember } from '../../roster/rows/merge-member';
import type { Cause, Problems, ReportProblem } from '../../roster/problems';
import { quoted } from '../../roster/refusal';
import { columnRolesOf, type ColumnRoles } from '../../roster/load/lost-roles';
import { checkNamedColumns, namesAdvice, type ReadOptions } from '../../roster/load/roster-files';
import { ChangedRows, layoutOf } from '../changed-rows';
import { rowOf, typedTable } from '../typed-table';
import { cellOf, looksLikeDecimal, type FieldSchema } from './debezium-values';

const NAME = 'the row';
const ENCODED_ID =
  'Its ID seems to be a decimal in base64. Have Debezium send the schema, or set decimal.handling.mode=string there.';

type Image = Record<string, unknown>;

export interface Envelope {
  payload: Image;
  schema?: FieldSchema;
}

/** What a message asks for. */
export interface Request {
  changes: Change[] | 'truncate';
  /** Of the table's row that it carries, if it carries one. */
  columns?: ColumnRoles;
}

interface Plan {
  header: string[];
  roles: ColumnRoles;
  reader: ChangedRows;
  dates: Set<number>;
  privateFields: string[];
}

const unreadable = (reason: string): RollcallError => new RollcallError('invalid_input', reason);

/** No member can be read from a row with these columns, whatever they hold. */
export class UnfitColumns extends RollcallError {
  constructor(
    readonly header: string[],
    reason: string,
  ) {
    super('invalid_input', reason);
  }
}

/** Nothing for a message of another kind. */
export function envelopeIn(value: unknown): Envelope | undefined {
  if (!isObject(value)) return undefined;
  const isWrapped = 'payload' in value && (value.payload === null || isObject(value.payload));
  const payload = (isWrapped ? (value.payload ?? {}) : value) as Image;
  const schema = isWrapped && isObject(value.schema) ? value.schema : undefined;
  return typeof payload.op === 'string' || isNotice(payload, isWrapped) ? { payload, schema } : undefined;
}

/** A tombstone, a heartbeat, a change of schema, or the start or end of a transaction. */
function isNotice(payload: Image, isWrapped: boolean): boolean {
  const keys = Object.keys(payload).join();
  if (keys === 'ts_ms' || (isWrapped && keys === '')) return true;
  if ('source' in payload && ('ddl' in payload || 'tableChanges' in payload)) return true;
  return (payload.status === 'BEGIN' || payload.status === 'END') && 'event_count' in payload;
}

function schemasOf({ schema }: Envelope, image: 'before' | 'after'): Map<unknown, FieldSchema> {
  const fieldsOf = (part?: FieldSchema): FieldSchema[] =>
    Array.isArray(part?.fields) ? part.fields.filter(isObject) : [];
  return new Map(fieldsOf(fieldsOf(schema).find(({ field }) => field === image)).map((one) => [one.field, one]));
}

/** Its columns are planned from their names alone, so that no message is read differently for what came before it. */
export class DebeziumRows {
  private readonly plans = new Map<string, Plan>();
  private readonly report: ReportProblem;
  private lastCause?: Cause;

  constructor(
    private readonly options: ReadOptions & { table?: string },
    problems: Problems,
  ) {
    const report = problems.reporterFor({ name: NAME, unit: 'row' });
    this.report = (line, cause, column) => report(line, (this.lastCause = cause), column);
  }

  /** Of every row read so far. */
  get privateFields(): string[] {
    return [...this.plans.values()].flatMap(({ privateFields }) => privateFields);
  }

  /** Throws the reason why it cannot be read. */
  read(envelope: Envelope): Request {
    const { op, before, after, source } = envelope.payload;
    if (op === undefined || op === 'm' || !this.isOfTable(source)) return { changes: [] };
    if (op === 't') return { changes: 'truncate' };
    if (op === 'd') {
      if (!isObject(before)) throw unreadable('It deletes a row, and "before" does not say which.');
      const id = this.idIn(envelope, this.planForDelete(before));
      if (id === undefined) throw unreadable('It deletes a row, and "before" has no member ID.');
      return { changes: [{ remove: id }] };
    }
    if (op !== 'c' && op !== 'r' && op !== 'u')
      throw unreadable(`Its "op" is ${quoted(op as string)}, which is not known.`);
    if (!isObject(after)) throw unreadable('It has no row under "after".');

    const plan = this.planForRow(Object.keys(after));
    const row = this.rowIn(envelope, 'after', plan);
    const member = plan.reader.read(row);
    if (!member) throw unreadable(`The row is bad: ${this.lastCause}.`);
    const isWhole = !row.cells.includes(undefined);
    const formerId = isObject(before) ? this.idIn(envelope, plan) : undefined;
    let moved: Parameters<Edit>[0];
    const takeAway: Edit = (stored) => ((moved = stored), null);
    const edit: Edit = (stored = moved) =>
      isWhole || !stored ? member : mergeMember(stored, member, plan.reader.columns, row);
    const moves = formerId && formerId !== member.id ? [{ id: formerId, edit: takeAway }] : [];
    return { changes: [...moves, { id: member.id, edit }], columns: plan.roles };
  }

  private isOfTable(source: unknown): boolean {
    const wanted = this.options.table?.toLowerCase();
    if (!wanted || !isObject(source) || typeof source.table !== 'string') return true;
    const { db, schema, table } = source as Record<string, string>;
    return [table, `${schema}.${table}`, `${db}.${table}`].some((name) => name!.toLowerCase() === wanted);
  }

  private rowIn(envelope: Envelope, image: 'before' | 'after', { header, dates, reader }: Plan): Row {
    const [values, schemas] = [envelope.payload[image] as Image, schemasOf(envelope, image)];
    const cells = header.map((name, at) => cellOf(values[name], schemas.get(name), dates.has(at)));
    if (!envelope.schema && reader.columns.roles.get('id')?.some((at) => looksLikeDecimal(cells[at])))
      throw unreadable(ENCODED_ID);
    return rowOf(cells, 0);
  }

  private idIn(envelope: Envelope, plan: Plan): string | undefined {
    return plan.reader.idOf(this.rowIn(envelope, 'before', plan));
  }

  /** A whole row must be a member's, or a delete in another table would remove whoever has the same number. */
  private planForDelete(before: Image): Plan {
    const header = Object.keys(before);
    const map = [...parseColumnMap(this.options.map ?? [])].flatMap(([role, text]) =>
      role === 'id' ? `id=${text}` : [],
    );
    const key = this.plans.get(JSON.stringify(header)) ?? this.plan(header, { map });
    return key.reader.columns.roles.get('id')?.length === header.length ? key : this.planFor(header);
  }

  private planForRow(header: string[]): Plan {
    try {
      return this.planFor(header);
    } catch (error) {
      throw error instanceof RollcallError ? new UnfitColumns(header, error.message) : error;
    }
  }

  private planFor(header: string[]): Plan {
    const key = JSON.stringify(header);
    if (!this.plans.has(key)) {
      const plan = this.plan(header, this.options);
      const { roles } = plan.reader.columns;
      const advice = roles.has('id')
        ? namesAdvice(roles)
        : 'no column holds the member ID. Name one with --map id=COLUMN.';
      if (advice) throw unreadable(`In the row, ${advice}`);
      this.plans.set(key, plan);
    }
    return this.plans.get(key)!;
  }

  private plan(header: string[], options: ReadOptions): Plan {
    const table = typedTable({ name: NAME, header });
    const { columns, privacy } = planWithPrivacy(table, parseColumnMap(options.map ?? []), options);
    checkNamedColumns([{ table, privacy }], options);
    const layout = layoutOf({ table, columns, dateOrders: new Map() });
    const dates = new Set(DATE_FIELDS.flatMap((role) => columns.roles.get(role) ?? []));
    return {
      header,
      dates,
      roles: columnRolesOf(header, columns),
      reader: new ChangedRows(layout, this.report, options.dateOrder),
      privateFields: privacy.privateFields,
    };
  }
}

type Edit = Extract<Change, { id: string }>['edit'];
