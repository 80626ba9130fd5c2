// Extra columns that look like a field which no column fills. Nothing is read from them: the user is told.
import { readDate } from '../../names/dates';
import { readStatus } from '../../names/status';
import type { HeadedTable } from '../files/open-tables';
import { couldBe, mostly, sampleOf } from './candidates';
import type { Columns } from './plan-columns';
import type { Role } from './synonyms';

const SOMEONE_ELSES = /spouse|parent|guardian|emergency|kin|mother|father|manager|supervisor|doctor|provider|pcp|fax/i;
const OTHER_STATUS = /marital|smok|tobacco|tax|filing|student|veteran|citizen|mail|pay(?!roll)/i;
/** Days of hiring and joining are mostly nearer than this. */
const YEARS_AGO = 25;

const isLongAgo = (text: string): boolean =>
  text.length >= 6 &&
  !/^\d{6,7}$/.test(text) &&
  parseInt(readDate(text)[0]?.iso ?? '') <= new Date().getFullYear() - YEARS_AGO;

/** A column is suspected for its header, if its values do not speak against that, or for its values alone. */
const SIGNS: { role: Role; header: RegExp; value: (text: string) => boolean; filledBy?: Role[] }[] = [
  { role: 'birthDate', header: /birth|brth|bth|dob|born/i, value: isLongAgo, filledBy: ['birthDay'] },
  {
    role: 'postalCode',
    header: /zip|post.?code|postal|pstl|plz/i,
    value: (text) =>
      /^(\d{5}-\d{4}|[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}|[A-Z]\d[A-Z] ?\d[A-Z]\d|\d{4} ?[A-Z]{2})$/.test(text),
    filledBy: ['townLine'],
  },
  { role: 'email', header: /e.?mail|eml/i, value: (text) => /^[^\s@]+@[^\s@]+\.\w+$/.test(text) },
  {
    role: 'phone',
    header: /phone|phn|mobile|(^|[^a-z])(tel|cell)/i,
    value: (text) => /^(\+\d[\d ().-]{7,18}|\(?\d{3}[ ).-]+\d{3}[ .-]\d{4})$/.test(text),
  },
  {
    role: 'status',
    header: /status|(^|[^a-z])(stat|sts|elig)($|[^a-z])/i,
    value: (text) => /^\p{L}{6}/u.test(text) && text.length < 30 && readStatus(text) !== 'unknown',
    filledBy: ['active'],
  },
];

export function findLookalikes(
  table: HeadedTable,
  { roles, further, extras, declined = [] }: Columns,
): { role: Role; name: string }[] {
  const used = new Set([...roles.values(), further.map(({ index }) => index)].flat());
  const unused = extras.filter(({ name, index }) => !used.has(index) && !SOMEONE_ELSES.test(name));
  return SIGNS.flatMap(({ role, header, value, filledBy = [] }) => {
    if (declined.includes(role) || [role, ...filledBy].some((one) => roles.has(one))) return [];
    return unused.flatMap(({ name, index }) => {
      if (role === 'status' && OTHER_STATUS.test(name)) return [];
      const values = sampleOf(table, index);
      return mostly(values, header.test(name) ? (text) => couldBe(role, text) : value) ? { role, name } : [];
    });
  });
}
