// An 834 change file says some things once for a whole family. The rest of the family is found on the roster.
import type { Member } from '../../contract/member';
import type { Query } from '../../engines/engine';
import { readDate } from '../../names/dates';
import { fold } from '../../names/fold';
import type { Roster } from '../../store/roster';
import { fullNameTerm, listedQuery, subscriberQuery } from '../../store/terms';
import { PLACE_FIELDS } from '../columns/synonyms';
import type { Kinship, RowChange } from '../files/table';
import type { Cause } from '../problems';
import type { ReadBatch } from './roster-files';

const LARGEST_FAMILY = 100;
const MOST_NAMESAKES = 300;

type Relative = Pick<Member, 'id' | 'subscriberId' | 'firstName' | 'birthDate'>;
type Place = Pick<Member, 'id' | 'subscriberId'> & { formerId?: string };

const bornOn = ({ person }: Kinship): string | undefined => readDate(person.birthDate)[0]?.iso;
const theOne = <Item>(items: Item[]): Item | undefined => (items.length === 1 ? items[0] : undefined);

function namesakesQuery(kinship: Kinship): Query {
  const [{ firstName, lastName }, born] = [kinship.person, bornOn(kinship)];
  const named = { term: fullNameTerm(fold(firstName), fold(lastName)) };
  return born ? { any: [named, listedQuery('birthDate', [born])] } : named;
}

/** A member of the family that a Social Security number stands for. Its ID holds only the number's mark. */
function isMarked(member: Member, kinship: Kinship, isDependant: boolean): boolean {
  const family = member.subscriberId ?? member.id;
  if (!new RegExp(`-${kinship.mark}(\\w\\w)?$`).test(family) || isDependant !== Boolean(member.subscriberId))
    return false;
  const { firstName, lastName } = kinship.person;
  const born = bornOn(kinship);
  // Twins share the rest.
  if (fold(member.firstName) !== fold(firstName)) return false;
  return born ? member.birthDate === born : fold(member.lastName) === fold(lastName);
}

export class Families {
  private dependants = new Map<string, Relative[]>();
  private stored = new Map<string, Member>();
  private marked = new Map<Kinship, Member | undefined>();
  /** Members from earlier in the file, who may not be on the roster yet, by the ID of their family. */
  private readonly named = new Map<string, Relative[]>();
  /** Where a subscriber earlier in the file turned out to have another ID on the roster. */
  private readonly realIds = new Map<string, string>();

  constructor(private readonly roster: Roster) {}

  /** Reads what the rows of this batch will ask for. */
  async prepare({ members, rows }: ReadBatch): Promise<void> {
    const { roster } = this;
    const changes = members.map((member, index) => ({ member, ...rows[index]!.change }));
    const numbers = changes.flatMap(({ member, kinship }) => [
      member.subscriberId,
      kinship?.number,
      kinship && member.id,
    ]);
    const found = await roster.get([...new Set(numbers.flatMap((id) => id ?? []))]);
    this.stored = new Map(found.map((member) => [member.id, member]));

    const sought = changes.filter(
      ({ member, kinship }) => kinship?.mark && !this.stored.has(kinship.number) && !this.stored.has(member.id),
    );
    const namesakes = await roster.search(
      sought.map(({ kinship }) => ({ query: namesakesQuery(kinship!), limit: MOST_NAMESAKES })),
    );
    this.marked = new Map(
      sought.map(({ member, kinship }, index) => [
        kinship!,
        theOne(namesakes[index]!.filter((one) => isMarked(one, kinship!, Boolean(member.subscriberId)))),
      ]),
    );

    const heads = changes.flatMap(({ member, kinship, endsFamily }) =>
      endsFamily || member.subscriberId
        ? [member.subscriberId ?? member.id, kinship?.number, kinship && this.marked.get(kinship)?.id]
        : [],
    );
    const ids = [...new Set(heads.flatMap((id) => id ?? []))];
    const families = await roster.search(ids.map((id) => ({ query: subscriberQuery(id), limit: LARGEST_FAMILY })));
    this.dependants = new Map(ids.map((id, index) => [id, families[index]!.filter((one) => one.subscriberId === id)]));
  }

