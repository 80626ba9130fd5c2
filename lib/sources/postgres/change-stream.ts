// Reads a slot, and keeps of each change only the ID of the row. The driver's own service is not used: it confirms
// one byte more than it is told to, which can skip a commit, and it waits for a listener after every row.
import { PgoutputPlugin, type Pgoutput } from 'pg-logical-replication';
import { Arrivals } from '../arrivals';
import type { Database, Values } from './database';
import type { LoggedChange, LoggedRow, RowIds } from './row-ids';

const KEYS_IN_A_CHUNK = 2000;
/** With more, the server is made to wait. */
const CHUNKS_HELD = 5;
const PING_MS = 1000;
const SILENCE_MS = 90_000;
const POSTGRES_EPOCH_MS = Date.UTC(2000, 0, 1);
const [DATA, KEEPALIVE, STATUS] = Buffer.from('wkr');
const DATA_HEADER_BYTES = 25;

/** A position in the log is written like `16/B374D848`. */
export const positionValue = (text: string): bigint =>
  text.split('/').reduce((value, half) => (value << 32n) + BigInt(`0x${half}`), 0n);

export const positionText = (value: bigint): string =>
  `${(value >> 32n).toString(16)}/${(value & 0xffffffffn).toString(16)}`.toUpperCase();

/** A stretch of the log. A large transaction spans many. */
export class Chunk {
  /** The values of the ID's columns in each changed row, by their JSON. */
  readonly keys = new Map<string, Values>();
  readonly transactions = new Set<number>();
  /** When this and all earlier chunks are applied, so is the log up to here. */
  position = 0n;
  /** When its first change was committed, by the server's clock. */
  committedAt?: number;
  /** It ends in the middle of a transaction. */
  isOpen: boolean;
  /** A later chunk takes what comes now. */
  isSealed = false;

  constructor(readonly startsOpen = false) {
    this.isOpen = startsOpen;
  }

  get isFull(): boolean {
    return this.keys.size >= KEYS_IN_A_CHUNK;
  }
}

interface Wire {
  sendCopyFromChunk(bytes: Buffer): void;
}

export class ChangeStream {
  readonly arrivals = new Arrivals();
  private readonly chunks = [new Chunk()];
  private readonly plugin: PgoutputPlugin;
  private readonly pinging = setInterval(() => this.ping(), PING_MS).unref();
  private transaction?: Pgoutput.MessageBegin;
  private confirmed = 0n;
  private isStarted = false;
  private silentPings = 0;

  constructor(
    private readonly replication: Database,
    private readonly publication: string,
    private readonly idColumns: string[],
    private readonly rowIds?: RowIds,
  ) {
    this.plugin = new PgoutputPlugin({ protoVersion: 1, publicationNames: [publication] });
  }

  /** The earliest chunk that has not been taken. */
  get next(): Chunk {
    return this.chunks[0]!;
  }

  /** From wherever the slot was last confirmed. */
  async start(slot: string): Promise<void> {
    const { replication, arrivals } = this;
    const { client } = replication;
    client.connection.on('copyData', ({ chunk }: { chunk: Buffer }) => {
      try {
        this.receive(chunk);
      } catch (error) {
        arrivals.fail(error as Error);
      }
    });
    client.connection.once('replicationStart', () => {
      this.isStarted = true;
      arrivals.notify();
    });
    // The plugin's own command has an option that PostgreSQL 13 refuses.
    const options = `proto_version '1', publication_names '${this.publication}'`;
    client.query(`START_REPLICATION SLOT ${slot} LOGICAL 0/0 (${options})`).then(
      () => arrivals.fail(replication.address.outage('the server ended the stream')),
      (error: unknown) => arrivals.fail(replication.explain(error)),
    );
    if (!(await arrivals.until(() => this.isStarted, SILENCE_MS)))
      throw replication.address.outage('it does not answer');
  }

