import { formatSettings, quoteText } from './database';

/** The statements that start a read of one moment: now, or that of a snapshot which another connection has exported. */
export const beginReading = (snapshot?: string): string[] => [
  'BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY',
  ...(snapshot ? [`SET TRANSACTION SNAPSHOT ${quoteText(snapshot)}`] : []),
  ...formatSettings('LOCAL'),
];

/** A commit reaches the log a moment before other sessions can see it, and much earlier if a standby is waited for. */
export function seesAll(snapshot: string, transactions: Iterable<number>): boolean {
  const lowHalf = (text: string): number => Number(BigInt.asIntN(32, BigInt(text)));
  const [, next, running] = snapshot.split(':') as [string, string, string];
  const unseen = new Set(running ? running.split(',').map(lowHalf) : []);
  return [...transactions].every((id) => ((id - lowHalf(next)) | 0) < 0 && !unseen.has(id | 0));
}
