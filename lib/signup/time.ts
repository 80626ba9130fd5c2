export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** YYYY-MM-DD in the server's time zone. */
export function dayOf(time: number): string {
  return new Date(time - new Date(time).getTimezoneOffset() * MINUTE).toISOString().slice(0, 10);
}

export const today = (): string => dayOf(Date.now());

export const isoTime = (time: number = Date.now()): string => new Date(time).toISOString();
