import { RollcallError } from '../contract/errors';
import type { OpenTable } from '../roster/load/roster-files';
import type { Address } from './address';
import type { Selection } from './typed-table';

export const nothingSelected = ({ name }: Address): RollcallError =>
  new RollcallError('invalid_input', `Say what to read from ${name}, with --table or --query.`);

/** The rows of a table, a view or a query as they are at one moment. A driver is loaded only here. */
export async function openDatabase(address: Address, selection: Selection): Promise<OpenTable> {
  if (address.kind === 'amqp') {
    throw new RollcallError('invalid_input', 'A queue holds changes, not a roster. Use "rollcall follow" for it.');
  }
  if (!selection.table && !selection.query) throw nothingSelected(address);
  return address.kind === 'mysql'
    ? (await import('./mysql')).openMysql(address, selection)
    : (await import('./postgres/read-table')).openPostgres(address, selection);
}
