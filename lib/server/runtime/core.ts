import type { DestinationStream, Logger } from 'pino';
import { AuditLog } from '../../agents/audit';
import { recoverJournal } from '../../agents/audit-journal';
import { RecordBudgets } from '../../agents/budget';
import { newSecret } from '../../agents/secrets';
import { Feed } from '../../events/feed';
import type { Nicknames } from '../../names/nicknames';
import { Store } from '../../store/store';
import { ApiToken } from '../guards/api-token';
import { Chores } from './chores';
import { Queue } from '../finder/queue';
import { findHere, type Find } from '../finder/tasks';
import { adviser, createLog } from './log';
import { Metrics } from './metrics';
import { loadNicknames } from '../settings/nicknames-file';
import type { Settings } from '../settings/settings';
import type { share } from './share';
import { SharedThrottle, Throttle } from '../guards/throttle';

const TIDY_EVERY_MS = 10 * 60_000;
/** SQLite holds its thread, so further searches there only keep it from idling. Those on a cluster mostly wait. */
const SEARCHES_AT_ONCE = { embedded: { here: 1, thread: 3 }, elasticsearch: { here: 16, thread: 8 } };

export const NO_ROSTER = 'There is no roster, so nobody can be found. Load one with "rollcall import FILE".';
const WEAK_TOKEN = 'ROLLCALL_API_TOKEN is weak: it could be guessed. Make one with "openssl rand -hex 32".';

/** What follows from the settings alone, and so can outlive a hot reload of the host's code. */
export interface Core {
  store: Store;
  nicknames: Nicknames;
  queue: Queue;
  /** Looks up or matches when its turn in the `queue` comes. */
  find: Find;
  auditLog: AuditLog;
  budgets: RecordBudgets;
  throttles: { general: Throttle; token: Throttle; signup: SharedThrottle };
  apiToken: ApiToken;
  /** Of the sign-in link. */
  linkSecret: string;
  feed: Feed;
  metrics: Metrics;
  chores: Chores;
  log: Logger;
  /** Logs a warning the first time only. */
  advise: (advice: string) => void;
  close: () => Promise<void>;
}

export interface CoreOptions {
  logTo?: DestinationStream;
  /** For a server that has search threads. */
  sharesCatalog?: boolean;
}

export function startCore(settings: Settings, hold: typeof share, { logTo, sharesCatalog }: CoreOptions): Core {
  const log = createLog(settings.logLevel, logTo);
  const logFailure = (event: string) => (error: unknown) => log.error({ error }, event);
  const advise = adviser(log);
  const nicknames = loadNicknames(settings.nicknamesFile);
  const apiToken = new ApiToken(settings.apiToken, settings.rateLimits.general);
  if (apiToken.isWeak) advise(WEAK_TOKEN);

  const { value: store, release: releaseStore } = hold(
    ['store', settings.engine],
    () => new Store(settings.engine, { onUpgrade: (line) => log.info(line), sharesCatalog }),
  );
  const { records, location } = store.engine;
  const auditLog = new AuditLog(settings.audit, logFailure('The audit log is waiting for the engine'));
  const budgets = new RecordBudgets(
    settings.agentBudget,
    records.collection('budgets'),
    logFailure('A budget was not shared'),
  );

  const queue = new Queue(findHere(nicknames), SEARCHES_AT_ONCE[settings.engine.kind]);
  const feed = new Feed(store, logFailure('Events are waiting for the engine'));

  const chores = new Chores((name, error) => log.error({ error }, `Could not ${name}`));
  const everyMs = TIDY_EVERY_MS;
  chores.add({ name: 'tidy the store', everyMs, run: () => store.sweep() });
  chores.add({
    name: 'store the audit journal',
    everyMs,
    run: () => store.ready().then(() => recoverJournal(settings.audit.journalPath, records)),
  });
  chores.add({
    name: 'read the roster',
    everyMs,
    async run() {
      if ((await store.status()).live.count === 0) log.warn({ store: location }, NO_ROSTER);
    },
  });

  return {
    store,
    nicknames,
    queue,
    find: queue.find,
    auditLog,
    budgets,
    throttles: {
      general: new Throttle(settings.rateLimits.general),
      token: new Throttle(settings.rateLimits.token),
      signup: new SharedThrottle(settings.rateLimits.signup, records.collection('throttle')),
    },
    apiToken,
    linkSecret: newSecret(),
    feed,
    metrics: new Metrics(),
    chores,
    log,
    advise,
    async close() {
      const outcomes = await Promise.allSettled([feed.close(), chores.stop(), auditLog.close(), budgets.flush()]);
      await releaseStore();
      const failure = outcomes.find((outcome) => outcome.status === 'rejected');
      if (failure) throw failure.reason;
    },
  };
}
