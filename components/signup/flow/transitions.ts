// Everything that can happen to a signup in the browser, by name. Nothing else changes its state.
import type {
  AmendableSignup,
  SignupFieldName,
  SignupFormDescription,
  SignupValues,
  SubmitResponse,
  VerifyResponse,
} from '../../../lib/contract/signup';
import type { ProofKind, SignupProblem, SignupStep } from '../types';
import { canShow, detailsOf, EMPTY_FLOW, offersProof, TRIES, type Draft, type Flow, type Ticket } from './draft';
import {
  areOnePerson,
  clashesWith,
  entryOf,
  isSame,
  newSheet,
  rebased,
  rowOf,
  valuesOf,
  type Edits,
  type Row,
  type Sheet,
} from './sheet';

export type Transition = (flow: Flow) => Flow;

const moved = (flow: Flow, step: SignupStep): Flow => ({
  ...flow,
  step,
  hasMoved: true,
  isBusy: false,
  problem: undefined,
});

const onSheet =
  (change: (sheet: Sheet) => Partial<Sheet>): Transition =>
  (flow) =>
    flow.sheet ? { ...flow, sheet: { ...flow.sheet, ...change(flow.sheet) } } : flow;

const onRows = (change: (rows: Row[], sheet: Sheet) => Row[]): Transition =>
  onSheet((sheet) => ({ rows: sheet.rows && change(sheet.rows, sheet), areRowsEdited: true }));

const nextId = (rows: Row[]): number => Math.max(-1, ...rows.map(({ id }) => id)) + 1;

const shownOn = ({ form }: Flow, { edits, base }: Sheet): SignupValues =>
  valuesOf(form?.fields ?? [], edits, base.values);

/** The sheet goes when the first step names someone else. */
function sheetFor(flow: Flow, details: SignupValues): Sheet | undefined {
  const { sheet, ticket } = flow;
  if (!sheet) return undefined;
  // The reference number will tell whether an amendment is theirs.
  if (sheet.proof === 'lapsed' && sheet.amending) return sheet;
  if (sheet.proof !== 'none') return isSame(details, ticket?.details) ? sheet : undefined;
  if (isSame(details, sheet.base.values)) return sheet;
  return areOnePerson(shownOn(flow, sheet), details)
    ? { ...sheet, base: { ...sheet.base, values: details } }
    : undefined;
}

/** Leaves the receipt, and the token only where it can reopen the signup. */
function finished({ form, ticket }: Flow, outcome: Required<Draft>['outcome']): Flow {
  const kept = outcome.canAmend ? ticket && { ...ticket, details: {} } : undefined;
  return { ...moved(EMPTY_FLOW, 'done'), form, outcome, ticket: kept };
}

const clashing = (names: string[]): SignupProblem | undefined =>
  names.length > 0 ? { kind: 'invalid', fields: Object.fromEntries(names.map((name) => [name, 'clash'])) } : undefined;

// What the person does

export const typed =
  (name: SignupFieldName, edit: Edits[SignupFieldName]): Transition =>
  (flow) => {
    if (flow.step === 'review') return onSheet(({ edits }) => ({ edits: { ...edits, [name]: edit } }))(flow);
    const next = flow.outcome && { outcome: undefined, ticket: undefined };
    return { ...flow, ...next, details: { ...flow.details, [name]: edit } };
  };

export const typedInRow = (id: number, name: SignupFieldName, edit: Edits[SignupFieldName]): Transition =>
  onRows((rows) => rows.map((row) => (row.id === id ? { ...row, edits: { ...row.edits, [name]: edit } } : row)));

/** With a key, the row is that of someone whom the record names. */
export const addedRow = (key?: string): Transition =>
  onRows((rows, { base }) => {
    const known = [...(base.dependants ?? []), ...(base.moreDependants ?? [])].find((one) => key && one.key === key);
    return [...rows, known ? rowOf(known, nextId(rows)) : { id: nextId(rows), edits: {} }];
  });

