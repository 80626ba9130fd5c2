import { isSameSecret } from '../agents/secrets';
import { RollcallError } from '../contract/errors';
import type { Member } from '../contract/member';
import {
  BUILT_IN_PROOFS,
  type BuiltInProof,
  type OwnProof,
  type SignupField,
  type SignupOptions,
  type VerifyRequest,
} from '../contract/signup';
import { fold } from '../names/fold';
import type { Roster } from '../store/roster';
import { isRightCode } from './codes';
import { prefillFrom } from './form';
import { clearAttempts, countAttempt, countDecoyAttempt, uncountAttempt } from './locks';
import { grantToken, membersOf, notProved, spendTry, type Grant, type TokenState } from './tokens';

export interface ProofRules {
  fields: SignupField[];
  proofs: BuiltInProof[];
  /** The host's check, with the request already bound. */
  checkOwn?(member: Member, answer: string): ReturnType<OwnProof['check']>;
}

interface Offer {
  proof: BuiltInProof | 'own';
  text: string;
}

export function enabledProofs(chosen: SignupOptions['proofs'] = [...BUILT_IN_PROOFS]): BuiltInProof[] {
  const unknown: string | undefined = chosen.find((proof) => !BUILT_IN_PROOFS.includes(proof));
  if (unknown === undefined) return BUILT_IN_PROOFS.filter((proof) => chosen.includes(proof));
  throw new RollcallError('invalid_input', `"${unknown}" is not a proof. Use ${BUILT_IN_PROOFS.join(' or ')}.`);
}

function offerIn({ memberId, code, answer }: VerifyRequest, rules: ProofRules): Offer {
  const offers = [
    { proof: 'memberId', text: memberId },
    { proof: 'code', text: code },
    { proof: 'own', text: answer },
  ].filter((offer): offer is Offer => offer.text !== undefined);
  const [offer] = offers;
  if (offers.length > 1) throw new RollcallError('invalid_input', 'Send only one of memberId, code and answer.');
  if (!offer) throw notProved();
  const isEnabled = offer.proof === 'own' ? rules.checkOwn !== undefined : rules.proofs.includes(offer.proof);
  if (!isEnabled) throw new RollcallError('unauthorized', 'That kind of proof is turned off.');
  return offer;
}

/** Case and punctuation count only where they alone tell two IDs apart. */
function ownerOfId(members: Member[], typed: string): Member | undefined {
  const alike = members.filter(({ id }) => fold(id) !== '' && isSameSecret(fold(typed), fold(id)));
  return alike.length === 1 ? alike[0] : members.find(({ id }) => isSameSecret(typed.trim(), id));
}

/** Counts the attempt against each of the token's members, and returns those that were not locked. */
async function countAgainst(roster: Roster, state: TokenState, members: Member[]): Promise<Member[]> {
  if (members.length === 0) await countDecoyAttempt(roster, state.decoy);
  const wasOpen = await Promise.all(members.map(({ id }) => countAttempt(roster, id)));
  return members.filter((_, index) => wasOpen[index]);
}

/** Judges one proof. Whatever is wrong, the error is the same. */
export async function prove(roster: Roster, request: VerifyRequest, rules: ProofRules): Promise<Grant> {
  const { token } = request;
  const { proof, text } = offerIn(request, rules);
  const state = await spendTry(roster, token);
  if (!state) throw notProved();
  const members = await membersOf(roster, state);
  const open = await countAgainst(roster, state, members);

  const member = proof === 'memberId' ? ownerOfId(members, text) : state.candidates.length === 1 && members[0];
  if (!member || !open.includes(member)) throw notProved();
  if (proof === 'code' && !isRightCode(token, state, text)) throw notProved();
  if (proof === 'own' && (await rules.checkOwn?.(member, text)) !== true) throw notProved();

  const grant = { memberId: member.id, tenant: member.employer, proof, prefill: prefillFrom(member, rules.fields) };
  if (!(await grantToken(roster, token, grant, state))) throw notProved();
  await Promise.all(members.map(({ id }) => (id === member.id ? clearAttempts : uncountAttempt)(roster, id)));
  return grant;
}
