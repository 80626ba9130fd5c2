/** Edits between two short strings, a swap of neighbours counting as one, which the usual libraries count as two. */
export function editDistance(a: string, b: string): number {
  let [older, previous]: [number[], number[]] = [[], Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const replaced = previous[column - 1]! + (a[row - 1] === b[column - 1] ? 0 : 1);
      const isSwap = row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      const swapped = isSwap ? older[column - 2]! + 1 : Infinity;
      current.push(Math.min(replaced, swapped, previous[column]! + 1, current[column - 1]! + 1));
    }
    [older, previous] = [previous, current];
  }
  return previous[b.length]!;
}

/** Every string within one edit of a word, the word included, given the characters that may be put in. */
export function withinOneEdit(word: string, alphabet: string): string[] {
  const variants = new Set([word]);
  for (let at = 0; at <= word.length; at++) {
    const [before, rest] = [word.slice(0, at), word.slice(at)];
    variants.add(before + rest.slice(1));
    variants.add(before + rest.slice(1, 2) + rest.slice(0, 1) + rest.slice(2));
    for (const character of alphabet) variants.add(before + character + rest).add(before + character + rest.slice(1));
  }
  variants.delete('');
  return [...variants];
}
