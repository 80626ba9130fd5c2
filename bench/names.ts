import { fold } from '../lib/names/fold';
import { NAME_TRADITIONS } from '../lib/roster/demo/names';
import { Random } from '../lib/roster/demo/random';

const STARTS = 'b bl br c ch cl cr d dr f fl fr g gr h j k kr l m n p pr r s sch sh sp st t th tr v w z'.split(' ');
const VOWELS = 'a a e e i i o o u ai ea ie ou'.split(' ');
const ENDS = ['', '', ...'ck l ll m n nd r rt s t'.split(' ')];
const SURNAME_ENDINGS = ['', ...'er son man ley ton ski ez berg ini ford ov ing sen ard ett'.split(' ')];
const GIVEN_ENDINGS = ['', ...'a ia en on ine ette us el ie'.split(' ')];

function invent(random: Random, endings: string[]): string {
  const syllable = (): string => random.pick(STARTS) + random.pick(VOWELS) + random.pick(ENDS);
  const name = syllable() + (random.chance(0.5) ? syllable() : '') + random.pick(endings);
  return name[0]!.toUpperCase() + name.slice(1);
}

function interleaved(lists: string[][]): string[] {
  const longest = Math.max(...lists.map((list) => list.length));
  const names = Array.from({ length: longest }, (_, at) => lists.flatMap((list) => list[at] ?? [])).flat();
  return names.filter((name) => /^[a-z]+$/.test(fold(name)));
}

/** Real names at the head and invented ones in the tail, drawn by Zipf's law as a country's names are. */
export class NamePool {
  private readonly names: string[];

  /** `flatness` evens out the head: the larger it is, the rarer the commonest name. */
  constructor(
    known: string[],
    endings: string[],
    size: number,
    private readonly flatness: number,
  ) {
    const [random, names] = [new Random(size), new Set(known)];
    while (names.size < size) names.add(invent(random, endings));
    this.names = [...names];
  }

  draw(random: Random): string {
    const span = (this.names.length + this.flatness) / this.flatness;
    return this.names[Math.floor(this.flatness * (span ** random.next() - 1))]!;
  }
}

export const SURNAMES = new NamePool(
  interleaved(NAME_TRADITIONS.map(({ surnames }) => surnames)),
  SURNAME_ENDINGS,
  150_000,
  10,
);
export const GIVEN_NAMES = new NamePool(
  interleaved(NAME_TRADITIONS.flatMap(({ women, men }) => [women, men])),
  GIVEN_ENDINGS,
  10_000,
  8,
);
