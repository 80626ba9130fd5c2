import type { IndexedMember, Query } from '../engine';

/** Makes a space the only separator, so that FTS5 takes each term as it is. */
export const TOKENIZER = `"ascii tokenchars '!""#$%&''()*+,-./:;<=>?@[\\]^_\`{|}~'"`;

/** A prefix this short would merge thousands of terms at query time, so each gets a term of its own. */
const SHORT_PREFIX = /^[a-z0-9]{1,2}/;
const NOTHING = '"?"';

const quoted = (term: string): string => `"${term.replaceAll('"', '""')}"`;

export function ftsText({ terms, nameWords, nameSounds }: IndexedMember): string {
  const all = [...terms];
  for (const word of nameWords) {
    all.push(`n:${word}`);
    const start = SHORT_PREFIX.exec(word)?.[0];
    if (start) all.push(`k:${start[0]}`, `k:${start}`);
  }
  for (const key of nameSounds) all.push(`m:${key}`);
  return all.join(' ');
}

function joined(parts: string[], operator: string): string {
  return parts.length === 0 ? NOTHING : parts.length === 1 ? parts[0]! : `(${parts.join(` ${operator} `)})`;
}

export function ftsQuery(query: Query): string {
  if ('term' in query) return quoted(query.term);
  if ('anyTerm' in query) return joined(query.anyTerm.map(quoted), 'OR');
  if ('termPrefix' in query) return `${quoted(query.termPrefix)}*`;
  if ('nameSounds' in query) return ftsQuery({ anyTerm: query.nameSounds.map((key) => `m:${key}`) });
  if ('all' in query) return joined(query.all.map(ftsQuery), 'AND');
  if ('any' in query) return joined(query.any.map(ftsQuery), 'OR');
  const isShort = SHORT_PREFIX.exec(query.namePrefix)?.[0] === query.namePrefix;
  return isShort ? quoted(`k:${query.namePrefix}`) : `${quoted(`n:${query.namePrefix}`)}*`;
}
