/** A slice of a string keeps the whole of it alive, and a value from a file may be a slice of a large chunk. */
export function detached(text: string): string {
  return text.length < 13 ? text : Buffer.from(text).toString();
}

/** How often each text was seen. An import counts a dozen values a member, so each costs one look-up and no more. */
export class Counts {
  private readonly counters = new Map<string, { count: number }>();

  add(text: string, change = 1): void {
    const counter = this.counters.get(text);
    if (counter) counter.count += change;
    else this.counters.set(detached(text), { count: change });
  }

  *[Symbol.iterator](): Iterator<[text: string, count: number]> {
    for (const [text, { count }] of this.counters) yield [text, count];
  }
}
