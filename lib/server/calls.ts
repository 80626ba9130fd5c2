import * as z from 'zod';
import type { Agent } from '../contract/console';
import { RollcallError } from '../contract/errors';
import type { LookupRequest, LookupResponse } from '../contract/lookup';
import type { LinkResult, MatchRequest, MatchResponse } from '../contract/match';
import type { Member } from '../contract/member';
import type { SuggestRequest, SuggestResponse } from '../contract/suggest';
import { BATCH_SIZE, inBatches } from '../flow/batches';
import { linkPeople } from '../match/link/link-people';
import type { ImportResult, ImportRowsOptions } from '../roster/load/import-rows';
import type { MemberChangeInput } from '../roster/rows/validate-changes';
import { auditAs } from './guards/audit-as';
import { HOST_AGENT, hostAgent } from './guards/authorize';
import { eraseMembers, type Erasure } from './erase';
import { findHere } from './finder/tasks';
import { checkInput } from './http/input';
import type { Context, Route } from './http/route';
import { ROUTES } from './routes';
import type { ChangeResult } from './routes/members';
import { matchInput } from './routes/matching/match';
import type { Services } from './runtime/services';

export interface CallOptions {
  /** On whose behalf. Their tenants and hourly budget apply, and the call is written to the audit log. */
  agent?: Agent;
}

/** The routes as functions, for the host's own code. Each rejects with a `RollcallError` that names the cause. */
export interface RollcallCalls {
  lookup: (request: LookupRequest, options?: CallOptions) => Promise<LookupResponse>;
  match: (person: MatchRequest, options?: CallOptions) => Promise<MatchResponse>;
  /** Says which member each of many people is, as `rollcall link` does. It reads the whole roster into memory. */
  link: (people: Iterable<MatchRequest> | AsyncIterable<MatchRequest>, options?: CallOptions) => Promise<LinkResult>;
  /** Nothing for an unknown ID, or for a member outside the agent's tenants. */
  getMember: (id: string, options?: CallOptions) => Promise<Member | undefined>;
  suggest: (request: SuggestRequest, options?: CallOptions) => Promise<SuggestResponse>;
  /** Replaces the roster, all or nothing. The rows' keys are read as a file's headers are. */
  importMembers: (
    rows: Iterable<object> | AsyncIterable<object>,
    options?: ImportRowsOptions & CallOptions,
  ) => Promise<ImportResult>;
  /** In their order, all or nothing. */
  changeMembers: (changes: readonly MemberChangeInput[], options?: CallOptions) => Promise<ChangeResult>;
  /** Erases a person from everything that is stored. It is audited with or without an agent. */
  eraseMember: (id: string, options?: CallOptions) => Promise<Erasure>;
}

const WHERE_THE_AGENT_GOES = 'Pass the agent in the last argument, as { agent }';

const callOptions = z.strictObject({ agent: hostAgent.optional() }, WHERE_THE_AGENT_GOES);

/** An agent who is missing or misplaced must not turn a limited call into one that sees everyone, unaudited. */
function agentOf(options: CallOptions = {}): Agent | undefined {
  if (options && typeof options === 'object' && 'agent' in options && !options.agent) {
    throw new RollcallError('unauthorized', 'The agent is empty. To call as the host itself, leave "agent" out.');
  }
  return checkInput(callOptions, options).agent;
}

/** Tenants limit what is read. A change could reach anyone. */
function agentWhoMayChange(options?: CallOptions): Agent | undefined {
  const agent = agentOf(options);
  if (!agent?.tenants) return agent;
  throw new RollcallError('forbidden', 'An agent who is limited to some tenants cannot change the roster.');
}

const checkId = (id: string): string => checkInput(z.object({ id: z.string() }), { id }).id;

export function typedCalls(use: () => Services): RollcallCalls {
  async function contextFor(options?: CallOptions): Promise<Context> {
    const agent = agentOf(options);
    const services = use();
    const live = await services.store.live();
    return {
      ...services,
      get request(): never {
        throw new Error('A typed call has no request.');
      },
      // A program that asks much at once waits, where a caller over HTTP would be refused.
      find: findHere(services.nicknames),
      basePath: '',
      parameter: '',
      roster: live.within(agent?.tenants),
      agent,
      caller: agent?.id ?? 'host',
      audit: agent ? auditAs(services, live, agent, { hasBudget: true }) : async () => undefined,
    };
  }

  async function post<Answer>(path: string, input: object, options?: CallOptions): Promise<Answer> {
    if (input && Object.hasOwn(input, 'agent')) throw new RollcallError('invalid_input', `${WHERE_THE_AGENT_GOES}.`);
    const route = ROUTES.find((route) => route.method === 'POST' && route.path === path) as Route;
    return (await route.handle(checkInput(route.input!, input), await contextFor(options))) as Answer;
  }

  return {
    lookup: (request, options) => post('/lookup', request, options),
    match: (person, options) => post('/match', person, options),
    suggest: (request, options) => post('/suggest', request, options),
    async link(people, options) {
      if (typeof people !== 'object' || !people || !(Symbol.iterator in people || Symbol.asyncIterator in people)) {
        throw new RollcallError('invalid_input', 'Give a list of people, or anything else that can be iterated.');
      }
      const { store, roster, nicknames, audit } = await contextFor(options);
      const result = await store.frozen(({ live }) =>
        linkPeople(
          live?.within(roster.tenants) ?? roster,
          people,
          (person) => checkInput(matchInput, person),
          nicknames,
        ),
      );
      for (const ids of inBatches(
        result.rows.flatMap(({ id }) => id ?? []),
        BATCH_SIZE,
      ))
        await audit('link-file', ids);
      return result;
    },
    async getMember(id, options) {
      const { roster, audit } = await contextFor(options);
      const [member] = await roster.get([checkId(id)]);
      if (member) await audit('open', [member.id]);
      return member;
    },
    async importMembers(rows, options = {}) {
      const onBehalf = 'agent' in options ? { agent: options.agent } : {};
      const agent = agentWhoMayChange(onBehalf);
      // Loaded here, since it brings the readers of every kind of file.
      const { importRows } = await import('../roster/load/import-rows');
      const result = await importRows(use().store, rows, options);
      if (agent && !options.dryRun) await (await contextFor(onBehalf)).audit('import', []);
      return result;
    },
    async changeMembers(changes, options) {
      agentWhoMayChange(options);
      return post('/members', { changes }, options);
    },
    async eraseMember(id, options) {
      const agent = agentWhoMayChange(options) ?? HOST_AGENT;
      const { store, settings, auditLog } = use();
      await auditLog.settled();
      return (await eraseMembers(store, settings, [checkId(id)], agent))[0]!;
    },
  };
}
