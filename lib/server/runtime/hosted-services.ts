import * as z from 'zod';
import type { SignupOptions } from '../../contract/signup';
import type { SearchClient } from '../../engines/engine';
import { logCannotStart, type HandlerOptions } from '../handlers';
import { isNextBuilding, nextBasePath, nextWaitUntil, serverlessContext } from '../hosts/next';
import { startServices, type Services, type WaitUntil } from './services';
import { readSettings, type Settings } from '../settings/settings';
import { originList } from '../settings/requests';
import { SITE_PARTS, type SitePart } from '../settings/site';
import { readOption } from '../settings/values';
import { keyOf } from './share';

export interface RollcallOptions extends HandlerOptions {
  signup?: SignupOptions;
  /** Where the handlers are mounted, such as `/api`. By default a route is known by the end of its path. */
  basePath?: string;
  /** The parts whose routes are served, in place of ROLLCALL_SERVE. */
  serve?: SitePart[];
  /** Keeps a serverless host running for mail and deliveries that follow an answer. Next.js needs none. */
  waitUntil?: WaitUntil;
  /** The host's own Elasticsearch or OpenSearch client, such as one that signs requests. It is left open. */
  searchClient?: SearchClient;
}

const partList = z.array(z.enum(SITE_PARTS, `must list some of ${SITE_PARTS.join(', ')}`), 'must be a list');

function settingsFor(options: RollcallOptions): Settings {
  const settings = readSettings({ ...process.env, ...options.env }, options.searchClient);
  // A serverless host's disk goes away with it.
  const isDiskless = settings.engine.kind !== 'embedded' && (options.waitUntil ?? serverlessContext());
  return {
    ...settings,
    publicPath: settings.publicPath || nextBasePath(),
    origins: readOption('origins', originList, options.origins) ?? settings.origins,
    site: { ...settings.site, serve: readOption('serve', partList, options.serve) ?? settings.site.serve },
    audit: isDiskless ? { ...settings.audit, journalPath: undefined } : settings.audit,
  };
}

/** Work goes on whether or not the host waits for it, so a fault here must not cost the caller an answer. */
const guarded =
  (waitUntil: WaitUntil, onError: () => void): WaitUntil =>
  (work) => {
    try {
      waitUntil(work);
    } catch {
      onError();
    }
  };

/** The services of one `createRollcall`. They start by themselves, so that work left over does not wait for a request. */
export class HostedServices {
  private services?: Services;
  private isInUse = false;
  private readonly earlyStart = isNextBuilding() ? undefined : setTimeout(() => this.startEarly()).unref();

  constructor(private readonly options: RollcallOptions) {}

  /** Throws when a setting is wrong. */
  use(): Services {
    if (this.services && this.isInUse) return this.services;
    clearTimeout(this.earlyStart);
    // A host may have loaded its settings only after the early start.
    const settings = settingsFor(this.options);
    const early = this.services;
    if (!early || keyOf(early.settings) !== keyOf(settings)) {
      this.services = this.start(settings);
      early?.close().catch((error: unknown) => early.log.error({ error }, 'The first store was not closed'));
    }
    this.isInUse = true;
    return this.services!;
  }

  async close(): Promise<void> {
    clearTimeout(this.earlyStart);
    const running = this.services;
    this.services = undefined;
    await running?.close();
  }

  private startEarly(): void {
    try {
      this.services = this.start(settingsFor(this.options));
    } catch (error) {
      logCannotStart(error);
    }
  }

  private start(settings: Settings): Services {
    const { authorize, signup, waitUntil: own } = this.options;
    const warn = (): void => services.advise('waitUntil threw, so the host may not wait for mail and deliveries.');
    const waitUntil = own ? guarded(own, warn) : nextWaitUntil();
    const services = startServices(settings, { authorize, signup, waitUntil, shared: true });
    services.chores.begin();
    return services;
  }
}
