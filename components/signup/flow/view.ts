import type { SignupField, SignupValues } from '../../../lib/contract/signup';
import { inLanguage, isDate } from '../layout';
import type { SignupView } from '../types';
import { detailsOf, findFields, type Flow } from './draft';
import { entryOf, shownRows, textsOf } from './sheet';

function datesIn(fields: SignupField[], values: SignupValues, prefix = ''): [string, string][] {
  const dates = fields.filter(isDate).map(({ name }): [string, string] => [prefix + name, values[name] ?? '']);
  return dates.filter(([, value]) => /^\d{4}-\d\d-\d\d$/.test(value));
}

/** The dates that would be sent, so that what is shown in words is what is stored. */
function datesOf(flow: Flow): [string, string][] {
  const { step, form, sheet } = flow;
  if (step !== 'review' || !form || !sheet) return datesIn(findFields(form), detailsOf(flow));
  const { values, dependants = [] } = entryOf(form, sheet);
  const ofRows = dependants.flatMap((row, index) =>
    datesIn(form.dependants!.fields, row.values, `dependants.${index}.`),
  );
  return [...datesIn(form.fields, values), ...ofRows];
}

/** What the steps show of the flow. */
export function viewOf(flow: Flow, language: string): SignupView {
  const { step, sheet, outcome, answers, codesSent, triesLeft, hasMoved, problem } = flow;
  const isProved = sheet?.proof === 'held';
  const rows = flow.form && sheet && shownRows(flow.form, sheet);
  const known = [...(sheet?.base.dependants ?? []), ...(sheet?.base.moreDependants ?? [])];
  return {
    ...{ step, answers, codesSent, triesLeft, hasMoved, problem },
    form: flow.form && inLanguage(flow.form, language),
    values: step === 'review' && sheet ? textsOf(sheet.edits, sheet.base.values) : textsOf(flow.details),
    dates: Object.fromEntries(datesOf(flow)),
    prefill: isProved ? sheet.base.values : undefined,
    dependants: rows?.map(({ id, key, prefill, edits }) => ({
      id,
      key,
      values: textsOf(edits, prefill),
      prefill: isProved ? prefill : undefined,
    })),
    moreDependants: rows ? known.filter(({ key }) => !rows.some((row) => row.key === key)) : [],
    consent: sheet?.consent ?? sheet?.base.consent ?? false,
    contact: sheet?.contact ?? '',
    override: sheet?.override,
    receipt: outcome?.receipt,
    isEnrolled: outcome?.isEnrolled ?? false,
    canAmend: outcome?.canAmend ?? false,
    isNotEligible: flow.isNotEligible ?? false,
    isProvingAgain: flow.isProvingAgain ?? false,
    isAmending: isProved && sheet.amending !== undefined,
    isBusy: flow.isBusy ?? false,
  };
}
