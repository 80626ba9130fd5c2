// What a household shares: postcode, address, phones, emails and subscriber.
import type { MatchRequest } from '../../contract/match';
import { valuesOf, type Member } from '../../contract/member';
import { countryCode } from '../../names/country';
import { editDistance } from '../../names/edit-distance';
import { areInOtherCountries, isSamePhone, readPhone } from '../../names/phones';
import { openKey, openValues, postalKey } from '../../store/terms';
import { readAddress } from '../read/address';
import { agrees, at, differs, heaviest, isMissing, type Comparison, type Comparisons, type Knowledge } from './levels';

export const CONTACT_FIELDS = ['email', 'phone', 'address', 'subscriberId'] as const;

type Compare = (typed: string, stored: string, request: MatchRequest, member: Member) => Comparison;

function compareKeys(
  kind: 'postalCode' | 'email' | 'phone' | 'address',
  a: string,
  b: string,
  holders = 1,
): Comparison {
  if (!a || !b) return at(kind, 'missing');
  if (a === b) return at(kind, 'same', holders);
  return Math.abs(a.length - b.length) > 1 || editDistance(a, b) > 1 ? at(kind, 'differs') : at(kind, 'close', holders);
}

const COMPARE: Record<(typeof CONTACT_FIELDS)[number], Compare> = {
  email: (typed, stored) => compareKeys('email', openKey('email', typed), openKey('email', stored)),
  phone(typed, stored, request, member) {
    const country = member.country || request.country;
    if (isSamePhone(typed, stored, country)) return at('phone', 'same', 1);
    const [a, b] = [readPhone(typed, country), readPhone(stored, country)];
    return areInOtherCountries(a, b) ? at('phone', 'differs') : compareKeys('phone', a.national, b.national);
  },
  address(typed, stored, request, member) {
    const [a, b] = [readAddress(typed, request, member), readAddress(stored, request, member)];
    const whole = compareKeys('address', a.street + a.unit, b.street + b.unit);
    return a.street === b.street && !a.unit !== !b.unit ? at('address', 'part', 1) : whole;
  },
  // A subscriber's own record may leave the field empty, as does every record of a roster that knows no subscribers.
  subscriberId(typed, id, _, { subscriberId }) {
    if (openKey('id', typed) === openKey('id', subscriberId || id)) return at('subscriberId', 'same', 1);
    return at('subscriberId', subscriberId ? 'differs' : 'missing');
  },
};

/** The best fit of any typed value with any of the member's. */
function compareAny(
  typed: string[],
  stored: string[],
  compare: (typed: string, stored: string) => Comparison,
  { weightOf }: Knowledge,
): Comparison | undefined {
  const known = stored.flatMap((value, place) =>
    typed.flatMap((text) => {
      const comparison = compare(text, value);
      if (place > 0 && !differs(comparison)) comparison.foundBy = value;
      return isMissing(comparison) ? [] : comparison;
    }),
  );
  return heaviest(known.some(agrees) ? known.filter(agrees) : known, weightOf);
}

function comparePostalCodes(request: MatchRequest, member: Member, knowledge: Knowledge): Comparison | undefined {
  const [typedIn, storedIn] = [countryCode(request.country), countryCode(member.country)];
  // 10115 is in Berlin and in New York.
  const isAbroad = typedIn && storedIn && typedIn !== storedIn;
  const compare = (typed: string, stored: string): Comparison => {
    const key = postalKey(stored);
    const comparison = compareKeys('postalCode', postalKey(typed), key, knowledge.holders.ofValue('postalCode', key));
    return isAbroad && !isMissing(comparison) ? at('postalCode', 'differs') : comparison;
  };
  return compareAny(valuesOf(request, 'postalCode'), valuesOf(member, 'postalCode'), compare, knowledge);
}

export function compareContacts(request: MatchRequest, member: Member, knowledge: Knowledge): Comparisons {
  const fields: Comparisons = {
    postalCode: comparePostalCodes(request, member, knowledge) ?? at('postalCode', 'missing'),
  };
  for (const field of CONTACT_FIELDS) {
    const typed = openValues(request, field);
    if (typed.length === 0) continue;
    const stored = field === 'subscriberId' ? [member.id] : openValues(member, field);
    const compare = (a: string, b: string): Comparison => COMPARE[field](a, b, request, member);
    fields[field] = compareAny(typed, stored, compare, knowledge) ?? at(field, 'missing');
  }
  return fields;
}
