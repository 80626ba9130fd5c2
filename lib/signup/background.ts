import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Destination } from '../contract/signup';
import type { Roster } from '../store/roster';
import type { Store } from '../store/store';
import { recordSteps, type Step } from './attempts/attempts';
import { askForRetry, noteDestination } from './delivery/backlog';
import { couriersOf, type Courier } from './delivery/destinations';
import { deliver, dueSignups, type Bookmark } from './delivery/queue';
import { refileSignups } from './enrolment/filing';
import { eraseOldSignups } from './erase';
import { inTurns } from './in-turns';
import { sendLetter } from './mail/letters';
import { sendMail, type MailSettings } from './mail/mailer';
import { removeOldMail } from './mail/outbox';
import { dueLetters, post } from './mail/queue';
import type { Rules } from './rules';
import { SECOND } from './time';

export interface BackgroundSetup {
  store: Store;
  mail: MailSettings;
  /** Hears of failures off the request's path. The error may quote personal data: log its kind, not its message. */
  onError(event: string, error: unknown, details?: Record<string, string | number | undefined>): void;
  /** Hears of each new signup and each failed try, for metrics. */
  onCount?(event: 'verified' | 'unverified' | 'mail_failed' | 'delivery_failed'): void;
}

/** A longer job goes on by itself, so that a silent webhook cannot hold up the next sweep's mail. */
const SWEEP_WAIT = 5 * SECOND;
const RETRY_WAIT = 3 * SECOND;

const atMost = (time: number, work: Promise<unknown>): Promise<unknown> =>
  Promise.race([work, sleep(time, undefined, { ref: false })]);

/** All that depends on who a caller is waits until the answer has gone, and for a time that they cannot aim at. */
const unaimed = (): Promise<void> => sleep(randomInt(20, 200));

const DELIVERY_FAILURES = { onSignup: 'on_signup_failed', webhook: 'webhook_failed' };

/** The work that follows an answer. All of it is in the store first, so a sweep finds whatever was left undone. */
export class Background {
  private readonly couriers: Courier[];
  private readonly pending = new Set<Promise<void>>();
  private readonly sweeps = new Map<string, Promise<void>>();
  private readonly bookmarks: Record<Destination, Bookmark> = { onSignup: {}, webhook: {} };
  /** A start counts as a request to retry, since it often follows the mending of a setting. */
  private readonly startedAt = Date.now();
  private closed = false;
  private readonly storeStep = inTurns<{ roster: Roster; step: Step }, void>(async (noted) => {
    // The demo may have ended in between, and its people are not to be mixed with real ones.
    const kept = noted.filter(({ roster }) => roster.info.demo === noted.at(-1)!.roster.info.demo);
    // The earliest roster, so that no purge since then is missed.
    await recordSteps(
      kept[0]!.roster,
      kept.map(({ step }) => step),
    );
    return [];
  }, unaimed);

  constructor(
    private readonly setup: BackgroundSetup,
    private readonly rules: Rules,
  ) {
    this.couriers = couriersOf(rules);
  }

  /** A step that cannot be stored is lost, and no answer changes for it. */
  noteStep(roster: Roster, step: Step): void {
    void this.run(() => this.storeStep({ roster, step }), 'signup_attempt_not_kept');
  }

  sendLetter(roster: Roster, id: string): void {
    void this.run(async () => {
      await unaimed();
      await this.post(roster, id);
    });
  }

  sendSignup(roster: Roster, key: string): void {
    for (const courier of this.couriers) void this.run(() => this.deliver(roster, key, courier));
  }

  /** Sends the mail and signups that are due, and erases what is past keeping. No job waits for another. */
  async sweep(): Promise<void> {
    const jobs = Promise.all([
      this.sweepOnce('mail', (roster) => this.drain(dueLetters(roster), (id) => this.post(roster, id))),
      this.sweepOnce('keeping', (roster) => this.tidy(roster)),
      ...this.couriers.map((courier) => this.sweepSignups(courier)),
    ]);
    await atMost(SWEEP_WAIT, jobs);
  }

  /** Ends the pauses of failed deliveries, and waits a moment for this instance's tries. */
  async retryNow(roster: Roster): Promise<void> {
    await askForRetry(roster);
    const tries = this.couriers.map((courier) =>
      this.run(async () => {
        // A sweep that is under way has passed over some.
        await this.sweeps.get(courier.destination);
        await this.sweepSignups(courier);
      }),
    );
    await atMost(RETRY_WAIT, Promise.all(tries));
  }

  /** Resolves when the work under way has ended. */
  async settled(): Promise<void> {
    while (this.pending.size > 0) await Promise.all(this.pending);
  }

  close(): Promise<void> {
    this.closed = true;
    return this.settled();
  }

  private async post(roster: Roster, id: string): Promise<void> {
    const { setup, rules } = this;
    const failure = await post(roster, id, (letter, attempt) =>
      sendLetter(roster, rules, letter, attempt, async (mail) => {
        await sendMail(roster, mail, setup.mail, rules.name);
        if (letter.kind === 'code') this.noteStep(roster, { id: letter.tokenId, cause: 'codeNotEntered' });
      }),
    );
    if (!failure) return;
    const { error, kind, ...details } = failure;
    setup.onError(`${kind}_mail_failed`, error, details);
    setup.onCount?.('mail_failed');
  }

  private async deliver(roster: Roster, key: string, courier: Courier, retriedAt?: number): Promise<void> {
    const failure = await deliver(roster, key, courier, retriedAt);
    if (!failure) return;
    const { error, ...details } = failure;
    this.setup.onError(DELIVERY_FAILURES[courier.destination], error, details);
    this.setup.onCount?.('delivery_failed');
    await noteDestination(roster, courier.destination);
  }

  private sweepSignups(courier: Courier): Promise<void> {
    const { destination } = courier;
    return this.sweepOnce(destination, async (roster) => {
      const retriedAt = Math.max(this.startedAt, await noteDestination(roster, destination));
      await this.drain(dueSignups(roster, courier, retriedAt, this.bookmarks[destination]), (key) =>
        this.deliver(roster, key, courier, retriedAt),
      );
    });
  }

  private async tidy(roster: Roster): Promise<void> {
    const { mail } = this.setup;
    const { retentionDays, nicknames } = this.rules;
    if (!mail.smtpUrl) await removeOldMail(mail.dataFolder);
    if (retentionDays) await eraseOldSignups(roster, retentionDays);
    await refileSignups(roster, nicknames, () => this.closed);
  }

  private async drain(due: AsyncIterable<string>, send: (id: string) => Promise<void>): Promise<void> {
    for await (const id of due) {
      if (this.closed) return;
      await send(id);
    }
  }

  private sweepOnce(job: string, work: (roster: Roster) => Promise<void>): Promise<void> {
    if (this.closed) return Promise.resolve();
    const sweep =
      this.sweeps.get(job) ??
      this.run(async () => work(await this.setup.store.live())).finally(() => this.sweeps.delete(job));
    this.sweeps.set(job, sweep);
    return sweep;
  }

  private run(work: () => Promise<void>, failure = 'signup_sweep_failed'): Promise<void> {
    const task = work()
      .catch((error: unknown) => this.setup.onError(failure, error))
      .finally(() => this.pending.delete(task));
    this.pending.add(task);
    return task;
  }
}
