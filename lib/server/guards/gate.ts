import { parse, serialize } from 'cookie';
import { OidcClient } from '../../agents/oidc';
import { digest } from '../../names/digest';
import { Sessions, sessionsIn } from '../../agents/sessions';
import type { Agent, SignInMethod } from '../../contract/console';
import type { Records } from '../../engines/engine';
import type { Roster } from '../../store/roster';
import { askHost, type HostAuthorize } from './authorize';
import { ownOrigin } from '../http/network';
import type { Settings } from '../settings/settings';

export const TOKEN_AGENT: Agent = { id: 'api-token', supervisor: true };
export const DEMO_VISITOR: Agent = { id: 'demo-visitor', supervisor: true };

/** `left` marks a browser whose last agent signed out or was refused. */
type Cookie = 'session' | 'attempt' | 'left';

/** Tells who sent a request. */
export class Gate {
  readonly method: SignInMethod;
  readonly sessions: Sessions;
  readonly oidc?: OidcClient;
  /** Of the sign-in links. They last as long as this process. */
  readonly linkSecret?: string;
  readonly supervisorLinkSecret?: string;
  private readonly cookieSuffix: string;

  constructor(
    private readonly settings: Settings,
    records: Records,
    linkSecret: string,
    private readonly authorize?: HostAuthorize,
  ) {
    const { oidc, engine, sessionHours } = settings;
    if (authorize) this.method = 'host';
    else if (oidc) {
      this.method = 'oidc';
      this.oidc = new OidcClient(oidc);
    } else {
      this.method = 'link';
      // Neither can be worked out from the other.
      this.linkSecret = digest(`agent ${linkSecret}`);
      this.supervisorLinkSecret = digest(`supervisor ${linkSecret}`);
    }
    this.sessions = new Sessions(sessionsIn(records), this.method, Math.ceil(sessionHours * 3600));
    // Browsers share cookies between ports, so two stores served on one machine need two names.
    this.cookieSuffix = digest(engine.kind === 'embedded' ? engine.folder : engine.indexPrefix).slice(0, 8);
  }

  async signedIn(request: Request): Promise<Agent | undefined> {
    if (this.authorize) return askHost(this.authorize, request);
    const secret = this.readCookie(request, 'session');
    return secret ? this.sessions.agentOf(secret) : undefined;
  }

  /** An operator who has set up a way to sign in expects it to be asked for, even on the demo. */
  isOpen(roster: Roster): boolean {
    return roster.info.demo && this.method === 'link';
  }

  readCookie(request: Request, cookie: Cookie): string | undefined {
    return parse(request.headers.get('cookie') ?? '')[this.cookieName(cookie)];
  }

  /** The value of a Set-Cookie header. A lifetime of 0 removes the cookie. */
  writeCookie(request: Request, cookie: Cookie, value: string, lifetimeSeconds: number): string {
    const secure = ownOrigin(request, this.settings).startsWith('https:');
    // A page on another site sends only a cookie that allows it. Writes from sites that are not listed are still refused.
    const sameSite = secure && this.settings.origins.length > 0 ? 'none' : 'lax';
    const options = { httpOnly: true, sameSite, secure, path: '/', maxAge: lifetimeSeconds } as const;
    return serialize(this.cookieName(cookie), value, options);
  }

  cookieName(cookie: Cookie): string {
    return `rollcall_${cookie}_${this.cookieSuffix}`;
  }
}
