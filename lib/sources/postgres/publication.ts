// Once a table's changes are published, PostgreSQL refuses every UPDATE and DELETE that it could not describe, whether
// or not anyone listens. So a table is published only if its writes will go on working, and withdrawn if they cannot.
import { digest } from '../../names/digest';
import { quoteText, type Database } from './database';
import { unloggedIn, type Part, type Shape } from './shape';

const LONGEST_NAME = 63;
/** From this version on, a generated column that is in the replica identity and not published stops the writes. */
const MINDS_GENERATED = 18;

interface Publication {
  /** It changes whenever the publication does. */
  version: string;
  sendsEveryChange: boolean;
  sendsGenerated: boolean;
  tables: string[] | null;
}

/** A name that needs no quotes, and that no other table has. */
export function publicationOf(table: string): string {
  const plain = `rollcall_${table.replace(/^public\./, '')}`;
  if (/^[a-z\d_]+$/.test(plain) && plain.length <= LONGEST_NAME) return plain;
  const readable = plain.toLowerCase().replace(/[^a-z\d]+/g, '_');
  return `${readable.slice(0, LONGEST_NAME - 9)}_${digest(table).slice(0, 8)}`;
}

export const dropPublicationSql = (table: string): string => `DROP PUBLICATION IF EXISTS ${publicationOf(table)}`;

export const publicationQuery = (table: string): string => `
  SELECT json_build_object(
    'version', publication.oid || '/' || publication.xmin,
    'sendsEveryChange', pubinsert AND pubupdate AND pubdelete AND pubtruncate,
    'sendsGenerated', to_jsonb(publication) ->> 'pubgencols' IS NOT DISTINCT FROM 's',
    'tables', (
      SELECT json_agg(format('%s.%I', relnamespace::regnamespace, relname) ORDER BY listed.oid)
      FROM pg_publication_rel listed JOIN pg_class ON pg_class.oid = prrelid WHERE prpubid = publication.oid
        AND to_jsonb(listed) ->> 'prqual' IS NULL AND to_jsonb(listed) ->> 'prattrs' IS NULL))
  FROM pg_publication publication WHERE pubname = '${publicationOf(table)}'`;

const namesOf = (parts: Part[]): string => parts.map(({ name }) => name).join(', ');

/** One table's publication, as things stand at one moment. */
export class Publisher {
  private constructor(
    private readonly database: Database,
    private readonly table: string,
    readonly shape: Shape,
    private publication?: Publication,
  ) {}

  static async of(database: Database, table: string, shape: Shape): Promise<Publisher> {
    return new Publisher(database, table, shape, await database.json<Publication>(publicationQuery(table)));
  }

  /**
   * Refuses a table that cannot be published safely, and mends or drops a publication that stops its writes.
   * Gives a warning where the table is at a risk that it was under already.
   */
  async protectWrites(): Promise<string | undefined> {
    const { database, table, shape } = this;
    if (shape.kind === 'p' && !shape.rowKey) {
      const problem = `${table} has no primary key, so once it is published, no row of a new partition can be updated`;
      await this.withdraw(`${problem}. ${this.remedyFor([])}`, shape.parts);
    }
    const mindsGenerated = shape.version >= MINDS_GENERATED;
    const unkeyed = shape.parts.filter(({ isForeign, identity, keys }) => !isForeign && identity !== 'f' && !keys);
    if (unkeyed.length > 0) {
      const problem = `the rows of ${namesOf(unkeyed)} have no key for the log, so once published they cannot be updated`;
      await this.withdraw(`${problem}. ${this.remedyFor(unkeyed)}`, unkeyed);
    }
    const full = shape.parts.filter(({ identity }) => mindsGenerated && identity === 'f');
    const problem = `with REPLICA IDENTITY FULL, a generated column stops every update of ${namesOf(full)} once it is published`;
    const risk = `${problem}. ${this.remedyFor(full)}`;
    const stopped = full.filter(({ hasVirtualColumn }) => hasVirtualColumn);
    if (stopped.length > 0) await this.withdraw(risk, stopped);
    const unlogged = unloggedIn(table, shape);
    if (unlogged) throw database.address.refusal(unlogged);
    const unpublished = full.filter((part) => !this.lists(part));
    if (unpublished.length > 0 && !(await this.othersPublish(unpublished))) throw database.address.refusal(risk);
    if (this.publication) await this.publish();
    return full.length > 0 ? database.address.refusal(risk).message : undefined;
  }

