// Who a person is. An import can give an ID to someone else, so tokens, signups and erasure all ask here whether the
// holder of an ID is still the person they knew.
import type { Member } from '../contract/member';
import { canonicalSuffix, isParticle } from '../names/affixes';
import { editDistance } from '../names/edit-distance';
import { fold, hasHan } from '../names/fold';
import { BUILT_IN_NICKNAMES, type Nicknames } from '../names/nicknames';
import { soundAlike } from '../names/sound';
import { inLetters, isSameName, readName, type NameValue } from './name-value';
import { withDayAndMonthSwapped } from './person';

export type Identity = Partial<
  Pick<Member, 'firstName' | 'lastName' | 'preferredName' | 'otherNames' | 'suffix' | 'birthDate' | 'birthYear'>
>;

export function identityOf(member: Identity): Identity {
  const { firstName, lastName, preferredName, otherNames, suffix, birthDate, birthYear } = member;
  return { firstName, lastName, preferredName, otherNames, suffix, birthDate, birthYear };
}

interface Name {
  given: NameValue;
  family: NameValue;
}

/** Undefined where one side does not say. */
type Agreement = boolean | undefined;

function namesOf({ firstName, lastName, preferredName, otherNames = [] }: Identity): Name[] {
  const others = preferredName ? [...otherNames, { firstName: preferredName }] : otherNames;
  return [{}, ...others].map((other: Identity) => {
    const given = readName(other.firstName || firstName);
    const family = readName(other.lastName || lastName, { isSurname: true });
    return family.whole ? { given, family } : { given: family, family: given };
  });
}

const isOneSlip = (a: string, b: string): boolean => editDistance(a, b) <= (soundAlike(a, b) ? 2 : 1);

/** Corrects a given name, and is not what a twin might be called: Mario and Maria, Jaylen and Kaylen, Dan and Don. */
export function isCorrection(a: string, b: string, nicknames: Nicknames): boolean {
  if (nicknames.isGivenName(a) && nicknames.isGivenName(b)) {
    const spoken = (name: string): string =>
      name.replace(/h|e$/g, '').replace(/y/g, 'i').replace(/k/g, 'c').replace(/(.)\1/g, '$1');
    return editDistance(a, b) === 1 && spoken(a) === spoken(b);
  }
  const ending = (name: string): string | undefined => /([ao])h?$/.exec(name)?.[1];
  const isReordered = [...a].sort().join() === [...b].sort().join();
  const keepsItsEnds = (a[0] === b[0] || soundAlike(a, b)) && ending(a) === ending(b);
  return (isReordered || keepsItsEnds) && isOneSlip(a, b);
}

function compareGiven(a: NameValue, b: NameValue, nicknames: Nicknames): Agreement {
  if (!a.whole || !b.whole) return undefined;
  if (isSameName(a, b)) return true;
  if (hasHan(a.whole) || hasHan(b.whole)) return false;
  const [fewer, more] = a.words.length <= b.words.length ? [a, b] : [b, a];
  if (fewer.words.every((word) => more.words.includes(word))) return true;
  return nicknames.areInterchangeable(a.whole, b.whole) || isCorrection(a.whole, b.whole, nicknames);
}

function compareFamily(a: NameValue, b: NameValue): Agreement {
  if (!a.whole || !b.whole) return undefined;
  if (hasHan(a.whole) && hasHan(b.whole)) return isSameName(a, b);
  const sharesWord = a.words.some((word) => word.length > 1 && !isParticle(word) && b.words.includes(word));
  return isSameName(a, b) || sharesWord || isOneSlip(inLetters(a), inLetters(b));
}

function compareBirth(a: Identity, b: Identity): 'same' | 'possible' | 'differs' {
  if (!a.birthDate || !b.birthDate) {
    const [one, other] = [a, b].map(({ birthDate, birthYear }) => birthDate?.slice(0, 4) || birthYear);
    return one && other && one !== other ? 'differs' : 'possible';
  }
  if (a.birthDate === b.birthDate) return 'same';
  const isSlip = editDistance(a.birthDate, b.birthDate) === 1 || withDayAndMonthSwapped(a.birthDate) === b.birthDate;
  return isSlip ? 'possible' : 'differs';
}

const exactly = (a: NameValue, b: NameValue): Agreement => (a.whole && b.whole ? isSameName(a, b) : undefined);

/** Each name of one beside each name of the other, and beside the same with its two parts changed over. */
function compareNames(a: Identity, b: Identity, nicknames: Nicknames): { given: Agreement; family: Agreement }[] {
  return namesOf(a).flatMap((one) =>
    namesOf(b).flatMap(({ given, family }) => {
      const asWritten = { given: compareGiven(one.given, given, nicknames), family: compareFamily(one.family, family) };
      const crossed = [exactly(one.given, family), exactly(one.family, given)];
      const isChangedOver = crossed.includes(true) && !crossed.includes(false);
      return isChangedOver ? [asWritten, { given: crossed[0] && crossed[1], family: true }] : [asWritten];
    }),
  );
}

/**
 * Whether two holders of one ID are one person. A corrected spelling, a corrected slip in the birth date and a new
 * surname all leave them so. A twin, a spouse or a junior is someone else.
 */
export function isSamePerson(a: Identity, b: Identity, nicknames: Nicknames = BUILT_IN_NICKNAMES): boolean {
  const birth = compareBirth(a, b);
  if (birth === 'differs') return false;
  const [one, other] = [a, b].map(({ suffix = '' }) => canonicalSuffix(fold(suffix)));
  if (birth !== 'same' && one && other && one !== other) return false;
  return compareNames(a, b, nicknames).some(
    ({ given, family }) => given !== false && (family !== false || (given && birth === 'same')),
  );
}

/** The same question with no ID in common, where the birth date and the whole name must speak for it. */
export function describes(typed: Identity, person: Identity, nicknames: Nicknames = BUILT_IN_NICKNAMES): boolean {
  const isOneName = [typed, person].every(({ firstName, lastName }) => !firstName || !lastName);
  return (
    compareBirth(typed, person) === 'same' &&
    compareNames(typed, person, nicknames).some(({ given, family }) => family && (given ?? isOneName))
  );
}
