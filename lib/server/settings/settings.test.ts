import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { readSettings, SETTING_NAMES } from './settings';

const OIDC = {
  ROLLCALL_OIDC_ISSUER: 'https://login.example.com',
  ROLLCALL_OIDC_CLIENT_ID: 'rollcall',
  ROLLCALL_OIDC_AGENT_CLAIM: 'groups=cn=agents',
};

describe('readSettings', () => {
  it('needs nothing, and takes an empty variable for an unset one', () => {
    const defaults = readSettings({});
    expect(defaults).toMatchObject({
      engine: { kind: 'embedded', folder: path.resolve('.rollcall') },
      apiToken: undefined,
      trustedProxies: 0,
      suggestionFloor: 20,
    });
    expect(readSettings(Object.fromEntries(SETTING_NAMES.map((name) => [name, ' '])))).toEqual(defaults);
  });

  it('describes a cluster', () => {
    const url = 'https://a.example.com:9200,https://b.example.com:9200';
    const env = {
      ELASTICSEARCH_URL: url,
      ROLLCALL_SHARDS: '3',
      ROLLCALL_REPLICAS: '0',
      ROLLCALL_PLAIN_PREFIXES: 'true',
    };
    expect(readSettings(env).engine).toEqual({
      kind: 'elasticsearch',
      url,
      indexPrefix: 'rollcall',
      shards: 3,
      replicas: 0,
      plainPrefixes: true,
    });
  });

  it.each([
    ['true', 1],
    ['false', 0],
    ['2', 2],
  ])('reads ROLLCALL_TRUST_PROXY=%s', (value, count) => {
    expect(readSettings({ ROLLCALL_TRUST_PROXY: value }).trustedProxies).toBe(count);
  });

  it('reads the lists of the signup form, and a claim whose value holds "="', () => {
    const { signup, oidc } = readSettings({
      ROLLCALL_SIGNUP_PROOFS: 'none',
      ROLLCALL_SIGNUP_FIELDS: 'email, extra.Union local',
      ...OIDC,
    });
    expect(signup).toEqual({ proofs: [], fields: ['email', 'extra.Union local'] });
    expect(oidc?.agentClaim).toEqual({ name: 'groups', value: 'cn=agents' });
  });

  it.each([
    ['PORT', '70000'],
    ['PORT', '1e3'],
    ['ELASTICSEARCH_URL', 'elastic:hunter2@search.example.com'],
    ['ROLLCALL_INDEX', 'Roll*'],
    ['ROLLCALL_TRUST_PROXY', 'nginx'],
    ['ROLLCALL_SUGGESTION_FLOOR', '-4'],
    ['ROLLCALL_SESSION_HOURS', 'soon'],
    ['ROLLCALL_SIGNUP_PROOFS', 'memberId,sms'],
    ['ROLLCALL_SIGNUP_FIELDS', 'surname'],
    ['SMTP_URL', 'https://user:hunter2@mail.example.com'],
    ['ROLLCALL_OIDC_ISSUER', 'http://login.example.com'],
    ['ROLLCALL_OIDC_AGENT_CLAIM', 'everybody'],
  ])('names %s in one line, without repeating %s', (name, value) => {
    const read = () => readSettings({ ...OIDC, [name]: value });
    expect(read).toThrow(new RegExp(`^${name} must [^\\n]+\\.$`));
    expect(read).not.toThrow(value);
  });

  it.each(Object.keys(OIDC))('refuses OpenID Connect without %s', (name) => {
    expect(() => readSettings({ ...OIDC, [name]: '' })).toThrow(`${name} must be set too`);
  });
});

describe('the data folder', () => {
  const root = mkdtempSync(path.join(tmpdir(), 'rollcall-test-'));
  afterAll(() => rmSync(root, { recursive: true }));
  for (const folder of ['.next', 'custom', 'kept']) mkdirSync(path.join(root, folder));
  writeFileSync(path.join(root, 'custom', 'BUILD_ID'), '');
  symlinkSync(path.join(root, 'kept'), path.join(root, '.next', 'link'));
  const read = (folder: string, env = {}) => readSettings({ ROLLCALL_DATA: path.join(root, folder), ...env });

  it.each(['.next/standalone/.rollcall', 'custom/standalone/.rollcall', '.output/server/data'])(
    'is refused in %s',
    (folder) => {
      expect(() => read(folder)).toThrow(`${path.sep}${folder.split('/')[0]}, which the next build deletes`);
    },
  );

  it.each(['build/data', '.next-data', '.next/link/data'])('may be %s', (folder) => {
    expect(read(folder).audit.journalPath).toBe(path.join(root, folder, 'audit-journal'));
  });

  it("holds a cluster's audit journal only where it is set, and lasts", () => {
    const cluster = { ELASTICSEARCH_URL: 'http://localhost:9200' };
    expect(read('kept', cluster).audit.journalPath).toBe(path.join(root, 'kept', 'audit-journal-rollcall'));
    expect(read('.next/standalone', cluster).audit.journalPath).toBeUndefined();
    expect(readSettings(cluster).audit.journalPath).toBeUndefined();
  });
});

it.each([
  ['eu.example.test$abc$kibana', 'https://abc.eu.example.test'],
  ['eu.example.test:9243$abc$kibana', 'https://abc.eu.example.test:9243'],
  ['eu.example.test:443$abc:9244', 'https://abc.eu.example.test:9244'],
])('takes the Cloud ID of %s for its address', (decoded, url) => {
  expect(readSettings({ ELASTICSEARCH_URL: `My deployment:${btoa(decoded)}` }).engine).toMatchObject({ url });
  expect(() => readSettings({ ELASTICSEARCH_URL: `name:${btoa('no cluster')}` })).toThrow('or a Cloud ID');
});