// A problem names its row by number, and the numbers move.
export const removedRow =
  (id: number): Transition =>
  (flow) =>
    onRows((rows) => rows.filter((row) => row.id !== id))({ ...flow, problem: undefined });

export const filledIn = (part: Pick<Sheet, 'consent' | 'contact' | 'override'>): Transition => onSheet(() => part);

export const answered =
  (kind: ProofKind, text: string): Transition =>
  (flow) => ({ ...flow, answers: { ...flow.answers, [kind]: text } });

export const wentTo =
  (step: SignupStep): Transition =>
  (flow) =>
    moved(flow, canShow(flow, step) ? step : 'find');

export const reloaded =
  (draft: Draft, step: SignupStep): Transition =>
  (flow) => {
    const shown = canShow(draft, step) ? step : 'find';
    // What was typed while the page reloaded is newer than what was saved.
    return {
      ...EMPTY_FLOW,
      ...draft,
      form: flow.form ?? draft.form,
      step: shown,
      details: { ...draft.details, ...(shown === 'find' && flow.details) },
    };
  };

export const restarted =
  (details: Edits): Transition =>
  ({ form }) => ({ ...moved(EMPTY_FLOW, 'find'), form, details });

/** After a proof this is "This isn't me". Someone whose proof has only run out keeps their answers. */
export const wentOnUnproved: Transition = (flow) => {
  const details = detailsOf(flow);
  const sheet = sheetFor(flow, details);
  const next = { ...moved(flow, 'review'), outcome: undefined, isProvingAgain: false };
  const isDisowned = flow.sheet?.proof === 'held' || flow.outcome;
  const ticket = !isDisowned && isSame(details, flow.ticket?.details) ? flow.ticket : undefined;
  if (sheet?.proof === 'none') return { ...next, ticket, sheet };
  const own = sheet?.proof === 'lapsed' && !sheet.amending ? entryOf(flow.form!, sheet) : { values: details };
  const rows = own.dependants?.map((row, id) => ({ id, edits: {}, prefill: row.values })) ?? [];
  const empty = newSheet('none', { values: own.values });
  return { ...next, ticket, sheet: { ...empty, rows }, answers: isDisowned ? {} : flow.answers };
};

export const began =
  (retry?: Sheet['retry']): Transition =>
  (flow) => ({ ...(retry ? onSheet(() => ({ retry }))(flow) : flow), isBusy: true, problem: undefined });

// What the server answers

export const failed =
  (problem: SignupProblem): Transition =>
  (flow) => {
    const asked = problem.fields?.override ? onSheet(({ override = '' }) => ({ override }))(flow) : flow;
    return { ...asked, isBusy: false, problem };
  };

/** A tick is for the text that stood beside it. */
export const described =
  (form: SignupFormDescription): Transition =>
  (flow) => {
    const consentsOf = (one: SignupFormDescription): unknown[] =>
      [one, ...Object.values(one.translations ?? {})].map(({ consent }) => consent?.text);
    const isReworded = flow.form && !isSame(consentsOf(flow.form), consentsOf(form));
    const unticked = onSheet(({ base }) => ({ consent: undefined, base: { ...base, consent: false } }));
    return { ...(isReworded ? unticked(flow) : flow), form };
  };

export const identified =
  (ticket: Ticket): Transition =>
  (flow) => {
    const [sheet, isAgain] = [sheetFor(flow, ticket.details), isSame(ticket.details, flow.ticket?.details)];
    const fresh = { triesLeft: TRIES, codesSent: 0, isNotEligible: false, outcome: undefined };
    const next = { ...moved(flow, 'prove'), ...fresh, ticket, sheet, answers: isAgain ? flow.answers : {} };
    return offersProof(flow.form) ? { ...next, isProvingAgain: sheet?.proof === 'lapsed' } : wentOnUnproved(next);
  };

