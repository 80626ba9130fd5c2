import type { ReactElement } from 'react';
import {
  DoneStep,
  FindStep,
  ProveStep,
  ReviewStep,
  SignupForm,
  useSignup,
  type FieldControlProps,
  type SignupFormProps,
} from '../../../components';
import { MAXIMILIANA } from '../../../components/mock/people';
import { defineStories } from '../story';
import { OWN_FORM } from '../../../components/mock/signup-form';
import {
  AGREE,
  AMEND,
  ASK_FOR_CODE,
  CHANGE_ADDRESS,
  CHOOSE_HMO,
  FIND,
  FIND_NOBODY,
  GIVE_EMAIL,
  GO_ON_UNVERIFIED,
  SIGN_UP,
  proveWith,
} from './signup-moves';
import { FIELDS, PREFILL, STORED } from '../../../components/mock/signup';

const USUAL_FORM = { fields: FIELDS };
const PROVED = [FIND, proveWith('GX2041')];

function Whole(props: SignupFormProps): ReactElement {
  return <SignupForm history={false} {...props} />;
}

function ForAgent(props: SignupFormProps): ReactElement {
  // The answer of POST /api/signups/start.
  const start = { token: 'invented', fields: FIELDS, prefill: PREFILL };
  return <SignupForm {...props} start={start} />;
}

function AgentAmends(props: SignupFormProps): ReactElement {
  // A signup from GET /api/signups.
  return <SignupForm {...props} start={{ amend: STORED }} />;
}

function DatePicker({ value, onChange, inputProps }: FieldControlProps): ReactElement {
  return (
    <input
      {...inputProps}
      type="date"
      className="rc-input"
      value={value}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

function OwnControl(props: SignupFormProps): ReactElement {
  return <SignupForm history={false} controls={{ date: DatePicker }} {...props} />;
}

function LongNames(props: SignupFormProps): ReactElement {
  const { firstName, lastName, email, city, employer } = MAXIMILIANA;
  const prefill = { firstName, lastName, email, city, employer };
  return <SignupForm {...props} start={{ token: 'invented', fields: FIELDS, prefill }} />;
}

function Apart({ consent, onDone }: SignupFormProps): ReactElement {
  const signup = useSignup({ onDone, history: false, messages: { findTitle: 'Claim your account' } });
  return (
    <div className="demo-stack">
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
  propTypes: ['SignupFormProps', 'ReviewStepProps', 'FieldControlProps'],
  controls: { consent: 'I agree to the terms of the plan.' },
  events: ['onDone'],
  stories: [
    {
      id: 'signup-find',
      title: 'Find',
      description: 'The whole path. Give any name, birth date and ZIP, then the member ID GX2041 or the code 123456.',
      Demo: Whole,
      form: USUAL_FORM,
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
      Demo: Whole,
      scenario: 'own-proof',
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
      form: USUAL_FORM,
    },
    {
      id: 'signup-unverified',
      title: 'Empty form',
      description: 'Without a proof the form holds only what was typed, and the signup is stored as unverified.',
      Demo: Whole,
      moves: [FIND, GO_ON_UNVERIFIED],
      form: USUAL_FORM,
    },
    {
      id: 'signup-done',
      title: 'Done',
      description: 'A reference number that is easy to read out.',
      Demo: Whole,
      moves: [...PROVED, AGREE, SIGN_UP],
    },
    {
      id: 'signup-pending',
      title: 'Not enrolled yet',
      description: 'Without a proof, the signup waits for an agent, and the page says so.',
      Demo: Whole,
      moves: [FIND, GO_ON_UNVERIFIED, GIVE_EMAIL, AGREE, SIGN_UP],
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
      id: 'signup-form',
      title: 'Your own form',
      description: 'Sections, hints and every type of field. Tick the box, or cover a family, and more is asked.',
      Demo: Whole,
      scenario: 'own-form',
      moves: PROVED,
      form: OWN_FORM,
    },
    {
      id: 'signup-dependants',
      title: 'Dependants',
      description: 'A subscriber finds their dependants filled in, and can add and remove rows.',
      Demo: Whole,
      scenario: 'family',
      moves: PROVED,
      form: OWN_FORM,
    },
    {
      id: 'signup-large-family',
      title: 'More dependants than fit',
      description: 'Whoever is left out is named, and can take the place of a row that is removed.',
      Demo: Whole,
      scenario: 'large-family',
      moves: PROVED,
    },
    {
      id: 'signup-validated',
      title: 'Your own check',
      description: 'What the host’s validate function says is shown in its own words.',
      Demo: Whole,
      scenario: 'family',
      moves: [...PROVED, CHOOSE_HMO, AGREE, SIGN_UP],
    },
    {
      id: 'signup-own-control',
      title: 'Your own control',
      description: 'Date fields use the browser’s picker here. The label, hint and error are still the step’s.',
      Demo: OwnControl,
      scenario: 'own-form',
      moves: PROVED,
      form: OWN_FORM,
    },
    {
      id: 'signup-not-eligible',
      title: 'Not eligible',
      description: 'Told only after a right proof, without the reason, and with two ways to a person.',
      Demo: Whole,
      moves: [FIND, proveWith('GX0002')],
    },
    {
      id: 'signup-closed',
      title: 'Closed',
      description: 'Between enrolment periods, nobody types anything in vain.',
      Demo: Whole,
      scenario: 'closed',
    },
    {
      id: 'signup-amend',
      title: 'Amend',
      description: 'Where amendments are on, a member who has signed up can change their answers.',
      Demo: Whole,
      moves: [FIND, proveWith('GX0001'), AMEND, CHANGE_ADDRESS],
    },
    {
      id: 'signup-agent-amend',
      title: 'Amend, for an agent',
      description: 'An agent corrects a stored signup, and is not asked for consent.',
      Demo: AgentAmends,
    },
    {
      id: 'signup-work',
      title: 'Proof of work',
      description: 'The browser solves a challenge by itself, as the log shows. The member sees a short wait.',
      Demo: Whole,
      scenario: 'proof-of-work',
      moves: [FIND],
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
      form: USUAL_FORM,
    },
  ],
});
