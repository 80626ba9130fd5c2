// A stored signup changes only by a revision, which keeps what it replaced.
import { isDeepStrictEqual } from 'node:util';
import type { Agent } from '../../contract/console';
import { RollcallError } from '../../contract/errors';
import type { Member } from '../../contract/member';
import {
  FIELD_PROBLEMS,
  SIGNUP_LIMITS,
  type AmendRequest,
  type Signup,
  type SignupEvent,
  type SignupRevision,
  type SignupValues,
  type SignupVersion,
} from '../../contract/signup';
import type { Roster } from '../../store/roster';
import type { Filled } from '../form/accept';
import { changesFrom, entriesOf, withoutChanges } from '../form/values';
import { HOUR, isoTime } from '../time';
import { namedIn, withNamed } from './likeness';
import { reviseSignup, type Retry, type SignupRecord, type StoredSignup } from './signups';
import { tenantsOf } from './tenants';

export const signedBy = (agent?: Agent): Pick<SignupVersion, 'agent' | 'agentName'> => ({
  agent: agent?.id,
  agentName: agent?.name,
});

/** The signup as it stood when its history had this length. */
export const versionOf = (signup: Signup, version = Infinity): SignupVersion =>
  signup.history?.[version]?.before ?? signup;

export function revised(
  signup: Signup,
  kind: SignupRevision['kind'],
  agent: Agent | undefined,
  change: Partial<SignupVersion>,
): Signup {
  const { id, createdAt, period, history = [], ...before } = signup;
  const changes = changesFrom(before.values, change.values ?? {});
  const revision = { kind, at: isoTime(), ...signedBy(agent), changes, before };
  return { ...signup, ...change, history: [...history, revision] };
}

/** The signup's event of that number, from 0, with the signup as it stood just after it. */
export function eventOf(signup: Signup, number: number): { event: SignupEvent; signup: Signup } {
  const { id, createdAt, period, history = [] } = signup;
  const before = history[number]?.before;
  const earlier = number > 0 ? history.slice(0, number) : undefined;
  const then = before ? { id, createdAt, period, ...before, history: earlier } : signup;
  // Format 1 kept no history, so its linked signups start that way.
  const { kind, at } = earlier?.at(-1) ?? { kind: then.status === 'linked' ? 'linked' : 'created', at: createdAt };
  return { event: { id: `evt_${id}_${number + 1}`, type: `signup.${kind}`, timestamp: at }, signup: then };
}

export const noSuchSignup = (): RollcallError => new RollcallError('not_found', 'No signup has that reference number.');

type Judged = Partial<Pick<SignupVersion, 'consent' | 'consentGiven' | 'eligibility' | 'reviewReason' | 'contact'>>;

export interface Amendment extends Filled, Judged {
  agent?: Agent;
  /** What the member's record holds now, where it is at hand. */
  onRecord?: SignupValues;
  /** The likely owners of an unverified signup, as amended. */
  owners?: Member[];
  /** The request, which tells what its sender saw and edited. */
  sent?: Omit<AmendRequest, 'id'>;
  /** Its sender corrects their own request, which counts only while nothing else has happened to the signup. */
  retry?: Retry;
}

/** Refuses to write over what the sender has not seen. */
function refuseClashes(signup: Signup, { sent, values, dependants }: Amendment): void {
  if (!sent) return;
  const seen = versionOf(signup, sent.version);
  if (seen === signup) return;
  const clashes = (was: unknown, is: unknown, wanted: unknown): boolean =>
    !isDeepStrictEqual(was, is) && !isDeepStrictEqual(is, wanted);
  // Another's change can also hide a field, which would then drop what was typed in it.
  const isDropped = (typed?: { length: number }, kept?: { length: number }): boolean =>
    Boolean(typed?.length) && !kept?.length;
  const names: string[] = entriesOf(values).flatMap(([name, value]) => {
    const isClash = name in sent.values && clashes(seen.values[name] ?? '', signup.values[name] ?? '', value);
    return isClash || isDropped(sent.values[name]?.trim(), value) ? name : [];
  });
  const isClash = sent.dependants && clashes(seen.dependants ?? [], signup.dependants ?? [], dependants);
  if (isClash || isDropped(sent.dependants, dependants)) names.push('dependants');
  if (names.length === 0) return;
  const fields = Object.fromEntries(names.map((name) => [name, FIELD_PROBLEMS.clash]));
  throw new RollcallError('conflict', `Someone else has changed ${names.join(', ')} meanwhile.`, { fields });
}

const TIME_TO_CORRECT = 2 * HOUR;

export function mayCorrect({ signup, retry: last }: StoredSignup, { key, count }: Retry): boolean {
  const isUntouched = last?.key === key && last.version === (signup.history?.length ?? 0);
  return isUntouched && count > last.count && Date.now() - Date.parse(signup.createdAt) < TIME_TO_CORRECT;
}

/** What a revision must change to be one. */
const answersOf = ({ values, dependants, contact, consent, consentGiven }: SignupVersion): unknown[] => [
  values,
  dependants,
  contact,
  consent,
  consentGiven?.text,
];

/** Writes only what differs from `read`, so that two amendments at once both count. One that changes nothing is none. */
export async function amend(roster: Roster, read: SignupRecord, amendment: Amendment): Promise<SignupRecord> {
  const { values: entered, dependants: rows, agent, onRecord, owners = [], sent, retry, ...judged } = amendment;
  const edits = entriesOf(entered).filter(([name, value]) => retry || value !== (read.value.signup.values[name] ?? ''));
  const hasNewRows = rows && (retry || !isDeepStrictEqual(rows, read.value.signup.dependants ?? []));

  function amended(signup: Signup): Signup {
    refuseClashes(signup, amendment);
    const values = { ...signup.values, ...Object.fromEntries(edits) };
    const change = { ...judged, values, dependants: hasNewRows ? rows : signup.dependants };
    if (isDeepStrictEqual(answersOf({ ...signup, ...change }), answersOf(signup))) return signup;
    if (!agent && (signup.history?.length ?? 0) >= SIGNUP_LIMITS.amendments) {
      throw new RollcallError('forbidden', 'This signup has been changed many times. Now only an agent can change it.');
    }
    const recorded = withoutChanges(signup.values, signup.changes);
    if (onRecord) for (const [name] of edits) recorded[name] = onRecord[name];
    const changes = signup.status === 'unverified' ? {} : changesFrom(recorded, values);
    return revised(signup, 'amended', agent, { ...change, changes });
  }

  const named = hasNewRows ? await namedIn(roster, rows) : [];
  const record = await reviseSignup(roster, read.id, (stored) => {
    if (retry && !mayCorrect(stored, retry)) return undefined;
    const signup = amended(stored.signup);
    if (signup === stored.signup && !retry) return undefined;
    const people = signup.status === 'unverified' ? owners : [];
    return {
      ...withNamed(stored, named),
      signup,
      tenants: tenantsOf(roster, { ...stored, signup }, people, true),
      about: [...new Set([...stored.about, ...people.map(({ id }) => id)])],
      retry: retry ? { ...retry, version: signup.history?.length ?? 0 } : stored.retry,
    };
  });
  if (!record) throw noSuchSignup();
  return record;
}
