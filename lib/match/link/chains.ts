// A is like B and B is like C, and yet A and C may be twins. Links are made one by one, the surest first, and one that
// would put two people together goes to review.
import type { Member } from '../../contract/member';
import { editDistance } from '../../names/edit-distance';
import { compareBirths } from '../compare/birth';
import { compareMarks } from '../compare/details';
import { compareGiven, compareMiddle } from '../compare/given';
import { differs, type Knowledge } from '../compare/levels';
import { readName } from '../read/name-value';
import { personOf, type Person } from '../read/person';
import type { MemberTable } from './member-table';

export interface Edge {
  a: number;
  b: number;
  decision: 'link' | 'review';
  probability: number;
  /** A supervisor or other links made it a link, and not its own evidence. */
  isInferred?: boolean;
}

/** What a supervisor said of two members of the table. */
export interface Ruling {
  a: number;
  b: number;
  isSame: boolean;
}

/** Something in which two records can show that they are of two people. */
interface Trait {
  /** Empty where the record does not say. */
  valueOf: (person: Person) => string | undefined;
  clash: (a: Person, b: Person, knowledge: Knowledge) => boolean;
  /** Where a group has such values, they speak for it. */
  isFull?: (value: string, knowledge: Knowledge) => boolean;
}

/** A record belongs with one of two people only if the other link is this many times as doubtful. */
const CLEAR_LEAD = 4;
/** A roster in which a level has come to cost less than this has shown that it is a slip. */
const USUAL_SLIP_BITS = -4;
const SURE = 0.999;

const firstOf = ({ readings }: Person): string => readings[0]!.first.whole;

function isOtherName(a: Person, b: Person, knowledge: Knowledge): boolean {
  const given = { first: b.readings[0]!.first, middle: b.middle, preferred: readName(b.request.preferredName) };
  // The second reading has the names changed over.
  return a.readings.every(({ first }) => !first.whole || differs(compareGiven(first, given, knowledge)));
}

const TRAITS: Trait[] = [
  {
    valueOf: (person) => (firstOf(person).length > 1 ? firstOf(person) : ''),
    clash: (a, b, knowledge) => isOtherName(a, b, knowledge) && isOtherName(b, a, knowledge),
    isFull: (name, { nicknames }) => nicknames.areSpellings(name, name),
  },
  {
    valueOf: ({ middle }) => middle.whole,
    clash: (a, b, knowledge) => differs(compareMiddle(a.middle, b.middle, knowledge)),
  },
  {
    valueOf: ({ birthDate, birthYear }) => birthDate ?? birthYear,
    clash(a, b, { holders, weightOf }) {
      const { birthDate, birthYear } = compareBirths(a, b, holders);
      const areBothSlips = birthDate!.level === 'differs' && editDistance(a.birthDate!, b.birthDate!) <= 2;
      const isUsualSlip = birthDate!.level === 'decadesOff' && weightOf(birthDate!) > USUAL_SLIP_BITS;
      return differs(birthYear) || (differs(birthDate) && !areBothSlips && !isUsualSlip);
    },
  },
  { valueOf: ({ suffix }) => suffix, clash: (a, b) => a.suffix !== b.suffix },
  {
    valueOf: ({ marks }) => marks.flatMap(({ type, key }) => (type === 'sex' ? [] : key)).join(),
    clash: (a, b) =>
      Object.values(compareMarks(a.marks, b.request as Member)).some(
        (one) => one?.kind === 'identifier' && differs(one),
      ),
  },
];

/** One record for each value that speaks for the group. A value that is outnumbered by more than two to one is taken for a slip. */
function spokesmen(group: Person[], { valueOf, isFull }: Trait, knowledge: Knowledge): Person[] {
  const holders = new Map<string, Person[]>();
  for (const person of group) {
    const value = valueOf(person);
    if (value && !holders.get(value)?.push(person)) holders.set(value, [person]);
  }
  const most = Math.max(...[...holders.values()].map(({ length }) => length));
  const usual = [...holders].filter(([, { length }]) => length * 2 >= most);
  const full = usual.filter(([value]) => isFull?.(value, knowledge));
  return (full.length > 0 ? full : usual).map(([, [first]]) => first!);
}

class Groups {
  private readonly groups = new Map<number, number[]>();
  private readonly people = new Map<number, Person>();
  private readonly apart = new Map<number, number[]>();

  constructor(
    private readonly table: MemberTable,
    private readonly knowledge: Knowledge,
    rulings: Ruling[],
  ) {
    for (const { a, b } of rulings.filter(({ isSame }) => !isSame)) {
      this.apart.set(a, [...(this.apart.get(a) ?? []), b]).set(b, [...(this.apart.get(b) ?? []), a]);
    }
    for (const { a, b, isSame } of rulings) if (isSame) this.join(a, b);
  }

