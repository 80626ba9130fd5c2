import { sessionIdOf } from '../../../agents/sessions';
import type { MemberSignupRequest } from '../../../contract/signup';
import { signupBacklog } from '../../../signup/delivery/backlog';
import {
  admit,
  amendSignup,
  memberOn,
  reopenSignup,
  signupOn,
  signupState,
  startSignup,
  unlockPrefill,
} from '../../../signup/desk';
import { linkSignup, setAside, unlinkSignup, type Admission } from '../../../signup/enrolment/link';
import { peopleIn, type SignupRecord } from '../../../signup/enrolment/signups';
import { DEMO_VISITOR, TOKEN_AGENT } from '../../guards/gate';
import { route, type Context } from '../../http/route';
import { signupListRoutes } from './list';
import * as schemas from './schemas';

async function admitted(request: MemberSignupRequest, { roster, signup, agent, audit }: Context): Promise<Admission> {
  const admission = await admit(roster, signup.rulesFor(roster), request, agent!);
  if (admission.eligibility.override) await audit('override', [admission.member.id]);
  return admission;
}

async function opened(reference: string, { roster, nicknames, audit }: Context): Promise<SignupRecord> {
  const record = await signupOn(roster, reference, nicknames);
  await audit('open', peopleIn(record.value.signup));
  return record;
}

function sessionOf({ gate, request, agent }: Context): string | undefined {
  const isSignedIn = gate.method !== 'host' && agent !== TOKEN_AGENT && agent !== DEMO_VISITOR;
  return isSignedIn ? sessionIdOf(gate.readCookie(request, 'session')!) : undefined;
}

// By POST, which keeps member IDs out of access logs.
const aboutMember = { method: 'POST', access: 'agent', input: schemas.memberRequest } as const;
const aboutSignup = { method: 'POST', access: 'agent', input: schemas.signupRequest } as const;

export const signupDeskRoutes = [
  ...signupListRoutes,

  route({
    ...aboutMember,
    path: '/signups/link',
    summary: 'Say whose an unverified signup is',
    input: schemas.linkRequest,
    async handle(request, context) {
      const { roster, signup, nicknames, agent, audit } = context;
      const record = await signupOn(roster, request.id, nicknames);
      const admission = request.asDuplicate ? undefined : await admitted(request, context);
      const member = admission?.member ?? (await memberOn(roster, request.memberId));
      // A spent budget must refuse before anything changes.
      await audit('open', [member.id]);
      const linked = admission
        ? await linkSignup(roster, signup.rulesFor(roster), record, admission)
        : await setAside(roster, signup.rulesFor(roster), record, { member, agent: agent! });
      signup.background.sendSignup(roster, record.id);
      await audit('link', [member.id]);
      return linked;
    },
  }),

  route({
    ...aboutSignup,
    path: '/signups/unlink',
    summary: 'Put a signup that was linked or set aside back among those that wait',
    async handle({ id }, context) {
      const { roster, signup, agent, audit } = context;
      const record = await opened(id, context);
      const unlinked = await unlinkSignup(roster, signup.rulesFor(roster), record, agent!);
      signup.background.sendSignup(roster, record.id);
      await audit('unlink', peopleIn(record.value.signup).slice(0, 1));
      return unlinked;
    },
  }),

  route({
    ...aboutSignup,
    path: '/signups/reopen',
    summary: 'A signup as it is now, with the dependants that the roster could add, for amending it',
    async handle({ id }, context) {
      const { roster, signup, audit } = context;
      const { amendable, shown } = await reopenSignup(roster, signup.rulesFor(roster), await opened(id, context));
      if (shown.length > 0) await audit('prefill', shown);
      return amendable;
    },
  }),

  route({
    method: 'POST',
    path: '/signups/form',
    summary: 'The form, for agents, also where signup is not served to members',
    access: 'agent',
    handle: (_, { signup, roster }) => signup.describeForm(roster),
  }),

  route({
    method: 'POST',
    path: '/signups/submit',
    summary: 'Store a signup for a caller, also where signup is not served to members',
    access: 'agent',
    input: schemas.submitRequest,
    handle: (sent, { signup, roster, request, agent, audit }) =>
      signup.submit(roster, sent, { request, agent, audit, isAgent: async () => true }),
  }),

  route({
    method: 'POST',
    path: '/signups/amend',
    summary: 'Change a signup, keeping what it held in its history',
    access: 'agent',
    input: schemas.amendRequest,
    async handle(request, context) {
      const { roster, signup, agent, audit } = context;
      const record = await opened(request.id, context);
      const amended = await amendSignup(roster, signup.rulesFor(roster), record, request, agent!);
      signup.background.sendSignup(roster, record.id);
      await audit('amend', peopleIn(amended).slice(0, 1));
      return amended;
    },
  }),

  route({
    method: 'GET',
    path: '/signups/delivery',
    summary: 'How many signups wait for onSignup or the webhook, and the last error',
    access: 'agent',
    handle: (_, { roster }) => signupBacklog(roster),
  }),

  route({
    method: 'POST',
    path: '/signups/retry',
    summary: 'Try the undelivered signups again now',
    access: 'agent',
    async handle(_, { roster, signup, audit }) {
      await audit('redeliver', []);
      await signup.background.retryNow(roster);
      return signupBacklog(roster);
    },
  }),

  route({
    ...aboutMember,
    path: '/signups/state',
    summary: 'Whether a member has signed up, why they may not, and whether their prefill is locked',
    async handle({ memberId }, { roster, signup, audit }) {
      const state = await signupState(roster, memberId, signup.rulesFor(roster));
      await audit('open', [memberId]);
      return state;
    },
  }),

  route({
    ...aboutMember,
    path: '/signups/unlock',
    summary: "Unlock a member's prefill",
    async handle({ memberId }, { roster, signup, audit }) {
      await audit('unlock', [(await memberOn(roster, memberId)).id]);
      return unlockPrefill(roster, memberId, signup.rulesFor(roster));
    },
  }),

  route({
    ...aboutMember,
    path: '/signups/start',
    summary: 'Open the prefilled form for a caller whom the agent vouches for',
    input: schemas.admissionRequest,
    async handle(request, context) {
      const { roster, signup, audit } = context;
      const admission = await admitted(request, context);
      const { start, shown } = await startSignup(roster, signup.rulesFor(roster), admission, sessionOf(context));
      await audit('prefill', shown);
      return { ...start, form: await signup.describeForm(roster) };
    },
  }),
];
