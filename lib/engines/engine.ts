import type { FacetField } from '../contract/lookup';
import type { Member } from '../contract/member';

/** Stamped on every SQLite file and index. It covers the terms of lib/store/terms.ts as well as the tables. */
export const FORMAT_VERSION = 2;

/** A `Client` of `@elastic/elasticsearch` or of `@opensearch-project/opensearch`. */
export interface SearchClient {
  transport: { request(params: { method: string; path: string }, options?: object): Promise<unknown> };
}

/** How to reach an Elasticsearch or OpenSearch cluster: by `url`, or through the host's own `client`. */
export interface ClusterAddress {
  /** Several nodes are separated by commas. */
  url?: string;
  apiKey?: string;
  /** A PEM file's path, the PEM text, or the authority's SHA-256 fingerprint. */
  ca?: string;
  /** Takes the place of the three above. Whoever made it closes it. */
  client?: SearchClient;
  /** Waits longer for answers, as a command can and a caller on the line cannot. */
  patient?: boolean;
}

export type EngineConfig =
  | { kind: 'embedded'; folder: string }
  | (ClusterAddress & {
      kind: 'elasticsearch';
      indexPrefix: string;
      shards?: number;
      /** By default one where the cluster has a second node. */
      replicas?: number;
      /** For distributions that lack the `search_as_you_type` field type. */
      plainPrefixes?: boolean;
    });

/** Engines store and fetch. They know nothing of names, and never rank. */
export interface Engine {
  readonly kind: EngineConfig['kind'];
  /** The folder or address, without credentials, for messages. */
  readonly location: string;
  readonly rosters: Rosters;
  readonly wordLists: WordLists;
  readonly records: Records;
  close(): Promise<void>;
}

// Rosters

export type Query =
  | { term: string }
  | { anyTerm: string[] }
  | { termPrefix: string }
  /** Any word of the member's name starts with this. */
  | { namePrefix: string }
  /** Any word of the member's name has one of these sound keys. */
  | { nameSounds: string[] }
  | { all: Query[] }
  | { any: Query[] };

export interface Search {
  query: Query;
  limit: number;
  /** Lets the engine sort only about this many of the matches, where any of a crowd will do. */
  sample?: number;
  /** The limit should have room for every match. If it does, they may come in any order. */
  expectsAll?: boolean;
}

export interface IndexedMember {
  member: Member;
  /** The same, where the caller has it as JSON already. */
  json?: string;
  /** Lower-case, with no ASCII white space. */
  terms: string[];
  nameWords: string[];
  nameSounds: string[];
  /** Searches return the highest first. */
  standing: number;
}

export interface MemberPage {
  members: Member[];
  next?: string;
}

export interface FacetCounts {
  counts: Partial<Record<FacetField, { value: string; count: number }[]>>;
  complete: boolean;
}

/** Something being built, which nobody reads until it is finished. */
export interface Draft<T> {
  append(items: T[]): Promise<void>;
  finish(): Promise<void>;
}

/** Turns members into a parcel: the text that an engine of one kind loads. It does no I/O, so any thread can. */
export interface Packer {
  add(members: IndexedMember[]): void;
  take(): string;
}

/**
 * A state of a roster copy. Each row of a copy was added at one revision, 0 for the import, and may be retired at a
 * later one. A revision sees the rows that were added and not retired by then.
 */
export interface Revision {
  number: number;
  /** Earlier revisions that were never completed. What they added or retired does not count. */
  abandoned: number[];
}

export interface MemberRow {
  member: Member;
  /** The revision that added it. */
  since: number;
}

export type IndexedRow = IndexedMember & MemberRow;

/** One imported copy of the roster, at one revision. Writes are visible to that revision once they resolve. */
export interface RosterIndex {
  rowsOf(ids: string[]): Promise<MemberRow[]>;
  /** Retires rows and adds those of a `Packer`'s parcel as of this revision. Earlier revisions read on as before. */
  write(retired: IndexedRow[], parcel: string): Promise<void>;
  /** Rows that neither this revision nor a later one sees; with `id`, only that member's. */
  deadRows(limit: number, id?: string): Promise<MemberRow[]>;
  /** The rows that were added or retired after an earlier revision and up to this one. A row may come twice. */
  rowsChangedAfter(earlier: number, limit: number): Promise<MemberRow[]>;
  /** Takes rows away from every revision. */
  deleteRows(rows: IndexedRow[]): Promise<void>;
  /** Rewrites storage so that nothing removed can be read from it. */
  scrub(): Promise<void>;

  get(ids: string[]): Promise<Member[]>;
  search(searches: Search[]): Promise<Member[][]>;
  /** Pages through all who match, or through everyone, in a stable order. */
  scan(query: Query | undefined, limit: number, after?: string): Promise<MemberPage>;
  countFacets(query: Query, fields: FacetField[]): Promise<FacetCounts>;

