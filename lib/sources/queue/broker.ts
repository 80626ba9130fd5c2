import { setTimeout as sleep } from 'node:timers/promises';
import { connect, type Channel, type ChannelModel, type ConfirmChannel, type Message } from 'amqplib';
import { quoted } from '../../roster/refusal';
import type { Address } from '../address';
import type { Backlog } from '../follow-state';
import { TLS_PARAMETERS, tlsOf } from '../tls';

const CONNECT_MS = 10_000;
/** A broker takes about half a second to see that a consumer has gone. */
const OTHER_CONSUMER_MS = { longest: 3000, poll: 50 };
const HEARTBEAT_SECONDS = '20';
const [ACCESS_REFUSED, NOT_FOUND, PRECONDITION_FAILED] = [403, 404, 406];
const REASON = { header: 'x-rollcall-reason', characters: 1000 };

export const setAsideQueueOf = (queue: string): string => `${queue}.set-aside`;

const codeOf = (error: unknown): unknown => (error as { code?: unknown }).code;
const ignore = (): void => undefined;

function socketOptions(address: Address): object {
  const { protocol, searchParams } = address.url;
  if (protocol === 'amqps:') return tlsOf(address, { mode: 'verify-full' })?.options ?? {};
  if (TLS_PARAMETERS.some((name) => searchParams.has(name))) throw address.refusal('for TLS, write amqps://');
  return {};
}

/** One connection to RabbitMQ, for one queue. */
export class Broker {
  private constructor(
    private readonly address: Address,
    private readonly queue: string,
    readonly connection: ChannelModel,
  ) {}

  static async connect(address: Address, queue: string): Promise<Broker> {
    const { url } = address;
    if (!url.searchParams.has('heartbeat')) url.searchParams.set('heartbeat', HEARTBEAT_SECONDS);
    const clientProperties = { connection_name: 'rollcall' };
    const options = { ...socketOptions(address), timeout: CONNECT_MS, noDelay: true, clientProperties };
    try {
      return new Broker(address, queue, (await connect(url.href, options)).on('error', ignore));
    } catch (error) {
      const { message } = error as Error;
      if (/ACCESS.REFUSED/.test(message)) throw address.refusal('the user or the password was refused');
      if (/ConnectionOpenOk|NOT.ALLOWED/.test(message))
        throw address.refusal('there is no such virtual host, or this user may not use it');
      throw address.networkFailure(error);
    }
  }

  async channel(): Promise<ConfirmChannel> {
    return (await this.connection.createConfirmChannel()).on('error', ignore);
  }

  /** Makes sure, before any message is taken, that a bad one will have somewhere to go. */
  async prepare(): Promise<void> {
    const { address, queue } = this;
    if ((await this.count(queue)) === undefined) throw address.refusal(`there is no queue ${quoted(queue)}`);
    if (await this.isStream()) {
      const problem = `${quoted(queue)} is a stream, so what is sent while no follower runs would be lost`;
      throw address.refusal(`${problem}. Bind a quorum queue to the same exchange, and follow that`);
    }
    try {
      await this.publishAside((channel) => channel.sendToQueue('', Buffer.alloc(0)));
    } catch (error) {
      if (codeOf(error) !== ACCESS_REFUSED) throw error;
      const aside = quoted(setAsideQueueOf(queue));
      throw address.refusal(
        `this user may not set bad messages aside. Let it configure the queue ${aside} and write to the exchange "amq.default"`,
      );
    }
  }

  /**
   * Waits until the queue has no consumer. One that has died still holds its messages for a moment, and they would then
   * arrive after later ones and undo them.
   */
  async untilUnread(channel: Channel): Promise<void> {
    const { address, queue } = this;
    const deadline = performance.now() + OTHER_CONSUMER_MS.longest;
    while ((await channel.checkQueue(queue)).consumerCount > 0) {
      if (performance.now() > deadline)
        throw address.outage(`the queue ${quoted(queue)} has another consumer, which would take some of the changes`);
      await sleep(OTHER_CONSUMER_MS.poll);
    }
  }

  /** Resolves once the broker has made the copies durable. */
  setAside(messages: { message: Message; reason: string }[]): Promise<void> {
    return this.publishAside((channel) => {
      for (const { message, reason } of messages) {
        // With CC it would be routed back, and with the sender's expiration or user it would vanish or be refused.
        const { CC, ...headers } = message.properties.headers ?? {};
        channel.sendToQueue(setAsideQueueOf(this.queue), message.content, {
          ...message.properties,
          expiration: undefined,
          userId: undefined,
          headers: { ...headers, [REASON.header]: reason.slice(0, REASON.characters) },
          persistent: true,
          mandatory: true,
        });
      }
    });
  }

  async backlog(): Promise<Backlog> {
    return { waiting: await this.count(this.queue), setAside: await this.count(setAsideQueueOf(this.queue)) };
  }

  explain(error: unknown): Error {
    if (codeOf(error) !== ACCESS_REFUSED) return this.address.networkFailure(error);
    return this.address.refusal(/"(.*)"$/.exec((error as Error).message)?.[1] ?? 'access was refused');
  }

  close(): Promise<void> {
    return this.connection.close().catch(ignore);
  }

  /** AMQP does not tell a queue's type, but only a stream can be read from an offset. */
  private async isStream(): Promise<boolean> {
    // A broker from before streams would ignore the offset.
    const { product, version } = this.connection.connection.serverProperties;
    if (product !== 'RabbitMQ' || /^3\.[0-8]\./.test(version)) return false;
    try {
      await this.onOwnChannel(async (channel) => {
        await channel.prefetch(1);
        await channel.consume(this.queue, ignore, { arguments: { 'x-stream-offset': 'next' } });
      });
      return true;
    } catch (error) {
      if (codeOf(error) !== PRECONDITION_FAILED) throw error;
      return false;
    }
  }

  private async publishAside(publish: (channel: Channel) => void): Promise<void> {
    const aside = setAsideQueueOf(this.queue);
    const isMissing = (await this.count(aside)) === undefined;
    await this.onOwnChannel(async (channel) => {
      let wasReturned = false;
      channel.on('return', () => (wasReturned = true));
      if (isMissing) await channel.assertQueue(aside, { durable: true });
      publish(channel);
      await channel.waitForConfirms();
      if (wasReturned) throw this.address.outage(`the queue ${quoted(aside)} was deleted`);
    });
  }

  /** Of the messages that no consumer holds. Nothing where there is no such queue. */
  private count(queue: string): Promise<number | undefined> {
    return this.onOwnChannel(async (channel) => (await channel.checkQueue(queue)).messageCount).catch(
      (error: unknown) => {
        if (codeOf(error) !== NOT_FOUND) throw error;
        return undefined;
      },
    );
  }

  /** The broker answers a mistake by closing the channel, and tells why only to the channel's listener. */
  private async onOwnChannel<T>(work: (channel: ConfirmChannel) => Promise<T>): Promise<T> {
    const channel = await this.channel();
    let cause: unknown;
    channel.on('error', (error) => (cause = error));
    try {
      return await work(channel);
    } catch (error) {
      throw cause ?? error;
    } finally {
      await channel.close().catch(ignore);
    }
  }
}

export async function askAboutQueue(address: Address, queue: string): Promise<Backlog> {
  const broker = await Broker.connect(address, queue);
  return broker.backlog().finally(() => broker.close());
}
