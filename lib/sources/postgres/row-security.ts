// Under row-level security a user is given some of the rows, and no sign that there are more.
import { GuardStop } from '../../roster/load/guards';
import { quoteName, serverErrorOf, type Database } from './database';

/** SQL that gives null where this user sees every row of a table, and otherwise a text that changes with its policies. */
export const hidingPoliciesOf = (oid: string): string => `(
  SELECT CASE WHEN row_security_active(${oid})
    AND (bool_or(polpermissive AND pg_get_expr(polqual, polrelid) = 'true') AND bool_and(polpermissive)) IS NOT TRUE
    THEN md5(coalesce(string_agg(concat(polpermissive, pg_get_expr(polqual, polrelid)), ',' ORDER BY polname), '')) END
  FROM pg_policy WHERE polrelid = ${oid} AND polcmd IN ('r', '*')
    AND EXISTS (SELECT FROM unnest(polroles) AS role WHERE CASE role WHEN 0 THEN true ELSE pg_has_role(role, 'usage') END))`;

/** For a view or a query, whose tables only the server knows. It then fails where a policy would apply. */
export const REFUSE_HIDDEN_ROWS = 'SET LOCAL row_security = off';

export const isForHiddenRows = (error: unknown): boolean => serverErrorOf(error)?.routine === 'check_enable_rls';

export function hiddenRows(database: Database, name: string): GuardStop {
  const user = quoteName(database.client.user!);
  return new GuardStop(
    'row_security',
    `Row-level security may hide rows of ${name} from ${user}. Read it as a user who sees them all, such as one with BYPASSRLS.`,
    'If the rows that this user sees are the whole roster, give --force.',
  );
}
