import type { ReactElement } from 'react';
import type { SignupAttempt, StopCause } from '../../../lib/contract/attempts';
import { useClassOf } from '../../provider';
import { shownTime } from '../use-wording';

const STOPS: Record<StopCause, string> = {
  noMatch: 'Gave details that fitted nobody well enough.',
  detailsDiffer: 'Gave a name or birth date that differs from this record’s.',
  noProof: 'Was found, and left without giving a member ID or a code.',
  codeNotSent: 'Asked for a code, which could not be sent.',
  codeNotEntered: 'Was sent a code, and did not enter it.',
  wrongProof: 'Gave a wrong member ID, code or other proof.',
  locked: 'Could not go on, as the prefill was locked.',
  notEligible: 'Proved who they are, but was not eligible.',
  alreadySignedUp: 'Proved who they are, and had signed up already.',
  formNotSent: 'Saw the prefilled form, and did not send it.',
  formRefused: 'Sent the form, but it was refused.',
};
const DETAILS = { firstName: 'first name', lastName: 'last name', birthDate: 'birth date' };

function inWords({ sent, cause, differs }: SignupAttempt): string {
  if (sent === 'verified') return 'Signed up.';
  const stop =
    cause === 'detailsDiffer' && differs
      ? `Gave a ${DETAILS[differs]} that differs from this record’s.`
      : cause && STOPS[cause];
  if (!sent) return stop ?? 'Did not finish.';
  return stop ? `${stop} Then sent the form unverified.` : 'Sent the form unverified.';
}

function Attempt({ attempt }: { attempt: SignupAttempt }): ReactElement {
  return (
    <li>
      <time dateTime={attempt.at}>{shownTime(attempt.at)}</time> <span>{inWords(attempt)}</span>
    </li>
  );
}

/** Answers "why could I not sign up?". The latest always shows, and the others on request. */
export function Attempts({ attempts: [latest, ...earlier] }: { attempts: SignupAttempt[] }): ReactElement {
  const classOf = useClassOf();
  return (
    <section aria-label="Attempts" className={classOf('notice', 'rc-console-attempts')}>
      <strong>Last attempt at the signup page</strong>
      <ul>{latest && <Attempt attempt={latest} />}</ul>
      {earlier.length > 0 && (
        <details>
          <summary>{`${earlier.length} earlier`}</summary>
          <ul>
            {earlier.map((attempt, place) => (
              <Attempt key={place} attempt={attempt} />
            ))}
          </ul>
        </details>
      )}
    </section>
  );
}
