import type { Connection } from '../engines/elasticsearch/connection';
import { clusterErrorOf, statusOf } from '../engines/elasticsearch/failures';
import {
  fieldsToSearch,
  setupError,
  sourceFieldOf,
  type FieldChoice,
  type IndexDefinition,
  type SearchField,
} from './mapping';

export interface Hit {
  _index: string;
  _id: string;
  _source?: unknown;
}

interface SearchAnswer {
  hits: { hits: Hit[] };
  suggest?: Record<string, { options: (Hit & { text: string })[] }[]>;
}

/** What the mappings say about answering. */
export interface Layout {
  fields: SearchField[];
  /** For each index, the fields of its documents that hold those to be shown, in their order. */
  sources: Map<string, string[]>;
  /** An alias may hide documents, which a suggester does not know. */
  hasFilteredAlias: boolean;
}

export const hasTooManyClauses = (error: unknown): boolean =>
  /too_many_(nested_)?clauses|maxClauseCount|too many clauses/i.test(JSON.stringify(clusterErrorOf(error) ?? ''));

/** An alias may be moved to an index with another mapping. */
const MAPPING_LIFETIME_MS = 60_000;

/** An index that somebody else fills. These two reads are all that is ever sent to it. */
export class TheirIndex {
  private readonly path: string;
  private known?: { layout: Promise<Layout>; until: number };

  constructor(
    private readonly connection: Connection,
    private readonly choice: FieldChoice,
  ) {
    this.path = `/${encodeURIComponent(choice.index)}`;
  }

  async search(request: object, { mayBePartial = false } = {}): Promise<SearchAnswer> {
    return this.connection
      .call<SearchAnswer>({
        method: 'POST',
        path: `${this.path}/_search`,
        query: { allow_partial_search_results: mayBePartial },
        body: { track_total_hits: false, ...request },
        repeatable: true,
      })
      .catch((error: unknown) => this.forgetAndThrow(error));
  }

  async layout(): Promise<Layout> {
    if (!this.known || this.known.until < performance.now()) {
      this.known = { layout: this.readLayout(), until: performance.now() + MAPPING_LIFETIME_MS };
    }
    return this.known.layout.catch((error: unknown) => this.forgetAndThrow(error));
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  private forgetAndThrow(error: unknown): never {
    this.known = undefined;
    throw statusOf(error) === 404 ? this.missing() : error;
  }

  private missing(): Error {
    return setupError(`The cluster has no index "${this.choice.index}". Check the index option.`);
  }

  private async readLayout(): Promise<Layout> {
    const { index, fields: shown, search } = this.choice;
    const request = { method: 'GET', path: this.path, repeatable: true } as const;
    const indices = await this.connection.callUnless<Record<string, IndexDefinition>>(403, request);
    if (indices && Object.keys(indices).length === 0) throw this.missing();
    const definitions = Object.entries(indices ?? {}).map(([name, definition]) => ({ ...definition, name }));
    const fields = indices
      ? fieldsToSearch(definitions, this.choice)
      : search?.map((path): SearchField => ({ path, origin: path, kind: 'text' }));
    if (fields) {
      return {
        fields,
        sources: new Map(definitions.map((one) => [one.name, shown.map((name) => sourceFieldOf(one, name))])),
        hasFilteredAlias: definitions.some(({ aliases = {} }) => Object.values(aliases).some(({ filter }) => filter)),
      };
    }
    throw setupError(
      `The credentials may not read the mapping of "${index}". ` +
        'Add the view_index_metadata privilege, or name the text fields in the search option.',
    );
  }
}
