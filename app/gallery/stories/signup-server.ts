// A signup server in the browser, with one invented member on its roster.
import type {
  SignupField,
  SignupFormDescription,
  SignupValues,
  SubmitRequest,
  VerifyRequest,
} from '../../../lib/contract/signup';
import { MARGARET } from '../fake/people';
import type { FakeRoute } from '../story';

const NAMES = [
  'firstName',
  'lastName',
  'birthDate',
  'phone',
  'email',
  'address',
  'city',
  'state',
  'postalCode',
  'employer',
] as const;
const RECEIPT = { id: '7K3QM-9XWPD', createdAt: '2025-09-01T09:30:00.000Z' };

export const FIELDS: SignupField[] = [...NAMES.map((name) => ({ name })), { name: 'extra.Group number' }];

export const PREFILL: SignupValues = {
  ...Object.fromEntries(NAMES.map((name) => [name, MARGARET[name]])),
  'extra.Group number': MARGARET.extra['Group number'],
};

const refusal = (status: number, code: string, fields?: Record<string, string>): Response =>
  Response.json({ error: { code, message: 'Refused.', fields } }, { status });

function verify({ memberId, code, answer }: VerifyRequest): unknown {
  if (memberId?.toUpperCase() === 'GX0000') return { prefill: PREFILL, alreadySignedUp: RECEIPT };
  const isRight = memberId?.toUpperCase() === MARGARET.id || code === '123456' || answer === '0142';
  return isRight ? { prefill: PREFILL } : refusal(401, 'unauthorized');
}

function submit({ values: { email } }: SubmitRequest): unknown {
  return email && !email.includes('@')
    ? refusal(400, 'invalid_input', { email: 'Not an address.' })
    : { id: RECEIPT.id };
}

function serverAt(
  prefix: string,
  proofs: Pick<SignupFormDescription, 'proofs' | 'ownProof'>,
): Record<string, FakeRoute> {
  return {
    [`${prefix}signup/form`]: (): SignupFormDescription => ({ fields: FIELDS, namesPlans: false, ...proofs }),
    [`${prefix}signup/identify`]: () => ({ token: 'invented' }),
    [`${prefix}signup/code`]: () => ({}),
    [`${prefix}signup/verify`]: verify,
    [`${prefix}signup/submit`]: submit,
  };
}

export const SIGNUP_ROUTES = {
  ...serverAt('', { proofs: ['memberId', 'code'] }),
  ...serverAt('own/', { proofs: ['code'], ownProof: { label: 'Last four digits of your phone' } }),
};
