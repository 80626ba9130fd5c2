import type { FacetField } from '../contract/lookup';
import type { Member } from '../contract/member';
import type {
  Collection,
  Engine,
  FacetCounts,
  MemberPage,
  Query,
  Revision,
  RosterIndex,
  Search,
} from '../engines/engine';
import { strictKey } from '../names/fold';
import type { Catalog } from './catalog/catalog';
import { withoutPrivate } from './private-fields';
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
  /** Stored for proofs and rules, and sent in no answer: member fields, or `extra.HEADER`. */
  privateFields?: string[];
}

export const DEMO_COLLECTIONS = 'demo-';

/** The roster as one request sees it: one revision of one copy from first read to last, limited to the caller's tenants. */
export class Roster {
  constructor(
    readonly engine: Engine,
    readonly info: RosterInfo,
    readonly catalog: Catalog,
    readonly revision?: Revision,
    readonly tenants?: string[],
    private readonly readsPrivate = false,
  ) {}

  /** Narrows the roster to these employers. `undefined` sets no further limit, and `[]` leaves nobody. */
  within(tenants: string[] | undefined): Roster {
    if (!tenants) return this;
    const allowed = tenants.filter((tenant) => strictKey(tenant) && this.admits({ employer: tenant }));
    return new Roster(this.engine, this.info, this.catalog, this.revision, allowed, this.readsPrivate);
  }

  /** Without the limit of tenants, to decide what lies within it. Send nothing that is read through it. */
  unlimited(): Roster {
    return new Roster(this.engine, this.info, this.catalog, this.revision, undefined, this.readsPrivate);
  }

  /** Reads members with their private fields, which are otherwise left out. Pass any that is sent through `shown`. */
  withPrivate(): Roster {
    return new Roster(this.engine, this.info, this.catalog, this.revision, this.tenants, true);
  }

  shown(member: Member): Member {
    return withoutPrivate(member, this.info.privateFields);
  }

  admits({ employer = '' }: Partial<Member>): boolean {
    return this.tenants?.some((tenant) => strictKey(tenant) === strictKey(employer)) ?? true;
  }

  async get(ids: string[]): Promise<Member[]> {
    if (ids.length === 0) return [];
    return this.readable((await this.index?.get(ids))?.filter((member) => this.admits(member)) ?? []);
  }

  /** Runs all the searches in one round trip. */
  async search(searches: Search[]): Promise<Member[][]> {
    if (searches.length === 0) return [];
    const limited = searches.map((search) => ({ ...search, query: this.limited(search.query) }));
    return (await this.index?.search(limited))?.map((members) => this.readable(members)) ?? searches.map(() => []);
  }

  async scan(query: Query | undefined, limit: number, after?: string): Promise<MemberPage> {
    const limited = query ? this.limited(query) : this.tenants && listedQuery('employer', this.tenants);
    const page = (await this.index?.scan(limited, limit, after)) ?? { members: [] };
    return { ...page, members: this.readable(page.members) };
  }

  async countFacets(query: Query, fields: FacetField[]): Promise<FacetCounts> {
    return (await this.index?.countFacets(this.limited(query), fields)) ?? { counts: {}, complete: true };
  }

  /** Records that outlive imports. The demo has its own, which never show beside real data. */
  collection<T>(name: string): Collection<T> {
    return this.engine.records.collection(this.info.demo ? DEMO_COLLECTIONS + name : name);
  }

  private get index(): RosterIndex | undefined {
    return this.info.generation ? this.engine.rosters.open(this.info.generation, this.revision) : undefined;
  }

  private readable(members: Member[]): Member[] {
    return this.readsPrivate ? members : members.map((member) => this.shown(member));
  }

  private limited(query: Query): Query {
    return this.tenants ? { all: [query, listedQuery('employer', this.tenants)] } : query;
  }
}
