// An agent's server in the browser. What an agent changes lasts as long as its routes.
import type { SignupAttempt } from '../../lib/contract/attempts';
import type { MemberRecord, SessionResponse } from '../../lib/contract/console';
import type { ChangeEvent } from '../../lib/contract/events';
import type {
  AmendableSignup,
  AmendRequest,
  DeliveryBacklog,
  Eligibility,
  LinkRequest,
  MemberSignupRequest,
  Signup,
  SignupChanges,
  SignupFieldName,
  SignupFormDescription,
  SignupListRequest,
  SignupRevision,
  SignupStart,
  SubmitRequest,
  SubmitResponse,
} from '../../lib/contract/signup';
import { findWords } from '../text-ranges';
import { duplicateRoutes } from './duplicates';
import { eventStream, failure, type Routes } from './network';
import { PEOPLE } from './people';
import { fakeReport } from './report';
import { fakeLookup, fakeMatch, fakeSuggest } from './search';

const AGENT = { id: 'kim', name: 'Kim' };
const BY_AGENT = { agent: AGENT.id, agentName: AGENT.name };

const FORM: SignupFormDescription = {
  fields: [
    { name: 'firstName' },
    { name: 'lastName' },
    { name: 'email' },
    {
      name: 'extra.tier',
      label: 'Who is covered',
      type: 'radio',
      options: [
        { value: 'self', label: 'Only me' },
        { value: 'family', label: 'My family' },
      ],
    },
    { name: 'extra.paperless', label: 'Statements by email', type: 'checkbox' },
  ],
  dependants: { fields: [{ name: 'firstName' }, { name: 'lastName' }, { name: 'relationship' }], max: 5 },
  proofs: ['memberId'],
  namesPlans: false,
};

const FIRST_VERSION = {
  status: 'verified',
  memberId: 'GX8120',
  values: { firstName: 'Tobias', lastName: 'Achterberg', email: 'tobias@example.com', 'extra.tier': 'self' },
  changes: {},
  consent: true,
  consentGiven: { at: '2025-09-01T09:30:00.000Z', text: 'I agree that Juniper Health may contact me.' },
  eligibility: { eligible: true, status: 'active', plan: 'PPO Gold', coverageStart: '2019-01-01' },
} as const;

const SIGNUPS: Signup[] = [
  {
    id: '2HV8C-R4TNB',
    createdAt: '2025-09-03T14:05:00.000Z',
    status: 'unverified',
    values: { firstName: 'Inge', lastName: 'Achterberg', email: 'inge@example.com', 'extra.tier': 'self' },
    changes: {},
    consent: false,
    reviewReason: 'noMatch',
  },
  {
    id: 'M5D0Z-6PEWA',
    createdAt: '2025-09-02T20:41:00.000Z',
    status: 'unverified',
    values: { firstName: 'Marcus', lastName: 'Thistlewood', 'extra.tier': 'self' },
    changes: {},
    consent: false,
    reviewReason: 'notProved',
    contact: '(608) 555-0172',
  },
  {
    ...FIRST_VERSION,
    id: '7K3QM-9XWPD',
    createdAt: '2025-09-01T09:30:00.000Z',
    period: '2026',
    values: { ...FIRST_VERSION.values, 'extra.tier': 'family', 'extra.paperless': 'yes' },
    dependants: [
      { memberId: 'GX8120-02', values: { firstName: 'Rosalind', lastName: 'Achterberg', relationship: 'Spouse' } },
      { values: { firstName: 'Wim', lastName: 'Achterberg', relationship: 'Child' } },
    ],
    history: [
      {
        kind: 'amended',
        at: '2025-09-02T18:12:00.000Z',
        changes: { 'extra.tier': { from: 'self', to: 'family' }, 'extra.paperless': { from: '', to: 'yes' } },
        before: FIRST_VERSION,
      },
    ],
  },
];

/** Those of Marcus Thistlewood, which ended in his unverified signup. */
const ATTEMPTS: SignupAttempt[] = [
  { at: '2025-09-02T20:36:00.000Z', proved: false, cause: 'wrongProof', sent: 'unverified' },
  { at: '2025-09-02T20:31:00.000Z', proved: false, cause: 'codeNotEntered' },
  { at: '2025-09-01T17:02:00.000Z', proved: false, cause: 'detailsDiffer', differs: 'birthDate' },
];

