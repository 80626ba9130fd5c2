import type { ReactElement } from 'react';
import {
  DoneStep,
  FindStep,
  ProveStep,
  ReviewStep,
  SignupForm,
  useSignup,
  type SignupFormProps,
} from '../../../components';
import { SignupSteps } from '../../../components/signup/SignupForm';
import { MAXIMILIANA } from '../fake/people';
import { defineStories } from '../story';
import { FIND, proveWith, usePlayedSignup } from './signup-script';
import { FIELDS, PREFILL, SIGNUP_ROUTES } from './signup-server';

const PROVED = [...FIND, ...proveWith('GX2041')];

function Whole(props: SignupFormProps): ReactElement {
  return <SignupForm history={false} {...props} />;
}

function Blank(props: SignupFormProps): ReactElement {
  return <SignupSteps {...props} signup={usePlayedSignup([(signup) => signup.identify()], props)} />;
}

function Found(props: SignupFormProps): ReactElement {
  return <SignupSteps {...props} signup={usePlayedSignup(FIND, props)} />;
}

function CodeSent(props: SignupFormProps): ReactElement {
  return <SignupSteps {...props} signup={usePlayedSignup([...FIND, (signup) => signup.sendCode()], props)} />;
}

function OwnProof(props: SignupFormProps): ReactElement {
  return <SignupSteps {...props} signup={usePlayedSignup(FIND, { ...props, basePath: '/api/own' })} />;
}

function WrongProof(props: SignupFormProps): ReactElement {
  return <SignupSteps {...props} signup={usePlayedSignup([...FIND, ...proveWith('GX1111')], props)} />;
}

function OutOfTries(props: SignupFormProps): ReactElement {
  const guesses = ['GX1111', 'GX2222', 'GX3333'].flatMap(proveWith);
  return <SignupSteps {...props} signup={usePlayedSignup([...FIND, ...guesses], props)} />;
}

function Prefilled(props: SignupFormProps): ReactElement {
  const signup = usePlayedSignup([...PROVED, ({ setValue }) => setValue('address', '3 Larch Ct')], props);
  return <SignupSteps {...props} signup={signup} />;
}

function Unverified(props: SignupFormProps): ReactElement {
  return <SignupSteps {...props} signup={usePlayedSignup([...FIND, (signup) => signup.goOnUnverified()], props)} />;
}

function Done(props: SignupFormProps): ReactElement {
  return <SignupSteps {...props} signup={usePlayedSignup([...PROVED, (signup) => signup.submit()], props)} />;
}

function Already(props: SignupFormProps): ReactElement {
  return <SignupSteps {...props} signup={usePlayedSignup([...FIND, ...proveWith('GX0000')], props)} />;
}

function ForAgent(props: SignupFormProps): ReactElement {
  // The answer of POST /api/signups/start.
  const start = { token: 'invented', fields: FIELDS, prefill: PREFILL };
  return <SignupForm {...props} start={start} />;
}

function LongNames(props: SignupFormProps): ReactElement {
  const { firstName, lastName, email, city, employer } = MAXIMILIANA;
  const prefill = { firstName, lastName, email, city, employer };
  return <SignupForm {...props} start={{ token: 'invented', fields: FIELDS, prefill }} />;
}

function Apart({ consent, onDone }: SignupFormProps): ReactElement {
  const signup = useSignup({ onDone, history: false, messages: { findTitle: 'Claim your account' } });
  return (
    <div className="stack">
      {signup.step === 'find' && <FindStep signup={signup} />}
      {signup.step === 'prove' && <ProveStep signup={signup} />}
      {signup.step === 'review' && <ReviewStep signup={signup} consent={consent} />}
      {signup.step === 'done' && <DoneStep signup={signup} />}
      <p className="rc-notice">Anything of yours can stand between the steps. This is step “{signup.step}”.</p>
    </div>
  );
}

export const signupStories = defineStories<SignupFormProps>({
  title: 'SignupForm',
  propTypes: ['SignupFormProps', 'ReviewStepProps'],
  controls: { consent: 'I agree to the terms of the plan.' },
  events: ['onDone'],
  routes: SIGNUP_ROUTES,
  stories: [
    {
      id: 'signup-find',
      title: 'Find',
      description: 'The whole path. Give any name, birth date and ZIP, then the member ID GX2041 or the code 123456.',
      Demo: Whole,
    },
    {
      id: 'signup-invalid',
      title: 'Field errors',
      description: 'Errors are listed at the top, where the focus goes, and beside their fields.',
      Demo: Blank,
    },
    {
      id: 'signup-loading',
      title: 'Loading',
      description: 'While a request is under way, a second press sends nothing.',
      Demo: Found,
      network: 'hanging',
    },
    {
      id: 'signup-error',
      title: 'Error',
      description: 'The engine is down. What was typed stays, and can be sent again.',
      Demo: Found,
      network: 'failing',
    },
    {
      id: 'signup-rate-limited',
      title: 'Rate-limited',
      description: 'It says how long the server asked to wait.',
      Demo: Found,
      network: 'rate-limited',
    },
    {
      id: 'signup-prove',
      title: 'Prove',
      description: 'A member and a stranger see the same. The member ID is GX2041.',
      Demo: Found,
    },
    {
      id: 'signup-code',
      title: 'Prove by code',
      description: 'It shows no address, not even a masked one. The code is 123456.',
      Demo: CodeSent,
    },
    {
      id: 'signup-own-proof',
      title: 'Your own proof',
      description: 'This server has a proof of its own in place of the member ID. The answer is 0142.',
      Demo: OwnProof,
    },
    {
      id: 'signup-wrong-proof',
      title: 'Wrong proof',
      description: 'The wording is the same for a wrong ID, a stranger and a locked record.',
      Demo: WrongProof,
    },
    {
      id: 'signup-out-of-tries',
      title: 'Out of tries',
      description: 'After three wrong proofs there are still two ways on.',
      Demo: OutOfTries,
    },
    {
      id: 'signup-review',
      title: 'Review',
      description: 'What came from the record is marked, and so is what has been changed.',
      Demo: Prefilled,
    },
    {
      id: 'signup-unverified',
      title: 'Empty form',
      description: 'Without a proof the form holds only what was typed, and the signup is stored as unverified.',
      Demo: Unverified,
    },
    { id: 'signup-done', title: 'Done', description: 'A reference number that is easy to read out.', Demo: Done },
    { id: 'signup-already', title: 'Already signed up', description: 'Told only after a proof.', Demo: Already },
    {
      id: 'signup-agent',
      title: 'For an agent',
      description: 'An agent vouches for the caller, so the form starts at the review.',
      Demo: ForAgent,
    },
    {
      id: 'signup-long',
      title: 'Long names',
      description: 'Long values and gaps in the record leave the layout as it is.',
      Demo: LongNames,
    },
    {
      id: 'signup-steps',
      title: 'The steps apart',
      description: 'useSignup holds the state, and each step is a component that you place.',
      Demo: Apart,
    },
  ],
});
