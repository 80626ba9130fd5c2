import type { ListedSignup } from '../../../contract/signup';
import { signupReport } from '../../../signup/attempts/report';
import { sharedCount } from '../../../signup/counts';
import { listSignups, refreshSignups } from '../../../signup/desk';
import { peopleIn } from '../../../signup/enrolment/signups';
import { auditAs } from '../../guards/audit-as';
import { DEMO_VISITOR, TOKEN_AGENT } from '../../guards/gate';
import { route, type Context } from '../../http/route';
import * as schemas from './schemas';

const peopleListed = (signups: ListedSignup[]): string[] => [
  ...signups.flatMap(peopleIn),
  ...signups.flatMap(({ bestMatch }) => bestMatch?.member.id ?? []),
];

/** The newest signups arrive unasked, so they have a budget of their own, and never use up the one for callers. */
async function auditArrivals(context: Context, people: string[]): Promise<void> {
  const { agent, budgets, roster } = context;
  if (agent !== TOKEN_AGENT && agent !== DEMO_VISITOR) await budgets.spend(`arrivals for ${agent!.id}`, people);
  await auditAs(context, roster, agent, { hasBudget: false })('signups', people);
}

export const signupListRoutes = [
  route({
    method: 'GET',
    path: '/signups',
    summary: 'List signups, with the best match beside each unverified one',
    access: 'agent',
    input: schemas.listRequest,
    async handle(request, { roster, nicknames, audit }) {
      const page = await listSignups(roster, request, nicknames);
      await audit('signups', peopleListed(page.signups));
      return page;
    },
  }),

  route({
    method: 'POST',
    path: '/signups/refresh',
    summary: 'Bring a page of the list up to date. Only the signups that are new or changed are sent, and audited',
    access: 'agent',
    input: schemas.refreshRequest,
    async handle(request, context) {
      const page = await refreshSignups(context.roster, request, context.nicknames);
      const people = peopleListed(page.signups);
      if (people.length === 0) return page;
      await (request.id || request.after || request.q
        ? context.audit('signups', people)
        : auditArrivals(context, people));
      return page;
    },
  }),

  route({
    method: 'GET',
    path: '/signups/count',
    summary: 'How many signups there are',
    access: 'agent',
    input: schemas.countRequest,
    handle: async ({ status }, { roster }) => ({ count: await sharedCount(roster, status) }),
  }),

  route({
    method: 'GET',
    path: '/signups/report',
    summary: 'For supervisors: how many people try to sign up, how many finish, and where the rest stop',
    access: 'agent',
    forSupervisors: true,
    input: schemas.reportRequest,
    handle: ({ since }, { roster, signup }) => signupReport(roster, signup.rulesFor(roster), since),
  }),
];