export const askedForCode =
  (ticket: Ticket): Transition =>
  (flow) => ({ ...moved(flow, 'prove'), ticket, codesSent: flow.codesSent + 1 });

export const ranOutOfTries: Transition = (flow) => ({ ...moved(flow, 'prove'), triesLeft: 0 });

export const gaveWrongProof =
  (ticket: Ticket, kind: ProofKind): Transition =>
  (flow) =>
    failed({ kind: 'invalid', fields: { [kind]: 'wrong' } })({ ...flow, ticket, triesLeft: flow.triesLeft - 1 });

/** The answers stay, for another proof or for the empty form. */
export const lostProof: Transition = (flow) => ({
  ...onSheet(({ proof }) => ({ proof: proof === 'none' ? proof : 'lapsed' }))(flow),
  outcome: undefined,
  isProvingAgain: true,
});

export const wasNotEligible =
  (problem: SignupProblem): Transition =>
  (flow) => ({ ...moved(lostProof(flow), 'prove'), isNotEligible: true, isProvingAgain: false, problem });

export const reopened =
  (reference: string, base: AmendableSignup): Transition =>
  (flow) => {
    const earlier = flow.sheet?.amending === reference ? flow.sheet : undefined;
    const sheet: Sheet = earlier ? { ...rebased(earlier, base), proof: 'held' } : newSheet('held', base, reference);
    return {
      ...moved(flow, 'review'),
      sheet,
      outcome: undefined,
      problem: earlier && clashing(clashesWith(earlier, base)),
    };
  };

export const proved =
  (ticket: Ticket, { prefill, dependants, moreDependants, alreadySignedUp, amendable }: VerifyResponse): Transition =>
  (before) => {
    const flow = { ...before, ticket, answers: {}, isProvingAgain: false };
    const base = { values: prefill, dependants, moreDependants };
    const { sheet } = flow;
    if (sheet?.amending && sheet.amending === alreadySignedUp?.id && amendable)
      return reopened(sheet.amending, amendable)(flow);
    // A signup that is there may be this very sheet's, whose answer was lost. Sending it again settles that.
    if (sheet?.proof === 'lapsed' && !sheet.amending && (sheet.retry ?? !alreadySignedUp)) {
      return { ...moved(flow, 'review'), sheet: { ...rebased(sheet, base), proof: 'held' } };
    }
    if (alreadySignedUp) {
      const receipt = { id: alreadySignedUp.id, alreadySignedUp: true as const };
      return finished(flow, { receipt, isEnrolled: true, canAmend: amendable !== undefined });
    }
    // A blank on the empty form was skipped, and must not hide what the record has.
    const own = sheet?.proof === 'none' && areOnePerson(shownOn(flow, sheet), ticket.details) ? sheet.edits : {};
    const edits = Object.fromEntries(Object.entries(own).filter(([, edit]) => edit!.text));
    const isUndated =
      !prefill.birthDate && flow.details.birthDate && flow.form?.fields.some(({ name }) => name === 'birthDate');
    const dated = isUndated ? { birthDate: flow.details.birthDate, ...edits } : edits;
    return { ...moved(flow, 'review'), sheet: { ...newSheet('held', base), edits: dated } };
  };

/** Tells of a clash that the page could not see for itself, as where a field is no longer asked for. */
export const clashed =
  (problem: SignupProblem): Transition =>
  (flow) =>
    flow.step === 'review' ? { ...flow, problem: flow.problem ?? problem } : flow;

export const stored =
  (outcome: Required<Draft>['outcome'], ticket?: Ticket): Transition =>
  (flow) =>
    finished({ ...flow, ticket }, outcome);

export const leftAsItWas =
  (receipt: SubmitResponse): Transition =>
  (flow) =>
    finished(flow, { receipt, isEnrolled: true, canAmend: flow.ticket !== undefined });

export const ended: Transition = (flow) => ({ ...flow, isBusy: false });
