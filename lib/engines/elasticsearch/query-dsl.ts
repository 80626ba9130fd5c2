import type { estypes } from '@elastic/elasticsearch';
import type { Query } from '../engine';

const NOBODY: estypes.QueryDslQueryContainer = { match_none: {} };
/** `index.max_terms_count` is 65,536 by default. */
const MAX_TERMS = 60_000;

function combined(clause: 'filter' | 'should', queries: Query[]): estypes.QueryDslQueryContainer {
  if (queries.length <= 1) return queries[0] ? queryDsl(queries[0]) : NOBODY;
  return { bool: { [clause]: queries.map(queryDsl) } };
}

/** Only filters: scores are not used, since BM25 would favour a rare misspelling over the common name. */
export function queryDsl(query: Query): estypes.QueryDslQueryContainer {
  if ('term' in query) return { term: { terms: query.term } };
  if ('termPrefix' in query) return { prefix: { terms: query.termPrefix } };
  // One prefix query a word: `bool_prefix` would take only the last word as unfinished.
  if ('namePrefix' in query) return { prefix: { name: query.namePrefix } };
  if ('nameSounds' in query) return { terms: { sound: query.nameSounds } };
  if ('all' in query) return combined('filter', query.all);
  if ('any' in query) return combined('should', query.any);
  const terms = query.anyTerm;
  if (terms.length <= MAX_TERMS) return { terms: { terms } };
  return queryDsl({ any: [{ anyTerm: terms.slice(0, MAX_TERMS) }, { anyTerm: terms.slice(MAX_TERMS) }] });
}