  /** Attachments are named bytes that live and die with this copy. */
  readAttachment(name: string): Promise<Buffer | undefined>;
  writeAttachment(name: string, bytes: Buffer): Promise<void>;
  removeAttachments(isUnwanted: (name: string) => boolean): Promise<void>;
}

export interface Rosters {
  /** It takes a `Packer`'s parcels. The members' IDs must be distinct. */
  create(generation: string): Promise<Draft<string>>;
  /** Without a revision it serves attachments, and scans every row. That much also works on a copy of format 1. */
  open(generation: string, revision?: Revision): RosterIndex;
  /** Every copy that exists, unfinished ones too. */
  list(): Promise<string[]>;
  drop(generation: string): Promise<void>;
  pointers(): Promise<RosterPointers>;
  /** Atomic. Fails if the pointers are no longer `from`. */
  movePointers(from: RosterPointers, to: RosterPointers): Promise<void>;
}

export interface RosterPointers {
  live?: string;
  previous?: string;
}

// Word lists

export interface WordEntry {
  /** Unique in its list. */
  key: string;
  /** An entry is found only by asking for its own section. */
  section: string;
  text: string;
  weight: number;
  /** The folded spellings, without spaces, whose starts find this entry. */
  inputs: string[];
  /** The folded words that corrections may draw on. */
  words: string[];
}

export interface Completion {
  section: string;
  prefix: string;
  limit: number;
  /** Allows one slip after the first letter. */
  fuzzy?: boolean;
}

export interface WordList {
  write(removedKeys: string[], entries: WordEntry[]): Promise<void>;
  scrub(): Promise<void>;
  get(keys: string[]): Promise<WordEntry[]>;
  entries(): AsyncIterable<WordEntry[]>;
  /** Heaviest first. */
  complete(completion: Completion): Promise<WordEntry[]>;
  /** For each word, those of the whole list that are within two edits and share its first letter. */
  similarWords(words: string[]): Promise<string[][]>;
}

export interface WordLists {
  create(id: string): Promise<Draft<WordEntry>>;
  open(id: string): WordList;
  list(): Promise<string[]>;
  drop(id: string): Promise<void>;
}

// Records

/** A small JSON document that outlives imports: a signup, a token, a count, an audit entry. */
export interface StoredRecord<T> {
  id: string;
  value: T;
  /** Milliseconds since 1970. Lists are ordered by it. */
  at: number;
  /** Exact strings to list by. */
  tags?: string[];
  /** From this time on the record reads as absent. */
  expiresAt?: number;
}

export interface RecordQuery {
  /** Records with at least one of these tags. An empty array matches nothing. */
  anyTag?: string[];
  /** Records whose `at` is earlier than this. */
  before?: number;
  /** Default newest first. */
  oldestFirst?: boolean;
  limit: number;
  /** The `next` of the page before. */
  after?: string;
}

export interface RecordPage<T> {
  records: StoredRecord<T>[];
  next?: string;
}

/** Return a record to store it, `null` to remove it, or `undefined` to leave it. May be called more than once. */
export type RecordChange<T> = (current: StoredRecord<T> | undefined) => Omit<StoredRecord<T>, 'id'> | null | undefined;

/** Shared by every instance. A write is durable when it resolves, and every later read sees it. */
export interface Collection<T> {
  get(id: string): Promise<StoredRecord<T> | undefined>;
  /** Those that exist, in any order. */
  getMany(ids: string[]): Promise<StoredRecord<T>[]>;
  /** Writes over any record of the same ID. A `quick` write outlives the process, but maybe not a power cut. */
  put(records: StoredRecord<T>[], options?: { quick?: boolean }): Promise<void>;
  /**
   * An atomic read, change and write across instances, which takes effect once even where a reply is lost.
   * Resolves to the record as this call left it.
   */
  update(id: string, change: RecordChange<T>): Promise<StoredRecord<T> | undefined>;
  remove(ids: string[]): Promise<void>;
  list(query: RecordQuery): Promise<RecordPage<T>>;
  count(query?: Pick<RecordQuery, 'anyTag'>): Promise<number>;
}

export interface CollectedRecord {
  collection: string;
  record: StoredRecord<unknown>;
}

export interface Records {
  collection<T>(name: string): Collection<T>;
  /** The records of every collection, as they were at one moment. */
  everything(): AsyncIterable<CollectedRecord[]>;
  /** The format version of the store as a whole, or nothing where it is still empty. */
  format(): Promise<number | undefined>;
  /** Marks the store as being of `FORMAT_VERSION`, so that earlier releases refuse it. */
  raiseFormat(): Promise<void>;
  removeExpired(): Promise<void>;
  /** Removes the records of every collection whose name starts with this. */
  removeCollections(namePrefix: string): Promise<void>;
  /** Removes the records of any collection that carry this tag, and says how many. */
  removeTagged(tag: string): Promise<number>;
  scrub(): Promise<void>;
}
