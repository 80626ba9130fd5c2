import { isDeepStrictEqual } from 'node:util';
import type { Channel, Message } from 'amqplib';
import type { Change } from '../../store/write/changes';
import { parseColumnMap } from '../../roster/columns/column-map';
import { GuardStop } from '../../roster/load/guards';
import { lostRoles, type ColumnRoles } from '../../roster/load/lost-roles';
import { countOf, quoted } from '../../roster/refusal';
import { Arrivals } from '../arrivals';
import { REPORT_EVERY_MS } from '../follow-state';
import { isPassing, Pause, type Turn } from '../turn';
import { Broker, setAsideQueueOf } from './broker';
import { MessageReader, type Meaning } from './message-reader';

/** How many messages the broker may send ahead. Small ones come in thousands, and long lists a few at a time. */
const WINDOW = { first: 100, least: 2, most: 20_000, bytes: 16 * 1024 ** 2 };
const IDLE_MS = 1000;
/** Messages are gathered while they keep coming, for so long at most. */
const GATHER_MS = { quiet: 15, longest: 400 };
const TRUNCATE_REFUSED = 'It truncates the table, which would empty the roster. If that is right, follow with --force.';

/** Takes messages on one channel, and acknowledges each once what it says is durable. */
class Consumer {
  private readonly arrivals = new Arrivals();
  private readonly inbox: Message[] = [];
  private reportedAt = 0;

  constructor(
    private readonly turn: Turn,
    private readonly broker: Broker,
    private readonly channel: Channel,
    private readonly window: number,
  ) {}

  async start(): Promise<void> {
    const { arrivals, broker, channel, inbox } = this;
    const { address, queue } = this.turn.options;
    channel.on('error', (error) => arrivals.fail(broker.explain(error)));
    channel.on('close', () => arrivals.fail(address.outage('the connection was closed')));
    await broker.untilUnread(channel);
    await channel.prefetch(this.window);
    await channel.consume(queue!, (message) => {
      if (!message) return arrivals.fail(address.outage(`the queue ${quoted(queue!)} went away`));
      if (inbox.push(message) === 1 || inbox.length === this.window) arrivals.notify();
    });
  }

  /** Until it is stopped, or another window would serve much better. It then gives that. */
  async run(): Promise<number | undefined> {
    while (!this.turn.options.signal.aborted) {
      const messages = await this.gather();
      if (messages.length > 0) await this.handle(messages);
      await this.report();
      const bytes = messages.reduce((sum, { content }) => sum + content.length, 0);
      const fitting = Math.floor((WINDOW.bytes * messages.length) / (bytes + 1));
      const better = Math.max(WINDOW.least, Math.min(fitting, WINDOW.most));
      const isTooSmall = messages.length === this.window && better >= 2 * this.window;
      if (isTooSmall || (bytes > 2 * WINDOW.bytes && better < this.window)) return better;
    }
    return undefined;
  }

  private async gather(): Promise<Message[]> {
    const { arrivals, inbox } = this;
    await arrivals.until(() => inbox.length > 0, IDLE_MS);
    const deadline = performance.now() + GATHER_MS.longest;
    for (let before = 0; inbox.length > before && performance.now() < deadline;) {
      before = inbox.length;
      await arrivals.until(() => inbox.length >= this.window, GATHER_MS.quiet);
    }
    return inbox.splice(0);
  }

