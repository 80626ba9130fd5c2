// The signup form reads a date with this too, so that the page and the server agree. It must run in a browser.
import { cleanText } from './clean';
import { dayOf, readDate } from './dates';

const DAY_FIRST_LANGUAGES = /^(es|fr|de|it|pt|nl|en-(gb|ie|au|nz|in))\b/i;
/** A two-digit year is taken to lie no further ahead than this. */
const YEARS_AHEAD = 20;

interface Setting {
  language?: string;
  /** It cannot be after today, as a birth date cannot. */
  isPast?: boolean;
  /** The reading to prefer, where it is one. */
  onRecord?: string;
}

/** The likeliest reading of what someone typed in a date field, as YYYY-MM-DD. */
export function readTypedDate(typed: string, { language = '', isPast, onRecord }: Setting = {}): string | undefined {
  const text = cleanText(typed);
  const now = new Date();
  const today = dayOf(+now);
  const readings = readDate(text).flatMap(({ iso, order }) => {
    if (isPast) return iso <= today ? { iso, order } : [];
    const later = parseInt(iso) + 100;
    const isAhead = !text.includes(iso.slice(0, 4)) && later <= now.getFullYear() + YEARS_AHEAD;
    return { iso: isAhead ? later + iso.slice(4) : iso, order };
  });
  const order = DAY_FIRST_LANGUAGES.test(language) ? 'dmy' : 'mdy';
  const likeliest = readings.find(({ iso }) => iso === onRecord) ?? readings.find((reading) => reading.order === order);
  return (likeliest ?? readings[0])?.iso;
}
