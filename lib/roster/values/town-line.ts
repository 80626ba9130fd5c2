import type { Member } from '../../contract/member';

export const TOWN_FIELDS = ['city', 'state', 'postalCode'] as const;

const ZIP = String.raw`(?<state>[A-Z]{2})[, ]+(?<postalCode>\d{5}(?:-?\d{4})?|[A-Z]\d[A-Z] ?\d[A-Z]\d)`;
const CITY = String.raw`(?<city>[^\d,\n]+?)`;
const START = String.raw`(?:^|[,\n] *)`;
const FORMS = [
  `${START}${CITY}[, ]+${ZIP}$`,
  `(?:^|[, ])${ZIP}$`,
  String.raw`${START}${CITY}[, ]+(?<postalCode>[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2})$`,
].map((form) => new RegExp(form));
/** These could be a street with its number, so they count only in a column that is known to hold none. */
const BARE_FORMS = [
  String.raw`^(?<postalCode>\d{4} ?[A-Z]{2}|\d{4,5}) +${CITY}$`,
  String.raw`^${CITY}(?:, *(?<state>[^\d,]+?))?[, ]+(?<postalCode>\d{4,5}(?:-\d{4})?)$`,
  String.raw`^${CITY}(?:, *(?<state>[^\d,]+))?$`,
].map((form) => new RegExp(form));
const LONGEST = 200;

/** The last line of an address: `Lowell, MA 01852`, `Leeds LS6 2AB` or `26122 Oldenburg`. */
export function readTownLine(
  text: string,
  { mayHaveStreet = false } = {},
): Pick<Member, (typeof TOWN_FIELDS)[number]> | undefined {
  if (text.length > LONGEST) return undefined;
  for (const form of mayHaveStreet ? FORMS : [...FORMS, ...BARE_FORMS]) {
    const parts = form.exec(text)?.groups;
    if (parts) return parts;
  }
  return undefined;
}
