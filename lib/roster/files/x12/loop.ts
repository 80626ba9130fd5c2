// The segments of one member of an 834, from their INS to the next, sorted into the parts that they describe.
import type { Segment } from './segments';

/** What follows an NM1: loop 2100 of the standard. */
export interface Party {
  NM1?: Segment;
  PER?: Segment;
  N3?: Segment;
  N4?: Segment;
  DMG?: Segment;
}

/** What follows an HD: loop 2300. */
export interface Coverage {
  HD: Segment;
  dates: Map<string, string>;
}

export interface MemberLoop {
  INS: Segment;
  /** By their qualifiers. */
  references: Map<string, string>;
  dates: Map<string, string>;
  own: Party;
  /** The name and birth date that this record corrects. */
  former: Party;
  mailing: Party;
  coverages: Coverage[];
}

const PARTIES = { IL: 'own', 74: 'own', 70: 'former', 31: 'mailing' } as const;
/** These start loops about providers, other insurers, disabilities and reporting, whose dates are not the member's. */
const OTHER_LOOPS = ['LX', 'COB', 'DSB', 'LS'];

export function sortLoop([INS, ...segments]: [Segment, ...Segment[]]): MemberLoop {
  const loop: MemberLoop = {
    INS,
    references: new Map(),
    dates: new Map(),
    own: {},
    former: {},
    mailing: {},
    coverages: [],
  };
  let party: Party | undefined;
  let dates: Map<string, string> | undefined = loop.dates;
  for (const segment of segments) {
    const { name } = segment;
    const qualifier = segment.at(1);
    const isMemberLevel = dates === loop.dates;
    if (name === 'HD') {
      dates = new Map();
      party = undefined;
      loop.coverages.push({ HD: segment, dates });
    } else if (OTHER_LOOPS.includes(name)) dates = party = undefined;
    else if (name === 'DTP') dates?.set(qualifier, segment.at(3));
    else if (name === 'REF' && isMemberLevel && !loop.references.has(qualifier))
      loop.references.set(qualifier, segment.at(2));
    else if (name === 'NM1') {
      party =
        isMemberLevel && Object.hasOwn(PARTIES, qualifier)
          ? loop[PARTIES[qualifier as keyof typeof PARTIES]]
          : undefined;
    }
    if (party && ['NM1', 'PER', 'N3', 'N4', 'DMG'].includes(name)) party[name as keyof Party] ??= segment;
  }
  return loop;
}

const SOCIAL_SECURITY_NUMBER = '34';

export const digitsOf = (text: string): string => text.replace(/\D/g, '');

export const isSubscriber = ({ INS }: MemberLoop): boolean => INS.at(1) === 'Y';

export const identifierOf = ({ NM1 }: Party): string => (NM1 && NM1.at(8) !== SOCIAL_SECURITY_NUMBER ? NM1.at(9) : '');

export const ssnOf = ({ own: { NM1 }, references }: MemberLoop): string | undefined =>
  NM1?.at(8) === SOCIAL_SECURITY_NUMBER ? NM1.at(9) : references.get('SY');

export const subscriberNumber = (loop: MemberLoop): string =>
  loop.references.get('0F') || (isSubscriber(loop) ? identifierOf(loop.own) : '');

/** Also with something around it, such as a person code. */
export function holdsSsn(text: string, ssn = ''): boolean {
  return digitsOf(ssn).length >= 9 && digitsOf(text).includes(digitsOf(ssn));
}

export const isOwnSsn = (loop: MemberLoop): boolean => holdsSsn(subscriberNumber(loop), ssnOf(loop));
