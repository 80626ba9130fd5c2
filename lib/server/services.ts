import type { DestinationStream, Logger } from 'pino';
import { AuditLog } from '../agents/audit';
import { RecordBudgets } from '../agents/budget';
import type { Authorize } from '../contract/console';
import type { SignupOptions } from '../contract/signup';
import type { Nicknames } from '../names/nicknames';
import { SignupService } from '../signup/service';
import { Store } from '../store/store';
import { Gate } from './gate';
import { createLog } from './log';
import { loadNicknames } from './nicknames-file';
import type { Settings } from './settings';
import { SharedThrottle, Throttle } from './throttle';

const FIRST_SWEEP_MS = 30_000;
const SWEEP_INTERVAL_MS = 10 * 60_000;

/** What the requests of one instance share. */
export interface Services {
  settings: Settings;
  store: Store;
  nicknames: Nicknames;
  signup: SignupService;
  gate: Gate;
  auditLog: AuditLog;
  budgets: RecordBudgets;
  throttles: { general: Throttle; token: Throttle; signup: SharedThrottle };
  log: Logger;
  /** Logs a warning the first time only. */
  advise: (advice: string) => void;
  /** Finishes mail and the audit log, then lets go of the engine. */
  close: () => Promise<void>;
}

interface ServiceOptions {
  authorize?: Authorize;
  signup?: SignupOptions;
  logTo?: DestinationStream;
}

export function startServices(settings: Settings, options: ServiceOptions = {}): Services {
  const log = createLog(settings.logLevel, options.logTo);
  const logFailure = (event: string) => (error: unknown) => log.error({ error }, event);
  const nicknames = loadNicknames(settings.nicknamesFile);
  const store = new Store(settings.engine);
  const { records } = store.engine;

  const hostChoices = Object.entries(options.signup ?? {}).filter(([, value]) => value !== undefined);
  const signup = new SignupService({
    store,
    nicknames,
    options: { ...settings.signup, ...Object.fromEntries(hostChoices) },
    mail: { ...settings.mail, dataFolder: settings.dataFolder },
    onError: (event, error) => logFailure(event)(error),
  });
  const auditLog = new AuditLog(logFailure('The audit log is waiting for the engine'), settings.auditRetentionDays);
  const budgets = new RecordBudgets(
    settings.agentBudget,
    records.collection('budgets'),
    logFailure('A budget was not shared'),
  );
  const sweep = (): void => void records.removeExpired().catch(logFailure('Expired records were not removed'));
  // Soon after the start too, for processes that never live as long as the interval.
  const firstSweep = setTimeout(sweep, FIRST_SWEEP_MS).unref();
  const sweeper = setInterval(sweep, SWEEP_INTERVAL_MS).unref();
  const advised = new Set<string>();

  return {
    settings,
    store,
    nicknames,
    signup,
    gate: new Gate(settings, records, options.authorize),
    auditLog,
    budgets,
    throttles: {
      general: new Throttle(settings.rateLimits.general),
      token: new Throttle(settings.rateLimits.token),
      signup: new SharedThrottle(settings.rateLimits.signup, records.collection('throttle')),
    },
    log,
    advise(advice) {
      if (!advised.has(advice)) log.warn(advice);
      advised.add(advice);
    },
    async close() {
      clearTimeout(firstSweep);
      clearInterval(sweeper);
      const outcomes = await Promise.allSettled([auditLog.close(), signup.close(), budgets.flush()]);
      await store.close();
      const failure = outcomes.find((outcome) => outcome.status === 'rejected');
      if (failure) throw failure.reason;
    },
  };
}
