import { pbkdf2Sync, randomBytes } from 'node:crypto';
import { request } from 'node:https';
import path from 'node:path';
import { json } from 'node:stream/consumers';
import { startElasticsearch } from '../support/elasticsearch-node';
import { makeCertificates } from '../support/source-certificates';

const PASSWORD = 'for-tests-only';

function hashOf(password: string): string {
  const salt = randomBytes(32);
  return [
    '{PBKDF2}10000',
    salt.toString('base64'),
    pbkdf2Sync(password, salt, 10_000, 32, 'sha512').toString('base64'),
  ].join('$');
}

/** A node of its own, to be stopped and starved, that asks for TLS and an API key as a real cluster does. */
export async function startSecureNode(folder: string) {
  const certificates = makeCertificates(folder);
  const call = (port: number, method: string, route: string, body?: object) =>
    new Promise<{ status: number; body }>((resolve, reject) => {
      const headers = { 'content-type': 'application/json' };
      const options = { method, headers, ca: certificates['ca.pem'], auth: `admin:${PASSWORD}`, agent: false };
      request(`https://127.0.0.1:${port}${route}`, options, (response) =>
        json(response).then((answer) => resolve({ status: response.statusCode!, body: answer }), reject),
      )
        .on('error', reject)
        .end(JSON.stringify(body));
    });

  const node = await startElasticsearch({
    heap: '512m',
    settings: {
      'xpack.security.enabled': 'true',
      'xpack.security.http.ssl.enabled': 'true',
      'xpack.security.http.ssl.key': 'node.key',
      'xpack.security.http.ssl.certificate': 'node.pem',
    },
    configFiles: {
      ...certificates,
      // With its authority, as Elasticsearch 8 sets itself up.
      'node.pem': certificates['node.pem'] + certificates['ca.pem'],
      users: `admin:${hashOf(PASSWORD)}\n`,
      users_roles: 'superuser:admin\n',
    },
    isReady: async (port) =>
      (await call(port, 'GET', '/_cluster/health?wait_for_status=yellow&timeout=1s')).status === 200,
  });

  async function admin(method: string, route: string, body?: object) {
    const answer = await call(node.port, method, route, body);
    if (answer.status >= 300) throw new Error(`${method} ${route}: ${JSON.stringify(answer.body)}`);
    return answer.body;
  }

  async function createKey() {
    // Keys are kept in `.security`, whose own definition needs a text filter that the minimal distribution lacks.
    const { version } = await admin('GET', '/');
    await admin('PUT', '/keys', {
      settings: { format: 6, number_of_replicas: 0 },
      mappings: { dynamic: false, _meta: { 'security-version': version.number } },
      aliases: { '.security': {} },
    });
    // The privileges that docs/settings.md asks for, and no more.
    const rollcall = { cluster: ['monitor'], index: [{ names: ['rollcall-*'], privileges: ['all'] }] };
    return admin('POST', '/_security/api_key', { name: 'rollcall', role_descriptors: { rollcall } });
  }

  const key = await createKey().catch(async (error) => {
    await node.stop();
    throw error;
  });
  const env = {
    ROLLCALL_DATA: folder,
    ELASTICSEARCH_URL: `https://127.0.0.1:${node.port}`,
    ELASTICSEARCH_CA: path.join(folder, 'ca.pem'),
    ELASTICSEARCH_API_KEY: btoa(`${key.id}:${key.api_key}`),
  };
  return { ...node, admin, env };
}
