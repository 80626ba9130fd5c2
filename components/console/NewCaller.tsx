'use client';

import { useEffect, useId, useRef, useState, type ReactElement } from 'react';
import type { SignupRefreshResponse } from '../../lib/contract/console';
import { MATCH_LIMITS, type MatchResponse } from '../../lib/contract/match';
import { SIGNUP_LIMITS, type SignupValues } from '../../lib/contract/signup';
import { Button, Input } from '../parts';
import { useClassOf } from '../provider';
import type { SignupTask } from './CallerSignup';
import { Failure } from './Failure';
import { MatchAccount } from './MatchAccount';
import { useAnswer } from './requests';
import { Waiting } from './signups/Waiting';
import { useWording } from './use-wording';

const FIELDS = ['firstName', 'lastName', 'birthDate', 'postalCode', 'phone', 'email'] as const;

interface MatchesProps {
  given: SignupValues;
  onOpen: (memberId: string) => void;
  onOpenSignup: (reference: string) => void;
  onAdd: () => void;
}

function Matches({ given, onOpen, onOpenSignup, onAdd }: MatchesProps): ReactElement {
  const { data, error, reload } = useAnswer<MatchResponse>('match', given);
  const classOf = useClassOf();
  const q = [given.firstName, given.lastName].join(' ').slice(0, SIGNUP_LIMITS.characters);
  const named = useAnswer<SignupRefreshResponse>('signups/refresh', { q, status: 'unverified' });
  const waiting = named.data?.signups ?? [];
  if (error) return <Failure error={error} onRetry={reload} />;
  if (named.error) return <Failure error={named.error} onRetry={named.reload} />;
  if (!data || !named.data) return <p className={classOf('card', 'rc-console-waiting')}>Checking the roster…</p>;
  const count = data.matches.length;
  const isLikelyHere = waiting.length > 0 || data.matches.some(({ grade }) => grade !== 'possible');
  return (
    <>
      {waiting.length > 0 && (
        <Waiting
          signups={waiting}
          advice="The name fits what you typed. Check before you add anyone."
          onOpen={onOpenSignup}
        />
      )}
      <p role="alert" className={classOf('notice')} data-tone={count > 0 ? 'warning' : 'accent'}>
        {count === 0
          ? 'Nobody on the roster fits these details.'
          : `${count === 1 ? 'One member' : `${count} members`} could be this caller. Compare before you add anyone.`}
      </p>
      {data.matches.map((match) => (
        <article key={match.member.id} className={classOf('card')}>
          <MatchAccount match={match} given={given}>
            <Button type="button" size="small" onClick={() => onOpen(match.member.id)}>
              Open this record
            </Button>
          </MatchAccount>
        </article>
      ))}
      <p>
        <Button type="button" variant={isLikelyHere ? undefined : 'primary'} onClick={onAdd}>
          Sign up as someone new
        </Button>
      </p>
    </>
  );
}

interface NewCallerProps {
  isShown: boolean;
  tenants?: string[];
  onOpen: (memberId: string) => void;
  onOpenSignup: (reference: string) => void;
  onSignUp: (task: SignupTask) => void;
}

/** Nobody can be added before the matches for exactly these details have been shown. */
export function NewCaller({ isShown, tenants, onOpen, onOpenSignup, onSignUp }: NewCallerProps): ReactElement {
  const { fieldLabel } = useWording();
  const id = useId();
  const form = useRef<HTMLFormElement>(null);
  const [typed, setTyped] = useState<SignupValues>({});
  const [isChecked, setIsChecked] = useState(false);
  const classOf = useClassOf();
  const given: SignupValues = Object.fromEntries(Object.entries(typed).filter(([, value]) => value?.trim()));
  const onlyEmployer = tenants?.length === 1 && { employer: tenants[0] };
  useEffect(() => {
    if (isShown) form.current?.querySelector('input')?.focus();
  }, [isShown]);

  return (
    <div className="rc-console-columns">
      <form
        ref={form}
        className={classOf('card', 'rc-console-stack')}
        onSubmit={(event) => {
          event.preventDefault();
          setIsChecked(true);
        }}
      >
        <h2>Is this caller already here?</h2>
        <div className="rc-console-pairs">
          {FIELDS.map((name) => (
            <div key={name} className={classOf('field')}>
              <label className={classOf('label')} htmlFor={id + name}>
                {fieldLabel(name)}
              </label>
              <Input
                id={id + name}
                autoComplete="off"
                spellCheck={false}
                maxLength={MATCH_LIMITS.characters}
                required={name === 'lastName' && !given.firstName}
                value={typed[name] ?? ''}
                onChange={({ target }) => {
                  setTyped({ ...typed, [name]: target.value });
                  setIsChecked(false);
                }}
              />
            </div>
          ))}
        </div>
        <p>
          <Button variant="primary">Check the roster</Button>
        </p>
      </form>
      <section aria-label="Matches" className="rc-console-stack">
        {isChecked && isShown ? (
          <Matches
            given={given}
            onOpen={onOpen}
            onOpenSignup={onOpenSignup}
            onAdd={() => onSignUp({ start: { values: { ...given, ...onlyEmployer } } })}
          />
        ) : (
          <p className={classOf('card', 'rc-console-waiting')}>
            Someone who has moved, married or goes by a nickname may be on the roster already. Give what you have, and
            the closest members show here, field by field.
          </p>
        )}
      </section>
    </div>
  );
}
