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
import { MAXIMILIANA } from '../fake/people';
import { defineStories } from '../story';
import {
  AGREE,
  ASK_FOR_CODE,
  CHANGE_ADDRESS,
  FIND,
  FIND_NOBODY,
  GO_ON_UNVERIFIED,
  SIGN_UP,
  proveWith,
} from './signup-moves';
import { FIELDS, PREFILL, SIGNUP_ROUTES } from './signup-server';

const PROVED = [FIND, proveWith('GX2041')];

function Whole(props: SignupFormProps): ReactElement {
  return <SignupForm history={false} {...props} />;
}

function OwnProof(props: SignupFormProps): ReactElement {
  // The server at this path was given an `ownProof`.
  return <SignupForm history={false} basePath="/api/own" {...props} />;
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
      Demo: Whole,
      moves: [FIND_NOBODY],
    },
    {
      id: 'signup-loading',
      title: 'Loading',
      description: 'While a request is under way, a second press sends nothing.',
      Demo: Whole,
      moves: [FIND],
      network: 'hanging',
    },
    {
      id: 'signup-error',
      title: 'Error',
      description: 'The engine is down. What was typed stays, and can be sent again.',
      Demo: Whole,
      moves: [FIND],
      network: 'failing',
    },
    {
      id: 'signup-rate-limited',
      title: 'Rate-limited',
      description: 'It says how long the server asked to wait.',
      Demo: Whole,
      moves: [FIND],
      network: 'rate-limited',
    },
    {
      id: 'signup-prove',
      title: 'Prove',
      description: 'A member and a stranger see the same. The member ID is GX2041.',
      Demo: Whole,
      moves: [FIND],
    },
    {
      id: 'signup-code',
      title: 'Prove by code',
      description: 'It shows no address, not even a masked one. The code is 123456.',
      Demo: Whole,
      moves: [FIND, ASK_FOR_CODE],
    },
    {
      id: 'signup-own-proof',
      title: 'Your own proof',
      description: 'This server has a proof of its own in place of the member ID. The answer is 0142.',
      Demo: OwnProof,
      moves: [FIND],
    },
    {
      id: 'signup-wrong-proof',
      title: 'Wrong proof',
      description: 'The wording is the same for a wrong ID, a stranger and a locked record.',
      Demo: Whole,
      moves: [FIND, proveWith('GX1111')],
    },
    {
      id: 'signup-out-of-tries',
      title: 'Out of tries',
      description: 'After three wrong proofs there are still two ways on.',
      Demo: Whole,
      moves: [FIND, ...['GX1111', 'GX2222', 'GX3333'].map(proveWith)],
    },
    {
      id: 'signup-review',
      title: 'Review',
      description: 'What came from the record is marked, and so is what has been changed.',
      Demo: Whole,
      moves: [...PROVED, CHANGE_ADDRESS],
    },
    {
      id: 'signup-unverified',
      title: 'Empty form',
      description: 'Without a proof the form holds only what was typed, and the signup is stored as unverified.',
      Demo: Whole,
      moves: [FIND, GO_ON_UNVERIFIED],
    },
    {
      id: 'signup-done',
      title: 'Done',
      description: 'A reference number that is easy to read out.',
      Demo: Whole,
      moves: [...PROVED, AGREE, SIGN_UP],
    },
    {
      id: 'signup-already',
      title: 'Already signed up',
      description: 'Told only after a proof.',
      Demo: Whole,
      moves: [FIND, proveWith('GX0000')],
    },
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
