import type { MemberSignupRequest } from '../../../contract/signup';
import { signupBacklog } from '../../../signup/delivery/backlog';
import {
  admit,
  amendSignup,
  linkSignup,
  memberOn,
  signupOn,
  signupState,
  startSignup,
  unlockPrefill,
  type Admission,
} from '../../../signup/desk';
import { route, type Context } from '../../http/route';
import { peopleIn, signupListRoutes } from './list';
import * as schemas from './schemas';

async function admitted(request: MemberSignupRequest, { roster, signup, agent, audit }: Context): Promise<Admission> {
  const admission = await admit(roster, signup.rulesFor(roster), request, agent!.id);
  if (admission.eligibility.override) await audit('override', [admission.member.id]);
  return admission;
}

// By POST, which keeps member IDs out of access logs.
const aboutMember = { method: 'POST', access: 'agent', input: schemas.memberRequest } as const;

export const signupDeskRoutes = [
  ...signupListRoutes,

  route({
    ...aboutMember,
    path: '/signups/link',
    summary: 'Say whose an unverified signup is',
    input: schemas.admissionRequest.extend({ id: schemas.reference }),
    async handle(request, context) {
      const { roster, signup, audit } = context;
      const { id: key } = await signupOn(roster, request.id);
      const admission = await admitted(request, context);
      // A spent budget must refuse before anything changes.
      await audit('open', [admission.member.id]);
      const linked = await linkSignup(roster, key, admission);
      signup.background.sendSignup(roster, key);
      await audit('link', [admission.member.id]);
      return linked;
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
    handle: (sent, { signup, roster, request, audit }) =>
      signup.submit(roster, sent, { request, audit, isAgent: async () => true }),
  }),

  route({
    method: 'POST',
    path: '/signups/amend',
    summary: 'Change a signup, keeping what it held in its history',
    access: 'agent',
    input: schemas.amendRequest,
    async handle(request, { roster, signup, agent, audit }) {
      const record = await signupOn(roster, request.id);
      await audit('open', peopleIn(record.value.signup));
      const amended = await amendSignup(roster, signup.rulesFor(roster), record, request, agent!.id);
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
      const { start, shown } = await startSignup(roster, signup.rulesFor(roster), await admitted(request, context));
      await audit('prefill', shown);
      return { ...start, form: await signup.describeForm(roster) };
    },
  }),
];