  /** Whom on the roster a row is about, or why that cannot be told. */
  place(given: Member, change: RowChange = {}): Place | Cause {
    const place = given.subscriberId ? this.placeDependant(given, change) : this.placeSubscriber(given, change);
    if (typeof place === 'string') return place;
    const { id, subscriberId } = place;
    if (!subscriberId && id !== given.id) this.realIds.set(given.id, id);
    const relative = { id, subscriberId, firstName: given.firstName, birthDate: given.birthDate };
    const others = (this.named.get(subscriberId ?? id) ?? []).filter((one) => one.id !== place.formerId);
    this.named.set(subscriberId ?? id, others.some((one) => one.id === id) ? others : [...others, relative]);
    return place;
  }

  dependantsOf(subscriberId: string): Relative[] {
    const all = [...(this.named.get(subscriberId) ?? []), ...(this.dependants.get(subscriberId) ?? [])];
    return [...new Map(all.map((one) => [one.id, one])).values()].filter(({ id }) => id !== subscriberId);
  }

  /** A new dependant who comes with no address lives with their subscriber. */
  atHome(member: Member): Member {
    const subscriber = member.address || member.postalCode ? undefined : this.stored.get(member.subscriberId ?? '');
    const place = PLACE_FIELDS.flatMap((field) => (subscriber?.[field] ? [[field, subscriber[field]] as const] : []));
    return { ...member, ...Object.fromEntries(place) };
  }

  private isKnown(id: string): boolean {
    return this.stored.has(id) || this.named.has(id) || Boolean(this.dependants.get(id)?.length);
  }

  private placeSubscriber({ id }: Member, { kinship, coverage }: RowChange): Place | Cause {
    if (!kinship) return { id };
    // An earlier release made the number itself the ID, even where it was a Social Security number.
    const found = this.stored.get(kinship.number) ?? this.marked.get(kinship);
    if (found || this.isKnown(id) || coverage?.action === 'add') return { id: found?.id ?? id };
    return 'unknown subscriber, whose number may be an SSN';
  }

  private placeDependant(given: Member, { kinship, formerId }: RowChange): Place | Cause {
    if (!kinship) return { id: given.id, subscriberId: given.subscriberId };
    const { number, person, reference, madeUp, mark, isAlone, apart } = kinship;
    const numbered = this.stored.get(number);
    const found = numbered?.subscriberId && numbered.subscriberId !== number ? numbered : this.marked.get(kinship);
    if (found) return { id: found.id, subscriberId: found.subscriberId };

    if (apart && this.isKnown(number)) {
      return this.placeDependant({ ...given, id: apart.id, subscriberId: apart.subscriberId }, apart);
    }
    const stated = given.subscriberId!;
    const subscriberId = this.isKnown(number) ? number : (this.realIds.get(stated) ?? stated);
    if (mark && isAlone && !this.isKnown(subscriberId)) return 'unknown subscriber, whose number may be an SSN';
    const family = this.dependantsOf(subscriberId);
    const has = (id?: string): boolean => family.some((one) => one.id === id);
    if (has(formerId)) return { id: given.id, subscriberId, formerId };
    // A reference that the subscriber has too is the whole family's.
    const isOwn =
      reference !== undefined && !Object.values(this.stored.get(subscriberId)?.extra ?? {}).includes(reference);
    if (has(given.id) && (isOwn || reference === undefined)) return { id: given.id, subscriberId };

    const born = bornOn(kinship);
    const namesakes = family.filter(({ firstName }) => fold(firstName) === fold(person.firstName));
    const same = theOne(namesakes.filter(({ birthDate }) => (born ? birthDate === born : !isOwn)));
    const id = same?.id ?? (isOwn ? given.id : madeUp);
    return id ? { id, subscriberId } : 'dependant with no ID or birth date';
  }
}
