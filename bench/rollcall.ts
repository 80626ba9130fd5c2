import { randomUUID } from 'node:crypto';
import http from 'node:http';
import { text as readText } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import type { LookupResponse } from '../lib/contract/lookup';
import { fold } from '../lib/names/fold';
import { Command } from './command';
import {
  accuracy,
  drive,
  driveInTurns,
  percentile,
  timed,
  type Contender,
  type Figures,
  type Run,
  type Search,
} from './measure';
import { HARDEST_QUERIES, type BenchQuery } from './queries';

const SWAP_SEEN_MS = 3000;
const PAUSE_MS = 50;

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
  const senders = [(path: string) => send(path), () => send('/api/alive')];
  await driveInTurns(warming, 8, senders);
  const [suggestions, empty] = (await driveInTurns(scored, 8, senders)) as [Run<string>, Run<string>];
  return {
    'Suggestions a second, 8 clients': suggestions.perSecond.toFixed(0),
    'Empty Next.js route, a second': empty.perSecond.toFixed(0),
    'Suggestion p95, 8 clients (ms)': percentile(suggestions.times, 0.95),
  };
}

async function measureRoutes(send: Send, search: Search, sets: BenchQuery[][]): Promise<Figures> {
  const match = ({ person: { firstName, lastName, birthDate, postalCode } }: BenchQuery): Promise<string> =>
    send('/api/match', { firstName, lastName, birthDate, postalCode });

  const detailed = sets[1]!.filter(({ group }) => group === 'details');
  const details = await drive(detailed, 1, ({ text }) => search(text));
  const hardest = await drive(HARDEST_QUERIES, 1, search);
  await drive(sets[0]!, 2, match);
  return {
    'With a date, ZIP, phone or ID, first / top ten (%)': accuracy(detailed, details.results, ['details']),
    'Slowest of the hardest queries (ms)': percentile(hardest.times, 1),
    'Match p95, one client (ms)': percentile((await drive(sets[1]!, 1, match)).times, 0.95),
    ...(await measureSuggestions(send, sets)),
  };
}

/** Keeps asking while the roster is imported again, and until the server has had time to take it up. */
async function longestWaitInSwap(importing: Command, search: Search, queries: BenchQuery[]): Promise<string> {
  let isSwapping = true;
  const swapped = importing
    .finished()
    .then(() => sleep(SWAP_SEEN_MS))
    .finally(() => (isSwapping = false));
  const waits: number[] = [];
  const keepAsking = async (): Promise<void> => {
    while (isSwapping) {
      waits.push((await timed(() => search(queries[waits.length % queries.length]!.text))).ms);
      await sleep(PAUSE_MS);
    }
  };
  await Promise.all([swapped, keepAsking()]);
  return percentile(waits, 1);
}

/** Imports and serves with the built command, and asks over HTTP. */
export async function startRollcall(file: string, settings: Record<string, string>): Promise<Contender> {
  const env = { ...settings, ROLLCALL_API_TOKEN: randomUUID() };
  const importing = new Command(['import', file], env);
  const imported = await timed(() => importing.finished());
  const serving = new Command(['serve', '--port', '0'], env);
  const ready = await timed(() => serving.printed(/serving .*http:\/\/\S+:(\d+)/));
  const send = clientOf(ready.result[1]!, env.ROLLCALL_API_TOKEN);
  const search: Search = async (q) =>
    (JSON.parse(await send('/api/lookup', { q })) as LookupResponse).results.map(({ member }) => member);
  return {
    search,
    ownFigures: async (sets) => ({
      ...(await measureRoutes(send, search, sets)),
      'Import (s)': (imported.ms / 1000).toFixed(0),
      'Import, peak memory (MB)': importing.peakMegabytes,
      'Server ready (s)': (ready.ms / 1000).toFixed(1),
      'Server, peak memory (MB)': serving.peakMegabytes,
      'Longest lookup in a second import (ms)': await longestWaitInSwap(
        new Command(['import', file], env),
        search,
        sets[2]!,
      ),
      'Server, peak memory with that swap (MB)': serving.peakMegabytes,
    }),
    stop: () => serving.stop(),
  };
}
