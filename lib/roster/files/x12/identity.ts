// Whom a record of an 834 is about: their member ID, and their subscriber's.
import { digest } from '../../../names/digest';
import { fold } from '../../../names/fold';
import type { Kinship } from '../table';
import {
  digitsOf,
  holdsSsn,
  identifierOf,
  isOwnSsn,
  isSubscriber,
  ssnOf,
  subscriberNumber,
  type MemberLoop,
} from './loop';
import type { Survey } from './survey';

const LONGEST_PERSON_CODE = 3;
const LIKE_AN_SSN = /^(?!000)\d{3}-?(?!00)\d\d-?(?!0000)\d{4}$/;

export interface Identity {
  id: string;
  /** Empty for a subscriber. */
  subscriberId: string;
  /** The family's number is a Social Security number. */
  hidesNumber: boolean;
  /** The Social Security numbers that the record may repeat. */
  secrets: (string | undefined)[];
  /** For a change file, where the rest of the family may be only on the roster. */
  kinship?: Kinship;
  formerId?: string;
}

/** A subscriber's number has the form of one, and no other stands beside it. */
export const mayBeSsn = (loop: MemberLoop): boolean =>
  LIKE_AN_SSN.test(subscriberNumber(loop)) && !(isSubscriber(loop) && ssnOf(loop));

const shapeOf = (text: string): string => text.replace(/\d/g, '9').replace(/[a-z]/gi, 'A');
const inCapitals = (name = ''): string => fold(name).toUpperCase();
const check = (text: string, length: number): string => digest(text).slice(0, length).toUpperCase();

/** Three characters tell less of the number than its last four digits do. A longer digest could be turned back into it. */
const ssnMark = (number: string): string => check(digitsOf(number), 3);

const isSsn = (loop: MemberLoop, { usesSsns }: Survey): boolean => isOwnSsn(loop) || (usesSsns && mayBeSsn(loop));

function subscribersId(loop: MemberLoop, survey: Survey): string {
  const [number, other] = [subscriberNumber(loop), identifierOf(loop.own)];
  if (!isSsn(loop, survey)) return number;
  if (other && !holdsSsn(other, ssnOf(loop) ?? number)) return other;
  const { NM1, DMG } = loop.own;
  const names = [NM1?.at(3), NM1?.at(4)].map((name) => inCapitals(name).slice(0, 20));
  return [...names, ssnMark(number) + check(DMG?.at(2) ?? '', 2)].join('-');
}

/** The references that could be a dependant's own ID, the likeliest first. */
function ownReferences(loop: MemberLoop, number: string, subscriber?: MemberLoop): string[] {
  const reference = (qualifier: string): string => {
    const id = loop.references.get(qualifier) ?? '';
    return id === subscriber?.references.get(qualifier) ? '' : id;
  };
  const named = identifierOf(loop.own);
  // Senders put anything in these two, such as a department, so they count only where they look like a member's number.
  const likely = ['17', 'ZZ'].map(reference).filter((id) => id.includes(number) || shapeOf(id) === shapeOf(number));
  const all = [reference('23'), subscriber && named === identifierOf(subscriber.own) ? '' : named, reference('ABB')];
  return [...all, ...likely].filter((id) => id && id !== number);
}

/** A dependant whose `REF*0F` is nobody else's belongs to the subscriber before them, unless they seem strangers. */
function followsWithOwnNumber(loop: MemberLoop, subscriber: MemberLoop, survey: Survey): boolean {
  const [own, theirs] = [subscriberNumber(loop), subscriberNumber(subscriber)];
  if (!survey.isOneDependants(own)) return false;
  const isSame = (read: (one: MemberLoop) => string | undefined): boolean =>
    Boolean(read(loop)) && fold(read(loop)!) === fold(read(subscriber) ?? '');
  const livesThere = isSame((one) => one.own.N3?.at(1));
  if (livesThere || [...loop.references.values()].includes(theirs)) return true;
  // In a change file, the subscriber before a dependant is most often another family's.
  return survey.isWhole ? !loop.own.N3 || isSame((one) => one.own.NM1?.at(3)) : isSame((one) => one.own.NM1?.at(3));
}

/** The dependant's subscriber, if that is the last one before them. */
export function subscriberOf(loop: MemberLoop, last: MemberLoop | undefined, survey: Survey): MemberLoop | undefined {
  if (isSubscriber(loop) || !last || !subscriberNumber(loop)) return undefined;
  return subscriberNumber(last) === subscriberNumber(loop) || followsWithOwnNumber(loop, last, survey)
    ? last
    : undefined;
}

/** A dependant's IDs in a family. One that is made up is the same in every file, whatever the order of the family. */
function dependantsId(family: string, own: string | undefined, firstName: string, birthDate: string): string {
  if (!own) return [family, inCapitals(firstName), ...(birthDate ? [check(family + birthDate, 4)] : [])].join('-');
  return own.length <= LONGEST_PERSON_CODE && own.length < family.length && /^\d+$/.test(own)
    ? `${family}-${own}`
    : own;
}

export function identify(loop: MemberLoop, subscriber: MemberLoop | undefined, survey: Survey): Identity {
  const { own, former } = loop;
  const number = subscriberNumber(loop);
  const head = subscriber ?? loop;
  const ssn = isSsn(head, survey) ? subscriberNumber(head) : undefined;
  const [firstName, birthDate] = [own.NM1?.at(4) ?? '', own.DMG?.at(2) ?? ''];
  const person = {
    firstName: former.NM1?.at(4) || firstName,
    lastName: former.NM1?.at(3) || own.NM1?.at(3) || '',
    birthDate: former.DMG?.at(2) || birthDate,
  };
  const secrets = [ssn, ssnOf(loop), ssnOf(head)];
  const privacy = { secrets, hidesNumber: ssn !== undefined };
  const known = { number, person, mark: ssn || mayBeSsn(loop) ? ssnMark(ssn ?? number) : undefined };
  if (isSubscriber(loop) || !number) {
    return { id: subscribersId(loop, survey), subscriberId: '', ...privacy, kinship: known.mark ? known : undefined };
  }

  // With no subscriber in sight, only the mark is left to tell this family by.
  const family = subscriber
    ? subscribersId(subscriber, survey)
    : ssn
      ? `${inCapitals(person.lastName)}-${known.mark}`
      : number;
  const ownNumber = subscriber && subscriberNumber(subscriber) !== number && !isSsn(loop, survey) ? [number] : [];
  const [reference] = [
    ...ownReferences(loop, subscriberNumber(head), subscriber).filter((id) => id !== number),
    ...ownNumber,
  ].filter((id) => !secrets.some((secret) => holdsSsn(id, secret)));
  const id = dependantsId(family, reference, firstName, birthDate);
  const madeUp = birthDate ? dependantsId(family, undefined, firstName, birthDate) : undefined;
  const formerId = reference ? id : dependantsId(family, undefined, person.firstName, person.birthDate);
  const apart = subscriber && subscriberNumber(subscriber) !== number ? identify(loop, undefined, survey) : undefined;
  const kinship = { ...known, reference, madeUp, isAlone: !subscriber, apart };
  return {
    id,
    subscriberId: family,
    ...privacy,
    kinship,
    formerId: formerId === id || !birthDate ? undefined : formerId,
  };
}