  of(number: number): number[] {
    return this.groups.get(number) ?? [number];
  }

  areOne(a: number, b: number): boolean {
    return this.groups.has(a) && this.groups.get(a) === this.groups.get(b);
  }

  areRuledApart(a: number, b: number): boolean {
    return this.of(a).some((one) => this.apart.get(one)?.some((other) => other === b || this.areOne(other, b)));
  }

  areTwoPeople(these: number[], those: number[]): boolean {
    const [ours, theirs] = [these, those].map((group) => group.map((number) => this.person(number)));
    return TRAITS.some((trait) =>
      spokesmen(ours!, trait, this.knowledge).some((a) =>
        spokesmen(theirs!, trait, this.knowledge).some((b) => trait.clash(a, b, this.knowledge)),
      ),
    );
  }

  join(a: number, b: number): void {
    const [small, large] = [this.of(a), this.of(b)].sort((x, y) => x.length - y.length) as [number[], number[]];
    if (small === large) return;
    for (const number of small) large.push(number);
    for (const number of [large[0]!, ...small]) this.groups.set(number, large);
  }

  private person(number: number): Person {
    if (!this.people.has(number)) this.people.set(number, personOf(this.table.member(number)));
    return this.people.get(number)!;
  }
}

/** Joins what it can, and gives the links that it had to refuse. */
function joinAll(links: Edge[], groups: Groups): Edge[] {
  const refused = joinEach(
    links.filter(({ probability }) => probability >= SURE),
    groups,
  );
  // A record that says too little to be sure of goes with the larger group that it fits.
  const sizeOf = ({ a, b }: Edge): number => Math.max(groups.of(a).length, groups.of(b).length);
  const rest = links.filter(({ probability }) => probability < SURE).sort((x, y) => sizeOf(y) - sizeOf(x));
  return [...refused, ...joinEach(rest, groups)];
}

function joinEach(links: Edge[], groups: Groups): Edge[] {
  return links.filter(({ a, b }) => {
    if (groups.areOne(a, b)) return false;
    const [these, those] = [groups.of(a), groups.of(b)];
    const isChain = these.length + those.length > 2;
    if (groups.areRuledApart(a, b) || (isChain && groups.areTwoPeople(these, those))) return true;
    groups.join(a, b);
    return false;
  });
}

/** The records that fit two people, and could join either: "J. Lind" beside the twins Jon and Jan. */
function tornBetween(refused: Edge[], links: Edge[], groups: Groups): Set<number> {
  const doubt = new Map<number, number>();
  for (const { a, b, probability } of links.toReversed()) doubt.set(a, 1 - probability).set(b, 1 - probability);
  const torn = refused.flatMap(({ a, b, probability }) =>
    [[a, b] as const, [b, a] as const].flatMap(([one, other]) => {
      const isAsGood = 1 - probability <= CLEAR_LEAD * doubt.get(one)!;
      const [ours, theirs] = [groups.of(one), groups.of(other)];
      if (!isAsGood || ours.length === 1 || ours.length > 2 * theirs.length) return [];
      return groups.areRuledApart(one, other) || groups.areTwoPeople([one], theirs) ? [] : one;
    }),
  );
  return new Set(torn);
}

/** The pairs to report, at the learnt weights of `knowledge`. Following every `link` among them never leads from one person to another. */
export function settleChains(edges: Edge[], rulings: Ruling[], table: MemberTable, knowledge: Knowledge): Edge[] {
  const links = edges.filter(({ decision }) => decision === 'link').sort((x, y) => y.probability - x.probability);
  let groups = new Groups(table, knowledge, rulings);
  const torn = tornBetween(joinAll(links, groups), links, groups);
  if (torn.size > 0) {
    groups = new Groups(table, knowledge, rulings);
    joinAll(
      links.filter(({ a, b }) => !torn.has(a) && !torn.has(b)),
      groups,
    );
  }
  const keyOf = ({ a, b }: Edge | Ruling): number => Math.min(a, b) * table.size + Math.max(a, b);
  const ruled = new Set(rulings.map(keyOf));
  const open = edges.filter((edge) => !ruled.has(keyOf(edge)) && !groups.areRuledApart(edge.a, edge.b));
  return [
    ...rulings
      .filter(({ isSame }) => isSame)
      .map(({ a, b }): Edge => ({ a, b, decision: 'link', probability: 1, isInferred: true })),
    ...open.map((edge): Edge => {
      if (!groups.areOne(edge.a, edge.b)) return { ...edge, decision: 'review' };
      return { ...edge, decision: 'link', isInferred: edge.decision === 'review' };
    }),
  ];
}
