// An 834 change file says some things once for a whole family. The rest of the family is found on the roster.
import type { Member } from '../../contract/member';
import type { Roster } from '../../store/roster';
import { subscriberQuery } from '../../store/terms';
import { PLACE_FIELDS } from '../columns/synonyms';
import type { ReadBatch } from './roster-files';

const LARGEST_FAMILY = 100;

export class Families {
  private dependants = new Map<string, Set<string>>();
  private subscribers = new Map<string, Member>();
  /** Dependants from earlier in the file, who may not be on the roster yet. */
  private readonly named = new Map<string, string[]>();

  constructor(private readonly roster: Roster) {}

  /** Reads what the rows of this batch will ask for. */
  async prepare({ members, rows }: ReadBatch): Promise<void> {
    const heads = members.flatMap(({ id, subscriberId }, index) => {
      const { endsFamily, idIsCut } = rows[index]!.change ?? {};
      return endsFamily || idIsCut ? (subscriberId ?? id) : [];
    });
    const found = await this.roster.search(heads.map((id) => ({ query: subscriberQuery(id), limit: LARGEST_FAMILY })));
    this.dependants = new Map(
      heads.map((head, index) => [
        head,
        new Set(found[index]!.flatMap((one) => (one.subscriberId === head ? one.id : []))),
      ]),
    );
    const asked = members.flatMap(({ subscriberId, address }) => (!address && subscriberId) || []);
    this.subscribers = new Map((await this.roster.get([...new Set(asked)])).map((member) => [member.id, member]));
  }

  note({ id, subscriberId }: Member): void {
    if (subscriberId && !this.named.get(subscriberId)?.push(id)) this.named.set(subscriberId, [id]);
  }

  dependantsOf(subscriberId: string): string[] {
    const all = new Set([...(this.dependants.get(subscriberId) ?? []), ...(this.named.get(subscriberId) ?? [])]);
    return [...all].filter((id) => id !== subscriberId);
  }

  /** The ID of the one dependant whose ID starts like this one. */
  completeId(start: string, subscriberId = ''): string | undefined {
    const ids = this.dependantsOf(subscriberId).filter((id) => `${id}-`.startsWith(start));
    return ids.length === 1 ? ids[0] : undefined;
  }

  /** A new dependant who comes with no address lives with their subscriber. */
  atHome(member: Member): Member {
    const subscriber =
      member.address || member.postalCode ? undefined : this.subscribers.get(member.subscriberId ?? '');
    const place = PLACE_FIELDS.flatMap((field) => (subscriber?.[field] ? [[field, subscriber[field]] as const] : []));
    return { ...member, ...Object.fromEntries(place) };
  }
}

/** A dependant's coverage does not outlast the subscriber's. */
export function endedWith({ coverageEnd, status }: Member, dependant: Member): Member {
  if (!coverageEnd || (dependant.coverageEnd && dependant.coverageEnd <= coverageEnd)) return dependant;
  const hasEnded = status !== 'active' && dependant.status !== 'deceased';
  return { ...dependant, coverageEnd, ...(hasEnded && { status: 'terminated' }) };
}