export const BACKLOG: DeliveryBacklog = {
  destinations: ['webhook'],
  undelivered: 2,
  oldestAt: '2025-09-02T18:12:00.000Z',
  nextTryAt: '2025-09-03T14:40:00.000Z',
  lastError: {
    at: '2025-09-03T14:08:00.000Z',
    id: '2HV8C-R4TNB',
    destination: 'webhook',
    attempt: 4,
    message: 'The webhook answered 503.',
  },
};

function notEligible(memberId: string): Eligibility | undefined {
  const { status, coverageEnd } = PEOPLE.find(({ id }) => id === memberId) ?? {};
  if (coverageEnd) return { eligible: false, reason: 'coverageEnded', status, coverageEnd };
  return status === 'active' ? undefined : { eligible: false, reason: 'inactive', status };
}

function refusal({ memberId, override }: MemberSignupRequest): Response | undefined {
  return notEligible(memberId) && !override ? failure(403, 'not_eligible', 'This member is not eligible.') : undefined;
}

function fits(signup: Signup, { id = signup.id, status, q = '' }: SignupListRequest): boolean {
  const hasStatus = !status || (status === signup.status && !signup.duplicateOf);
  const name = `${signup.values.firstName} ${signup.values.lastName}`;
  return id === signup.id && hasStatus && findWords(name, q).every((range) => range !== undefined);
}

interface Desk {
  session?: Partial<SessionResponse>;
  signups?: Signup[];
  backlog?: DeliveryBacklog;
}

