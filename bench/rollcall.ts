import { randomUUID } from 'node:crypto';
import http from 'node:http';
import { text as readText } from 'node:stream/consumers';
import type { LookupResponse } from '../lib/contract/lookup';
import { fold } from '../lib/names/fold';
import { Command } from './command';
import { accuracy, drive, measureNameLookups, percentile, timed, type Figures } from './measure';
import { HARDEST_QUERIES, type BenchQuery, type Found } from './queries';

type Send = (path: string, body?: object) => Promise<string>;

/** Not `fetch`, which would take a good share of the processor from the server being measured. */
function clientOf(port: string, token: string): Send {
  const agent = new http.Agent({ keepAlive: true });
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${token}` };
  return async (path, body) => {
    const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
      const options = { host: '127.0.0.1', port, path, method: body ? 'POST' : 'GET', agent, headers };
      http.request(options, resolve).on('error', reject).end(JSON.stringify(body));
    });
    const text = await readText(response);
    if (response.statusCode! >= 300) throw new Error(`${path} answered ${response.statusCode}: ${text}`);
    return text;
  };
}

async function measureSuggestions(send: Send, sets: BenchQuery[][]): Promise<Figures> {
  const paths = sets
    .flat()
    .map(({ person }, at) => `/api/suggest?field=lastName&q=${fold(person.lastName).slice(0, 1 + (at % 5))}`);
  const [warming, scored] = [paths.slice(0, paths.length / 3), paths.slice(paths.length / 3)];
  await drive(warming, 8, (path) => send(path).then(() => send('/api/alive')));
  const suggestions = await drive(scored, 8, send);
  const empty = await drive(scored, 8, () => send('/api/alive'));
  return {
    'Suggestions a second, 8 clients': suggestions.perSecond.toFixed(0),
    'Empty Next.js route, a second': empty.perSecond.toFixed(0),
    'Suggestion p95, 8 clients (ms)': percentile(suggestions.times, 0.95),
  };
}

async function measureRoutes(send: Send, sets: BenchQuery[][]): Promise<Figures> {
  const search = async (q: string): Promise<Found[]> =>
    (JSON.parse(await send('/api/lookup', { q })) as LookupResponse).results.map(({ member }) => member);
  const match = ({ person: { firstName, lastName, birthDate, postalCode } }: BenchQuery): Promise<string> =>
    send('/api/match', { firstName, lastName, birthDate, postalCode });

  const names = await measureNameLookups(search, sets);
  const detailed = sets[1]!.filter(({ group }) => group === 'details');
  const details = await drive(detailed, 1, ({ text }) => search(text));
  const hardest = await drive(HARDEST_QUERIES, 1, search);
  await drive(sets[0]!, 2, match);
  return {
    ...names,
    'With a date, ZIP, phone or ID, first / top ten (%)': accuracy(detailed, details.results, ['details']),
    'Slowest of the hardest queries (ms)': percentile(hardest.times, 1),
    'Match p95, one client (ms)': percentile((await drive(sets[1]!, 1, match)).times, 0.95),
    ...(await measureSuggestions(send, sets)),
  };
}

/** Imports and serves with the built command, and asks over HTTP. */
export async function measureRollcall(
  file: string,
  settings: Record<string, string>,
  sets: BenchQuery[][],
): Promise<Figures> {
  const env = { ...settings, ROLLCALL_API_TOKEN: randomUUID() };
  const importing = new Command(['import', file], env);
  const imported = await timed(() => importing.finished());
  const serving = new Command(['serve', '--port', '0'], env);
  try {
    const ready = await timed(() => serving.printed(/serving .*http:\/\/\S+:(\d+)/));
    return {
      ...(await measureRoutes(clientOf(ready.result[1]!, env.ROLLCALL_API_TOKEN), sets)),
      'Import (s)': (imported.ms / 1000).toFixed(0),
      'Import, peak memory (MB)': importing.peakMegabytes,
      'Server ready (s)': (ready.ms / 1000).toFixed(1),
      'Server, peak memory (MB)': serving.peakMegabytes,
    };
  } finally {
    await serving.stop();
  }
}
