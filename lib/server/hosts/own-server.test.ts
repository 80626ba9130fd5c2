import { afterAll, expect, it } from 'vitest';
import { startApi } from '../../../test/support/api';
import { member, storeWith } from '../../../test/support/stores';
import { builtPages } from '../pages/pages';
import { listen } from './own-server';

const place = await storeWith('embedded', [member('1', 'Ada', 'Quill')]);
afterAll(() => place.remove());

it('answers the request under way before it stops, and takes no new one', async () => {
  let arrive, admit;
  const arrived = new Promise((resolve) => (arrive = resolve));
  const admitted = new Promise<boolean>((resolve) => (admit = resolve));
  const api = await startApi(place.env, {
    authorize() {
      arrive();
      return admitted;
    },
  });
  const underWay = api.call('POST /lookup', { q: 'ada' });
  await arrived;
  const stopped = api.stop();
  await expect(api.call('GET /health')).rejects.toThrow();
  admit(true);
  expect((await underWay).body.results).toHaveLength(1);
  await stopped;
});

it('says in one line that the port is taken, or that the pages are not built', async () => {
  const api = await startApi(place.env);
  const port = Number(new URL(api.url).port);
  await expect(listen(api.services, undefined, '127.0.0.1', port)).rejects.toThrow(`Port ${port} is in use.`);
  expect(() => builtPages(place.folder, api.services.settings)).toThrow('are not built');
  await api.stop();
});
