import { readFileSync } from 'node:fs';
import * as z from 'zod';
import { RollcallError } from '../../contract/errors';
import { parseJson } from '../../contract/json';
import {
  BUILT_IN_PROOFS,
  SIGNUP_LIMITS,
  type SignupFieldName,
  type SignupFormDefinition,
  type SignupOptions,
} from '../../contract/signup';
import { isFieldName } from '../../signup/form/values';
import { commaList, flag, invalid, text, webAddress, wholeNumber } from './values';

export interface SignupSettings {
  mail: { smtpUrl?: string; from?: string };
  signup: SignupOptions;
  /** For the ready-made signup page. */
  consentText?: string;
}

const signupField = z.custom<SignupFieldName>(
  (name) => isFieldName(String(name)),
  'must list member fields, such as firstName, or extra.HEADER',
);

const PERIOD = /^([^=]+?)\s*=\s*(\d{4}-\d\d-\d\d)(?:\s*\.\.\s*(\d{4}-\d\d-\d\d)?)?$/;
const period = z
  .string()
  .regex(PERIOD, 'must list periods such as 2026=2025-11-01..2025-12-15, with commas')
  .transform((given) => {
    const [, name, opens, closes] = PERIOD.exec(given)!;
    return { name: name!, opens: opens!, closes };
  });

export const signupVariables = z.object({
  SMTP_URL: z.url({ protocol: /^smtps?$/, error: 'must be an smtp:// or smtps:// address' }).optional(),
  ROLLCALL_MAIL_FROM: text,
  ROLLCALL_SIGNUP_PROOFS: commaList
    .transform((proofs) => (proofs.join() === 'none' ? [] : proofs))
    .pipe(z.array(z.enum(BUILT_IN_PROOFS, 'must be memberId, code, both with a comma, or none')))
    .optional(),
  ROLLCALL_SIGNUP_FORM: text,
  ROLLCALL_SIGNUP_FIELDS: commaList.pipe(z.array(signupField).min(1, 'must list a field')).optional(),
  ROLLCALL_SIGNUP_CONSENT: text,
  ROLLCALL_SIGNUP_ELIGIBILITY: flag.optional(),
  ROLLCALL_SIGNUP_COVERAGE_WINDOW_DAYS: wholeNumber(0, 36_500).optional(),
  ROLLCALL_SIGNUP_PERIODS: commaList.pipe(z.array(period)).optional(),
  ROLLCALL_SIGNUP_AMENDMENTS: flag.optional(),
  ROLLCALL_SIGNUP_CONFIRMATION_MAIL: flag.optional(),
  ROLLCALL_SIGNUP_PROOF_OF_WORK: z
    .union([wholeNumber(0, SIGNUP_LIMITS.work), flag], `must be true, false or a number up to ${SIGNUP_LIMITS.work}`)
    .optional(),
  ROLLCALL_SIGNUP_RETENTION_DAYS: wholeNumber(1, 36_500).optional(),
  ROLLCALL_WEBHOOK_URL: webAddress,
  ROLLCALL_WEBHOOK_SECRET: z
    .string()
    .regex(/^(whsec_)?[A-Za-z\d+/]+={0,2}$/, 'must be whsec_ and then a key in base 64')
    .optional(),
});
type Variables = z.infer<typeof signupVariables>;

/** Its contents are checked when signup starts, as those of a form in code are. */
function readFormFile(file: string): SignupFormDefinition {
  try {
    return parseJson(readFileSync(/* turbopackIgnore: true */ file, 'utf8'), 'which') as SignupFormDefinition;
  } catch (error) {
    const { message, cause } = error as Error;
    const refusal = cause instanceof SyntaxError ? `which is not JSON: ${cause.message}` : message.slice(0, -1);
    const problem = error instanceof RollcallError ? refusal : 'which cannot be read';
    throw invalid('ROLLCALL_SIGNUP_FORM', `names ${file}, ${problem}`);
  }
}

function webhookOf({
  ROLLCALL_WEBHOOK_URL: url,
  ROLLCALL_WEBHOOK_SECRET: secret,
}: Variables): SignupOptions['webhook'] {
  if (!url) return undefined;
  if (secret) return { url, secret };
  throw invalid('ROLLCALL_WEBHOOK_SECRET', 'must be set too. Make one with: echo "whsec_$(openssl rand -base64 32)"');
}

export function signupSettings(given: Variables): SignupSettings {
  return {
    mail: { smtpUrl: given.SMTP_URL, from: given.ROLLCALL_MAIL_FROM },
    signup: {
      form: given.ROLLCALL_SIGNUP_FORM === undefined ? undefined : readFormFile(given.ROLLCALL_SIGNUP_FORM),
      fields: given.ROLLCALL_SIGNUP_FIELDS,
      proofs: given.ROLLCALL_SIGNUP_PROOFS,
      eligibility: given.ROLLCALL_SIGNUP_ELIGIBILITY,
      coverageWindowDays: given.ROLLCALL_SIGNUP_COVERAGE_WINDOW_DAYS,
      periods: given.ROLLCALL_SIGNUP_PERIODS,
      amendments: given.ROLLCALL_SIGNUP_AMENDMENTS,
      confirmationMail: given.ROLLCALL_SIGNUP_CONFIRMATION_MAIL,
      proofOfWork: given.ROLLCALL_SIGNUP_PROOF_OF_WORK,
      retentionDays: given.ROLLCALL_SIGNUP_RETENTION_DAYS,
      webhook: webhookOf(given),
    },
    consentText: given.ROLLCALL_SIGNUP_CONSENT,
  };
}
