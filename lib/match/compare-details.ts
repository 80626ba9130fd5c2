import type { FieldAccount, Match } from '../contract/match';
import type { Member } from '../contract/member';
import { editDistance } from '../names/edit-distance';
import { fold } from '../names/fold';
import { listedKey, openKey, postalKey } from '../store/terms';
import { DISCOUNT, MISSING, differs } from './evidence';
import { withDayAndMonthSwapped, type Person } from './person';
import type { Rarity } from './rarity';

export const CONTACT_FIELDS = ['email', 'phone', 'address'] as const;
const SHARED_FIELDS = ['city', 'state', 'employer', 'plan', 'status'] as const;

/** Birth years this far apart may be a parent's and a child's, however alike the digits. */
const GENERATION_YEARS = 12;
/** What an ID is worth beyond singling out one person, and what a household's details fall short of that. */
const ID_BITS = 4;
const HOUSEHOLD_BITS = 1;
/** Nothing counts the values of extra columns, so an agreement is given little. */
const EXTRA_COLUMN_BITS = 1;

function compareBirthDates(typed: string | undefined, stored: string | undefined, rarity: Rarity): FieldAccount {
  if (!typed || !stored) return MISSING;
  const bits = rarity.ofValue('birthDate', stored);
  if (typed === stored) return { outcome: 'agrees', weight: bits };
  if (withDayAndMonthSwapped(typed) === stored) return { outcome: 'swapped', weight: bits - DISCOUNT.swappedDate };
  const yearsApart = Math.abs(parseInt(typed) - parseInt(stored));
  const isWrongCentury = typed.slice(2) === stored.slice(2);
  const isSlip = isWrongCentury || (yearsApart < GENERATION_YEARS && editDistance(typed, stored) === 1);
  return isSlip ? { outcome: 'slip', weight: bits - DISCOUNT.slippedDate } : differs('birthDate');
}

/** `otherwise` is also the least that a slip can weigh. */
function compareCodes(typed: string, stored: string, bits: number, otherwise: FieldAccount): FieldAccount {
  if (!typed || !stored) return MISSING;
  if (typed === stored) return { outcome: 'agrees', weight: bits };
  if (editDistance(typed, stored) > 1) return otherwise;
  return { outcome: 'slip', weight: Math.max(otherwise.weight, bits - DISCOUNT.slippedCode) };
}

function compareExactly(typed: string, stored: string, bits: number, otherwise: FieldAccount): FieldAccount {
  if (!typed || !stored) return MISSING;
  return typed === stored ? { outcome: 'agrees', weight: bits } : otherwise;
}

/** Every field but the names. */
export function compareDetails({ request, birthDate }: Person, member: Member, rarity: Rarity): Match['fields'] {
  const zip = postalKey(member.postalCode ?? '');
  const zipBits = rarity.ofValue('postalCode', zip);
  const fields: Match['fields'] = {
    birthDate: compareBirthDates(birthDate, member.birthDate, rarity),
    postalCode: compareCodes(postalKey(request.postalCode ?? ''), zip, zipBits, differs('postalCode')),
  };
  // IDs run in sequence within a family, so one that is a digit off is someone else's.
  if (request.id) {
    const key = (id: string): string => openKey('id', id);
    fields.id = compareExactly(key(request.id), key(member.id), rarity.bitsToSingleOut + ID_BITS, differs('id'));
  }
  for (const field of CONTACT_FIELDS) {
    if (!request[field]) continue;
    const [typed, stored] = [openKey(field, request[field]), openKey(field, member[field] ?? '')];
    fields[field] = compareCodes(typed, stored, rarity.bitsToSingleOut - HOUSEHOLD_BITS, differs('contact'));
  }
  for (const field of SHARED_FIELDS) {
    if (!request[field]) continue;
    const stored = member[field] ?? '';
    const followsFromZip = (field === 'city' || field === 'state') && fields.postalCode?.outcome === 'agrees';
    const bits = followsFromZip ? 0 : rarity.ofValue(field, listedKey(field, stored));
    fields[field] = compareExactly(fold(request[field]), fold(stored), bits, differs('detail'));
  }
  for (const [column, typed] of Object.entries(request.extra ?? {})) {
    const stored = Object.hasOwn(member.extra, column) ? member.extra[column]! : '';
    fields[`extra.${column}`] = compareExactly(fold(typed), fold(stored), EXTRA_COLUMN_BITS, differs('detail'));
  }
  return fields;
}
