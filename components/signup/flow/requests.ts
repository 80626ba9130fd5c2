// What each step asks of the server, and which transitions its answer makes.
import type {
  AmendableSignup,
  Signup,
  SignupFormDescription,
  SignupStart,
  SignupValues,
  SubmitRequest,
  SubmitResponse,
  VerifyResponse,
} from '../../../lib/contract/signup';
import { RequestError } from '../../request';
import type { Post } from '../../use-api';
import { problemOf } from '../problems';
import type { ProofKind } from '../types';
import { canShow, detailsOf, type Flow, type Ticket } from './draft';
import { areOnePerson, changesOf, entryOf, isSame, type Sheet } from './sheet';
import * as on from './transitions';
import { postWithWork } from './work';

/** The server's tokens last half an hour. */
const RENEW_TOKEN_AFTER_MS = 25 * 60_000;

export interface Asking {
  post: Post;
  flow: Flow;
  language: string;
  isForAgent: boolean;
  /** Whom an agent vouched for. */
  memberId?: string;
}

type Outcome = Promise<on.Transition[]>;

const hasCode = (error: unknown, code: string): boolean => error instanceof RequestError && error.code === code;

const isRefusal = (error: unknown): boolean => error instanceof RequestError && error.status === 401;

export const fetchForm = (post: Post): Promise<SignupFormDescription> => post('signup/form', {});

/** The operator may have changed the form since it was fetched. Where that cannot be told, the old one serves. */
const redescribed = (post: Post): Outcome =>
  fetchForm(post).then(
    (form) => [on.described(form)],
    () => [],
  );

async function ticketFor(post: Post, details: SignupValues, form?: SignupFormDescription): Promise<Ticket> {
  const { token } = await postWithWork<{ token: string }>(post, 'signup/identify', details, form?.proofOfWork);
  return { token, issuedAt: Date.now(), details };
}

const isOld = ({ issuedAt }: Ticket): boolean => Date.now() - issuedAt > RENEW_TOKEN_AFTER_MS;

async function liveTicket({ post, flow: { ticket, form } }: Asking): Promise<Ticket> {
  return isOld(ticket!) ? ticketFor(post, ticket!.details, form) : ticket!;
}

export async function identify({ post, flow }: Asking): Outcome {
  const details = detailsOf(flow);
  // With the same details the token stays, and so does a code that was mailed for it.
  if (isSame(details, flow.ticket?.details)) {
    if (flow.sheet?.proof === 'held') return [on.wentTo('review')];
    const isUsable = canShow(flow, 'prove') && !flow.isNotEligible && (flow.codesSent > 0 || !isOld(flow.ticket!));
    if (isUsable) return [on.wentTo('prove')];
  }
  const form = flow.form ?? (await fetchForm(post));
  return [on.described(form), on.identified(await ticketFor(post, details, form))];
}

export async function goOnUnproved({ post, flow }: Asking): Outcome {
  return [on.described(flow.form ?? (await fetchForm(post))), on.wentOnUnproved];
}

export async function sendCode(asking: Asking): Outcome {
  const ticket = await liveTicket(asking);
  try {
    await asking.post('signup/code', { token: ticket.token, language: asking.language });
    return [on.askedForCode(ticket)];
  } catch (error) {
    if (isRefusal(error)) return [on.ranOutOfTries];
    throw error;
  }
}

export async function verify(asking: Asking, kind: ProofKind): Outcome {
  const { post, flow } = asking;
  // A code belongs to the token that asked for it.
  const ticket = kind === 'code' ? flow.ticket! : await liveTicket(asking);
  const request = { token: ticket.token, [kind]: flow.answers[kind] ?? '', retryKey: String(ticket.issuedAt) };
  try {
    const [answer, news] = await Promise.all([post<VerifyResponse>('signup/verify', request), redescribed(post)]);
    return [...news, on.proved(ticket, answer)];
  } catch (error) {
    if (hasCode(error, 'not_eligible')) return [on.wasNotEligible(problemOf(error))];
    if (isRefusal(error)) return [on.gaveWrongProof(ticket, kind)];
    throw error;
  }
}

