import type { ReactElement } from 'react';
import { AgentConsole, type AgentConsoleProps } from '../../../components/console';
import type { Move } from '../play';
import { defineStories } from '../story';

function Desk(props: AgentConsoleProps): ReactElement {
  return <AgentConsole heading={null} autoFocus={false} {...props} />;
}

const press = (selector: string): Move => ({ form: `.rc-console:has(${selector})`, press: selector });
const open = (text: string): Move[] => [{ form: '.rc-console search', text }, press('[role=option]')];
const NEW_CALLER: Move[] = [
  press('nav > :nth-child(2)'),
  {
    form: ':not([hidden]) > .rc-console-columns > form',
    type: { 0: 'Margaret', 1: 'Thistlewood', 2: '1961-03-09', 3: '53711' },
  },
  { form: ':not([hidden]) > .rc-console-columns > form', press: 'button' },
];
const SIGNUPS = press('nav > :nth-child(3)');

export const consoleStories = defineStories<AgentConsoleProps>({
  title: 'AgentConsole',
  propTypes: ['AgentConsoleProps'],
  texts: ['heading'],
  isWide: true,
  stories: [
    {
      id: 'console-desk',
      title: 'The desk',
      description: 'The agent’s whole console, as one component. Try “fernsby”, “vantongeren” or “achterberg”.',
      Demo: Desk,
    },
    {
      id: 'console-results',
      title: 'Several people fit',
      description: 'What tells them apart is in bold, and the boxes beside the list narrow it.',
      Demo: Desk,
      moves: [{ form: '.rc-console search', text: 'fernsby' }],
    },
    {
      id: 'console-look-alikes',
      title: 'Twins and namesakes',
      description: 'The record warns of the people who could be mistaken for this one.',
      Demo: Desk,
      moves: open('gx6002'),
    },
    {
      id: 'console-near',
      title: 'Opened from a near miss',
      description: 'The record repeats what differed, since the box now holds the member’s own name.',
      Demo: Desk,
      moves: open('rosalind achterberg 1979-08-18'),
    },
    {
      id: 'console-not-eligible',
      title: 'Not eligible',
      description: 'The agent sees why, and can override with a reason.',
      Demo: Desk,
      moves: [...open('ingeborg'), press('.rc-notice [aria-expanded=false]')],
    },
    {
      id: 'console-changed',
      title: 'Changed while open',
      description: 'The roster changes a moment after a record is opened. The record says what is new, and shows it.',
      Demo: Desk,
      scenario: 'changing-roster',
      moves: [...open('peggy'), { form: '.rc-console-status > .rc-notice' }],
    },
    {
      id: 'console-locked',
      title: 'Locked',
      description: 'Too many wrong proofs have locked the prefilled form. The agent can lift the lock.',
      Demo: Desk,
      moves: open('marchetoux'),
    },
    {
      id: 'console-waiting',
      title: 'Tried, and is waiting',
      description:
        'The record says why the member did not get through, and warns of the signup that they sent instead.',
      Demo: Desk,
      moves: open('gx2042'),
    },
    {
      id: 'console-signup',
      title: 'Signing a caller up',
      description: 'The agent vouches for the caller, and goes through the prefilled form with them.',
      Demo: Desk,
      moves: [...open('peggy'), press('.rc-console-record [data-variant=primary]')],
    },
    {
      id: 'console-new-caller',
      title: 'Someone new',
      description: 'Before anyone is added, the closest members are compared with them field by field.',
      Demo: Desk,
      moves: NEW_CALLER,
    },
    {
      id: 'console-history',
      title: 'An amended signup',
      description: 'Its answers, dependants, consent and history. The agent can amend it again.',
      Demo: Desk,
      moves: [...open('tobias'), press('[data-tone=accent] > button')],
    },
    {
      id: 'console-review',
      title: 'A signup to review',
      description: 'It says why it needs an agent. Link it to Tobias Achterberg to see a duplicate set aside.',
      Demo: Desk,
      moves: [...open('gx2042'), press('[aria-label="Waiting signups"] button')],
    },
    {
      id: 'console-report',
      title: 'The supervisor’s report',
      description: 'How many have enrolled, and where the rest stop. Other agents do not have this page.',
      Demo: Desk,
      scenario: 'supervisor',
      moves: [press('nav > :nth-child(4)')],
    },
    {
      id: 'console-backlog',
      title: 'Undelivered signups',
      description: 'The organisation’s webhook is down. The agent sees the last error, and can retry at once.',
      Demo: Desk,
      scenario: 'undelivered',
      moves: [SIGNUPS],
    },
    {
      id: 'console-no-roster',
      title: 'No roster',
      description: 'A server with nobody on it says so, lest every caller seem a stranger.',
      Demo: Desk,
      scenario: 'no-roster',
    },
    {
      id: 'console-down',
      title: 'Server down',
      description: 'It gives the cause, and tries again by itself. Set the network to working to see it come back.',
      Demo: Desk,
      network: 'failing',
    },
    {
      id: 'console-signed-out',
      title: 'Signed out',
      description: 'What anyone sees who is not an agent.',
      Demo: Desk,
      scenario: 'signed-out',
    },
  ],
});
