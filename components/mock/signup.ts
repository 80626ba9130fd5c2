// A signup server in the browser, with one invented member on its roster.
import type {
  IdentifyRequest,
  Signup,
  SignupField,
  SignupFormDescription,
  SignupValues,
  SubmitRequest,
  VerifyRequest,
  VerifyResponse,
} from '../../lib/contract/signup';
import type { Routes } from './network';
import { MARGARET } from './people';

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

export const STORED: Signup = { ...RECEIPT, status: 'verified', values: PREFILL, changes: {}, consent: true };

/** Easy enough to solve in the blink of an eye. */
const CHALLENGE = { parameters: { nonce: '00ff', salt: 'ff00', cost: 1000, keyLength: 32, keyPrefix: '0' } };

const refusal = (status: number, code: string, fields?: Record<string, string>): Response =>
  Response.json({ error: { code, message: 'Refused.', fields } }, { status });

function verify({ memberId = '', code, answer }: VerifyRequest, opened: VerifyResponse): unknown {
  const id = memberId.toUpperCase();
  if (id === 'GX0000') return { ...opened, alreadySignedUp: RECEIPT };
  if (id === 'GX0001') return { ...opened, alreadySignedUp: RECEIPT, amendable: { values: opened.prefill } };
  if (id === 'GX0002') return refusal(403, 'not_eligible');
  return id === MARGARET.id || code === '123456' || answer === '0142' ? opened : refusal(401, 'unauthorized');
}

function submit({ values, amend }: SubmitRequest): unknown {
  const { email, plan, 'extra.Tier': tier } = values;
  if (email && !email.includes('@')) {
    return refusal(400, 'invalid_input', { email: 'Enter an address such as name@example.com.' });
  }
  if (plan === 'HMO' && tier === 'family') {
    return refusal(400, 'invalid_input', { plan: 'The HMO covers one person. Choose a PPO for a family.' });
  }
  return { id: RECEIPT.id, amended: amend };
}

export function signupRoutes(
  particulars: Partial<SignupFormDescription> = {},
  opened: VerifyResponse = { prefill: PREFILL },
): Routes {
  const help = 'Call member services on (608) 555-0100, weekdays from 8 to 6.';
  const form: SignupFormDescription = {
    fields: FIELDS,
    proofs: ['memberId', 'code'],
    namesPlans: false,
    help,
    ...particulars,
  };
  return {
    'signup/form': () => form,
    'signup/challenge': () => CHALLENGE,
    'signup/identify': ({ work }: IdentifyRequest) =>
      form.proofOfWork && !work ? refusal(403, 'work_required') : { token: 'invented' },
    'signup/code': () => ({}),
    'signup/verify': (request: VerifyRequest) => verify(request, opened),
    'signup/reopen': () => ({ values: opened.prefill }),
    'signup/submit': submit,
    'signups/submit': submit,
  };
}
