import type { FacetField } from '../contract/lookup';
import type { Member } from '../contract/member';
import type { Collection, Engine, FacetCounts, MemberPage, Query, RosterIndex, Search } from '../engines/engine';
import { strictKey } from '../names/fold';
import type { Catalog } from './catalog';
import { listedQuery } from './terms';

export interface RosterInfo {
  /** Names one imported copy; empty before the first import. */
  generation: string;
  count: number;
  /** Only generated people, in a store that has never held real ones. */
  demo: boolean;
  importedAt?: string;
  /** The extra columns that rules can use. */
  ruleColumns: string[];
}

export const DEMO_COLLECTIONS = 'demo-';

/** The roster as one request sees it: a single copy from first read to last, limited to the caller's tenants. */
export class Roster {
  constructor(
    readonly engine: Engine,
    readonly info: RosterInfo,
    readonly catalog: Catalog,
    readonly tenants?: string[],
  ) {}

  /** Narrows the roster to these employers. `undefined` sets no further limit, and `[]` leaves nobody. */
  within(tenants: string[] | undefined): Roster {
    if (!tenants) return this;
    const allowed = tenants.filter((tenant) => strictKey(tenant) && this.admits({ employer: tenant }));
    return new Roster(this.engine, this.info, this.catalog, allowed);
  }

  admits({ employer = '' }: Partial<Member>): boolean {
    return this.tenants?.some((tenant) => strictKey(tenant) === strictKey(employer)) ?? true;
  }

  async get(ids: string[]): Promise<Member[]> {
    if (ids.length === 0) return [];
    return (await this.index?.get(ids))?.filter((member) => this.admits(member)) ?? [];
  }

  /** Runs all the searches in one round trip. */
  async search(searches: Search[]): Promise<Member[][]> {
    if (searches.length === 0) return [];
    const limited = searches.map((search) => ({ ...search, query: this.limited(search.query) }));
    return (await this.index?.search(limited)) ?? searches.map(() => []);
  }

  async scan(query: Query | undefined, limit: number, after?: string): Promise<MemberPage> {
    const limited = query ? this.limited(query) : this.tenants && listedQuery('employer', this.tenants);
    return (await this.index?.scan(limited, limit, after)) ?? { members: [] };
  }

  async countFacets(query: Query, fields: FacetField[]): Promise<FacetCounts> {
    return (await this.index?.countFacets(this.limited(query), fields)) ?? { counts: {}, complete: true };
  }

  /** Records that outlive imports. The demo has its own, which never show beside real data. */
  collection<T>(name: string): Collection<T> {
    return this.engine.records.collection(this.info.demo ? DEMO_COLLECTIONS + name : name);
  }

  private get index(): RosterIndex | undefined {
    return this.info.generation ? this.engine.rosters.open(this.info.generation) : undefined;
  }

  private limited(query: Query): Query {
    return this.tenants ? { all: [query, listedQuery('employer', this.tenants)] } : query;
  }
}