  take(): Chunk {
    const chunk = this.chunks.shift()!;
    if (this.chunks.length === 0) this.chunks.push(new Chunk(chunk.isOpen));
    this.replication.client.connection.stream.resume();
    return chunk;
  }

  /** Lets the server forget the log up to here. */
  confirm(position: bigint): void {
    this.confirmed = position;
    this.sendStatus();
  }

  close(): void {
    clearInterval(this.pinging);
    this.replication.close();
  }

  private receive(bytes: Buffer): void {
    this.silentPings = 0;
    const last = this.chunks.at(-1)!;
    if (bytes[0] === DATA) this.note(this.plugin.parse(bytes.subarray(DATA_HEADER_BYTES)), last);
    // Between transactions, a keepalive says that the log has nothing for this table up to there.
    else if (bytes[0] === KEEPALIVE && !this.transaction) last.position = bytes.readBigUInt64BE(1);
    // A transaction that was cut ends a chunk, so that there is soon a place where a revision can end.
    if (!last.isFull && !(last.startsOpen && !last.isOpen)) return;
    last.isSealed = true;
    if (this.chunks.push(new Chunk(last.isOpen)) > CHUNKS_HELD) this.replication.client.connection.stream.pause();
    this.arrivals.notify();
  }

  private note(message: Pgoutput.Message, chunk: Chunk): void {
    switch (message.tag) {
      case 'begin':
        this.transaction = message;
        chunk.isOpen = true;
        break;
      case 'relation':
        // The driver would turn a date into a time in the local zone.
        for (const column of message.columns) column.parser = (text: string) => text;
        // And it would keep only the parent's key of an old row, though a partition may log more.
        message.keyColumns = message.columns.map(({ name }) => name);
        break;
      case 'insert':
        return this.add(chunk, message, { after: message.new });
      case 'update':
        return this.add(chunk, message, { before: message.key ?? message.old ?? message.new, after: message.new });
      case 'delete':
        return this.add(chunk, message, { before: (message.key ?? message.old)! });
      case 'commit':
        this.transaction = undefined;
        chunk.isOpen = false;
        chunk.position = positionValue(message.commitEndLsn!);
        this.arrivals.notify();
    }
  }

  private add(
    chunk: Chunk,
    { relation }: { relation: Pgoutput.MessageRelation },
    { before, after }: Pick<LoggedChange, 'before' | 'after'>,
  ): void {
    const transaction = this.transaction!.xid;
    const idIn = (row?: LoggedRow): Values | undefined =>
      row?.[this.idColumns[0]!] === undefined ? undefined : this.idColumns.map((column) => row[column] ?? null);
    const former = this.rowIds?.note({ transaction, table: relation.relationOid, before, after });
    for (const key of [former, idIn(before), idIn(after)]) if (key) chunk.keys.set(JSON.stringify(key), key);
    chunk.transactions.add(transaction);
    chunk.committedAt ??= Number(this.transaction!.commitTime) / 1000;
  }

  /** The server drops a reader that says nothing, and a network can fail without a word. */
  private ping(): void {
    if (!this.replication.client.connection.stream.isPaused() && ++this.silentPings * PING_MS > SILENCE_MS)
      this.arrivals.fail(this.replication.address.outage('it has fallen silent'));
    this.sendStatus({ asksForReply: true });
  }

  private sendStatus({ asksForReply = false } = {}): void {
    if (!this.isStarted) return;
    const status = Buffer.alloc(34);
    status[0] = STATUS!;
    // Written, flushed and applied.
    for (const offset of [1, 9, 17]) status.writeBigUInt64BE(this.confirmed, offset);
    status.writeBigInt64BE(BigInt(Date.now() - POSTGRES_EPOCH_MS) * 1000n, 25);
    status[33] = Number(asksForReply);
    (this.replication.client.connection as unknown as Wire).sendCopyFromChunk(status);
  }
}
