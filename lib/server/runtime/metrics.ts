import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { LookupResponse } from '../../contract/lookup';

const LATENCY_BUCKETS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

const GAUGES = {
  engine_up: 'Whether the engine answered this scrape. Without it, the figures that it holds are left out',
  roster_members: 'People on the roster',
  roster_age_seconds: 'Time since the live roster was imported',
  signups_stored: 'Signups in the store',
  signups_undelivered: 'Signups that the webhook or onSignup has yet to take',
  signups_undelivered_age_seconds: 'How long the oldest undelivered signup has waited, or 0',
  mail_waiting: 'Mails that the mail server has yet to take',
  follower_up: 'Whether a follower is keeping the roster in step with its source',
  follower_held: 'Whether a follower keeps the roster as it was, for this reason',
  follower_lag_seconds: 'Time since the roster last held all that its source had',
  follower_lag_bytes: "PostgreSQL's log that the follower has yet to confirm",
  follower_waiting_messages: 'Messages on the queue that is followed',
  follower_set_aside_messages: 'Messages that could not be read',
  audit_waiting_entries: 'Audit entries of this instance that the engine does not have yet',
  event_streams: 'Streams of events that are open on this instance',
} as const;

/** What is read afresh at each scrape. A figure that is left out is not reported, and several are labelled by `reason`. */
export type Readings = Partial<Record<keyof typeof GAUGES, number | Record<string, number>>>;

export type SignupCount = 'verified' | 'unverified' | 'mail_failed' | 'delivery_failed';

/** What this instance has counted since it started. A label's values come from this code, never from a request. */
export class Metrics {
  /** Not the library's global one, which the host may be using. */
  private readonly registry = new Registry();
  private readonly requests = this.counter('http_requests', 'API requests', 'method', 'route', 'status');
  private readonly lookups = this.counter('lookups', 'Lookups, by whom they found', 'found');
  private readonly signups = this.counter('signups', 'New signups', 'status');
  private readonly mailFailures = this.counter('mail_failures', 'Tries to send a mail that failed');
  private readonly deliveryFailures = this.counter('delivery_failures', 'Tries to deliver a signup that failed');
  private readonly latency = new Histogram({
    name: 'rollcall_http_request_duration_seconds',
    help: 'Time taken to answer an API request',
    labelNames: ['method', 'route'],
    buckets: LATENCY_BUCKETS,
    registers: [this.registry],
  });

  constructor() {
    // A series that first appears at 1 shows no increase.
    for (const found of ['someone', 'near', 'nobody']) this.lookups.inc({ found }, 0);
    for (const status of ['verified', 'unverified']) this.signups.inc({ status }, 0);
  }

  countRequest(method: string, route: string, status: number, ms: number): void {
    this.requests.inc({ method, route, status });
    this.latency.observe({ method, route }, ms / 1000);
  }

  countLookup({ results, near = [] }: LookupResponse): void {
    this.lookups.inc({ found: results.length > 0 ? 'someone' : near.length > 0 ? 'near' : 'nobody' });
  }

  countSignup(event: SignupCount): void {
    if (event === 'mail_failed') this.mailFailures.inc();
    else if (event === 'delivery_failed') this.deliveryFailures.inc();
    else this.signups.inc({ status: event });
  }

  async exposition(readings: Readings): Promise<{ text: string; type: string }> {
    const scrape = Registry.merge([this.registry]);
    for (const [name, help] of Object.entries(GAUGES)) {
      const value = readings[name as keyof Readings];
      if (value === undefined) continue;
      const labelNames = typeof value === 'number' ? [] : ['reason'];
      const gauge = new Gauge({ name: `rollcall_${name}`, help, labelNames, registers: [scrape] });
      if (typeof value === 'number') gauge.set(value);
      else for (const [reason, figure] of Object.entries(value)) gauge.set({ reason }, figure);
    }
    return { text: await scrape.metrics(), type: scrape.contentType };
  }

  private counter(name: string, help: string, ...labelNames: string[]): Counter {
    return new Counter({ name: `rollcall_${name}_total`, help, labelNames, registers: [this.registry] });
  }
}
