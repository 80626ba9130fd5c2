import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { crossSiteRefusal } from '../guards/cross-origin';
import { callerAddress, ownOrigin } from './network';
import { readSettings } from '../settings/settings';

const request = (headers: Record<string, string>) =>
  new Request('http://localhost:3000/api/lookup', { method: 'POST', headers });

describe('callerAddress', () => {
  it.each([
    ['198.51.100.7', 0, '192.0.2.1'],
    ['198.51.100.7', 1, '198.51.100.7'],
    ['203.0.113.9, 198.51.100.7', 1, '198.51.100.7'],
    ['203.0.113.9, 198.51.100.7, 192.0.2.8', 2, '198.51.100.7'],
    ['198.51.100.7:51234', 1, '198.51.100.7'],
    ['[2001:DB8:0:1::5]:443', 1, '2001:db8:0:1::/64'],
    ['2001:db8::1:aaaa:bbbb:cccc:dddd', 1, '2001:db8:0:1::/64'],
    ['unknown', 1, '192.0.2.1'],
  ])('takes %s behind %i proxies for %s', (header, proxies, address) => {
    expect(callerAddress(request({ 'x-forwarded-for': header }), '::ffff:192.0.2.1', proxies)).toBe(address);
  });

  it('knows nothing without a connection or a proxy', () => {
    expect(callerAddress(request({ 'x-forwarded-for': '198.51.100.7' }), undefined, 0)).toBeUndefined();
  });

  it('gives a whole /64 for any IPv6 address', () => {
    const property = fc.property(fc.ipV6(), (address) => {
      expect(callerAddress(request({}), address, 0)).toMatch(/^([0-9a-f]{1,4}:){4}:\/64$|^[\d.]+$/);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('ownOrigin', () => {
  const proxied = request({
    host: 'app:3000',
    'x-forwarded-proto': 'https',
    'x-forwarded-host': 'members.example.com',
  });
  it.each([
    [{}, 'http://app:3000'],
    [{ ROLLCALL_TRUST_PROXY: 'true' }, 'https://members.example.com'],
    [{ ROLLCALL_URL: 'https://desk.example.com/' }, 'https://desk.example.com'],
  ])('with %j is %s', (env, origin) => expect(ownOrigin(proxied, readSettings(env))).toBe(origin));
});

describe('crossSiteRefusal', () => {
  const check = (headers) => crossSiteRefusal(request({ host: 'desk.example.com', ...headers }), readSettings({}));
  it.each([{}, { 'sec-fetch-site': 'same-origin' }, { origin: 'https://desk.example.com' }])('passes %j', (headers) => {
    expect(check(headers)).toBeUndefined();
  });
  it.each([
    { 'sec-fetch-site': 'cross-site' },
    { 'sec-fetch-site': 'same-site' },
    { origin: 'https://desk.example.com.example.net' },
    { origin: 'https://desk.example.com:8443' },
    { origin: 'null' },
  ])('refuses %j', (headers) => expect(check(headers).message).toContain('other sites'));
});
