// A form with a field of every type, as the server would describe it.
import type { DependantEntry, SignupLayout } from '../../lib/contract/signup';

export const OWN_FORM: SignupLayout = {
  fields: [
    { name: 'firstName' },
    { name: 'lastName' },
    { name: 'email', type: 'email' },
    { name: 'phone', type: 'phone' },
    { name: 'city', type: 'autocomplete', vocabulary: 'city', allowOther: true },
    { name: 'plan', type: 'radio', required: true, options: ['PPO Silver', 'PPO Gold', 'HMO'] },
    {
      name: 'extra.Tier',
      type: 'select',
      label: 'Who is covered',
      required: true,
      options: [
        { value: 'single', label: 'Only me' },
        { value: 'family', label: 'My family and I' },
      ],
    },
    { name: 'extra.Start', type: 'date', label: 'Start date' },
    { name: 'extra.Insured', type: 'checkbox', label: 'I have other insurance' },
    {
      name: 'extra.Insurer',
      type: 'longText',
      label: 'Your other insurance',
      hint: 'The insurer and the policy number, as on the card.',
      required: true,
      showWhen: { field: 'extra.Insured', is: 'yes' },
    },
  ],
  sections: [
    { title: 'About you', fields: ['firstName', 'lastName', 'email', 'phone', 'city'] },
    {
      title: 'Your coverage',
      hint: 'You can change this until the enrolment period ends.',
      fields: ['plan', 'extra.Tier', 'extra.Start', 'extra.Insured', 'extra.Insurer'],
    },
  ],
  dependants: {
    fields: [
      { name: 'firstName' },
      { name: 'lastName' },
      { name: 'birthDate', required: true },
      { name: 'relationship', type: 'select', options: ['Spouse', 'Child'] },
    ],
    max: 3,
    showWhen: { field: 'extra.Tier', is: 'family' },
  },
  consent: { text: 'I allow the premium to be taken from my pay.', required: true },
};

export const DEPENDANTS: DependantEntry[] = [
  { key: '0', values: { firstName: 'Owen', lastName: 'Thistlewood', birthDate: '1959-11-02', relationship: 'Spouse' } },
  { key: '1', values: { firstName: 'Clara', lastName: 'Thistlewood', birthDate: '2004-06-21', relationship: 'Child' } },
];

/** One more than the form takes. */
export const LARGE_FAMILY: DependantEntry[] = [
  ...DEPENDANTS,
  { key: '2', values: { firstName: 'Ivo', lastName: 'Thistlewood', birthDate: '2006-01-14', relationship: 'Child' } },
  { key: '3', values: { firstName: 'Nell', lastName: 'Thistlewood', birthDate: '2008-09-30', relationship: 'Child' } },
];
