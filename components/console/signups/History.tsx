'use client';

import type { ReactElement } from 'react';
import { pairDependants } from '../../../lib/contract/dependant-pairs';
import type {
  Signup,
  SignupFieldName,
  SignupLayout,
  SignupRevision,
  SignupValues,
  SignupVersion,
} from '../../../lib/contract/signup';
import { shownTime } from '../use-wording';
import { agentName } from './agent-name';
import { nameIn, useFormWording, type FormWording } from './Answers';

interface RevisionProps {
  revision: SignupRevision;
  /** The signup as this revision left it. */
  after: SignupVersion;
  by: string;
  form?: SignupLayout;
}

function deed({ kind, before }: SignupRevision, after: SignupVersion): string {
  if (kind === 'linked') return `Linked to ${after.memberId}`;
  if (kind === 'setAside') return `Set aside as a duplicate of ${after.duplicateOf}`;
  if (kind === 'unlinked') return before.memberId ? `Unlinked from ${before.memberId}` : 'Put back for review';
  return 'Amended';
}

const fromTo = (label: string, from?: string, to?: string): string =>
  `${label}: from ${from || 'nothing'} to ${to || 'nothing'}`;

function differences(before: SignupValues, after: SignupValues, { label, answer }: FormWording): string[] {
  return (Object.keys({ ...before, ...after }) as SignupFieldName[])
    .filter((name) => (before[name] ?? '') !== (after[name] ?? ''))
    .map((name) => fromTo(label(name), answer(name, before[name]), answer(name, after[name])));
}

function Revision({ revision, after, by, form }: RevisionProps): ReactElement {
  const { at, before } = revision;
  const ofDependant = useFormWording(form?.dependants?.fields);
  const lines = differences(before.values, after.values, useFormWording(form?.fields));
  if (before.contact !== after.contact) lines.push(fromTo('Contact', before.contact, after.contact));
  if (before.consent !== after.consent) lines.push(after.consent ? 'Consent was given' : 'Consent was withdrawn');
  for (const pair of pairDependants(before.dependants, after.dependants)) {
    const { values } = (pair.after ?? pair.before)!;
    const who = `Dependant ${nameIn(values)}`;
    const { firstName, lastName, ...rest } = values;
    const held = Object.entries(rest).flatMap(([name, value]) => ofDependant.answer(name, value) || []);
    if (!pair.before) lines.push(`${who} was added`);
    else if (!pair.after) lines.push(`${who}${held.length > 0 ? ` (${held.join(', ')})` : ''} was removed`);
    else lines.push(...differences(pair.before.values, values, ofDependant).map((line) => `${who} · ${line}`));
  }
  return (
    <li>
      <strong>{`${deed(revision, after)} by ${by}`}</strong> <time dateTime={at}>{shownTime(at)}</time>
      {lines.map((line, place) => (
        <p key={place} translate="no">
          {line}
        </p>
      ))}
    </li>
  );
}

/** What has happened to a signup, newest first. */
export function History({ signup, form }: { signup: Signup; form?: SignupLayout }): ReactElement {
  const { history = [], createdAt } = signup;
  const first = history[0]?.before ?? signup;
  const revisions = history.map((revision, place) => (
    <Revision
      key={place}
      revision={revision}
      after={history[place + 1]?.before ?? signup}
      by={revision.agent ? agentName(signup, revision.agent) : 'the member'}
      form={form}
    />
  ));
  return (
    <ol className="rc-console-history" aria-label="History">
      {revisions.reverse()}
      <li>
        <strong>{first.agent ? `Entered by ${agentName(signup, first.agent)}` : 'Sent'}</strong>{' '}
        <time dateTime={createdAt}>{shownTime(createdAt)}</time>
      </li>
    </ol>
  );
}
