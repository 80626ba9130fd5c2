import { setTimeout as sleep } from 'node:timers/promises';
import { RollcallError } from '../../../contract/errors';
import { readDemoOutbox } from '../../../signup/mail/outbox';
import { newChallenge } from '../../../signup/proof/work';
import type { Caller } from '../../../signup/service';
import { route, type Context } from '../../http/route';
import { signupDeskRoutes } from './desk';
import * as schemas from './schemas';

/** Longer than finding and counting usually take, so that the time of an answer does not tell who was found. */
const ANSWER_AFTER_MS = 150;

async function evenlyTimed<Answer>(work: () => Promise<Answer>): Promise<Answer> {
  const floor = sleep(ANSWER_AFTER_MS);
  try {
    return await work();
  } finally {
    await floor;
  }
}

function callerOf({ request, agent, gate, audit }: Context): Caller {
  return { request, audit, isAgent: async () => Boolean(agent ?? (await gate.signedIn(request))) };
}

const guarded = { method: 'POST', access: 'anyone', throttle: 'signup' } as const;

export const signupRoutes = [
  route({
    method: 'POST',
    path: '/signup/form',
    summary: "The form's fields and proofs",
    access: 'anyone',
    handle: (_, { signup, roster }) => signup.describeForm(roster),
  }),

  route({
    ...guarded,
    path: '/signup/challenge',
    summary: 'A challenge to solve, where the form asks for a proof of work',
    handle(_, { signup, roster }) {
      const { proofOfWork } = signup.rulesFor(roster);
      if (!proofOfWork) throw new RollcallError('not_found', 'This form asks for no proof of work.');
      return newChallenge(roster, Number(proofOfWork));
    },
  }),

  route({
    ...guarded,
    path: '/signup/identify',
    summary: 'Start a signup. The answer is alike whether or not anyone matched',
    input: schemas.identifyRequest,
    handle: (details, context) =>
      evenlyTimed(() => context.signup.identify(context.roster, details, callerOf(context))),
  }),

  route({
    ...guarded,
    path: '/signup/code',
    summary: 'Mail a code to the address on the record, if there is one',
    input: schemas.codeRequest,
    status: 202,
    async handle(request, { signup, roster }) {
      await signup.requestCode(roster, request);
      return {};
    },
  }),

  route({
    ...guarded,
    path: '/signup/verify',
    summary: 'Give a proof, and get the prefill, a 401, or a 403 for someone who is not eligible',
    input: schemas.verifyRequest,
    handle: (proof, context) => evenlyTimed(() => context.signup.verify(context.roster, proof, callerOf(context))),
  }),

  route({
    ...guarded,
    path: '/signup/submit',
    summary: 'Store a signup, once. Without a proved token it is unverified',
    input: schemas.submitRequest,
    handle: (request, context) => evenlyTimed(() => context.signup.submit(context.roster, request, callerOf(context))),
  }),

  route({
    ...guarded,
    path: '/signup/reopen',
    summary: "A proved member's signup as it is now, for amending it",
    input: schemas.tokenRequest,
    handle: ({ token }, context) => context.signup.reopen(context.roster, token, callerOf(context)),
  }),

  route({
    method: 'GET',
    path: '/signup/outbox',
    summary: 'The latest mail of the demo roster. With real data or a mail server it is a 404',
    access: 'anyone',
    async handle(_, { roster, store, gate, settings }) {
      const mails = gate.isOpen(roster) && !settings.mail.smtpUrl && (await readDemoOutbox(roster));
      if (!mails || !(await store.isOpenDemo())) throw new RollcallError('not_found', 'There is no outbox to show.');
      return { mails };
    },
  }),

  ...signupDeskRoutes,
];
