import type { Agent } from '../contract/console';
import type { StopCause } from '../contract/attempts';
import { RollcallError, type ErrorCode } from '../contract/errors';
import type { Member } from '../contract/member';
import type {
  AmendableSignup,
  CodeRequest,
  IdentifyRequest,
  SignupFormDescription,
  SignupOptions,
  SubmitRequest,
  SubmitResponse,
  VerifyRequest,
  VerifyResponse,
} from '../contract/signup';
import { PLAN_PREFIX_VOCABULARY } from '../contract/suggest';
import { cleanText } from '../names/clean';
import { digest } from '../names/digest';
import { fold } from '../names/fold';
import { DEMO_FORM } from '../roster/demo/form';
import type { Roster } from '../store/roster';
import { listVocabularies } from '../suggest/vocabularies';
import type { Step } from './attempts/attempts';
import { Background, type BackgroundSetup } from './background';
import { judge, notEligible } from './enrolment/eligibility';
import { noSuchSignup } from './enrolment/history';
import { likenessOf } from './enrolment/likeness';
import { amendableBy, openForm } from './enrolment/open';
import { closure, currentPeriod, refuseIfClosed } from './enrolment/periods';
import { peopleIn, signupOfMember, type SignupRecord } from './enrolment/signups';
import { mayNotAmend, proofRequired, submit } from './enrolment/submit';
import { checkIdentity } from './form/accept';
import { queueLetter } from './mail/queue';
import { saltOf } from './proof/codes';
import { identifyingFields } from './proof/identifying';
import { prove } from './proof/proofs';
import { hasTriesLeft, issueToken, membersIn, notProved, provedBy, readToken, tokenIdOf } from './proof/tokens';
import { spendWork } from './proof/work';
import { readRules, type Rules, type SiteFacts } from './rules';

export interface SignupSetup extends BackgroundSetup, SiteFacts {
  options: SignupOptions;
}

/** What the member's path needs of the request that it serves. */
export interface Caller {
  /** Handed to the host's own proof. */
  request: Request;
  /** An agent is held to no enrolment period, and owes no proof of work. Asked only where that matters. */
  isAgent(): Promise<boolean>;
  /** On the agents' own route. */
  agent?: Agent;
  audit(action: 'prefill' | 'amend' | 'signup' | 'override', memberIds: string[]): Promise<void>;
}

const REFUSALS: Partial<Record<ErrorCode, StopCause>> = { invalid_input: 'formRefused', not_eligible: 'notEligible' };

/** The member's path. */
export class SignupService {
  readonly background: Background;
  private readonly rules: Rules;
  private readonly demoRules: Rules;

  constructor(private readonly setup: SignupSetup) {
    const { options, nicknames, suggestionFloor, name, help, pageConsent } = setup;
    const site = { nicknames, suggestionFloor, name, help, pageConsent };
    const demo = { ...options, form: DEMO_FORM, amendments: options.amendments ?? true };
    this.rules = readRules(options, site);
    this.demoRules = options.form || options.fields ? this.rules : readRules(demo, site);
    this.background = new Background(setup, this.rules);
  }

  /** The demo roster has a form of its own, until one is set. */
  rulesFor(roster: Roster): Rules {
    return roster.info.demo ? this.demoRules : this.rules;
  }

  async describeForm(roster: Roster): Promise<SignupFormDescription> {
    const { form, proofs, ownProof, periods, proofOfWork, help, amendments } = this.rulesFor(roster);
    const vocabularies = await listVocabularies(this.setup.store);
    return {
      ...form,
      identifyBy: await identifyingFields(roster),
      amendments: amendments || undefined,
      proofs,
      ownProof: ownProof && { label: ownProof.label, control: ownProof.control },
      namesPlans: vocabularies.some(({ name }) => name === PLAN_PREFIX_VOCABULARY),
      closed: closure(periods),
      proofOfWork: proofOfWork ? true : undefined,
      help,
    };
  }

  async identify(roster: Roster, request: IdentifyRequest, caller: Caller): Promise<{ token: string }> {
    const typed = {
      firstName: cleanText(request.firstName ?? ''),
      lastName: cleanText(request.lastName ?? ''),
      birthDate: cleanText(request.birthDate ?? ''),
      postalCode: cleanText(request.postalCode ?? ''),
      email: cleanText(request.email ?? ''),
    };
    checkIdentity(typed, await identifyingFields(roster));
    await this.guard(roster, request.work, caller);
    const { provable, addressee, nearMiss } = await likenessOf(roster, typed, this.rules.nicknames);
    // Too few digits to say whose name it was.
    const decoy = digest(fold(typed.firstName + typed.lastName)).slice(0, 3);
    const token = await issueToken(roster, provable, { decoy, mayMailCode: addressee !== undefined });
    const cause = provable.length > 0 ? 'noProof' : nearMiss ? 'detailsDiffer' : 'noMatch';
    const nearest = provable.length === 1 ? { member: provable[0] } : nearMiss;
    this.background.noteStep(roster, { id: tokenIdOf(token), beganAt: Date.now(), cause, ...nearest });
    return { token };
  }

