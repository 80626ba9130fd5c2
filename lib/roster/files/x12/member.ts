// One member of an 834 as a row.
import type { CoverageLine } from '../../../contract/member';
import { coverageAfter, type CoverageChange } from '../../rows/coverage-lines';
import { otherName } from '../../values/other-names';
import { cellsOf, type FieldValues, type Row } from '../table';
import { ACTIONS, hasBadDate, readCoverage } from './coverage';
import { identify, mayBeSsn, subscriberOf } from './identity';
import { holdsSsn, identifierOf, isSubscriber, ssnOf, subscriberNumber, type MemberLoop, type Party } from './loop';
import type { Survey } from './survey';

const KEPT_REFERENCES = ['17', '23', '3H', '6O', 'ABB', 'DX', 'Q4', 'ZZ'] as const;

export const X12_WITHHELD = ['extra.SSN'];

export const X12_COLUMNS = [
  'id',
  'firstName',
  'middleName',
  'lastName',
  'suffix',
  'otherNames',
  'birthDate',
  'email',
  'otherEmails',
  'phone',
  'otherPhones',
  'address',
  'city',
  'state',
  'postalCode',
  'otherPostalCodes',
  'country',
  'employer',
  'plan',
  'status',
  'subscriberId',
  'relationship',
  'coverageStart',
  'coverageEnd',
  'coverages',
  'extra.Address 2',
  'extra.Gender',
  'extra.Group Number',
  'extra.Member Identifier',
  'extra.SSN',
  ...KEPT_REFERENCES.map((qualifier) => `extra.REF ${qualifier}` as const),
] as const;

type Values = Partial<FieldValues<typeof X12_COLUMNS>>;

/** The commoner codes of INS02. Any other is kept as its code. */
const RELATIONSHIPS = new Map(
  `01 spouse, 03 parent, 04 grandparent, 05 grandchild, 06 uncle or aunt, 07 nephew or niece, 08 cousin, 09 adopted child,
  10 foster child, 14 sibling, 15 ward, 16 stepparent, 17 stepchild, 18 self, 19 child, 23 sponsored dependant,
  25 former spouse, 26 guardian, 38 collateral dependant, 53 life partner, G8 other, G9 other relative`
    .split(/,\s+/)
    .map((entry) => [entry.slice(0, 2), entry.slice(3)]),
);
/** FX is a fax, and EX the extension of the number before it. */
const PHONE_KINDS = ['CP', 'HP', 'TE', 'AP', 'WP', 'BN'];

const NOTES = {
  hidden: `Subscribers' numbers (REF*0F) are Social Security numbers here, so they are not used as member IDs. A subscriber's ID is their NM109 instead, or else is made from their name, as in LEE-ANN-3F2A7.`,
  doubtful: `Warning: member IDs come from REF*0F, and some have nine digits. Ask the sender whether they are Social Security numbers, since every answer shows a member's ID.`,
  ownNumbers: 'Dependants with a REF*0F of their own were linked to the subscriber before them.',
};

export interface Transaction {
  sponsor?: string;
  groupNumber?: string;
  /** The last subscriber so far. Their dependants follow them. */
  subscriber?: MemberLoop;
}

/** What all the rows of a file share. */
export interface Reading {
  survey: Survey;
  notes: Set<string>;
}

function readNames({ own: { NM1 }, former }: MemberLoop): Values {
  const [lastName, firstName] = [former.NM1?.at(3), former.NM1?.at(4)];
  const isRenamed = (lastName && lastName !== NM1?.at(3)) || (firstName && firstName !== NM1?.at(4));
  return {
    lastName: NM1?.at(3),
    firstName: NM1?.at(4),
    middleName: NM1?.at(5) || undefined,
    suffix: NM1?.at(7) || undefined,
    otherNames: isRenamed ? [otherName(firstName === NM1?.at(4) ? '' : firstName, lastName)] : undefined,
  };
}

function readContacts({ PER }: Party): Values {
  const entries = [3, 5, 7].flatMap((at) => {
    const extension = PER?.at(at + 2) === 'EX' ? ` x${PER.at(at + 3)}` : '';
    return PER?.at(at + 1) ? { kind: PER.at(at), value: PER.at(at + 1) + extension } : [];
  });
  const ofKinds = (kinds: string[]): string[] =>
    entries.flatMap(({ kind, value }) => (kinds.includes(kind) ? value : []));
  const [[phone, ...otherPhones], [email, ...otherEmails]] = [ofKinds(PHONE_KINDS), ofKinds(['EM'])];
  return { ...(phone && { phone, otherPhones }), ...(email && { email, otherEmails }) };
}

function readAddress(parties: Party[]): Values {
  const { N3, N4 } = parties.find((party) => party.N3 ?? party.N4) ?? {};
  return {
    address: N3?.at(1),
    'extra.Address 2': N3?.at(2),
    city: N4?.at(1),
    state: N4?.at(2),
    postalCode: N4?.at(3),
    country: N4?.at(4),
    otherPostalCodes: N4 && parties.flatMap((party) => party.N4?.at(3) || []),
  };
}

/** In a change file, what a member's segments leave out stays as it is stored. */
export function toRow(
  loop: MemberLoop,
  transaction: Transaction,
  { survey, notes }: Reading,
  lines: CoverageLine[],
): Row {
  const { INS, own, references } = loop;
  const { isWhole, benefits } = survey;
  const number = subscriberNumber(loop);
  const subscriber = subscriberOf(loop, transaction.subscriber, survey);
  const { id, subscriberId, hidesNumber, secrets, kinship, formerId } = identify(loop, subscriber, survey);
  if (hidesNumber) notes.add(NOTES.hidden);
  else if (isSubscriber(loop) && mayBeSsn(loop)) notes.add(NOTES.doubtful);
  if (kinship?.apart) notes.add(NOTES.ownNumbers);
  const coverage: CoverageChange = { whole: isWhole ? { benefits, lines } : undefined, ...readCoverage(loop, isWhole) };
  const unlessSecret = (text?: string): string | undefined =>
    text && secrets.some((secret) => holdsSsn(text, secret)) ? '' : text;
  // A dependant's address is sent only where it is not the subscriber's.
  const livesWith =
    subscriber && !own.N3 && !own.N4 && (isWhole || (INS.at(3) === ACTIONS.add && !kinship?.apart)) ? subscriber : loop;
  const values: Values = {
    id,
    ...readNames(loop),
    birthDate: own.DMG?.at(2) || undefined,
    ...readContacts(own),
    ...readAddress([livesWith.own, livesWith.mailing, loop.mailing]),
    ...coverageAfter({}, coverage),
    employer: transaction.sponsor,
    subscriberId,
    relationship: RELATIONSHIPS.get(INS.at(2)) ?? (INS.at(2) || undefined),
    'extra.Gender': own.DMG?.at(3) || undefined,
    'extra.Group Number': references.get('1L') ?? transaction.groupNumber,
    'extra.Member Identifier': unlessSecret(identifierOf(own) || undefined),
    'extra.SSN': ssnOf(loop) ?? (hidesNumber && isSubscriber(loop) ? number : undefined),
  };
  for (const qualifier of KEPT_REFERENCES) values[`extra.REF ${qualifier}`] = unlessSecret(references.get(qualifier));
  const endsFamily = !isWhole && isSubscriber(loop) && coverage.action === 'end' && coverage.end !== undefined;
  const change = { kinship, formerId, coverage, endsFamily };
  return {
    line: INS.line,
    cells: cellsOf(X12_COLUMNS, values),
    change,
    problem: hasBadDate(loop) ? 'not a valid date' : undefined,
  };
}
