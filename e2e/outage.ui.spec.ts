import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { SAMPLE_PEOPLE } from '../lib/roster/demo/samples';
import { TEST_CLUSTER } from '../test/support/engines';
import { box } from './support/console';
import { expect, test } from './support/fixtures';
import { errors, field, find, giveId, press, signUp } from './support/signup';

/** A line to the shared cluster that can be cut. */
async function startRelay(cluster: URL) {
  const sockets = new Set<Socket>();
  let isCut = false;
  const relay = createServer((near) => {
    if (isCut) return void near.destroy();
    const far = connect(Number(cluster.port), cluster.hostname);
    for (const socket of [near, far]) sockets.add(socket.on('error', () => undefined));
    near.pipe(far).pipe(near);
  });
  await once(relay.listen(0, '127.0.0.1').unref(), 'listening');
  return {
    url: `http://127.0.0.1:${(relay.address() as AddressInfo).port}`,
    cut() {
      isCut = true;
      for (const socket of sockets) socket.destroy();
    },
    mend: () => void (isCut = false),
  };
}

// The shared demo server is not needed.
test.use({ engine: 'elasticsearch', baseURL: undefined });

if (TEST_CLUSTER) {
  test('both pages say that the cluster is out of reach, and go on when it is back', async ({ browser, serve }) => {
    const relay = await startRelay(new URL(TEST_CLUSTER));
    const { url } = await serve({ env: { ELASTICSEARCH_URL: relay.url } });
    const [agent, member] = await Promise.all([browser.newPage({ baseURL: url }), browser.newPage({ baseURL: url })]);
    const margaret = SAMPLE_PEOPLE[0].member;
    await agent.goto('/lookup');
    await box(agent).waitFor();
    await find(member, margaret as never);
    await giveId(member, margaret.id);
    await field(member, 'Phone').fill('617 555 0100');

    relay.cut();
    await box(agent).fill('weatherby');
    await expect(agent.getByText(/failed|not available/).first()).toBeVisible();
    await press(member, 'Sign up');
    await expect(errors(member)).toContainText('What you typed is still here');

    relay.mend();
    await box(agent).fill('margaret weatherby');
    await expect(agent.getByRole('option').first()).toContainText('Weatherby');
    expect(await signUp(member)).toMatchObject({ memberId: margaret.id, values: { phone: '617 555 0100' } });
    await Promise.all([agent.close(), member.close()]);
  });
}
