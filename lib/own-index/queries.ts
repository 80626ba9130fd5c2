// Typed text only ever goes where the cluster takes it literally: never into a query string, wildcard or pattern.
import type { SearchField } from './mapping';

/** A piece of Elasticsearch's query language. */
export type Clause = Record<string, unknown>;

export interface Typed {
  text: string;
  words: string[];
}

/** What each way of fitting one typed word adds to a hit's score. */
const BOOST = { prefix: 8, oneSlip: 4, slipInPrefix: 3, twoSlips: 2, sound: 1 };
const SHORTEST_PREFIX_WITH_SLIP = 4;
/** Otherwise each near spelling is a clause of its own, and a cluster takes 1,024 in all. */
const AS_ONE_CLAUSE = 'constant_score';

export const bestOf = (queries: Clause[]): Clause =>
  queries.length > 0 ? { dis_max: { queries } } : { match_none: {} };
export const worth = (boost: number, filter: Clause): Clause => ({ constant_score: { boost, filter } });

const hasWords = ({ kind }: SearchField): boolean => kind === 'search_as_you_type' || kind === 'text';

/** Another index of the pattern may have a field of the same name and another type. */
const within = (indices: string[] | undefined, must: Clause): Clause =>
  indices ? { bool: { filter: { terms: { _index: indices } }, must } } : must;

const inNested = (path: string | undefined, query: Clause): Clause =>
  path ? { nested: { path, query, ignore_unmapped: true } } : query;

/** The best match in any field. Earlier fields count for a little more. */
function inAnyField(fields: SearchField[], ask: (field: SearchField) => Clause[]): Clause {
  return bestOf(
    fields.flatMap((field, at): Clause[] => {
      const queries = ask(field);
      if (queries.length === 0) return [];
      const query = { dis_max: { queries, boost: 1 + 0.25 / (at + 1) } };
      return [within(field.indices, inNested(field.nestedIn, query))];
    }),
  );
}

const rawPrefix = (path: string, value: string): Clause => ({ prefix: { [path]: { value, case_insensitive: true } } });

/**
 * `bool_prefix` runs the field's own analyzer, but takes only its last word as a prefix, so each word is asked alone.
 * A stop word is not in the index, and `passes` lets it fit anything.
 */
function startsWord(field: SearchField, word: string, stopWord: 'passes' | 'fails'): Clause[] {
  if (field.kind === 'keyword') return [worth(BOOST.prefix, rawPrefix(field.path, word))];
  if (!hasWords(field)) return [];
  const zero_terms_query = stopWord === 'passes' ? 'all' : 'none';
  const analysed = { query: word, fields: [field.path], type: 'bool_prefix', operator: 'and', zero_terms_query };
  // An analyzer may also drop or stem what is only the start of a word: "an" of Andrew.
  const asTyped = { prefix: { [field.path]: word.toLowerCase() } };
  return [worth(BOOST.prefix, { multi_match: analysed }), worth(BOOST.prefix, asTyped)];
}

function resembles({ path, kind }: SearchField, word: string): Clause[] {
  const match = (options: Clause): Clause => ({ match: { [path]: { query: word, operator: 'and', ...options } } });
  if (kind === 'phonetic') return [worth(BOOST.sound, match({}))];
  // A number that is a digit off is another number.
  if (kind === 'completion' || /\d/.test(word)) return [];
  const slips = (fuzziness: string): Clause => match({ fuzziness, fuzzy_rewrite: AS_ONE_CLAUSE });
  const whole = [worth(BOOST.oneSlip, slips('AUTO:3,1000')), worth(BOOST.twoSlips, slips('AUTO'))];
  if (kind !== 'search_as_you_type' || word.length < SHORTEST_PREFIX_WITH_SLIP) return whole;
  const start = { value: word.toLowerCase(), fuzziness: 1, rewrite: AS_ONE_CLAUSE };
  return [...whole, worth(BOOST.slipInPrefix, { fuzzy: { [`${path}._index_prefix`]: start } })];
}

/**
 * Any two words that only a nested list has must stand in one of its objects. A nested query cannot look outside its
 * object, so this goes pair by pair.
 */
function inOneObject(
  fields: SearchField[],
  words: string[],
  fits: (some: SearchField[], word: string) => Clause,
): Clause[] {
  const pairs = words.flatMap((word, at) => words.slice(at + 1).map((other) => [word, other]));
  return [...new Set(fields.flatMap(({ nestedIn }) => nestedIn ?? []))].flatMap((path) => {
    const outside = fields.filter(({ nestedIn }) => nestedIn !== path);
    const inside = fields.filter(({ nestedIn }) => nestedIn === path).map(({ nestedIn, ...field }) => field);
    const holders = inside.every(({ indices }) => indices) ? inside.flatMap(({ indices }) => indices!) : undefined;
    return pairs.map((pair) =>
      bestOf([
        ...pair.map((word) => fits(outside, word)),
        within(holders, inNested(path, { bool: { filter: pair.map((word) => fits(inside, word)) } })),
      ]),
    );
  });
}

/** Every typed word starts a word in one of the fields or, `loosely`, is spelt or sounds like one. */
export function wordsQuery(fields: SearchField[], { text, words }: Typed, loosely: boolean): Clause {
  const fits = (some: SearchField[], word: string, stopWord: 'passes' | 'fails' = 'passes'): Clause =>
    inAnyField(some, (field) => [...startsWord(field, word, stopWord), ...(loosely ? resembles(field, word) : [])]);
  const everyWord = {
    bool: {
      must: words.map((word) => fits(fields, word)),
      filter: [bestOf(words.map((word) => fits(fields, word, 'fails'))), ...inOneObject(fields, words, fits)],
      // Whole words put Jane before Janet.
      should: inAnyField(fields.filter(hasWords), ({ path }) => [{ match: { [path]: { query: text, boost: 0.1 } } }]),
    },
  };
  const keywords = fields.filter(({ kind }) => kind === 'keyword');
  return bestOf([everyWord, inAnyField(keywords, ({ path }) => [worth(BOOST.prefix, rawPrefix(path, text))])]);
}