  async requestCode(roster: Roster, { token, language = 'en' }: CodeRequest): Promise<void> {
    if (!this.rules.proofs.includes('code')) throw new RollcallError('forbidden', 'Proof by code is turned off.');
    const tokenId = tokenIdOf(token);
    const state = await readToken(roster, tokenId);
    if (!state || !hasTriesLeft(state)) throw notProved();
    // A stranger's request is queued too, so that it takes as long as a member's.
    const letter = { kind: 'code' as const, tokenId, salt: saltOf(token), askedAt: Date.now(), language };
    this.background.noteStep(roster, { id: tokenId, cause: 'codeNotSent' });
    const about = state.candidates.map(({ id }) => id);
    this.background.sendLetter(roster, await queueLetter(roster, letter, about, letter.askedAt));
  }

  async verify(roster: Roster, offer: VerifyRequest, caller: Caller): Promise<VerifyResponse> {
    const rules = this.rulesFor(roster);
    const { proofs, ownProof, periods, nicknames } = rules;
    const note = (step: Omit<Step, 'id'>): void =>
      this.background.noteStep(roster, { id: tokenIdOf(offer.token), ...step });
    const checkOwn = async (member: Member, answer: string): Promise<boolean> => {
      try {
        return (await ownProof!.check({ member, answer, request: caller.request })) === true;
      } catch (error) {
        // A 500 would tell that there was a member to check.
        this.setup.onError('own_proof_failed', error);
        return false;
      }
    };
    const { response, member } = await prove(roster, offer, {
      proofs,
      nicknames,
      onRefused: (cause) => note({ cause }),
      checkOwn: ownProof && checkOwn,
      async admit(member, proof) {
        const period = currentPeriod(periods);
        if (!(await judge(roster, rules, member, period)).eligible) {
          note({ proved: true, cause: 'notEligible', member });
          throw notEligible(rules);
        }
        const opened = await openForm(roster, rules, member, { proof, period });
        await caller.audit('prefill', membersIn(opened.grant));
        return { ...opened, member };
      },
    });
    note({ proved: true, cause: response.alreadySignedUp ? 'alreadySignedUp' : 'formNotSent', member });
    return response;
  }

  /** The member's signup as it is now, for changing it. */
  async reopen(roster: Roster, token: string, caller: Caller): Promise<AmendableSignup> {
    const rules = this.rulesFor(roster);
    const { grant, member } = await provedBy(roster, token, rules.nicknames);
    if (!rules.amendments || grant?.agent) throw mayNotAmend();
    if (!grant || !member) throw proofRequired();
    const record = await signupOfMember(roster, member, rules, grant.period);
    if (!record) throw noSuchSignup();
    await caller.audit('prefill', membersIn(grant));
    return amendableBy(roster, rules, record.value.signup, grant);
  }

  async submit(roster: Roster, request: SubmitRequest, caller: Caller): Promise<SubmitResponse> {
    const rules = this.rulesFor(roster);
    const guard = (): Promise<void> => this.guard(roster, request.work, caller);
    const { token = request.attemptToken } = request;
    const attempt = token && !request.amend ? tokenIdOf(token) : undefined;
    const { record, isNew, response } = await submit(roster, rules, request, { guard, agent: caller.agent }).catch(
      (error: unknown) => {
        const cause = error instanceof RollcallError ? REFUSALS[error.code] : undefined;
        if (attempt && cause) this.background.noteStep(roster, { id: attempt, cause });
        throw error;
      },
    );
    const { status, memberId, createdAt, history = [] } = record.value.signup;
    if (!caller.agent && (attempt || isNew)) this.noteSent(roster, record, attempt, response);
    if (isNew) this.setup.onCount?.(status === 'verified' ? 'verified' : 'unverified');
    this.background.sendSignup(roster, record.id);
    if (response.amended) await caller.audit('amend', [memberId!]);
    else if (caller.agent) await caller.audit('signup', peopleIn(record.value.signup));
    if (caller.agent && request.override && memberId) await caller.audit('override', [memberId]);

    // Never for an unverified signup, or anyone could have mail sent anywhere.
    const isTheirs = response.amended || (status === 'verified' && !response.alreadySignedUp);
    if (rules.confirmationMail && isTheirs) {
      const { language = 'en' } = request;
      const letter = { kind: 'confirmation' as const, key: record.id, event: history.length, language };
      const at = Date.parse(history.at(-1)?.at ?? createdAt);
      this.background.sendLetter(roster, await queueLetter(roster, letter, [memberId!], at));
    }
    return response;
  }

  /** Sends the mail and signups that are due, and erases what is past keeping. Call it every few seconds. */
  sweep(): Promise<void> {
    return this.background.sweep();
  }

  /** Resolves when the mail and deliveries under way have ended. */
  settled(): Promise<void> {
    return this.background.settled();
  }

  close(): Promise<void> {
    return this.background.close();
  }

  /** An empty form that came with no token is an attempt of its own. */
  private noteSent(roster: Roster, record: SignupRecord, id: string | undefined, response: SubmitResponse): void {
    const sent = record.value.signup.status === 'verified' ? 'verified' : 'unverified';
    const step = response.alreadySignedUp ? ({ cause: 'alreadySignedUp' } as const) : ({ sent } as const);
    this.background.noteStep(roster, id ? { id, ...step } : { id: record.id, beganAt: Date.now(), sent });
  }

  /** Stands before the two things that anyone can do without a proof. */
  private async guard(roster: Roster, work: string | undefined, caller: Caller): Promise<void> {
    const { periods, proofOfWork } = this.rules;
    if ((!closure(periods) && !proofOfWork) || (await caller.isAgent())) return;
    refuseIfClosed(periods);
    await spendWork(roster, work);
  }
}
