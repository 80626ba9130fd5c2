import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '@elastic/elasticsearch';
import { RollcallError } from '../../contract/errors';
import { refuseNewerFormat } from '../common';
import { FORMAT_VERSION, type EngineConfig } from '../engine';
import { explain, isShardStarting, statusOf, wasDropped } from './failures';

export type ClusterConfig = Extract<EngineConfig, { kind: 'elasticsearch' }>;

export interface IndexDefinition {
  settings: Record<string, unknown>;
  mappings: { properties: Record<string, unknown> };
}

/** A hung cluster should cost a caller seconds, not the client's default of minutes. */
const READ_TIMEOUT_MS = 3000;
const PATIENT_READ_TIMEOUT_MS = 20_000;
/** For a dropped connection, and for the moment in which a new index or a promoted replica has no shard to read. */
const RETRY_WAITS_MS = [100, 300, 900];
export const WRITE = { requestTimeout: 10_000 };
export const SLOW = { requestTimeout: 120_000 };
const MERGE = { requestTimeout: 30 * 60_000 };

function readAuthority(ca: string): string {
  try {
    return ca.includes('-----BEGIN') ? ca : readFileSync(ca, 'utf8');
  } catch (cause) {
    throw new RollcallError('invalid_input', `ELASTICSEARCH_CA names a file that cannot be read: ${ca}`, { cause });
  }
}

/** The connection, and what every kind of index needs. Failures read as `RollcallError`s. */
export class Cluster {
  readonly location: string;
  private readonly nodes: string[];
  private client?: Promise<Client>;
  private readonly knownFormats = new Set<string>();

  constructor(readonly config: ClusterConfig) {
    this.nodes = config.url.split(',').map((url) => url.trim());
    this.location = this.nodes.map((url) => url.replace(/\/\/.*@/, '//')).join(', ');
  }

  indexName(kind: string, id?: string): string {
    return [this.config.indexPrefix, kind, id].filter(Boolean).join('-');
  }

  async call<T>(request: (client: Client) => Promise<T>): Promise<T> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await request(await (this.client ??= this.connect()));
      } catch (error) {
        const isPassing = isShardStarting(error) || wasDropped(error);
        if (!isPassing || attempt === RETRY_WAITS_MS.length) throw explain(error, this.location);
        await sleep(RETRY_WAITS_MS[attempt]);
      }
    }
  }

  /** Gives `undefined` where the answer has this status. */
  async callUnless<T>(status: number, request: (client: Client) => Promise<T>): Promise<T | undefined> {
    return this.call(request).catch((error: unknown) => {
      if (statusOf(error) !== status) throw error;
      return undefined;
    });
  }

  async createIndex(
    index: string,
    { settings, mappings }: IndexDefinition,
    { alias = '', forImport = false } = {},
  ): Promise<void> {
    const { shards = 1, replicas } = this.config;
    const copies = replicas === undefined ? { auto_expand_replicas: '0-1' } : { number_of_replicas: replicas };
    const importing = { refresh_interval: -1, 'translog.durability': 'async' };
    const request = {
      index,
      settings: { number_of_shards: shards, ...copies, ...settings, ...(forImport && importing) },
      mappings: { ...mappings, _meta: { format_version: FORMAT_VERSION } },
      aliases: alias ? { [alias]: {} } : undefined,
    };
    await this.call((client) => client.indices.create(request, SLOW));
  }

  /** Makes an index built `forImport` durable and searchable. */
  async finishImport(index: string): Promise<void> {
    // An explicit interval, or an idle shard would put off its refresh until the next search and slow that down.
    const settings = { refresh_interval: '1s', 'translog.durability': 'request' };
    await this.call(async ({ indices }) => {
      await indices.refresh({ index }, SLOW);
      await indices.flush({ index }, SLOW);
      await indices.putSettings({ index, settings }, SLOW);
    });
  }

  async refresh(index: string): Promise<void> {
    await this.call((client) => client.indices.refresh({ index }, WRITE));
  }

  /** False if there is no such index; refuses one written by a newer Rollcall. */
  async hasReadable(index: string): Promise<boolean> {
    if (this.knownFormats.has(index)) return true;
    const found = await this.callUnless(404, (client) => client.indices.getMapping({ index }));
    if (!found) return false;
    for (const [name, { mappings }] of Object.entries(found)) {
      refuseNewerFormat(Number(mappings._meta?.format_version ?? FORMAT_VERSION), `The index ${name}`);
    }
    this.knownFormats.add(index);
    return true;
  }

  /** The aliases of each index `PREFIX-KIND-ID`, by ID. */
  async indicesOf(kind: string): Promise<Map<string, string[]>> {
    const start = `${this.indexName(kind)}-`;
    const found = await this.call((client) => client.indices.getAlias({ index: `${start}*` }));
    const entries = Object.entries(found).map(
      ([index, { aliases }]) => [index.slice(start.length), Object.keys(aliases)] as const,
    );
    return new Map(entries.filter(([id]) => /^[a-z0-9]+$/.test(id)).map(([id, aliases]) => [id, aliases]));
  }

  async dropIndex(index: string): Promise<void> {
    this.knownFormats.delete(index);
    await this.callUnless(404, (client) => client.indices.delete({ index }, SLOW));
  }

  /** Asks Lucene to merge deleted documents away now; it may keep them a while longer for its replicas. */
  async expungeDeletes(index: string): Promise<void> {
    await this.callUnless(404, async ({ indices }) => {
      await indices.flush({ index }, SLOW);
      await indices.forcemerge({ index, only_expunge_deletes: true }, MERGE);
      await indices.refresh({ index }, SLOW);
    });
  }

  async close(): Promise<void> {
    const client = await this.client?.catch(() => undefined);
    this.client = undefined;
    await client?.close();
  }

  private async connect(): Promise<Client> {
    const { apiKey, ca, patient } = this.config;
    // Loaded here so that users of the embedded engine do not pay for it.
    const { Client, HttpConnection } = await import('@elastic/elasticsearch');
    return new Client({
      nodes: this.nodes,
      auth: apiKey ? { apiKey } : undefined,
      tls: ca ? { ca: readAuthority(ca) } : undefined,
      // The default connection lets a request shorten the client's timeout, but not lengthen it.
      Connection: HttpConnection,
      requestTimeout: patient ? PATIENT_READ_TIMEOUT_MS : READ_TIMEOUT_MS,
      maxRetries: this.nodes.length - 1,
      enableMetaHeader: false,
    });
  }
}
