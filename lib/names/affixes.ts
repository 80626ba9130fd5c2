// Folded words that stand around a name without being one.

const SUFFIXES = new Map([
  ['jr', 'jr'],
  ['jnr', 'jr'],
  ['junior', 'jr'],
  ['sr', 'sr'],
  ['snr', 'sr'],
  ['senior', 'sr'],
  ['ii', 'ii'],
  ['2nd', 'ii'],
  ['iii', 'iii'],
  ['3rd', 'iii'],
  ['iv', 'iv'],
  ['4th', 'iv'],
]);

const TITLES = new Set(
  `mr mrs ms mx miss mister missus madam sir dame dr doctor prof professor rev reverend fr father rabbi imam pastor
   hon judge sen senator rep capt captain col sgt lt gen maj sra srta senor senora herr frau mme mlle
   md phd dds esq rn cpa`.split(/\s+/),
);

const PARTICLES = new Set(
  'al ap bin bint da das de del della den der di do dos du el ibn la las le los ten ter van von y zu'.split(' '),
);

/** "jr" for "junior", "jnr" and "jr"; nothing for a word that is no generational suffix. */
export function canonicalSuffix(word: string): string | undefined {
  return SUFFIXES.get(word);
}

export function isTitle(word: string): boolean {
  return TITLES.has(word);
}

export function isParticle(word: string): boolean {
  return PARTICLES.has(word);
}

const JOINED_PARTICLES = [...PARTICLES, 'dela', 'vander', 'vanden', 'mac', 'mc', 'fitz', 'o', 'd'].filter(
  (particle) => particle !== 'y',
);

/** What may be the name proper in a word such as "vanderberg": "derberg" and "berg". */
export function stemsAfterParticle(word: string): string[] {
  const particles = JOINED_PARTICLES.filter(
    (particle) => word.startsWith(particle) && word.length - particle.length > 3,
  );
  return particles.map((particle) => word.slice(particle.length));
}
