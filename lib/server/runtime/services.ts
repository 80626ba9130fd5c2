import type { SignupOptions } from '../../contract/signup';
import { SignupService } from '../../signup/service';
import type { HostAuthorize } from '../guards/authorize';
import { startCore, type Core, type CoreOptions } from './core';
import { Gate } from '../guards/gate';
import type { Settings } from '../settings/settings';
import { alone, share } from './share';

const SIGNUP_SWEEP_MS = 10_000;

/** Keeps the host running until some work that follows an answer has ended. */
export type WaitUntil = (work: Promise<unknown>) => void;

/** What the requests of one instance share: the core, and what the host's own functions are part of. */
export interface Services extends Core {
  settings: Settings;
  signup: SignupService;
  gate: Gate;
  waitUntil?: WaitUntil;
  /** Finishes mail and the audit log, then lets go of the engine. */
  close: () => Promise<void>;
}

interface ServiceOptions extends CoreOptions {
  authorize?: HostAuthorize;
  signup?: SignupOptions;
  waitUntil?: WaitUntil;
  /** Uses the core and the store that this process already has for the same settings. */
  shared?: boolean;
}

function startSignup(
  settings: Settings,
  { store, nicknames, log, metrics }: Core,
  host: SignupOptions = {},
): SignupService {
  const hostChoices = Object.entries(host).filter(([, value]) => value !== undefined);
  return new SignupService({
    store,
    nicknames,
    options: { ...settings.signup, ...Object.fromEntries(hostChoices) },
    mail: { ...settings.mail, dataFolder: settings.dataFolder },
    suggestionFloor: settings.suggestionFloor,
    name: settings.site.name,
    help: settings.site.helpContact,
    pageConsent: settings.consentText,
    onError: (event, error, details) => log.error({ ...details, error }, event),
    onCount: (event) => metrics.countSignup(event),
  });
}

/** Reads and opens nothing yet. The caller begins the `chores`. */
export function startServices(settings: Settings, options: ServiceOptions = {}): Services {
  const hold = options.shared ? share : alone;
  // Two calls that differ only in whom they serve still share limits, counts and the sign-in link.
  const description = ['core', { ...settings, origins: undefined, site: undefined }];
  const { value: core, release } = hold(description, () => startCore(settings, hold, options));
  let signup: SignupService;
  try {
    signup = startSignup(settings, core, options.signup);
  } catch (error) {
    void release();
    throw error;
  }

  // After a hot reload the newest `onSignup` takes over. A call that says nothing of signup leaves it to one that does.
  const stopSweeping = core.chores.add(
    { name: 'catch up with signups', everyMs: SIGNUP_SWEEP_MS, run: () => signup.sweep() },
    { fallback: !options.signup },
  );

  return {
    ...core,
    settings,
    signup,
    gate: new Gate(settings, core.store.engine.records, core.linkSecret, options.authorize),
    waitUntil: options.waitUntil,
    async close() {
      stopSweeping();
      // Others may still hold the core, which would then not write the audit log on the way out.
      await Promise.all([signup.close(), core.auditLog.settled()]).finally(release);
    },
  };
}
