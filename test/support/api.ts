import { API_PATH, listen } from '../../lib/server/hosts/own-server';
import { signInLink } from '../../lib/server/routes/sign-in';
import { startServices } from '../../lib/server/runtime/services';
import { readSettings, type Environment } from '../../lib/server/settings/settings';

export const TOKEN = 'a-token-for-tests';
export const BEARER = { authorization: `Bearer ${TOKEN}` };

const NO_PAGES = { takes: () => false, answer: async () => {} };

export type Api = Awaited<ReturnType<typeof startApi>>;

/** One instance of the API on a real socket, without the pages. */
export async function startApi(env: Environment, options: Parameters<typeof startServices>[1] = {}) {
  const logLines: string[] = [];
  const settings = readSettings({ ROLLCALL_API_TOKEN: TOKEN, ROLLCALL_LOG_LEVEL: 'debug', ...env });
  const services = startServices(settings, { ...options, logTo: { write: (line) => void logLines.push(line) } });
  const server = await listen(services, NO_PAGES, '127.0.0.1', 0);
  services.chores.begin();
  const url = server.url.replace('localhost', '127.0.0.1');

  /** `request` is a method and a path, such as `POST /lookup`. */
  async function call(request: string, json?: unknown, headers: Record<string, string> = {}) {
    const [method, path] = request.split(' ');
    const body = method === 'GET' ? undefined : JSON.stringify(json);
    const response = await fetch(url + API_PATH + path, { method, body, headers, redirect: 'manual' });
    const text = await response.text();
    const isJson = response.headers.get('content-type')?.includes('json');
    return { status: response.status, headers: response.headers, text, body: isJson ? JSON.parse(text) : undefined };
  }

  return {
    url,
    server,
    services,
    logLines,
    call,
    /** Resolves to the headers of a browser that has opened the sign-in link. */
    async signIn(who?: 'supervisor') {
      const { headers } = await call(`GET ${signInLink(services.gate, '', who)}`);
      return { cookie: headers.getSetCookie()[0].split(';')[0] };
    },
    async stop() {
      await server.drain();
      await services.close();
    },
  };
}
