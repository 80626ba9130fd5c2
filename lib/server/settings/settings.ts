import path from 'node:path';
import * as z from 'zod';
import type { AuditSettings } from '../../agents/audit';
import type { EngineConfig, SearchClient } from '../../engines/engine';
import { buildFolderAround } from './data-folder';
import { requestSettings, requestVariables, type RequestSettings } from './requests';
import { signInSettings, signInVariables, type SignInSettings } from './sign-in';
import { signupSettings, signupVariables, type SignupSettings } from './signup';
import { siteSettings, siteVariables, type SiteSettings } from './site';
import { flag, invalid, readVariables, text, WEB_ADDRESS, webAddress, wholeNumber, type Environment } from './values';

export type { Environment };

export interface Settings extends RequestSettings, SignInSettings, SignupSettings {
  engine: EngineConfig;
  dataFolder: string;
  port: number;
  /** Of `serve`, for lookups and matches. By default it follows the cores and the roster's size. */
  threads?: number;
  site: SiteSettings;
  /** Of a database or a broker, with its password. */
  sourceUrl?: string;
  apiToken?: string;
  suggestionFloor: number;
  nicknamesFile?: string;
  /** Distinct records an hour for one agent. 0 is no limit. */
  agentBudget: number;
  audit: AuditSettings;
}

const DEFAULT_DATA_FOLDER = '.rollcall';

/** An Elastic Cloud ID is `NAME:` and then `DOMAIN[:PORT]$CLUSTER[:PORT]$KIBANA` in base 64. */
function addressInCloudId(id: string): string | undefined {
  const decoded = Buffer.from(/^[^/]*:([\w+/]+=*)$/.exec(id)?.[1] ?? '', 'base64').toString();
  const [, domain, port = '', cluster, ownPort] = /^([\w.-]+)(:\d+)?\$([\w-]+)(:\d+)?(?:\$|$)/.exec(decoded) ?? [];
  return cluster && `https://${cluster}.${domain}${ownPort ?? port}`;
}

const variables = z.object({
  ROLLCALL_DATA: text,
  ROLLCALL_SOURCE_URL: text,
  ELASTICSEARCH_URL: z
    .string()
    .transform((given) => addressInCloudId(given) ?? given)
    .refine(
      (nodes) => nodes.split(',').every((node) => webAddress.safeParse(node).success),
      `${WEB_ADDRESS}, or a Cloud ID`,
    )
    .optional(),
  ELASTICSEARCH_API_KEY: text,
  ELASTICSEARCH_CA: text,
  ROLLCALL_INDEX: z
    .string()
    .regex(
      /^[a-z0-9][a-z0-9_.-]{0,99}$/,
      'must be lower-case letters, digits, "-", "_" or ".", led by a letter or digit',
    )
    .default('rollcall'),
  ROLLCALL_SHARDS: wholeNumber(1, 1024).optional(),
  ROLLCALL_REPLICAS: wholeNumber(0, 100).optional(),
  ROLLCALL_PLAIN_PREFIXES: flag.default(false),

  PORT: wholeNumber(0, 65_535).default(3000),
  ROLLCALL_THREADS: wholeNumber(0, 64).optional(),
  ROLLCALL_API_TOKEN: text,
  ROLLCALL_SUGGESTION_FLOOR: wholeNumber(1).default(20),
  ROLLCALL_NICKNAMES: text,
  ROLLCALL_AGENT_BUDGET: wholeNumber(0, 100_000).default(5000),
  ROLLCALL_AUDIT_RETENTION_DAYS: wholeNumber(1, 36_500).optional(),

  ...requestVariables.shape,
  ...signInVariables.shape,
  ...signupVariables.shape,
  ...siteVariables.shape,
});
type Variables = z.infer<typeof variables>;

export type SettingName = keyof Variables;
export const SETTING_NAMES = Object.keys(variables.shape);
export const defaultOf = (name: SettingName): Variables[SettingName] => variables.parse({})[name];

function engineConfig(given: Variables, folder: string, client?: SearchClient): EngineConfig {
  if (!given.ELASTICSEARCH_URL && !client) return { kind: 'embedded', folder };
  return {
    kind: 'elasticsearch',
    url: given.ELASTICSEARCH_URL,
    client,
    indexPrefix: given.ROLLCALL_INDEX,
    apiKey: given.ELASTICSEARCH_API_KEY,
    ca: given.ELASTICSEARCH_CA,
    shards: given.ROLLCALL_SHARDS,
    replicas: given.ROLLCALL_REPLICAS,
    plainPrefixes: given.ROLLCALL_PLAIN_PREFIXES,
  };
}

/** Whether the data folder can be trusted to be there at the next start. The embedded engine cannot do without that. */
function isLasting(given: Variables, folder: string, engine: EngineConfig): boolean {
  const build = buildFolderAround(folder);
  if (engine.kind === 'elasticsearch') return given.ROLLCALL_DATA !== undefined && !build;
  if (!build) return true;
  throw invalid(
    'ROLLCALL_DATA',
    `must be a full path outside the build folder ${build}, which the next build deletes. It is now ${folder}`,
  );
}

/** `client` is the host's own, for its cluster. */
export function readSettings(env: Environment = process.env, client?: SearchClient): Settings {
  const given = readVariables(variables, env);
  const dataFolder = path.resolve(/* turbopackIgnore: true */ given.ROLLCALL_DATA ?? DEFAULT_DATA_FOLDER);
  const engine = engineConfig(given, dataFolder, client);
  // One data folder can serve several stores, and each must get back only its own entries.
  const journal = engine.kind === 'embedded' ? 'audit-journal' : `audit-journal-${engine.indexPrefix}`;
  return {
    engine,
    dataFolder,
    port: given.PORT,
    threads: given.ROLLCALL_THREADS,
    site: siteSettings(given),
    sourceUrl: given.ROLLCALL_SOURCE_URL,
    apiToken: given.ROLLCALL_API_TOKEN,
    suggestionFloor: given.ROLLCALL_SUGGESTION_FLOOR,
    nicknamesFile: given.ROLLCALL_NICKNAMES,
    agentBudget: given.ROLLCALL_AGENT_BUDGET,
    audit: {
      retentionDays: given.ROLLCALL_AUDIT_RETENTION_DAYS,
      journalPath: isLasting(given, dataFolder, engine)
        ? path.join(/* turbopackIgnore: true */ dataFolder, journal)
        : undefined,
    },
    ...requestSettings(given),
    ...signInSettings(given),
    ...signupSettings(given),
  };
}
