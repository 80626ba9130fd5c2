import { linkSignup, listSignups, memberOn, signupState, startSignup, unlockPrefill } from '../../signup/desk';
import { route } from '../route';
import * as schemas from './signup-schemas';

// By POST, which keeps member IDs out of access logs.
const aboutMember = { method: 'POST', access: 'agent', input: schemas.memberRequest } as const;

export const signupDeskRoutes = [
  route({
    method: 'GET',
    path: '/signups',
    summary: 'List signups, with the best match beside each unverified one',
    access: 'agent',
    input: schemas.listRequest,
    output: schemas.listResponse,
    async handle(request, { roster, nicknames, audit }) {
      const page = await listSignups(roster, request, nicknames);
      // An unverified signup is personal data of its own, so it is logged and budgeted under its reference.
      const shown = page.signups.flatMap(({ id, memberId, bestMatch }) => [
        memberId ?? `signup ${id}`,
        bestMatch?.member.id,
      ]);
      await audit(
        'signups',
        shown.filter((id) => id !== undefined),
      );
      return page;
    },
  }),

  route({
    ...aboutMember,
    path: '/signups/link',
    summary: 'Say whose an unverified signup is',
    input: schemas.memberRequest.extend({ id: schemas.text.describe('The reference number') }),
    output: schemas.signup,
    async handle({ id, memberId }, { roster, agent, audit }) {
      // A spent budget must refuse before anything changes.
      await audit('open', [(await memberOn(roster, memberId)).id]);
      const linked = await linkSignup(roster, id, memberId, agent!.id);
      await audit('link', [memberId]);
      return linked;
    },
  }),

  route({
    ...aboutMember,
    path: '/signups/state',
    summary: 'Whether a member has signed up, and whether their prefill is locked',
    output: schemas.memberState,
    async handle({ memberId }, { roster, audit }) {
      const state = await signupState(roster, memberId);
      await audit('open', [memberId]);
      return state;
    },
  }),

  route({
    ...aboutMember,
    path: '/signups/unlock',
    summary: "Unlock a member's prefill",
    output: schemas.memberState,
    async handle({ memberId }, { roster, audit }) {
      await audit('unlock', [(await memberOn(roster, memberId)).id]);
      return unlockPrefill(roster, memberId);
    },
  }),

  route({
    ...aboutMember,
    path: '/signups/start',
    summary: 'Open the prefilled form for a caller whom the agent vouches for',
    output: schemas.signupStart,
    async handle({ memberId }, { roster, signup, agent, audit }) {
      const start = await startSignup(roster, memberId, signup.fields, agent!.id);
      await audit('prefill', [memberId]);
      return start;
    },
  }),
];
