import type { Agent, SignInMethod } from '../contract/console';
import type { Collection, Records } from '../engines/engine';
import { newSecret } from './secrets';
import { digest } from '../names/digest';

export interface Session {
  agent: Agent;
  method: SignInMethod;
}

const agentTag = (agentId: string): string => `agent:${digest(agentId)}`;

export const sessionsIn = (records: Records): Collection<Session> => records.collection('sessions');

/** Names a sign-in without opening it. */
export const sessionIdOf = (secret: string): string => digest(secret);

/** Sign-ins, kept in the engine so that every instance honours them and sees them end. */
export class Sessions {
  constructor(
    private readonly stored: Collection<Session>,
    private readonly method: SignInMethod,
    readonly lifetimeSeconds: number,
  ) {}

  /** Resolves to the cookie's secret, of which only a digest is stored. */
  async begin(agent: Agent): Promise<string> {
    const secret = newSecret();
    const at = Date.now();
    const value = { agent, method: this.method };
    const expiresAt = at + this.lifetimeSeconds * 1000;
    await this.stored.put([{ id: sessionIdOf(secret), value, at, expiresAt, tags: [agentTag(agent.id)] }]);
    return secret;
  }

  /** A change of the sign-in method ends the sessions that the old one began. */
  async agentOf(secret: string): Promise<Agent | undefined> {
    return this.agentIn((await this.stored.get(sessionIdOf(secret)))?.value);
  }

  /** The same for many, in their order, by one call of the engine. */
  async agentsOf(secrets: string[]): Promise<(Agent | undefined)[]> {
    const ids = secrets.map((secret) => sessionIdOf(secret));
    const found = new Map((await this.stored.getMany(ids)).map(({ id, value }) => [id, value]));
    return ids.map((id) => this.agentIn(found.get(id)));
  }

  async end(secret: string): Promise<void> {
    await this.stored.remove([sessionIdOf(secret)]);
  }

  /** Resolves to how many were ended. */
  async endAllOf(agentId: string): Promise<number> {
    const { records, next } = await this.stored.list({ anyTag: [agentTag(agentId)], limit: 200 });
    await this.stored.remove(records.map(({ id }) => id));
    return records.length + (next ? await this.endAllOf(agentId) : 0);
  }

  private agentIn(session?: Session): Agent | undefined {
    return session?.method === this.method ? session.agent : undefined;
  }
}
