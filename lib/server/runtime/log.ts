import { pino, type DestinationStream, type Logger } from 'pino';
import { RollcallError } from '../../contract/errors';

/** The message of an unforeseen error may quote a member's data, so only its kind and its place are kept. */
function describeError(error: unknown): object {
  if (error instanceof RollcallError) return { code: error.code, message: error.message };
  if (!(error instanceof Error)) return { type: typeof error };
  const frames = error.stack?.replace(error.message, '').match(/(?<=^ {4}at ).*/gm);
  const { code } = error as NodeJS.ErrnoException;
  const cause = (error.cause as NodeJS.ErrnoException | null | undefined)?.code;
  return { type: error.name, code, cause, stack: frames };
}

/** One JSON object a line. */
export const createLog = (level: string, destination: DestinationStream = process.stderr): Logger =>
  pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { error: describeError },
    },
    destination,
  );

/** Callers can have a hand in the wording, so there is an end to it. */
const MOST_ADVICE = 50;

/** Gives a function that logs each warning the first time only. */
export function adviser(log: Logger): (advice: string) => void {
  const advised = new Set<string>();
  return (advice) => {
    if (advised.has(advice) || advised.size >= MOST_ADVICE) return;
    advised.add(advice);
    log.warn(advice);
  };
}
