// Just enough searching to put the components in each of their states. The real ranking runs on the server.
import { findWords } from '../text-ranges';
import type {
  Facet,
  LookupRequest,
  LookupResponse,
  LookupResult,
  MatchReason,
  NearResult,
} from '../../lib/contract/lookup';
import type { FieldAccount, Match, MatchRequest, MatchResponse } from '../../lib/contract/match';
import { valuesOf, type Member, type MemberField } from '../../lib/contract/member';
import type { SuggestRequest, SuggestResponse } from '../../lib/contract/suggest';
import { readTypedDate } from '../../lib/names/typed-date';
import { PEOPLE } from './people';
import { CITIES, EMPLOYERS } from './places';

const SEARCHED: MemberField[] = [
  'firstName',
  'lastName',
  'preferredName',
  'suffix',
  'birthDate',
  'birthYear',
  'postalCode',
  'id',
  'phone',
  'email',
];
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
    .filter(Boolean)
    .map((word) => (/^\d+\/\d+\/\d{4}$/.test(word) && readTypedDate(word)) || word);
}

function correct(query: string): string | undefined {
  const corrected = wordsOf(query).map((word) => {
    const [meant, reason] = VARIANTS.get(word) ?? [];
    return meant && reason !== 'nickname' ? meant : word;
  });
  return corrected.join() === wordsOf(query).join() ? undefined : corrected.join(' ');
}

/** Each value that is searched: the member's own first, then other names and further contacts. */
function searchedValues(member: Member): { field: MemberField; value: string; isFurther: boolean }[] {
  const further = (field: MemberField): (string | undefined)[] =>
    field === 'firstName' || field === 'lastName'
      ? (member.otherNames ?? []).map((other) => other[field])
      : valuesOf(member, field).slice(1);
  return [
    ...SEARCHED.map((field) => ({ field, value: member[field] ?? '', isFurther: false })),
    ...SEARCHED.flatMap((field) => further(field).map((value = '') => ({ field, value, isFurther: true }))),
  ];
}

function matchMember(member: Member, words: string[]): LookupResult[] {
  const highlights: LookupResult['highlights'] = {};
  const foundBy: LookupResult['match']['foundBy'] = {};
  let loosest = 0;
  for (const typed of words) {
    const [word, variantReason] = VARIANTS.get(typed) ?? [typed];
    const [hit] = searchedValues(member).flatMap((searched) =>
      findWords(searched.value, word).flatMap((range) => (range ? [{ ...searched, range }] : [])),
    );
    if (!hit) return [];
    if (hit.isFurther) foundBy[hit.field] = hit.value;
    else (highlights[hit.field] ??= []).push(hit.range);
    const isWhole = !/\p{L}/u.test(hit.value[hit.range[1]] ?? '');
    loosest = Math.max(loosest, REASONS.indexOf(variantReason ?? (isWhole ? 'exact' : 'startsWith')));
  }
  const fields = Object.keys({ ...highlights, ...foundBy }) as MemberField[];
  return [{ member, match: { reason: REASONS[loosest] ?? 'exact', fields, foundBy }, highlights }];
}

const SHAPES: [RegExp, MemberField][] = [
  [/^\d{4}(-\d\d){0,2}$/, 'birthDate'],
  [/^\d{5}$/, 'postalCode'],
  [/^\d{3}-\d{4}$/, 'phone'],
  [/@/, 'email'],
  [/\d/, 'id'],
];

/** Fits every word but one, by a whole surname or by a first name with a birth date. */
function nearMiss(member: Member, words: string[]): NearResult[] {
  const misses = words.flatMap((word, at) =>
    matchMember(member, words.toSpliced(at, 1)).flatMap((rest): NearResult[] => {
      const has = (field: MemberField): boolean => rest.match.fields.includes(field);
      const field = SHAPES.find(([shape]) => shape.test(word))?.[1] ?? (has('lastName') ? 'firstName' : 'lastName');
      const isTelling = rest.match.reason === 'exact' && (has('lastName') || (has('firstName') && has('birthDate')));
      return isTelling && !has(field) ? [{ ...rest, differs: [field], typed: { [field]: word } }] : [];
    }),
  );
  return misses.slice(0, 1);
}

function count(results: LookupResult[], field: MemberField): Facet {
  const all = results.map(({ member }) => member[field] ?? '');
  const values = [...new Set(all)].map((value) => ({ value, count: all.filter((other) => other === value).length }));
  return { values, lowerBound: false };
}

export function fakeLookup({ q, limit = 10, filters = {}, facets = [] }: LookupRequest): LookupResponse {
  const words = wordsOf(q);
  const matching = PEOPLE.flatMap((member) => matchMember(member, words));
  const isAllowed = ({ member }: LookupResult): boolean =>
    Object.entries(filters).every(([field, values]) => values.includes(member[field as MemberField] ?? ''));
  const results = matching.filter(isAllowed);
  const others = PEOPLE.filter((member) => !matching.some((result) => result.member === member));
  return {
    results: results.slice(0, limit),
    near: results.length > 1 ? undefined : others.flatMap((member) => nearMiss(member, words)).filter(isAllowed),
    more: results.length > limit,
    didYouMean: correct(q),
    facets: Object.fromEntries(facets.map((field) => [field, count(matching, field)])),
  };
}

const COMPARED = ['firstName', 'lastName', 'birthDate', 'postalCode'] as const;

function compare(given?: string, stored?: string): FieldAccount {
  if (!given || !stored) return { outcome: 'missing', weight: 0 };
  return given.toLowerCase() === stored.toLowerCase()
    ? { outcome: 'agrees', weight: 9 }
    : { outcome: 'differs', weight: -7 };
}

export function fakeMatch(given: MatchRequest): MatchResponse {
  const matches = PEOPLE.map((member): Match => {
    const fields = Object.fromEntries(COMPARED.map((field) => [field, compare(given[field], member[field])]));
    const score = Object.values(fields).reduce((sum, { weight }) => sum + weight, 0);
    return { member, score, grade: score >= 20 ? 'probable' : 'possible', fields };
  });
  return { matches: matches.filter(({ score }) => score > 0).sort((one, other) => other.score - one.score) };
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
