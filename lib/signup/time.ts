import { dayOf } from '../names/dates';

export { dayOf };

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const today = (): string => dayOf(Date.now());

export const isoTime = (time: number = Date.now()): string => new Date(time).toISOString();
