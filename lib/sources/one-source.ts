// A store follows one source. A follower of another would replace the roster as soon as its turn came.
import { RollcallError } from '../contract/errors';
import { Address } from './address';
import { hasFollowed, type FollowRecord } from './follow-state';
import type { FollowOptions } from './turn';

/** `members` may be `public."Members"`, which only the server can tell. */
function mayBeSameTable(one = '', other = ''): boolean {
  const [short, long] = [one, other]
    .map((name) => `.${name.replaceAll('"', '').toLowerCase()}`)
    .sort((a, b) => a.length - b.length);
  return !one || !other || long!.endsWith(short!);
}

/** The host is left out, since it changes with a failover. */
const placeOf = ({ kind, url }: Address): string => `${kind}/${url.pathname.slice(1)}`;

export function anotherSource({ address, table, queue }: FollowRecord): RollcallError {
  const followed = `${queue ? `the queue ${queue}` : `the table ${table}`} at ${new Address(address).name}`;
  const advice = 'To follow another source, stop its follower and run "rollcall unfollow" first.';
  return new RollcallError('invalid_input', `This store follows ${followed}. ${advice}`);
}

export function refuseAnotherSource(record: FollowRecord | undefined, { address, table, queue }: FollowOptions): void {
  // A slot must not be forgotten, even if its table was never loaded.
  if (!record || !(hasFollowed(record) || (record.slot && queue))) return;
  const isSamePlace = placeOf(new Address(record.address)) === placeOf(address);
  if (!isSamePlace || record.queue !== queue || !mayBeSameTable(record.table, table)) throw anotherSource(record);
}
