import { RollcallError } from '../contract/errors';
import { fold } from '../names/fold';
import { setupError, type SearchField } from './mapping';
import { bestOf, wordsQuery, worth, type Clause, type Typed } from './queries';
import { hasTooManyClauses, type Hit, type Layout, type TheirIndex } from './their-index';

/** For each context of a completion field, the categories or places to complete within. */
export type Contexts = Record<string, string | readonly (string | object)[]>;

export interface Question {
  typed: Typed;
  limit: number;
  /** The fields of the documents to fetch. */
  shown: readonly string[];
  filter: Clause[];
  contexts?: Contexts;
}

/** A suggester knows no filter, so ever more of its documents are asked for until the filter leaves enough. */
const COMPLETIONS_TO_FILTER = [100, 1000, 10_000];
/** Above any score of `wordsQuery`: completions have weights that somebody chose. */
const COMPLETION_BOOST = 10_000;

/** Contexts narrow only a completion field that has them, so with contexts no other field may answer. */
function usableFields(fields: SearchField[], contexts: Contexts | undefined): SearchField[] {
  const given = Object.keys(contexts ?? {});
  const isWhole = given.length > 0 && given.every((name) => contexts![name]);
  const usable = fields.filter((field) =>
    contexts ? isWhole && given.every((name) => field.contexts?.includes(name)) : !field.contexts?.length,
  );
  if (usable.length > 0) return usable;
  const needy = fields.find((field) => field.contexts?.length);
  throw setupError(
    needy
      ? `The completion field "${needy.path}" needs a context. Add the contexts option, giving ${needy.contexts!.join(' or ')} and no other name.`
      : 'The contexts option needs a completion field that has contexts. Add one to the mapping, or use the filter option.',
  );
}

const keyOf = ({ _index, _id }: Hit): string => `${_index}/${_id}`;

function isAmong(hits: Hit[]): Clause {
  const idsIn = (index: string): string[] => hits.filter(({ _index }) => _index === index).map(({ _id }) => _id);
  const indices = [...new Set(hits.map(({ _index }) => _index))];
  return bestOf(
    indices.map((_index) => ({ bool: { filter: [{ term: { _index } }, { ids: { values: idsIn(_index) } }] } })),
  );
}

/** The first documents that one completion field suggests and the filters allow. */
async function completions(
  index: TheirIndex,
  { path, dropsDigits, indices }: SearchField,
  { typed, limit, filter, contexts }: Question,
  { loosely, isFiltered }: { loosely: boolean; isFiltered: boolean },
): Promise<Hit[]> {
  const fuzzy = loosely ? { fuzziness: 'AUTO', unicode_aware: true } : undefined;
  const needsDigits = dropsDigits && /\d/.test(typed.text);
  let allowed: Hit[] = [];
  for (const size of isFiltered ? COMPLETIONS_TO_FILTER : [limit]) {
    const asked = { found: { prefix: typed.text, completion: { field: path, size, contexts, fuzzy } } };
    // A suggester cannot be kept to some indices, and fails on those that lack its field.
    const { suggest } = await index.search(
      { size: 0, _source: false, suggest: asked },
      { mayBePartial: Boolean(indices) },
    );
    const options = suggest?.found?.[0]?.options ?? [];
    allowed = options.filter(({ text }) => !needsDigits || fold(text).startsWith(fold(typed.text)));
    if (isFiltered && allowed.length > 0) {
      const { hits } = await index.search({
        size,
        _source: false,
        query: { bool: { filter: [isAmong(allowed), ...filter] } },
      });
      const passed = new Set(hits.hits.map(keyOf));
      allowed = allowed.filter((option) => passed.has(keyOf(option)));
    }
    if (allowed.length >= limit || options.length < size) break;
  }
  return allowed.slice(0, limit);
}

/** The documents that fit the text or, where there are none, those that nearly do. All have passed the filter. */
export async function find(
  index: TheirIndex,
  layout: Layout,
  question: Question,
): Promise<{ hits: Hit[]; areLoose: boolean }> {
  const { typed, limit, shown, filter, contexts } = question;
  const fields = usableFields(layout.fields, contexts);
  const isFiltered = filter.length > 0 || layout.hasFilteredAlias;
  const _source = [...new Set([shown, ...layout.sources.values()].flat())];

  async function search(loosely: boolean): Promise<Hit[]> {
    const completing = fields.filter(({ kind }) => kind === 'completion');
    const completed = await Promise.all(
      completing.map((field) => completions(index, field, question, { loosely, isFiltered })),
    );
    const ranked = completed
      .flat()
      .map((hit, rank, all) => worth(COMPLETION_BOOST * (all.length - rank), isAmong([hit])));
    const must = bestOf([...ranked, wordsQuery(fields, typed, loosely)]);
    return (await index.search({ size: limit, _source, query: { bool: { must, filter } } })).hits.hits;
  }

  const hasEmptyContext = Object.values(contexts ?? {}).some((values) => values.length === 0);
  for (const loosely of hasEmptyContext ? [] : [false, true]) {
    const hits = await search(loosely).catch((error: unknown) => {
      if (!hasTooManyClauses(error)) throw error;
      // Nothing fits as it was typed, which is a true answer without near spellings.
      if (loosely) return [];
      const problem = 'has too many words to search in this many fields';
      throw new RollcallError('invalid_input', `q: ${problem}.`, { fields: { q: problem } });
    });
    if (hits.length > 0) return { hits, areLoose: loosely };
  }
  return { hits: [], areLoose: false };
}