  /** Only after `protectWrites`. Says whether there was no publication before. */
  async publish(): Promise<boolean> {
    const { database, table, shape, publication } = this;
    const mindsGenerated = shape.version >= MINDS_GENERATED;
    const hasGeneratedIdentity = shape.parts.some(
      ({ identity, keys }) =>
        identity === 'f' || shape.columns.some(({ name, isGenerated }) => isGenerated && keys?.includes(name)),
    );
    const tables = shape.kind === 'p' ? [table] : shape.parts.map(({ name }) => name);
    const isSound =
      publication?.sendsEveryChange &&
      tables.every((name) => publication.tables?.includes(name)) &&
      (publication.sendsGenerated || !mindsGenerated || !hasGeneratedIdentity);
    if (isSound) return false;
    // Without ONLY, an administrator who runs this tomorrow would publish a child that has not been checked.
    const listed = tables.map((name) => (shape.kind === 'p' ? name : `ONLY ${name}`)).join(', ');
    const settings = `publish_via_partition_root${mindsGenerated ? ', publish_generated_columns = stored' : ''}`;
    const create = `CREATE PUBLICATION ${publicationOf(table)} FOR TABLE ${listed} WITH (${settings})`;
    await database.runOrAdvise(
      publication ? `${dropPublicationSql(table)}; ${create}` : create,
      `this user may not publish the changes of ${table}`,
    );
    this.publication = await database.json<Publication>(publicationQuery(table));
    return !publication;
  }

  private lists({ name }: Part): boolean {
    return this.publication?.tables?.includes(this.shape.kind === 'p' ? this.table : name) ?? false;
  }

  /** Then they run the risk already, and that other reader may need them as they are. */
  private async othersPublish(parts: Part[]): Promise<boolean> {
    const names = await this.database.json<string[]>(`
      SELECT json_agg(format('%I.%I', schemaname, tablename)) FROM pg_publication_tables JOIN pg_publication USING (pubname)
      WHERE pubupdate AND pubdelete AND pubname <> ${quoteText(publicationOf(this.table))}`);
    return parts.every(({ name }) => names?.includes(name) || (this.shape.kind === 'p' && names?.includes(this.table)));
  }

  /** Which columns make a key is the owner's to say, so no SQL is given for that. */
  private remedyFor(parts: Part[]): string {
    const { kind, version } = this.shape;
    const mayLogWholeRows = kind === 'r' && version < MINDS_GENERATED;
    if (parts.length === 0 || parts.some(({ hasPrimaryKey }) => !hasPrimaryKey && !mayLogWholeRows))
      return `Give it a primary key that is not deferrable${kind === 'p' ? ' and holds the columns that it is partitioned by' : ''}, or load it with "rollcall import"`;
    const alter = ({ name, hasPrimaryKey }: Part): string =>
      `ALTER TABLE ${name} REPLICA IDENTITY ${hasPrimaryKey ? 'DEFAULT' : 'FULL'};`;
    return `Run: ${parts.map(alter).join(' ')}`;
  }

  private async withdraw(problem: string, harmed: Part[]): Promise<never> {
    const { database, table } = this;
    if (!harmed.some((part) => this.lists(part))) throw database.address.refusal(problem);
    await database.runOrAdvise(
      dropPublicationSql(table),
      `the publication of ${table} can stop its owner's updates and deletes, and this user may not drop it`,
    );
    throw database.address.refusal(`the publication of ${table} was dropped, since ${problem}`);
  }
}