export function deskRoutes({ session, signups: stored = SIGNUPS, backlog }: Desk = {}): Routes {
  const signups = new Map(stored.map((signup) => [signup.id, signup]));
  const nothingWaits: DeliveryBacklog = { destinations: [], undelivered: 0 };
  const locked = new Set(['GX3977']);
  let waiting = backlog ?? nothingWaits;

  const listed = (request: SignupListRequest): Signup[] =>
    [...signups.values()].filter((one) => fits(one, request)).sort((a, b) => b.createdAt.localeCompare(a.createdAt));
  const signupOf = (memberId: string): Signup | undefined => listed({}).find((one) => one.memberId === memberId);

  function revise(
    id: string,
    kind: SignupRevision['kind'],
    changed: Partial<Signup>,
    changes: SignupChanges = {},
  ): Signup {
    const { history = [], ...before } = signups.get(id)!;
    const revision = { kind, at: new Date().toISOString(), ...BY_AGENT, changes, before };
    return signups.set(id, { ...before, ...changed, history: [...history, revision] }).get(id)!;
  }

  function record({ memberId }: MemberSignupRequest): MemberRecord {
    const member = PEOPLE.find(({ id }) => id === memberId)!;
    const others = PEOPLE.filter((other) => other !== member);
    const relatives = others.filter(({ lastName }) => lastName === member.lastName);
    const unverified = listed({ status: 'unverified', q: `${member.firstName} ${member.lastName}` });
    return {
      member,
      household: others.filter(({ address }) => address && address === member.address),
      moreInHousehold: false,
      confusables: relatives.flatMap((other): MemberRecord['confusables'] => {
        if (other.firstName === member.firstName) return [{ member: other, kind: 'namesake' }];
        return other.birthDate === member.birthDate ? [{ member: other, kind: 'twin' }] : [];
      }),
      moreNamesakes: false,
      signup: signupOf(memberId),
      waiting: unverified.length > 0 ? unverified : undefined,
      attempts: memberId === 'GX2042' ? ATTEMPTS : undefined,
      notEligible: notEligible(memberId),
      ...(locked.has(memberId) ? { wrongProofs: 10, lock: {} } : { wrongProofs: 0 }),
    };
  }

  return {
    session: (): SessionResponse => ({ demo: false, allowed: true, signIn: 'host', agent: AGENT, ...session }),
    events: () => eventStream([]),
    lookup: fakeLookup,
    suggest: fakeSuggest,
    'suggest/pick': () => undefined,
    record: (request: MemberSignupRequest) =>
      PEOPLE.some(({ id }) => id === request.memberId)
        ? record(request)
        : failure(404, 'not_found', 'No member has that ID.'),
    match: fakeMatch,
    signups: (request: SignupListRequest) => ({ signups: listed(request) }),
    'signups/count': (request: SignupListRequest) => ({ count: listed(request).length }),
    'signups/refresh': (request: SignupListRequest) => ({
      ids: listed(request).map(({ id }) => id),
      signups: listed(request),
    }),
    'signups/state': record,
    'signups/start'(request: MemberSignupRequest): Response | SignupStart {
      const { member } = record(request);
      const { firstName, lastName, email } = member;
      const start = {
        token: member.id,
        memberId: member.id,
        prefill: { firstName, lastName, email },
        fields: FORM.fields,
        form: FORM,
      };
      return refusal(request) ?? start;
    },
    // The token that `signups/start` gave is the member's ID.
    'signups/submit'({ token: memberId, values, dependants, consent = false, contact }: SubmitRequest): SubmitResponse {
      const earlier = memberId && signupOf(memberId);
      if (earlier) return { id: earlier.id, alreadySignedUp: true };
      const id = `4TQ7B-${String(signups.size).padStart(5, '0')}`;
      const standing = memberId
        ? ({ status: 'verified', memberId, proof: 'agent' } as const)
        : ({ status: 'unverified', reviewReason: 'noMatch', contact } as const);
      const createdAt = new Date().toISOString();
      signups.set(id, { id, createdAt, ...standing, ...BY_AGENT, values, dependants, consent, changes: {} });
      return { id };
    },
    'signups/link'(request: LinkRequest) {
      const { id, memberId, override: reason, asDuplicate } = request;
      const duplicateOf = signupOf(memberId)?.id;
      if (duplicateOf && asDuplicate) return revise(id, 'setAside', { duplicateOf });
      if (duplicateOf) {
        return failure(
          409,
          'conflict',
          `This member has the signup ${duplicateOf} already. Set this one aside as a duplicate.`,
        );
      }
      const verdict = notEligible(memberId);
      const eligibility = verdict && reason ? { ...verdict, override: { agent: AGENT.id, reason } } : undefined;
      return refusal(request) ?? revise(id, 'linked', { status: 'linked', memberId, eligibility });
    },
    'signups/unlink': ({ id }: { id: string }) =>
      revise(id, 'unlinked', {
        status: 'unverified',
        memberId: undefined,
        duplicateOf: undefined,
        eligibility: undefined,
      }),
    'signups/reopen'({ id }: { id: string }): AmendableSignup {
      const { values, dependants = [], history = [], consent } = signups.get(id)!;
      const rows = dependants.map((row, place) => ({ key: String(place), values: row.values }));
      return { values, dependants: rows, version: history.length, consent };
    },
    'signups/amend'({ id, values, dependants }: AmendRequest) {
      const before = signups.get(id)!;
      const changes = Object.entries(values).flatMap(([name, to = '']) => {
        const from = before.values[name as SignupFieldName] ?? '';
        return from === to ? [] : [[name, { from, to }] as const];
      });
      const kept = dependants?.map(({ key, values }) => ({ ...before.dependants?.[Number(key)], values }));
      return revise(
        id,
        'amended',
        { values: { ...before.values, ...values }, dependants: kept ?? before.dependants },
        Object.fromEntries(changes),
      );
    },
    'signups/unlock': ({ memberId }: MemberSignupRequest) => ({ unlocked: locked.delete(memberId) }),
    'signups/delivery': () => waiting,
    'signups/retry': () => (waiting = nothingWaits),
    'signups/form': () => FORM,
    'signups/report': fakeReport,
    ...duplicateRoutes(),
  };
}

/** Whoever is opened gets a new phone number, and the console is told so. */
export function changingDeskRoutes(): Routes {
  const routes = deskRoutes();
  const untold: ChangeEvent[] = [];
  return {
    ...routes,
    events: () => eventStream(untold.splice(0)),
    record(request: { memberId: string; known?: string }): MemberRecord {
      const record = routes.record!(request as never) as MemberRecord;
      if (request.known) return { ...record, member: { ...record.member, phone: '(608) 555-0199' }, stamp: 'after' };
      untold.push({ event: 'member', data: { id: request.memberId } });
      return { ...record, stamp: 'before' };
    },
  };
}
