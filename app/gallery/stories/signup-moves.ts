import { MARGARET } from '../../../components/mock/people';
import type { Move } from '../play';

const { firstName, lastName, birthDate = '', postalCode = '' } = MARGARET;

const at = (step: string): string => `form[data-step="${step}"]:not([data-busy])`;
const SUBMIT = '[type="submit"]';

export const FIND_NOBODY: Move = { form: at('find'), press: SUBMIT };
export const FIND: Move = { ...FIND_NOBODY, type: { firstName, lastName, birthDate, postalCode } };
export const ASK_FOR_CODE: Move = { form: at('prove'), press: '.rc-signup-others button:first-child' };
export const GO_ON_UNVERIFIED: Move = { form: at('prove'), press: '.rc-signup-others button:last-child' };
export const CHANGE_ADDRESS: Move = { form: at('review'), type: { address: '3 Larch Ct' } };
export const GIVE_EMAIL: Move = { form: at('review'), type: { email: 'margaret@example.com' } };
export const AGREE: Move = { form: at('review'), press: '[name="consent"]' };
export const CHOOSE_HMO: Move = { form: at('review'), press: '[value="HMO"]' };
export const AMEND: Move = { form: '.rc-signup-step[data-step="done"]', press: 'button' };
export const SIGN_UP: Move = { form: at('review'), press: SUBMIT };

export const proveWith = (memberId: string): Move => ({ form: at('prove'), type: { memberId }, press: SUBMIT });
