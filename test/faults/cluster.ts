// Three nodes with a replica and two app instances. Kills the master under load, and checks that no signup is lost.
// Too heavy for CI, so it is a command of its own: npx tsx test/faults/cluster.ts
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { demoMembers } from '../../lib/roster/demo/members';
import { Command, until, type Server } from '../support/command';
import { startElasticsearch, type ElasticsearchNode } from '../support/elasticsearch-node';
import { scratch } from '../support/engines';
import { freePort } from '../support/free-port';
import { rosterCsv } from './rosters';

const NAMES = ['one', 'two', 'three'];
const MEMBERS = 10_000;
const CLIENTS = 4;
const PHASE_MS = 10_000;

async function startNodes(): Promise<ElasticsearchNode[]> {
  const ports = await Promise.all(NAMES.map(freePort));
  const start = (name: string, index: number) =>
    startElasticsearch({
      heap: '512m',
      settings: {
        'node.name': name,
        'transport.port': String(ports[index]),
        'discovery.type': undefined,
        'discovery.seed_hosts': ports.map((port) => `127.0.0.1:${port}`).join(),
        'cluster.initial_master_nodes': NAMES.join(),
      },
    });
  return Promise.all(NAMES.map(start));
}

const ask = async (node: ElasticsearchNode, route: string) => (await fetch(node.url + route)).json();
const isGreen = async (node: ElasticsearchNode) =>
  (await ask(node, '/_cluster/health?wait_for_nodes=3&wait_for_status=green&timeout=1s')).timed_out === false;

const waiting = [...demoMembers(MEMBERS)].flat();
const references = new Map<string, string>();
let refusals = 0;
let longestWaitMs = 0;
let isDone = false;

/** Sends again after a 503, as a member would. Any other failure ends the run. */
async function insist(server: Server, route: string, request: object) {
  const startedAt = Date.now();
  const answer = await until(
    route,
    async () => {
      const { status, body } = await server.call('POST', route, request);
      if (status === 503) refusals++;
      else assert.ok(status < 300, `${route} was answered ${status}`);
      return status < 300 && body;
    },
    250,
  );
  longestWaitMs = Math.max(longestWaitMs, Date.now() - startedAt);
  return answer;
}

/** Each signup starts on one instance and is proved on the other. */
async function keepSigningUp([first, second]: Server[]): Promise<void> {
  while (!isDone && waiting.length > 0) {
    const { id: memberId, firstName, lastName, birthDate, postalCode } = waiting.pop()!;
    const { token } = await insist(first, '/signup/identify', { firstName, lastName, birthDate, postalCode });
    const { prefill } = await insist(second, '/signup/verify', { token, memberId });
    references.set(memberId, (await insist(first, '/signup/submit', { token, values: prefill })).id);
  }
}

const rollcall = new Command();
const place = scratch('embedded');
const nodes = await startNodes();
try {
  const env = {
    ...place.env,
    ELASTICSEARCH_URL: nodes.map(({ url }) => url).join(),
    ROLLCALL_SHARDS: '2',
    ROLLCALL_REPLICAS: '1',
  };
  await until('three nodes', () => isGreen(nodes[0]));
  await rollcall.succeed(env, ['import', '-'], { input: rosterCsv(MEMBERS, 'Gold') });
  await until('the replicas', () => isGreen(nodes[0]));
  const servers = await Promise.all([rollcall.serve(env), rollcall.serve(env)]);
  const load = Promise.all(
    Array.from({ length: CLIENTS }, (_, n) => keepSigningUp(n % 2 ? servers : servers.toReversed())),
  );
  const underLoad = async (work: Promise<unknown>) => {
    await Promise.race([work, load]);
    return references.size;
  };

  const beforeKill = await underLoad(sleep(PHASE_MS));
  const [{ node: masterName }] = await ask(nodes[0], '/_cat/master?format=json');
  const master = nodes[NAMES.indexOf(masterName)];
  await master.kill();
  const beforeRestart = await underLoad(sleep(PHASE_MS * 2));
  await underLoad(master.restart().then(() => until('the cluster to heal', () => isGreen(master))));
  isDone = true;
  await load;

  const rows = (await rollcall.succeed(env, ['export', 'signups'])).trim().split('\n').slice(1);
  const stored = rows.map((row) => row.split(',')).map(([reference, , , memberId]) => [memberId, reference]);
  assert.ok(beforeKill > 0 && beforeRestart > beforeKill + CLIENTS, 'Signups must go on without the killed node.');
  assert.deepEqual(stored.sort(), [...references].sort());
  console.log(`${references.size} signups were accepted, ${beforeRestart - beforeKill} of them with the master dead.`);
  console.log(`Each is stored once. ${refusals} requests got a 503; the longest wait was ${longestWaitMs} ms.`);
} finally {
  isDone = true;
  await Promise.all([rollcall.remove(), place.remove(), ...nodes.map((node) => node.stop())]);
}