function fetchAmendable({ post, flow, isForAgent }: Asking, id: string): Promise<AmendableSignup> {
  return isForAgent ? post('signups/reopen', { id }) : post('signup/reopen', { token: flow.ticket?.token });
}

/** Someone who came back to a receipt has left no details to find them by, and gives them again. */
async function proveAgain({ post, flow: { ticket, form } }: Asking): Outcome {
  if (Object.keys(ticket!.details).length === 0) return [on.lostProof, on.wentTo('find')];
  return [on.lostProof, on.identified(await ticketFor(post, ticket!.details, form))];
}

export async function reopen(asking: Asking, id: string): Outcome {
  try {
    return [on.reopened(id, await fetchAmendable(asking, id))];
  } catch (error) {
    if (hasCode(error, 'proof_required')) return proveAgain(asking);
    throw error;
  }
}

/** An agent's start can have yet to learn the form's fields, and the dependants that the roster could add. */
export async function prepare(asking: Asking): Outcome {
  const id = asking.flow.sheet?.amending;
  const [form, news] = await Promise.all([fetchForm(asking.post), id ? reopen(asking, id).catch(() => []) : []]);
  return [on.described(form), ...news];
}

/** A change whose answer was lost may have been saved all the same. */
export async function stopAmending(asking: Asking, { amending, retry, base }: Sheet): Outcome {
  const now = retry ? await fetchAmendable(asking, amending!) : base;
  return [on.leftAsItWas({ id: amending!, [now.version === base.version ? 'alreadySignedUp' : 'amended']: true })];
}

async function send(
  asking: Asking,
  form: SignupFormDescription,
  sheet: Sheet,
  consentText?: string,
): Promise<SubmitResponse> {
  const { post, flow, language, isForAgent, memberId } = asking;
  const { amending, consent, contact, override, retry, base } = sheet;
  const common = { language, consentText, override: override || undefined };
  const proved = { token: flow.ticket?.token, requireProof: true };
  if (amending) {
    const changes = { ...changesOf(form, sheet), ...common, version: base.version };
    if (!isForAgent) return post('signup/submit', { ...changes, ...proved, consent, amend: true });
    return { id: (await post<Signup>('signups/amend', { ...changes, id: amending })).id, amended: true };
  }
  const request: SubmitRequest = { ...entryOf(form, sheet), ...common, ...retry, consent: Boolean(consent) };
  if (sheet.proof === 'none') {
    const unproved = { ...request, contact, attemptToken: flow.ticket?.token };
    return postWithWork(post, 'signup/submit', unproved, form.proofOfWork && !isForAgent);
  }
  return post<SubmitResponse>('signup/submit', { ...request, ...proved }).catch(async (error: unknown) => {
    if (!memberId || !hasCode(error, 'proof_required')) throw error;
    // The agent vouches again, unless the ID has passed to someone else.
    const { token, prefill } = await post<SignupStart>('signups/start', { memberId, override: common.override });
    if (!areOnePerson(prefill, base.values)) throw error;
    return post<SubmitResponse>('signup/submit', { ...request, ...proved, token });
  });
}

/** `onStored` hears of a signup that is stored, whatever has happened on the page meanwhile. */
export async function submit(
  asking: Asking,
  sheet: Sheet,
  consentText: string | undefined,
  onStored: (transition: on.Transition, receipt: SubmitResponse, isEnrolled: boolean) => void,
): Outcome {
  const { post, flow, isForAgent } = asking;
  try {
    const receipt = await send(asking, flow.form!, sheet, consentText);
    const isEnrolled = sheet.proof !== 'none';
    const canAmend = isEnrolled && !isForAgent && Boolean(flow.form!.amendments ?? sheet.amending);
    onStored(on.stored({ receipt, isEnrolled, canAmend }, flow.ticket), receipt, isEnrolled);
    return [];
  } catch (error) {
    const problem = problemOf(error);
    if (hasCode(error, 'conflict')) return [...(await reopen(asking, sheet.amending!)), on.clashed(problem)];
    if (!isForAgent && hasCode(error, 'proof_required')) return proveAgain(asking);
    if (!isForAgent && hasCode(error, 'not_eligible')) return [on.wasNotEligible(problem)];
    return [...(problem.fields ? await redescribed(post) : []), on.failed(problem)];
  }
}
