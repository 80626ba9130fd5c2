import type { Member } from '../lib/contract/member';
import { fold, foldedWords } from '../lib/names/fold';
import { BUILT_IN_NICKNAMES } from '../lib/names/nicknames';
import { Random } from '../lib/roster/demo/random';
import { people, type Person } from './roster';

export type Found = Pick<Member, 'id' | 'firstName' | 'lastName' | 'middleName'>;

export interface BenchQuery {
  group: keyof typeof KINDS;
  text: string;
  person: Person;
  isAnswer(found: Found): boolean;
}

interface Typist {
  first: string;
  last: string;
  person: Person;
  random: Random;
}

const KEY_ROWS = ['qwertyuiop', 'asdfghjkl', 'zxcvbnm'];
const BY_EAR =
  'ph>f f>ph ck>k c>k ie>y y>ie ee>ea ea>ee son>sen sen>son z>s ll>l tt>t er>ar ai>ay ou>ow sch>sh o>oh man>mann'.split(
    ' ',
  );

function slip(word: string, random: Random): string | false {
  const at = random.chance(0.05) ? 0 : random.integer(1, word.length - 1);
  const [before, letter, after] = [word.slice(0, at), word.charAt(at), word.slice(at + 1)];
  const row = KEY_ROWS.find((keys) => keys.includes(letter))!;
  const beside = row.charAt(row.indexOf(letter) + random.pick([-1, 1]));
  const typed =
    before + random.pick([beside + after, after, letter + beside + after, after.charAt(0) + letter + after.slice(1)]);
  return word.length > 3 && typed !== word && typed;
}

function byEar(word: string, random: Random): string | false {
  const [from, to] = random.pick(BY_EAR).split('>') as [string, string];
  return word.includes(from) && word.replace(from, to);
}

function nickname(name: string, random: Random): string | false {
  const forms = [...BUILT_IN_NICKNAMES.related(name)].filter(([, link]) => link === 'direct');
  return forms.length > 0 && random.pick(forms)[0];
}

/** Each gives the words typed, or `false` for a word where the kind does not suit the person. */
const KINDS = {
  clean: [
    ({ person }) => [person.firstName, person.lastName],
    ({ person }) => [`${person.lastName},`, person.firstName],
    ({ first, last }) => [first + last],
    ({ first, last }) => [first.slice(0, 4), last.length > 7 && last.slice(0, 6)],
  ],
  firstKeys: [({ first, last, random }) => (random.chance(0.5) ? [last.slice(0, 3)] : [first, last.slice(0, 1)])],
  misspelt: [
    ({ first, last, random }) => (random.chance(0.5) ? [slip(first, random), last] : [first, slip(last, random)]),
    ({ first, last, random }) => [slip(first, random), slip(last, random)],
    ({ first, last, random }) => [first, last.length > 8 && slip(last.slice(0, 7), random)],
    ({ first, last, random }) => [first, byEar(last, random)],
    ({ first, last, random }) => [nickname(first, random), last],
  ],
  details: [
    ({ first, last, person, random }) => [first, slip(last, random), person.birthDate],
    ({ first, last, person }) => [first, last, person.postalCode],
    ({ person, random }) => [random.pick([person.phone, person.email, person.id.toLowerCase()])],
  ],
} satisfies Record<string, ((typist: Typist) => (string | false)[])[]>;

const fullName = ({ firstName, lastName }: Found): string => `${fold(firstName)} ${fold(lastName)}`;

function judgeOf(group: BenchQuery['group'], text: string, person: Person): BenchQuery['isAnswer'] {
  if (group === 'details') return ({ id }) => id === person.id;
  if (group !== 'firstKeys') return (found) => fullName(found) === fullName(person);
  return ({ firstName, middleName = '', lastName }) => {
    const words = [firstName, middleName, lastName].flatMap((name) => [fold(name), ...foldedWords(name)]);
    return text.split(' ').every((typed) => words.some((word) => word.startsWith(typed)));
  };
}

/** Several sets, so that no run repeats what an earlier one asked. */
export function makeQueries(size: number, perKind: number, sets: number): BenchQuery[][] {
  const random = new Random(2);
  const [taken, sample] = [new Set<string>(), [] as Person[]];
  for (const person of people(size)) {
    taken.add(fullName(person));
    if (random.chance(50_000 / size)) sample.push(person);
  }
  const draw = (group: BenchQuery['group'], type: (typist: Typist) => (string | false)[]): BenchQuery => {
    for (;;) {
      const person = random.pick(sample);
      const words = type({ first: fold(person.firstName), last: fold(person.lastName), person, random });
      const text = words.join(' ');
      // A misspelling that is someone else's name rightly finds that person.
      if (words.includes(false) || (group === 'misspelt' && taken.has(text))) continue;
      return { group, text, person, isAnswer: judgeOf(group, text, person) };
    }
  };
  const groups = Object.keys(KINDS) as BenchQuery['group'][];
  const oneOfEach = (): BenchQuery[] => groups.flatMap((group) => KINDS[group].map((type) => draw(group, type)));
  return Array.from({ length: sets }, () => Array.from({ length: perKind }, oneOfEach).flat());
}

/** The most work that text within the limits can ask for. */
export const HARDEST_QUERIES = [
  'a',
  's m',
  'a b c d e f g h j k l m',
  'm m m m m m m m m m m m',
  'mari anne lean jone marl dean lane rose maria john marie anna',
  'mr mari de la san jr',
  'martinson andersen williamsen',
  'marianamarianamarianamarianamariana'.repeat(5),
  `${'christopherson '.repeat(11)}christopherson`,
  's 1980',
  'j m 1975 1980',
  'B0000',
  '20055',
  'smith@',
  '1 2 3 4 5 6 7 8 9 10 11 12',
];
