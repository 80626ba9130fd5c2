// Values that fill a box and say nothing. They are taken out here, before anything is compared.
import type { MatchRequest } from '../../contract/match';
import { fold } from '../../names/fold';
import { remembering } from '../../names/remember';

// Each pattern is tested on folded text, which has no spaces.
const NOT_KNOWN =
  'unk|unknown|unkown|notknown|none|nil|null|notgiven|notprovided|notavailable|notapplicable|declined|refused|tbd|x{3,}|0+';
const NOBODY = new RegExp(`^(?:${NOT_KNOWN}|na|no|test|dummy)$`);
const NAMELESS = 'unk|anonymous|unidentified|unnamed|noname|notgiven|notprovided|refused|x{3,}';
const NEWBORN =
  '(?:baby|newborn|infant|twin)+(?:boy|girl|male|female)?[abc123]?|(?:boy|girl|male|female)(?:twin|baby)?[12]?';
const NO_FIRST_NAME = new RegExp(`^(?:${NAMELESS}|${NEWBORN}|mrs?|ms|miss|sir|dr|rev|reverend)$`);
const NEWBORN_NAME = new RegExp(`^(?:${NEWBORN})$`);
const NO_SURNAME = new RegExp(`^(?:${NAMELESS})$`);
/** These are surnames too, and so count as stand-ins only after a first name that is none. */
const NO_SURNAME_EITHER = /^(?:patient|person|member|doe|baby|boy|girl|male|female|unknown)$/;
const NO_WHOLE_NAME = /^(?:(?:john|jane)doe|test(?:test|patient|user|member)|firstnamelastname)$/;
const NO_MIDDLE_NAME = new RegExp(`^(?:${NOT_KNOWN}|nmi|nmn|nomiddle(?:name|initial)?)$`);

const NO_MAILBOX =
  /^(?:no|none|no[-._]?e?mail|no[-._]?reply|do[-._]?not[-._]?reply|n\/?a|null|unknown|declined|refused|dummy|fake)@|@(?:none|noemail|nomail|unknown)\.|^test@test\./i;
const NO_HOME =
  /general delivery|poste restante|homeless|no fixed|no address|bad address|transient|\b(?:prison|jail|penitentiary|correctional|detention|dorm|dormitory|residence hall|nursing home|barracks)\b(?! (?:r(?:oa)?d|st(?:reet)?|l(?:a)?ne?|hill)\b)/i;
/** What systems put for a date that they lack: the start of their calendars, and runs of one digit. */
const NO_BIRTH_DATES = new Set(['1753-01-01', '1800-01-01', '1899-12-30', '1899-12-31', '1900-01-01', '1901-01-01']);

const folded = remembering(200_000, fold);

export const isStandInDate = (iso: string): boolean => NO_BIRTH_DATES.has(iso);

/** 999-999-9999, 123-45-6789 and "unknown". */
export function isStandInCode(text: string): boolean {
  const key = fold(text);
  return NOBODY.test(key) || /^1?(\d)\1{4,}$|^\d{3,4}(?:0{7}|9{7})$|^0?1234567(?:890?)?$|^9876543210?$/.test(key);
}

const isStandInEmail = (text: string): boolean => NO_MAILBOX.test(text) || (!text.includes('@') && isStandInCode(text));
const isStandInPostcode = (text: string): boolean =>
  /^(?:0+|9{5,}|zz99.*)$/.test(folded(text)) || NOBODY.test(folded(text));
const isStandInAddress = (text: string): boolean => NO_HOME.test(text) || NOBODY.test(fold(text));

const TESTS = [
  ['middleName', undefined, (text: string) => NO_MIDDLE_NAME.test(folded(text))],
  ['phone', 'otherPhones', isStandInCode],
  ['email', 'otherEmails', isStandInEmail],
  ['postalCode', 'otherPostalCodes', isStandInPostcode],
  ['address', undefined, isStandInAddress],
  ['city', undefined, (text: string) => NOBODY.test(folded(text))],
] as const;

export interface Told<Details> {
  details: Details;
  /** A name was a stand-in, so the one that is left is not the person's only name. */
  isUnnamed: boolean;
  /** The first name is one that a twin is given too: Baby Girl. */
  isNewborn: boolean;
}

/** Some people are really called John Doe or Baby. With `isOwnWord`, where people name themselves, those are names. */
export function withoutStandIns<Details extends MatchRequest>(given: Details, isOwnWord = false): Told<Details> {
  const [first, last] = [folded(given.firstName ?? ''), folded(given.lastName ?? '')];
  const isNobody = !isOwnWord && NO_WHOLE_NAME.test(first + last);
  const lacksFirst = isNobody || (NO_FIRST_NAME.test(first) && !(isOwnWord && first === 'baby'));
  const lacksLast =
    isNobody || NO_SURNAME.test(last) || ((lacksFirst || first === 'unknown') && NO_SURNAME_EITHER.test(last));
  const changes: MatchRequest = {};
  if (lacksFirst) changes.firstName = '';
  if (lacksLast) changes.lastName = '';
  for (const [field, list, isStandIn] of TESTS) {
    if (given[field] && isStandIn(given[field])) changes[field] = '';
    if (list && given[list]?.some(isStandIn)) changes[list] = given[list].filter((text) => !isStandIn(text));
  }
  const details = Object.keys(changes).length > 0 ? { ...given, ...changes } : given;
  return { details, isUnnamed: lacksFirst || lacksLast, isNewborn: lacksFirst && NEWBORN_NAME.test(first) };
}
