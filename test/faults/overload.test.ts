import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { demoMembers } from '../../lib/roster/demo/members';
import { Store } from '../../lib/store/store';
import { scratch, TEST_CLUSTER } from '../support/engines';

const REFUSED_ITEM = { index: { status: 429, error: { type: 'es_rejected_execution_exception' } } };

/** A node refuses some items of a batch only by chance, so this stands before a real one and refuses every other. */
async function startOverloadedFront(times: number) {
  const front = { url: '', refusals: 0 };
  const server = createServer(async (request, response) => {
    const lines = (await text(request)).split(/(?<=\n)/);
    const isRefusing = /-members-.*\/_bulk/.test(request.url) && front.refusals < times;
    const body = (isRefusing ? lines.filter((_, line) => line % 4 < 2) : lines).join('') || undefined;
    const headers = { 'content-type': request.url.includes('_bulk') ? 'application/x-ndjson' : 'application/json' };
    const real = await fetch(TEST_CLUSTER + request.url, { method: request.method, headers, body });
    let answer = await real.text();
    if (isRefusing) {
      front.refusals++;
      const items = JSON.parse(answer).items.flatMap((item) => [item, REFUSED_ITEM]);
      answer = JSON.stringify({ errors: true, items: items.slice(0, lines.length / 2) });
    }
    response.writeHead(real.status, { 'content-type': 'application/json', 'x-elastic-product': 'Elasticsearch' });
    response.end(answer);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  front.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return front;
}

describe.runIf(TEST_CLUSTER)('items that are answered 429', () => {
  it('are sent again until everyone is stored', async () => {
    const front = await startOverloadedFront(3);
    const place = scratch('elasticsearch', front.url);
    const store = new Store(place.config);
    try {
      await store.replace(demoMembers(200));
      const { members } = await (await store.live()).scan(undefined, 500);
      expect([front.refusals, new Set(members.map(({ id }) => id)).size]).toEqual([3, 200]);
    } finally {
      await store.close();
      await place.remove();
    }
  });
});
