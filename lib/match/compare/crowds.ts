// A roster's own stand-ins: the front desk's phone, a hostel's address, the number that a form demands.
import type { Member } from '../../contract/member';
import { fold } from '../../names/fold';
import { soundKeys } from '../../names/sound';
import { agrees, at, type Comparisons, type Kind } from './levels';

/** A value that people of so many surnames have is no household's. */
const SURNAMES_OF_A_CROWD = 4;
const SHAREABLE: Kind[] = ['phone', 'email', 'address', 'identifier', 'recordNumber'];

/** Among one person's candidates, takes back each agreement on a value that a crowd of them has. */
export function discountCrowds(candidates: { member: Member; fields: Comparisons }[]): void {
  if (candidates.length < SURNAMES_OF_A_CROWD) return;
  const sharers = new Map<keyof Comparisons, typeof candidates>();
  for (const candidate of candidates) {
    for (const field of Object.keys(candidate.fields) as (keyof Comparisons)[]) {
      const comparison = candidate.fields[field]!;
      if (!agrees(comparison) || !SHAREABLE.includes(comparison.kind)) continue;
      if (!sharers.get(field)?.push(candidate)) sharers.set(field, [candidate]);
    }
  }
  for (const [field, sharing] of sharers) {
    const surnames = sharing.map(({ member }) => fold(member.lastName)).map((name) => soundKeys(name)[0] ?? name);
    if (new Set(surnames).size < SURNAMES_OF_A_CROWD) continue;
    for (const { fields } of sharing) fields[field] = at(fields[field]!.kind, 'missing');
  }
}
