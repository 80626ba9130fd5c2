import type { Member } from '../../contract/member';
import type { Engine } from '../../engines/engine';
import { packerFor } from '../../engines/packers';
import { inBatches } from '../../flow/batches';
import type { Steps } from '../../names/steps';
import { indexMember } from '../terms';

/** Small, so that a member's terms are garbage before the collector has to move them. */
const MEMBERS_AT_ONCE = 100;

/** Some thousands of members, to be analysed and packed for an engine. */
export interface ParcelOrder {
  kind: Engine['kind'];
  ruleColumns: string[];
  /** Each as JSON, which crosses threads faster than an object and is what the engine stores. */
  members: string[];
  /** The revision that adds them, which for an import is 0. */
  since: number;
}

export function* parcelOf({ kind, ruleColumns, members, since }: ParcelOrder): Steps<string> {
  const packer = packerFor(kind, since);
  for (const batch of inBatches(members, MEMBERS_AT_ONCE))
    yield packer.add(batch.map((json) => indexMember(JSON.parse(json) as Member, ruleColumns, json)));
  return packer.take();
}
