// The rows of docs/settings.md, in their order. After a change, run `npm run settings`.
import type { SettingName } from '../../lib/server/settings/settings';

export interface SettingDescription {
  meaning: string;
  /** What holds without the setting, where its schema has no default. */
  otherwise?: string;
  /** The option of `createRollcall` that takes its place. */
  option?: string;
}

export const SETTING_DESCRIPTIONS: Record<SettingName, SettingDescription> = {
  ROLLCALL_DATA: {
    otherwise: '`.rollcall`',
    meaning: 'The folder of the embedded engine, the audit journal, the mail outbox and the import report',
  },
  ROLLCALL_SOURCE_URL: {
    meaning: 'The [database or queue](following.md#connecting), for a command that is given no URL',
  },
  ROLLCALL_NICKNAMES: {
    meaning: 'A file of lines such as `Margaret,Greta,Mags`, read at start. It needs no new import',
  },

  ELASTICSEARCH_URL: {
    meaning:
      'The addresses of a [cluster](operations.md#clusters), or an Elastic Cloud ID. `https://user:password@host` signs in',
  },
  ELASTICSEARCH_API_KEY: {
    meaning: 'An encoded key, with `monitor` on the cluster and `all` on the indices `rollcall-*`',
  },
  ELASTICSEARCH_CA: {
    meaning: "A private authority's certificate: a PEM file's path, its text, or its SHA-256 fingerprint",
  },
  ROLLCALL_INDEX: { meaning: 'The prefix of the indices and aliases' },
  ROLLCALL_SHARDS: { otherwise: '`1`', meaning: 'Shards of each new index' },
  ROLLCALL_REPLICAS: { otherwise: '`1`, given a second node', meaning: 'Replicas of each new index' },
  ROLLCALL_PLAIN_PREFIXES: { meaning: 'Set it for a distribution that lacks `search_as_you_type`' },

  PORT: { meaning: '0 takes any free port' },
  ROLLCALL_URL: { meaning: 'The address that browsers use. It may have a path' },
  ROLLCALL_SERVE: { option: 'serve', meaning: 'The [parts to serve](api.md#routes), or `none` for the API alone' },
  ROLLCALL_ORIGINS: {
    option: 'origins',
    meaning: '[Other origins](api.md#pages-on-another-origin) whose pages may call',
  },
  ROLLCALL_TRUST_PROXY: { meaning: 'The number of proxies in front, or `true` for one' },
  ROLLCALL_THREADS: {
    otherwise: 'by cores and size',
    meaning: 'The number of [search threads](operations.md#size-and-load). 0 is none',
  },
  ROLLCALL_LOG_LEVEL: { meaning: '`debug`, which logs each API request, `info`, `warn`, `error` or `silent`' },

  ROLLCALL_NAME: { meaning: "Your organisation's [name](operations.md#your-name-and-colours), in place of Rollcall's" },
  ROLLCALL_LOGO: { meaning: 'The path of an SVG, PNG, JPEG, WebP or GIF file of up to 1 MB' },
  ROLLCALL_THEME: { meaning: 'A colour such as `#1450a3`, or the path of a `.css` file. In `.env`, quote a colour' },
  ROLLCALL_HELP_CONTACT: { meaning: 'How a member reaches a person. Phone numbers and addresses in it become links' },
  ROLLCALL_LANGUAGE: { otherwise: "the browser's", meaning: 'The language that signup opens in: `en`, `es` or `zh`' },

  ROLLCALL_API_TOKEN: { meaning: 'The bearer token for other services. Make it with `openssl rand -hex 32`' },
  ROLLCALL_RATE_LIMIT: {
    meaning: '[Requests a minute](api.md#throttling) from one agent or address, on each instance. 0 is no limit',
  },
  ROLLCALL_SIGNUP_RATE_LIMIT: { meaning: "The same for signup's steps, across instances" },
  ROLLCALL_API_RATE_LIMIT: { meaning: 'The same for the API token, on each instance' },
  ROLLCALL_AGENT_BUDGET: {
    meaning: '[Records that an agent may see](security.md#the-hourly-budget) in an hour. 0 is no limit',
  },
  ROLLCALL_AUDIT_RETENTION_DAYS: { otherwise: 'for ever', meaning: 'How long new audit entries are kept' },
  ROLLCALL_SUGGESTION_FLOOR: { meaning: 'How many members must share a name, employer or city before it is suggested' },

  ROLLCALL_SESSION_HOURS: { meaning: 'How long a sign-in lasts' },
  ROLLCALL_OIDC_ISSUER: { meaning: "The [OpenID Connect](console.md#openid-connect) provider's address" },
  ROLLCALL_OIDC_CLIENT_ID: { meaning: 'Needed with an issuer' },
  ROLLCALL_OIDC_CLIENT_SECRET: { meaning: 'Leave it unset for a public client. PKCE is always used' },
  ROLLCALL_OIDC_CLIENT_AUTH: {
    otherwise: 'what the provider lists',
    meaning: '`client_secret_post` or `client_secret_basic`. If both are listed, they are tried in that order',
  },
  ROLLCALL_OIDC_SCOPE: { meaning: 'The scopes to ask for' },
  ROLLCALL_OIDC_AGENT_CLAIM: { meaning: 'Who is an agent, as `CLAIM=VALUE`. Needed with an issuer' },
  ROLLCALL_OIDC_SUPERVISOR_CLAIM: {
    meaning: 'Which agents are [supervisors](console.md#supervisors), as `CLAIM=VALUE`',
  },
  ROLLCALL_OIDC_TENANTS_CLAIM: { meaning: "The claim that lists an agent's [tenants](console.md#tenants)" },

  ROLLCALL_SIGNUP_FORM: {
    option: 'signup.form',
    meaning: 'The path of the JSON file that describes [the form](signup.md#the-form)',
  },
  ROLLCALL_SIGNUP_ELIGIBILITY: {
    option: 'signup.eligibility',
    otherwise: '`true`',
    meaning: 'With `false`, everyone on the roster is [eligible](signup.md#eligibility)',
  },
  ROLLCALL_SIGNUP_COVERAGE_WINDOW_DAYS: {
    option: 'signup.coverageWindowDays',
    otherwise: '`90`',
    meaning: 'How soon coverage must start to count',
  },
  ROLLCALL_SIGNUP_PERIODS: {
    option: 'signup.periods',
    otherwise: 'always open',
    meaning: '`NAME=FIRST..LAST` for each [period](signup.md#enrolment-periods)',
  },
  ROLLCALL_SIGNUP_AMENDMENTS: {
    option: 'signup.amendments',
    otherwise: '`false`, except in the demo',
    meaning: 'Whether members can [change their signups](signup.md#amending-a-signup)',
  },
  ROLLCALL_SIGNUP_PROOFS: {
    option: 'signup.proofs',
    otherwise: '`memberId,code`',
    meaning: 'The [proofs](signup.md#proofs) on offer. With `none`, every signup is unverified',
  },
  ROLLCALL_SIGNUP_PROOF_OF_WORK: {
    option: 'signup.proofOfWork',
    otherwise: '`false`',
    meaning: '`true`, or a number up to 20 that multiplies [the work](signup.md#proof-of-work)',
  },
  ROLLCALL_SIGNUP_CONFIRMATION_MAIL: {
    option: 'signup.confirmationMail',
    otherwise: '`false`',
    meaning: 'Whether members are mailed their reference number',
  },
  ROLLCALL_SIGNUP_RETENTION_DAYS: {
    option: 'signup.retentionDays',
    otherwise: 'for ever',
    meaning: 'Older signups are erased, delivered or not',
  },
  ROLLCALL_WEBHOOK_URL: {
    option: 'signup.webhook.url',
    meaning: 'Where [signups are posted](signup.md#getting-signups-out)',
  },
  ROLLCALL_WEBHOOK_SECRET: {
    option: 'signup.webhook.secret',
    meaning: '`whsec_` and then a key in base 64. Needed with the URL',
  },
  SMTP_URL: {
    otherwise: 'the outbox folder',
    meaning: 'The `smtp://` or `smtps://` address for [mail](signup.md#mail)',
  },
  ROLLCALL_MAIL_FROM: { otherwise: '`no-reply@localhost`', meaning: 'The sender of mail' },
  ROLLCALL_SIGNUP_FIELDS: {
    option: 'signup.fields',
    meaning: "An [older way](signup.md#also-accepted) to list the form's fields",
  },
  ROLLCALL_SIGNUP_CONSENT: { meaning: 'An older way to give the consent text' },
};
