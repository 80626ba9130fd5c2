// Debezium writes dates as counts and decimals as bytes. These give back the text that the database would show.
import { isObject } from '../../roster/is-object';

const DAY_MS = 86_400_000;
/** 9999-12-31, with which systems mark an open end. */
const LAST_DAY = 2_932_896;
/** Milliseconds this many reach the year 2286, and microseconds April 1970. */
const MOST_MILLISECONDS = 1e13;
const UNAVAILABLE = '__debezium_unavailable_value';
const UNAVAILABLE_BYTES = Buffer.from(UNAVAILABLE).toString('base64');

/** A column, as a message that carries its schema describes it. */
export interface FieldSchema {
  field?: string;
  type?: string;
  name?: string;
  parameters?: { scale?: string };
  fields?: FieldSchema[];
}

/** How many milliseconds each type of time counts in. */
const UNITS: Record<string, number> = {
  Date: DAY_MS,
  Timestamp: 1,
  MicroTimestamp: 1e-3,
  NanoTimestamp: 1e-6,
};

const UNITS_OF_CLOCK: Record<string, number> = { Time: 1, MicroTime: 1e-3, NanoTime: 1e-6 };

/** MySQL's `TIME` may also be negative, or more than a day. */
function clockText(ms: number): string {
  const size = Math.abs(Math.round(ms));
  const hours = String(Math.floor(size / 3_600_000)).padStart(2, '0');
  return `${ms < 0 ? '-' : ''}${hours}${new Date(size % 3_600_000)
    .toJSON()
    .slice(13)
    .replace(/(\.000)?Z$/, '')}`;
}

function timeText(count: number, unit: number): string {
  const time = new Date(Math.round(count * unit)).toJSON() as string | null;
  // PostgreSQL's `infinity` comes as a count beyond every date.
  if (!time) return count < 0 ? '-infinity' : 'infinity';
  // As a database shows a time that has no zone.
  return time.replace(/(T00:00:00)?\.000Z$|Z$/, '');
}

/** Without a schema, only the size of a number shows what it counts. Nothing for one like 19800325. */
function likelyUnit(count: number): number | undefined {
  const size = Math.abs(count);
  if (size <= LAST_DAY) return DAY_MS;
  if (size < MOST_MILLISECONDS / 1000) return count % DAY_MS === 0 ? 1 : undefined;
  if (size < MOST_MILLISECONDS || Math.floor(count / DAY_MS) === LAST_DAY) return 1;
  return size < MOST_MILLISECONDS * 1000 || Math.floor(count / 1000 / DAY_MS) === LAST_DAY ? 1e-3 : 1e-6;
}

/** Whether a text is a few bytes in padded base64, as most decimals are. Only a schema could say for sure. */
export const looksLikeDecimal = (text = ''): boolean => /^[A-Za-z\d+/]{2,15}==?$/.test(text) && text.length % 4 === 0;

export function decimalText(base64: string, scale: number): string {
  const bytes = Buffer.from(base64, 'base64');
  const value = BigInt.asIntN(8 * bytes.length, BigInt(`0x0${bytes.toString('hex')}`));
  const digits = (value < 0n ? -value : value).toString();
  const sign = value < 0n ? '-' : '';
  if (scale <= 0) return sign + digits + (value === 0n ? '' : '0'.repeat(-scale));
  const padded = digits.padStart(scale + 1, '0');
  return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
}

const isScale = (scale: unknown): scale is number => Number.isInteger(scale) && Math.abs(scale as number) <= 1000;

/** `undefined` for a large value that the update left alone, and the message left out. */
export function cellOf(value: unknown, schema: FieldSchema | undefined, isDate: boolean): string | undefined {
  if (value === null || value === undefined) return '';
  const lone: unknown = Array.isArray(value) && value.length === 1 ? value[0] : value;
  if (lone === UNAVAILABLE || lone === UNAVAILABLE_BYTES) return undefined;
  if (isObject(value) && isScale(value.scale) && typeof value.value === 'string')
    return decimalText(value.value, value.scale);
  if (typeof value === 'object') return JSON.stringify(value);

  // A number of sixteen digits or more has been parsed as text.
  const text = `${value as string | number | boolean}`;
  const type = String(schema?.name).split('.').at(-1)!;
  if (typeof value === 'number' || /^-?\d{16,}$/.test(text)) {
    const unit = schema ? UNITS[type] : isDate ? likelyUnit(Number(text)) : undefined;
    if (unit) return timeText(Number(text), unit);
    if (UNITS_OF_CLOCK[type]) return clockText(Number(text) * UNITS_OF_CLOCK[type]);
  }
  if (schema?.type !== 'bytes') return text.replaceAll('\0', '').replace(/\p{Surrogate}/gu, '\ufffd');
  const scale = Number(schema.parameters?.scale);
  return type === 'Decimal' && isScale(scale) ? decimalText(text, scale) : Buffer.from(text, 'base64').toString('hex');
}
