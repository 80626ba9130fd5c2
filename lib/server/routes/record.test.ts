import { expect, it, onTestFinished } from 'vitest';
import { BEARER, startApi } from '../../../test/support/api';
import { member, storeWith } from '../../../test/support/stores';
import { auditTable } from '../../agents/audit-export';

it('opens a record alone, and then audits nobody else', async () => {
  const twin = { birthDate: '1994-06-28', address: '4 Elm St', postalCode: '80211' };
  const place = await storeWith('embedded', [member('1', 'Nora', 'Lind', twin), member('TWIN', 'Signe', 'Lind', twin)]);
  const api = await startApi(place.env);
  onTestFinished(() => api.stop().then(() => place.remove()));
  async function open(request: object) {
    const { body } = await api.call('POST /record', { memberId: '1', ...request }, BEARER);
    await api.services.auditLog.settled();
    const rows = [];
    for await (const row of auditTable(await place.store.live()).rows) rows.push(row);
    return [
      body.member.firstName,
      body.household.length,
      body.confusables.length,
      JSON.stringify(rows).includes('TWIN'),
    ];
  }
  expect(await open({ alone: true })).toEqual(['Nora', 0, 0, false]);
  expect(await open({})).toEqual(['Nora', 1, 1, true]);
});
