// What many signups cost: the same requests and background work on two stores that differ only in how many they hold.
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Signup } from '../lib/contract/signup';
import { inBatches } from '../lib/flow/batches';
import { identityOf } from '../lib/match/same-person';
import { digest } from '../lib/names/digest';
import { Random } from '../lib/roster/demo/random';
import { isRefiled } from '../lib/signup/enrolment/filing';
import { newReference } from '../lib/signup/enrolment/reference';
import { signupRecord, signupsOf, type SignupRecord } from '../lib/signup/enrolment/signups';
import { HOUR, isoTime, SECOND } from '../lib/signup/time';
import { Store } from '../lib/store/store';
import type { EngineKind, Scratch } from '../test/support/engines';
import { Command } from './command';
import { drive, driveInTurns, percentile, timed, type Figures } from './measure';
import { placeOnDisk } from './place';
import { serveRollcall, type Server } from './rollcall';
import { birthDateOf, type BenchRoster } from './roster';

const SIZES = [10_000, 100_000];
const ASKED = 600;
const PURGES = 3;
const PAUSE_MS = 10;
/** Time for at least one of the server's sweeps. */
const SWEEP_MS = 12 * SECOND;
const ROUTES = { 'A page of signups': '/api/signups', Metrics: '/api/metrics' };

interface Site {
  place: Scratch;
  store: Store;
  server: Server;
  figures: Figures;
}

/** One in five is a stranger's, and one in four lists a child. The webhook has just refused them all. */
function* signupsFor({ sample, lists }: BenchRoster, count: number): Generator<SignupRecord> {
  const [random, now] = [new Random(3), Date.now()];
  const webhook = { taken: 0, attempts: 12, dueAt: now + HOUR, lastError: { at: now, message: 'HTTP 503' } };
  for (let serial = 0; serial < count; serial++) {
    const { id: memberId, status, ...own } = sample[serial % sample.length]!;
    const person = (): object => ({
      firstName: lists.givenNames(random, 1980)(),
      lastName: lists.surname(random),
      birthDate: birthDateOf(random),
    });
    const isStranger = serial % 5 === 0;
    const signup: Signup = {
      id: newReference(),
      createdAt: isoTime(now - (count - serial) * SECOND),
      ...(isStranger
        ? { status: 'unverified', values: { ...person(), postalCode: own.postalCode, employer: own.employer } }
        : { status: 'verified', memberId, values: own, period: String(Math.floor(serial / sample.length)) }),
      dependants: serial % 4 === 0 ? [{ values: person() }] : undefined,
      changes: {},
      consent: true,
    };
    const whose = isStranger ? { about: [] } : { about: [memberId], person: identityOf(own) };
    const progress = { onSignup: { taken: 0 }, webhook };
    yield { id: digest(signup.id), ...signupRecord({ signup, tenants: [own.employer], progress, ...whose }) };
  }
}

async function longestWait({ server }: Site, work: Promise<unknown>): Promise<string> {
  let isWorking = true;
  const waits: number[] = [];
  const keepAsking = async (): Promise<void> => {
    for (; isWorking; await sleep(PAUSE_MS)) waits.push((await timed(() => server.send('/api/alive'))).ms);
  };
  await Promise.all([work.finally(() => (isWorking = false)), keepAsking()]);
  return `${percentile(waits, 0.99)} / ${percentile(waits, 1)}`;
}

async function measureBackground(site: Site, file: string): Promise<void> {
  const { place, store, server, figures } = site;
  const refiled = async (): Promise<void> => {
    while (!(await isRefiled(await store.live()))) await sleep(SECOND);
  };
  figures['Wait in sweeps, p99 / longest (ms)'] = await longestWait(site, sleep(2 * SWEEP_MS));
  await new Command(['import', file], place.env).finished();
  await sleep(SECOND);
  figures['Wait in the round after an import (ms)'] = await longestWait(site, refiled());
  const retried = server.send('/api/signups/retry', {}).then(() => sleep(SWEEP_MS));
  figures['Wait while all are tried again (ms)'] = await longestWait(site, retried);
}

async function measureEngine(roster: BenchRoster, kind: EngineKind, webhook: string, url?: string): Promise<Figures[]> {
  const settings = { ROLLCALL_WEBHOOK_URL: webhook, ROLLCALL_WEBHOOK_SECRET: 'whsec_YmVuY2g=' };
  const places = SIZES.map(() => placeOnDisk(kind, url));
  const file = path.join(places[0]!.folder, 'roster.csv');
  const sites: Site[] = [];
  try {
    roster.write(file);
    for (const [at, place] of places.entries()) {
      console.error(`Storing ${SIZES[at]} signups: ${kind}…`);
      await new Command(['import', file], place.env).finished();
      const [server, store] = [await serveRollcall({ ...place.env, ...settings }), new Store(place.config)];
      sites.push({ place, store, server, figures: {} });
      const signups = signupsOf(await store.live());
      for (const batch of inBatches(signupsFor(roster, SIZES[at]!), 1000)) await signups.put(batch);
    }
    for (const [label, route] of Object.entries(ROUTES)) {
      const senders = sites.map((site) => () => site.server.send(route));
      const runs = await driveInTurns(Array.from({ length: ASKED }), 1, senders);
      runs.forEach(({ times }, at) => (sites[at]!.figures[`${label}, p50 (ms)`] = percentile(times, 0.5)));
    }
    for (const site of sites) await measureBackground(site, file).finally(() => site.server.command.stop());
    for (const { place, figures } of sites) {
      const members = roster.sample.slice(1, 1 + PURGES);
      const { times } = await drive(members, 1, ({ id }) => new Command(['purge', id], place.env).finished());
      figures['One purge, p50 (ms)'] = percentile(times, 0.5);
    }
    return sites.map(({ figures }) => figures);
  } finally {
    for (const { server, store } of sites) await Promise.all([server.command.stop(), store.close()]);
    for (const place of places) await place.remove();
  }
}

export async function measureSignups(
  roster: BenchRoster,
  engines: EngineKind[],
  url?: string,
): Promise<Map<string, Figures>> {
  const webhook = http.createServer((_, response) => response.writeHead(503).end()).listen(0, '127.0.0.1');
  await once(webhook, 'listening');
  const address = `http://127.0.0.1:${(webhook.address() as AddressInfo).port}/`;
  const columns = new Map<string, Figures>();
  try {
    for (const kind of engines) {
      const name = kind === 'embedded' ? 'Embedded' : 'Elasticsearch';
      for (const [at, figures] of (await measureEngine(roster, kind, address, url)).entries())
        columns.set(`${name}, ${SIZES[at]!.toLocaleString('en-US')}`, figures);
    }
  } finally {
    webhook.close().closeAllConnections();
  }
  return columns;
}