  private async handle(messages: Message[]): Promise<void> {
    const { turn } = this;
    const { store, options, waived } = turn;
    const { live } = await this.insist(() => store.status());
    const reader = new MessageReader({ ...options, ruleColumns: live.ruleColumns, privateFields: live.privateFields });
    const bad: { message: Message; reason: string }[] = [];
    let changes: Change[] = [];
    let emptiesRoster = false;
    let { columns } = turn.record;
    let last: Message | undefined;
    let stop: GuardStop | undefined;
    for (const message of messages) {
      const meaning = reader.read(message.content);
      // What came before is applied first, since a new --map would not fit it.
      if (columns && (stop = this.lostRole(columns, meaning))) break;
      if ('columns' in meaning) ({ columns } = meaning);
      last = message;
      if ('reason' in meaning) bad.push({ message, ...meaning });
      else if (meaning.changes !== 'truncate') changes.push(...meaning.changes);
      else if (options.force) [changes, emptiesRoster] = [[], true];
      else bad.push({ message, reason: TRUNCATE_REFUSED });
    }
    if (emptiesRoster) await this.insist(() => store.replace([]));
    const { privateFields, problems } = reader;
    const isUnchanged = privateFields.join() === (live.privateFields ?? []).join();
    if (changes.length > 0)
      await this.insist(() => turn.watch.apply(store, [changes], { waived, ...(!isUnchanged && { privateFields }) }));
    if (!isDeepStrictEqual(columns, turn.record.columns)) await this.insist(() => turn.report({ columns }));
    if (problems.total('kept') > 0)
      options.warn(`Left out ${countOf(problems.total('kept'), 'bad value')} (${problems.describe('kept')}).`);
    if (bad.length > 0) {
      await this.broker.setAside(bad);
      const queue = quoted(setAsideQueueOf(options.queue!));
      options.warn(`Set ${countOf(bad.length, 'message')} aside in ${queue}. The first reason: ${bad[0]!.reason}`);
    }
    if (last) this.channel.ack(last, true);
    if (stop) throw stop;
  }

  private lostRole(before: ColumnRoles, meaning: Meaning): GuardStop | undefined {
    const { waived, options } = this.turn;
    if (waived.includes('lost_column')) return undefined;
    if ('reason' in meaning) {
      // With few columns in common, it is another table's row.
      const shared = before.header.filter((name) => meaning.unfitHeader?.includes(name));
      const isOurs = shared.length * 2 > before.header.length;
      return isOurs ? new GuardStop('lost_column', `The table's columns have changed. ${meaning.reason}`) : undefined;
    }
    return meaning.columns && meaning.columns !== before ? lostRoles(before, meaning.columns, options) : undefined;
  }

  /** The messages are held while the store is away: a quorum queue drops those that are given back too often. */
  private async insist<T>(work: () => Promise<T>): Promise<T> {
    const { lease, options } = this.turn;
    for (const pause = new Pause(options); ;) {
      this.arrivals.check();
      let isOurTurn = false;
      try {
        await lease.confirm();
        isOurTurn = true;
        return await work();
      } catch (error) {
        if (!isPassing(error) || options.signal.aborted || (!isOurTurn && error.code === 'busy')) throw error;
        await pause.after(error);
      }
    }
  }

  private async report(): Promise<void> {
    const { turn } = this;
    const now = Date.now();
    if (Math.abs(now - this.reportedAt) < (turn.record.waiting || turn.resumed.size > 0 ? IDLE_MS : REPORT_EVERY_MS))
      return;
    this.reportedAt = now;
    const backlog = await this.broker.backlog();
    // A mistake's messages fill many batches, so what was let pass once is let pass until the queue is empty.
    if (turn.resumed.size > 0 && !backlog.waiting && this.inbox.length === 0) {
      turn.watch.accept((await this.insist(() => turn.store.status())).live);
      turn.resumed.clear();
    }
    await this.insist(() => turn.report({ ...backlog, ...(!backlog.waiting && { inStepAt: now }) }));
  }
}

export async function followQueue(turn: Turn): Promise<void> {
  const { address, queue, map } = turn.options;
  // A slip here would otherwise set every message aside.
  parseColumnMap(map ?? []);
  const broker = await Broker.connect(address, queue!);
  try {
    await broker.prepare();
    for (let window: number | undefined = WINDOW.first; window;) {
      const channel = await broker.channel();
      const consumer: Consumer = new Consumer(turn, broker, channel, window);
      await consumer.start();
      if (!turn.followingSince) await turn.announce(`the queue ${quoted(queue!)}`);
      // What was sent ahead goes back to the head of the queue, and no acknowledgement is left unsent.
      window = await consumer.run().finally(() => channel.close().catch(() => undefined));
    }
  } catch (error) {
    throw broker.explain(error);
  } finally {
    await broker.close();
  }
}
