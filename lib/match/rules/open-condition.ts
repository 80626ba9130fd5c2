import type { RuleOp } from '../../contract/match';
import type { Member, MemberField } from '../../contract/member';
import { withinOneEdit } from '../../names/edit-distance';
import { endingTerm, openKey, openTerm, soundTerm, type OpenField } from '../../store/terms';
import { keyTest, type Condition } from './condition';

const DIGITS = '0123456789';
const LETTERS_AND_DIGITS = `abcdefghijklmnopqrstuvwxyz${DIGITS}`;
const ALPHABETS: Partial<Record<OpenField, string>> = { phone: DIGITS, email: `${LETTERS_AND_DIGITS}@.-_+'` };
const EXTRA = 'extra.';

function valueOf(member: Member, field: OpenField): string {
  if (!field.startsWith(EXTRA)) return member[field as MemberField] ?? '';
  const column = field.slice(EXTRA.length);
  return Object.hasOwn(member.extra, column) ? member.extra[column]! : '';
}

/** Nothing counts these values, so each character is taken to leave a tenth. A mail domain leaves far more. */
function membersWithFragment(field: OpenField, op: RuleOp, key: string, rosterSize: number): number {
  const isDomain = field === 'email' && op === 'endsWith' && key.lastIndexOf('@') <= 0;
  return Math.ceil(rosterSize / (isDomain ? 100 : 10 ** key.length));
}

/** For the fields in which nearly every value is distinct. They are indexed forwards and backwards. */
export function openCondition(rosterSize: number, field: OpenField, op: RuleOp, value: string): Condition | undefined {
  const key = openKey(field, field === 'phone' ? value.replace(/^\s*\+1/, '') : value);
  if (!key) return undefined;
  if (op === 'soundsLike' && (field === 'address' || field.startsWith(EXTRA))) {
    const term = soundTerm(field, value);
    return {
      query: { term },
      test: (member) => soundTerm(field, valueOf(member, field)) === term,
      members: 1,
      terms: 1,
    };
  }

  const passes = keyTest(op, key, 1);
  const test = (member: Member): boolean => {
    const stored = openKey(field, valueOf(member, field));
    return stored !== '' && passes(stored);
  };
  if (op === 'startsWith' || op === 'endsWith') {
    const termPrefix = op === 'startsWith' ? openTerm(field, key) : endingTerm(field, key);
    const members = membersWithFragment(field, op, key, rosterSize);
    return { query: { termPrefix }, test, members, terms: members };
  }
  const keys = op === 'fuzzy' ? withinOneEdit(key, ALPHABETS[field] ?? LETTERS_AND_DIGITS) : [key];
  return { query: { anyTerm: keys.map((variant) => openTerm(field, variant)) }, test, members: 1, terms: keys.length };
}
