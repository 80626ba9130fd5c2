import { FIELD_PROBLEMS, type SignupVersion, type SubmitRequest } from '../../contract/signup';
import { isoTime } from '../time';
import type { Problems } from './accept';
import { inLanguage, type Form } from './definition';

export type Consent = Pick<SignupVersion, 'consent' | 'consentGiven'>;

/** The text comes from the server's own form, so that no request can say what was agreed to. */
function agreedText(
  form: Form,
  { consentText, language }: Partial<SubmitRequest>,
  pageConsent?: string,
): string | undefined {
  const layouts = [inLanguage(form.translations, language) ?? form, form, ...Object.values(form.translations ?? {})];
  const texts = form.consent ? layouts.map(({ consent }) => consent!.text) : [pageConsent];
  return texts.find((text) => consentText === undefined || text === consentText);
}

/** Whether a stored consent is to a text that the form still has. */
export function holdsConsent(form: Form, { consent, consentGiven }: Consent, pageConsent?: string): boolean {
  return consent && (!form.consent || agreedText(form, { consentText: consentGiven?.text }, pageConsent) !== undefined);
}

export function acceptConsent(
  form: Form,
  request: SubmitRequest,
  pageConsent?: string,
): Consent & { problems: Problems } {
  if (request.consent !== true) {
    return { consent: false, problems: form.consent?.required ? { consent: FIELD_PROBLEMS.required } : {} };
  }
  const text = agreedText(form, request, pageConsent);
  const problems: Problems = form.consent && text === undefined ? { consent: FIELD_PROBLEMS.consentChanged } : {};
  return { consent: true, consentGiven: { at: isoTime(), text }, problems };
}
