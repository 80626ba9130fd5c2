import { GUARDS } from '../../roster/load/guards';
import { followStatus } from '../../sources/follow-state';
import { signupBacklog } from '../../signup/delivery/backlog';
import { countSignups } from '../../signup/enrolment/signups';
import { mailBacklog } from '../../signup/mail/queue';
import type { Store } from '../../store/store';
import type { Readings } from '../runtime/metrics';
import { Reply } from '../http/reply';
import type { ReportRoute } from '../http/route';

const secondsSince = (time: string): number => Math.max(0, Math.round((Date.now() - Date.parse(time)) / 1000));

const reasonsHeld = (held?: string): Record<string, number> =>
  Object.fromEntries([...GUARDS, 'refused'].map((reason) => [reason, Number(reason === held)]));

async function readStore(store: Store): Promise<Readings> {
  const roster = await store.live();
  const { count, importedAt } = roster.info;
  const [signups, backlog, mail, follower] = await Promise.all([
    countSignups(roster),
    signupBacklog(roster),
    mailBacklog(roster),
    followStatus(store.engine),
  ]);
  return {
    engine_up: 1,
    roster_members: count,
    roster_age_seconds: importedAt ? secondsSince(importedAt) : undefined,
    signups_stored: signups,
    signups_undelivered: backlog.undelivered,
    signups_undelivered_age_seconds: backlog.oldestAt ? secondsSince(backlog.oldestAt) : 0,
    mail_waiting: mail.waiting,
    follower_up: follower && Number(follower.state === 'following'),
    follower_held: follower && reasonsHeld(follower.hold?.reason),
    follower_lag_seconds: follower?.lagSeconds,
    follower_lag_bytes: follower?.lagBytes,
    follower_waiting_messages: follower?.waiting,
    follower_set_aside_messages: follower?.setAside,
  };
}

export const metricsRoute: ReportRoute = {
  method: 'GET',
  path: '/metrics',
  summary: "Counts, latencies and the state of the roster, in Prometheus' text format",
  access: 'token',
  outputType: 'text/plain',
  async report({ store, metrics, auditLog, feed, log }) {
    const stored = await readStore(store).catch((error: unknown): Readings => {
      log.error({ error }, 'The engine did not answer a scrape');
      return { engine_up: 0 };
    });
    const own = { audit_waiting_entries: auditLog.waiting, event_streams: feed.streams };
    const { text, type } = await metrics.exposition({ ...stored, ...own });
    return new Reply(200, text, { 'content-type': type });
  },
};
