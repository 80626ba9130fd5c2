import type { Channel, Message } from 'amqplib';
import { RollcallError } from '../../contract/errors';
import type { Change } from '../../store/write/changes';
import { parseColumnMap } from '../../roster/columns/column-map';
import { countOf, quoted } from '../../roster/refusal';
import { Arrivals } from '../arrivals';
import { REPORT_EVERY_MS } from '../follow-state';
import { isPassing, Pause, type Turn } from '../follower';
import { Broker, setAsideQueueOf } from './broker';
import { MessageReader } from './message-reader';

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
    const deadline = Date.now() + GATHER_MS.longest;
    for (let before = 0; inbox.length > before && Date.now() < deadline;) {
      before = inbox.length;
      await arrivals.until(() => inbox.length >= this.window, GATHER_MS.quiet);
    }
    return inbox.splice(0);
  }

  private async handle(messages: Message[]): Promise<void> {
    const { store, options } = this.turn;
    const { live } = await this.insist(() => store.status());
    const reader = new MessageReader({ ...options, ruleColumns: live.ruleColumns, privateFields: live.privateFields });
    const bad: { message: Message; reason: string }[] = [];
    let changes: Change[] = [];
    let emptiesRoster = false;
    for (const message of messages) {
      const meaning = reader.read(message.content);
      if ('reason' in meaning) bad.push({ message, ...meaning });
      else if (meaning.changes !== 'truncate') changes.push(...meaning.changes);
      else if (options.force) [changes, emptiesRoster] = [[], true];
      else bad.push({ message, reason: TRUNCATE_REFUSED });
    }
    if (emptiesRoster) await this.insist(() => store.replace([]));
    const { privateFields, problems } = reader;
    const isUnchanged = privateFields.join() === (live.privateFields ?? []).join();
    if (changes.length > 0) await this.insist(() => store.apply([changes], isUnchanged ? {} : { privateFields }));
    if (problems.total('kept') > 0)
      options.warn(`Left out ${countOf(problems.total('kept'), 'bad value')} (${problems.describe('kept')}).`);
    if (bad.length > 0) {
      await this.broker.setAside(bad);
      const queue = quoted(setAsideQueueOf(options.queue!));
      options.warn(`Set ${countOf(bad.length, 'message')} aside in ${queue}. The first reason: ${bad[0]!.reason}`);
    }
    this.channel.ack(messages.at(-1)!, true);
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
    const now = Date.now();
    if (now - this.reportedAt < (this.turn.record.waiting ? IDLE_MS : REPORT_EVERY_MS)) return;
    this.reportedAt = now;
    const backlog = await this.broker.backlog();
    await this.insist(() => this.turn.report({ ...backlog, ...(!backlog.waiting && { inStepAt: now }) }));
  }
}

export async function followQueue(turn: Turn): Promise<void> {
  const { address, queue, map } = turn.options;
  if (turn.record.slot) {
    const advice = 'Run "rollcall unfollow" first, so that its slot is not forgotten.';
    throw new RollcallError('invalid_input', `This store follows the table ${turn.record.table}. ${advice}`);
  }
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
      window = await consumer.run();
      // What was sent ahead goes back to the head of the queue.
      await channel.close();
    }
  } catch (error) {
    throw broker.explain(error);
  } finally {
    await broker.close();
  }
}
