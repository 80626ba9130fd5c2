// Tags by which a purge finds the few signups that could be about its person, without reading them all.
import { valuesOf, type Member } from '../../contract/member';
import type { SignupValues } from '../../contract/signup';
import { withDayAndMonthSwapped } from '../../match/read/birth';
import { streetWords } from '../../names/streets';
import { openKeys, openValues, postalKey } from '../../store/terms';

/** What two ways of writing one phone number have in common. */
const LAST_DIGITS = 6;

export const bornTag = (birthDate: string): string => `born:${birthDate}`;

export const dependantBornTag = (birthDate: string): string => `dependant-${bornTag(birthDate)}`;

/**
 * Details that match a member as `probable` or better share at least one of these with them: an ID, an email or the
 * birth date, or else something of their home. Many share a postcode, but then the year or the day of birth fits too.
 */
export function leadTags(details: SignupValues | Member): string[] {
  const person = details as Partial<Member>;
  const { birthDate, birthYear } = person;
  const births = birthDate ? [birthDate.slice(0, 4), birthDate.slice(5)] : birthYear ? [birthYear] : [];
  const postcodes = valuesOf(person, 'postalCode').filter(Boolean).map(postalKey);
  const leads = [
    ...(birthDate ? [[birthDate, withDayAndMonthSwapped(birthDate)].sort()[0]] : []),
    ...(['id', 'subscriberId', 'email'] as const).flatMap((field) => openKeys(person, field)),
    ...openKeys(person, 'phone').map((digits) => digits.slice(-LAST_DIGITS)),
    ...openValues(person, 'address').map((address) => streetWords(address).join('')),
    ...postcodes.flatMap((postcode) => births.map((birth) => `${postcode} ${birth}`)),
  ];
  return leads.flatMap((lead) => (lead ? `lead:${lead}` : []));
}
