import type { IndexedMember, Query } from '../engine';

/** Makes a space the only separator, so that FTS5 takes each term as it is. */
export const TOKENIZER = `"ascii tokenchars '!""#$%&''()*+,-./:;<=>?@[\\]^_\`{|}~'"`;

const NOTHING = '"?"';

const quoted = (term: string): string => `"${term.replaceAll('"', '""')}"`;

/** A prefix of one or two ASCII characters would merge thousands of terms at query time, so it is a term itself. */
function isShortPrefix(word: string, length: number): boolean {
  return length <= 2 && word.charCodeAt(0) < 128 && word.charCodeAt(length - 1) < 128;
}

export function ftsText({ terms, nameWords, nameSounds }: IndexedMember): string {
  let text = terms.join(' ');
  for (const word of nameWords) {
    text += ` n:${word}`;
    if (isShortPrefix(word, 1)) text += ` k:${word[0]}`;
    if (isShortPrefix(word, 2)) text += ` k:${word.slice(0, 2)}`;
  }
  for (const key of nameSounds) text += ` m:${key}`;
  return text;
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
  const isShort = isShortPrefix(query.namePrefix, query.namePrefix.length);
  return isShort ? quoted(`k:${query.namePrefix}`) : `${quoted(`n:${query.namePrefix}`)}*`;
}
