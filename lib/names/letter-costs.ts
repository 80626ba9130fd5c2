// What each kind of slip costs: about −ln of how often it happens to a name.

export const COST = {
  swap: 3.4,
  doubledMissing: 2.2,
  doubledExtra: 2.6,
  missing: 3.9,
  missingWeak: 3.4,
  extra: 7,
  extraWeak: 4.8,
  extraNeighbour: 4.7,
  extraEnding: 3.4,
  replaced: 7.2,
  replacedNeighbour: 4.4,
  replacedVowel: 4.4,
  replacedSimilar: 5,
  replacedSameSound: 2.9,
  respelt: 3.2,
  firstLetter: 2,
};

const KEY_ROWS = ['qwertyuiop', 'asdfghjkl', 'zxcvbnm'];
const VOWELS = 'aeiouy';
const SAME_SOUND = 'ck sz iy cs kq gj fv vw'.split(' ');
// Letters that are heard, or read in handwriting, as one another.
const SIMILAR = 'mn bp dt bv gk cg cq cz ij jy jh lr uv uw sx nr nu lt ft hk'.split(' ');

/** Spellings of one sound; each works both ways. */
export const RESPELLINGS: [string, string][] = `
  ph:f ph:v ph:ff pf:f gh:f ck:k ck:c ch:k ch:c ch:ck ch:sh sch:sh sch:s sch:sk tch:ch x:ks x:cks x:cs x:chs qu:kw que:k
  ts:z tz:z tz:ts tz:ce ss:ce s:ce dt:t dt:d th:t dg:g dg:j wh:w wr:r kn:n ght:t gh:g mac:mc ll:y
  ee:i ee:ie ee:y ee:ea ie:y ey:y ey:ie ey:i ie:i ea:e ea:i ei:i ei:y ei:ai ai:ay ai:a ay:a ey:ay igh:i igh:y eigh:ey eigh:y eigh:ee
  oo:u ou:u ou:ow ou:oo ew:u ew:ue oa:o ow:o ough:o eau:o eaux:o au:o au:aw au:ow ue:u oe:o ae:a ae:e ah:a ia:ya le:el re:er`
  .trim()
  .split(/\s+/)
  .map((pair) => pair.split(':') as [string, string]);

const A = 'a'.charCodeAt(0);
/** Every character outside a-z shares the last row and column of the tables. */
export const ALPHABET_SIZE = 27;

export function letterIndex(code: number): number {
  return code >= A && code < A + 26 ? code - A : 26;
}

export function isVowel(letter: string): boolean {
  return VOWELS.includes(letter);
}

/** Vowels and h come and go without changing how a name sounds. */
export function isWeak(letter: string): boolean {
  return isVowel(letter) || letter === 'h';
}

/** 1 for keys side by side, 2 for keys that touch across rows, else Infinity. */
export function keyDistance(a: string, b: string): number {
  const [rowA, rowB] = [a, b].map((letter) => KEY_ROWS.findIndex((row) => row.includes(letter))) as [number, number];
  if (rowA < 0 || rowB < 0) return Infinity;
  const across = KEY_ROWS[rowB]!.indexOf(b) - KEY_ROWS[rowA]!.indexOf(a);
  if (rowA === rowB) return Math.abs(across) === 1 ? 1 : Infinity;
  return Math.abs(rowA - rowB) === 1 && (across === 0 || across === rowA - rowB) ? 2 : Infinity;
}

function replacementCost(a: string, b: string): number {
  const among = (pairs: string[]): boolean => pairs.includes(a + b) || pairs.includes(b + a);
  if (among(SAME_SOUND)) return COST.replacedSameSound;
  if (isVowel(a) && isVowel(b)) return COST.replacedVowel;
  if (keyDistance(a, b) === 1) return COST.replacedNeighbour;
  if (among(SIMILAR)) return COST.replacedSimilar;
  return keyDistance(a, b) === 2 ? COST.replacedNeighbour + 1.2 : COST.replaced;
}

const letterAt = (index: number): string => (index < 26 ? String.fromCharCode(A + index) : '?');

/** By `letterIndex(typed) * ALPHABET_SIZE + letterIndex(stored)`. */
export const REPLACEMENT_COSTS = Float64Array.from({ length: ALPHABET_SIZE ** 2 }, (_, cell) =>
  replacementCost(letterAt(Math.floor(cell / ALPHABET_SIZE)), letterAt(cell % ALPHABET_SIZE)),
);

export const MISSING_COSTS = Float64Array.from({ length: ALPHABET_SIZE }, (_, index) =>
  isWeak(letterAt(index)) ? COST.missingWeak : COST.missing,
);
