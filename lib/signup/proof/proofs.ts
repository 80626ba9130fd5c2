import { isSameSecret, newSecret } from '../../agents/secrets';
import { RollcallError } from '../../contract/errors';
import type { Member } from '../../contract/member';
import type { BuiltInProof, VerifyRequest } from '../../contract/signup';
import { cleanText } from '../../names/clean';
import { digest } from '../../names/digest';
import { fold } from '../../names/fold';
import type { Nicknames } from '../../names/nicknames';
import type { Roster } from '../../store/roster';
import { isRightCode } from './codes';
import { clearAttempts, countAttempt, countDecoyAttempt, uncountAttempt } from './locks';
import {
  grantToken,
  membersOf,
  notProved,
  refundTry,
  spendTry,
  tokenIdOf,
  type Grant,
  type TokenState,
} from './tokens';

interface Judges<Opened = unknown> {
  proofs: BuiltInProof[];
  nicknames?: Nicknames;
  /** Hears why a proof was refused, which its sender is not told. */
  onRefused(cause: 'wrongProof' | 'locked'): void;
  /** The host's check, with the request already bound. */
  checkOwn?(member: Member, answer: string): Promise<boolean>;
  /** Called after a right proof, for all that can still fail. It says what the token opens. */
  admit(member: Member, proof: Offer['proof']): Promise<Opened & { grant: Grant }>;
}

interface Offer {
  proof: BuiltInProof | 'own';
  text: string;
}

function offerIn({ memberId, code, answer }: VerifyRequest, judges: Judges): Offer {
  const offers = [
    { proof: 'memberId', text: memberId },
    { proof: 'code', text: code },
    { proof: 'own', text: answer },
  ].filter((offer): offer is Offer => offer.text !== undefined);
  const [offer] = offers;
  if (offers.length > 1) throw new RollcallError('invalid_input', 'Send only one of memberId, code and answer.');
  if (!offer) throw notProved();
  const isEnabled = offer.proof === 'own' ? judges.checkOwn !== undefined : judges.proofs.includes(offer.proof);
  if (!isEnabled) throw new RollcallError('unauthorized', 'That kind of proof is turned off.');
  return offer;
}

/** Case and punctuation count only where they alone tell two IDs apart. */
function ownerOfId(members: Member[], text: string): Member | undefined {
  const typed = cleanText(text);
  const alike = members.filter(({ id }) => fold(id) !== '' && isSameSecret(fold(typed), fold(id)));
  return alike.length === 1 ? alike[0] : members.find(({ id }) => isSameSecret(typed.trim(), id));
}

/** Counts the attempt against each of the token's members, and returns those that were not locked. */
async function countAgainst(roster: Roster, state: TokenState, members: Member[]): Promise<Member[]> {
  if (members.length === 0) await countDecoyAttempt(roster, state.decoy);
  const wasOpen = await Promise.all(members.map(({ id }) => countAttempt(roster, id)));
  return members.filter((_, index) => wasOpen[index]);
}

/** Judges one proof. Whatever is wrong with it, the error is the same. */
export async function prove<Opened>(roster: Roster, request: VerifyRequest, judges: Judges<Opened>): Promise<Opened> {
  const { token } = request;
  const { proof, text } = offerIn(request, judges);
  const tokenId = tokenIdOf(token);
  const usedBy = digest(request.retryKey || newSecret());
  const state = await spendTry(roster, tokenId);
  if (!state) throw notProved();
  let isLocked = false;
  try {
    const members = await membersOf(roster, state.candidates, judges.nicknames);
    const open = await countAgainst(roster, state, members);
    const member = proof === 'memberId' ? ownerOfId(members, text) : state.candidates.length === 1 && members[0];
    isLocked = member ? !open.includes(member) : open.length < members.length;
    if (!member || !open.includes(member) || (state.grant && state.grant.memberId !== member.id)) throw notProved();
    if (proof === 'code' && !isRightCode(token, state, text, usedBy)) throw notProved();
    if (proof === 'own' && !(await judges.checkOwn!(member, text))) throw notProved();

    await Promise.all(members.map(({ id }) => (id === member.id ? clearAttempts : uncountAttempt)(roster, id)));
    const opened = await judges.admit(member, proof);
    // The last write, so that no failure after it can leave a code used and its prefill unsent.
    if (!(await grantToken(roster, tokenId, opened.grant, state, usedBy))) throw notProved();
    return opened;
  } catch (error) {
    const wasWrong = error instanceof RollcallError && error.code === 'unauthorized';
    if (wasWrong) judges.onRefused(isLocked ? 'locked' : 'wrongProof');
    else await refundTry(roster, tokenId, usedBy).catch(() => undefined);
    throw error;
  }
}
