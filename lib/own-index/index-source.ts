import * as z from 'zod';
import type { Agent } from '../contract/console';
import { LOOKUP_LIMITS } from '../contract/lookup';
import { SUGGEST_LIMITS } from '../contract/suggest';
import { Connection } from '../engines/elasticsearch/connection';
import type { ClusterAddress, SearchClient } from '../engines/engine';
import { cleanText } from '../names/clean';
import { fold, foldedWords } from '../names/fold';
import type { HostAuthorize } from '../server/guards/authorize';
import type { HandlerOptions } from '../server/handlers';
import { loneRoute, type RouteHandlers } from '../server/lone-route';
import { readSettings } from '../server/settings/settings';
import { find, type Contexts } from './find';
import { correction, itemOf, type IndexAnswer, type Presentation } from './items';
import { setupError, type FieldChoice } from './mapping';
import type { Clause, Typed } from './queries';
import { TheirIndex } from './their-index';

type PerRequest<Value> = (request: Request, agent: Agent) => Value | Promise<Value>;

export interface IndexSourceOptions<Field extends string = string>
  extends Omit<FieldChoice, 'fields'>, Presentation<Field>, HandlerOptions {
  /** Says who sent a request. `() => true` opens the index to anyone. */
  authorize: HostAuthorize;
  /** Queries that every document must match for this request. An empty list sets no limit. */
  filter?: PerRequest<object | readonly object[]>;
  /** The contexts of a completion field to complete within. No other field is then searched. */
  contexts?: PerRequest<Contexts>;
  /** Your own Elasticsearch or OpenSearch client, in place of ELASTICSEARCH_URL. */
  searchClient?: SearchClient;
}

export interface IndexSource extends RouteHandlers {
  /** Lets go of the cluster. */
  close: () => Promise<void>;
}

const DEFAULT_LIMIT = 8;

const input = z.object({
  q: z
    .string()
    .max(SUGGEST_LIMITS.characters, `must be at most ${SUGGEST_LIMITS.characters} characters`)
    .refine((q) => foldedWords(q).length <= LOOKUP_LIMITS.words, `must be at most ${LOOKUP_LIMITS.words} words`),
  limit: z.coerce.number().int().min(1).max(SUGGEST_LIMITS.results).optional(),
});

function readTyped(q: string): Typed {
  const text = cleanText(q);
  return { text, words: text.split(/[ ,]/).filter(fold) };
}

/** Hosts without a compiler get a message here, and not an open index. */
function checkOptions<Field extends string>({ index, fields, idField, authorize }: IndexSourceOptions<Field>): void {
  const need = (isMet: boolean, what: string): void => {
    if (!isMet) throw new TypeError(`createIndexSource needs ${what}.`);
  };
  need(typeof index === 'string' && index !== '', 'the name of an index');
  need(Array.isArray(fields) && fields.length > 0, 'a list of the fields to return');
  need(!idField || fields.includes(idField), 'idField to be one of the fields');
  need(typeof authorize === 'function', 'an authorize function. To let anyone search, pass authorize: () => true');
}

/** A function that forgot to return, or a limit that nothing applies, must not show the whole index. */
async function limitsFor<Field extends string>(
  options: IndexSourceOptions<Field>,
  request: Request,
  agent: Agent,
): Promise<{ filter: Clause[]; contexts?: Contexts }> {
  if (agent.tenants && !options.filter && !options.contexts) {
    throw setupError(
      'This agent is limited to some tenants. Add a filter option that says which documents are theirs.',
    );
  }
  const filter = options.filter ? [await options.filter(request, agent)].flat() : [];
  if (!filter.every((clause) => clause && typeof clause === 'object')) {
    throw setupError('The filter option must give a query or a list of queries. For no limit, give [].');
  }
  const contexts = options.contexts && ((await options.contexts(request, agent)) ?? {});
  return { filter: filter as Clause[], contexts };
}

function connect({ searchClient, env }: HandlerOptions & { searchClient?: SearchClient }): Connection {
  if (searchClient) return new Connection({ client: searchClient });
  const given = { ...process.env, ...env };
  try {
    if (given.ELASTICSEARCH_URL?.trim()) return new Connection(readSettings(given).engine as ClusterAddress);
  } catch (error) {
    throw setupError((error as Error).message);
  }
  throw setupError('No cluster is named. Set ELASTICSEARCH_URL, or pass the searchClient option.');
}

/** Route handlers for `<Autocomplete source>` over an index of your own, which they only read. */
export function createIndexSource<const Field extends string>(options: IndexSourceOptions<Field>): IndexSource {
  checkOptions(options);
  let index: TheirIndex | undefined;

  const handlers = loneRoute(
    {
      input,
      async handle({ q, limit = DEFAULT_LIMIT }, { request, agent }): Promise<IndexAnswer> {
        const opened = (index ??= new TheirIndex(connect(options), options));
        const [layout, limits] = [await opened.layout(), await limitsFor(options, request, agent!)];
        const typed = readTyped(q);
        if (typed.words.length === 0) return { items: [] };
        const { hits, areLoose } = await find(opened, layout, { typed, limit, shown: options.fields, ...limits });
        const items = hits.map((hit) => itemOf(hit, typed, options, layout.sources.get(hit._index)));
        return { items, didYouMean: areLoose ? correction(typed, items[0]!) : undefined };
      },
    },
    options,
  );
  return { ...handlers, close: async () => index?.close() };
}
