import { quoted } from '../../roster/refusal';
import { quoteName, quoteText, sqlStateOf, type Database } from './database';
import { hidingPoliciesOf } from './row-security';

const NAMED = 20;

export interface FoundTable {
  /** With its schema, quoted for SQL. */
  name: string;
  /** The planner's guess, which is below 1 where it has none. */
  rows: number;
  /** It is no view, and no row-level security hides any of it from this user. */
  showsEveryRow: boolean;
}

/** Finds a table or a view that the user may read, by its name as SQL would take it or else exactly as written. */
export async function findTable(database: Database, given: string): Promise<FoundTable> {
  const [schema, table] = given.includes('.') ? given.split('.') : [undefined, given];
  const exact = [schema ?? [], table].flat().map(quoteName).join('.');
  const isPlain = /^(([\p{L}\w$]+|"[^"]+")(\.|$)){1,2}$/u.test(given);
  const lookUps = (isPlain ? [given, exact] : [exact]).map((name) => `to_regclass(${quoteText(name)})`);
  const found = await database
    .json<FoundTable & { mayRead: boolean; grant: string }>(
      `SELECT json_build_object('name', format('%s.%I', relnamespace::regnamespace, relname), 'rows', reltuples,
         'showsEveryRow', relkind IN ('r', 'p') AND ${hidingPoliciesOf('whole.oid')} IS NULL,
         'mayRead', has_table_privilege(oid, 'SELECT'),
         'grant', format('GRANT SELECT ON %s.%I TO %I', relnamespace::regnamespace, relname, current_user))
       FROM pg_class whole WHERE oid = coalesce(${lookUps.join(', ')})`,
    )
    .catch((error: unknown) => {
      if (sqlStateOf(error) !== '42501') throw error;
      const user = quoteName(database.client.user!);
      const grants = `GRANT USAGE ON SCHEMA ${schema} TO ${user}; GRANT SELECT ON ${given} TO ${user};`;
      throw database.address.refusal(`this user may not use the schema ${schema}. Run: ${grants}`);
    });
  if (found?.mayRead) return found;
  if (found) throw database.address.refusal(`this user may not read ${found.name}. Run: ${found.grant};`);

  const others = await database.json<string[]>(
    `SELECT json_agg(name) FROM (
       SELECT oid::regclass::text AS name FROM pg_class WHERE relkind IN ('r', 'p', 'v', 'm') AND NOT relispartition
         AND relnamespace::regnamespace::text !~ '^(pg_|information_schema$)' ORDER BY 1 LIMIT ${NAMED}) AS tables`,
  );
  throw database.address.refusal(
    `there is no table ${quoted(given)}. ${others ? `It has ${others.join(', ')}` : 'It has none'}`,
  );
}
