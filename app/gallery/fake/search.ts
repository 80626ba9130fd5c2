// Just enough searching to put the components in each of their states. The real ranking runs on the server.
import { findWords } from '../../../components/text-ranges';
import type { Facet, LookupRequest, LookupResponse, LookupResult, MatchReason } from '../../../lib/contract/lookup';
import type { Member, MemberField } from '../../../lib/contract/member';
import type { SuggestRequest, SuggestResponse } from '../../../lib/contract/suggest';
import { PEOPLE } from './people';
import { CITIES, EMPLOYERS } from './places';

const SEARCHED: MemberField[] = ['firstName', 'lastName', 'preferredName', 'suffix', 'birthDate', 'postalCode', 'id'];
/** From the closest to the loosest. */
const REASONS: MatchReason[] = ['exact', 'startsWith', 'nickname', 'spelling', 'soundsLike'];
const VARIANTS = new Map<string, [meant: string, reason: MatchReason]>([
  ['peggy', ['margaret', 'nickname']],
  ['danny', ['daniel', 'nickname']],
  ['thistelwood', ['thistlewood', 'spelling']],
  ['furnsbee', ['fernsby', 'soundsLike']],
  ['marsaille', ['marseille', 'spelling']],
]);

function wordsOf(query: string): string[] {
  return query
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
}

function correct(query: string): string | undefined {
  const corrected = wordsOf(query).map((word) => {
    const [meant, reason] = VARIANTS.get(word) ?? [];
    return meant && reason !== 'nickname' ? meant : word;
  });
  return corrected.join() === wordsOf(query).join() ? undefined : corrected.join(' ');
}

function matchMember(member: Member, query: string): LookupResult[] {
  const highlights: LookupResult['highlights'] = {};
  let loosest = 0;
  for (const typed of wordsOf(query)) {
    const [word, variantReason] = VARIANTS.get(typed) ?? [typed];
    const [hit] = SEARCHED.flatMap((field) =>
      findWords(member[field] ?? '', word).flatMap((range) => (range ? [{ field, range }] : [])),
    );
    if (!hit) return [];
    (highlights[hit.field] ??= []).push(hit.range);
    const isWhole = !/\p{L}/u.test(member[hit.field]?.[hit.range[1]] ?? '');
    loosest = Math.max(loosest, REASONS.indexOf(variantReason ?? (isWhole ? 'exact' : 'startsWith')));
  }
  return [
    {
      member,
      match: { reason: REASONS[loosest] ?? 'exact', fields: Object.keys(highlights) as MemberField[] },
      highlights,
    },
  ];
}

function count(results: LookupResult[], field: MemberField): Facet {
  const all = results.map(({ member }) => member[field] ?? '');
  const values = [...new Set(all)].map((value) => ({ value, count: all.filter((other) => other === value).length }));
  return { values, lowerBound: false };
}

export function fakeLookup({ q, limit = 10, filters = {}, facets = [] }: LookupRequest): LookupResponse {
  const matching = PEOPLE.flatMap((member) => matchMember(member, q));
  const results = matching.filter(({ member }) =>
    Object.entries(filters).every(([field, values]) => values.includes(member[field as MemberField] ?? '')),
  );
  return {
    results: results.slice(0, limit),
    more: results.length > limit,
    didYouMean: correct(q),
    facets: Object.fromEntries(facets.map((field) => [field, count(matching, field)])),
  };
}

const VOCABULARIES = new Map([
  ['city', CITIES.map(({ name }) => name)],
  ['employer', EMPLOYERS],
  ['firstName', ['Daniel', 'Margaret', 'María', 'Martin', 'Mary']],
  ['lastName', ['García', 'Martin', 'Martínez', 'Smith', 'Thomas']],
]);

export function fakeSuggest({ field, q, limit = 8 }: SuggestRequest): SuggestResponse {
  const suggestions = [...new Set(VOCABULARIES.get(field))].flatMap((text) => {
    const ranges = findWords(text, q);
    return ranges.every((range) => range !== undefined) ? [{ text, highlights: ranges }] : [];
  });
  return { suggestions: suggestions.slice(0, limit), didYouMean: correct(q) };
}
