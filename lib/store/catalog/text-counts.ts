// An entry is these two integers, and then its text with two characters in each further one.
const [COUNT, LENGTH, HEADER] = [0, 1, 2] as const;

const sizeOfEntry = (length: number): number => HEADER + ((length + 1) >> 1);

/**
 * How often each text was seen. It lies outside the JavaScript heap, where the million IDs and names of an import would
 * keep the collector busy. A text is known by the position of its entry, which never changes.
 */
export class TextCounts {
  size = 0;
  /** No position is as high. Position 0 is left unused, to mean an empty slot. */
  end = 1;
  private entries = new Uint32Array(64);
  private characters = new Uint16Array(this.entries.buffer);
  /** An open hash table of positions, at most half full. */
  private slots = new Uint32Array(16);

  /** Counts the text, and gives its position. */
  add(text: string): number {
    const { end } = this;
    const next = end + sizeOfEntry(text.length);
    if (next > this.entries.length) this.growEntries(next);
    const { entries, characters } = this;
    entries[next - 1] = 0;
    entries[end + COUNT] = 0;
    entries[end + LENGTH] = text.length;
    for (let at = 0; at < text.length; at++) characters[2 * (end + HEADER) + at] = text.charCodeAt(at);
    const position = this.place(end);
    entries[position + COUNT]!++;
    if (position !== end) return position;
    this.end = next;
    if (++this.size * 2 > this.slots.length) this.growSlots();
    return position;
  }

  /** Counts the text, and says whether this was the first time. */
  addIsNew(text: string): boolean {
    const { end } = this;
    return this.add(text) === end;
  }

  /** In the order in which they were first seen. */
  *[Symbol.iterator](): Iterator<[text: string, count: number, position: number]> {
    const bytes = Buffer.from(this.entries.buffer);
    for (let position = 1; position < this.end; position = this.after(position)) {
      const start = 4 * (position + HEADER);
      const text = bytes.toString('utf16le', start, start + 2 * this.entries[position + LENGTH]!);
      yield [text, this.entries[position + COUNT]!, position];
    }
  }

  private after(position: number): number {
    return position + sizeOfEntry(this.entries[position + LENGTH]!);
  }

  /** Gives the position of an equal entry, or else puts this one in the table. */
  private place(position: number): number {
    const { entries, slots } = this;
    const size = this.after(position) - position;
    let hash = 0;
    for (let at = LENGTH; at < size; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ entries[position + at]!, 0x9e3779b1);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      slot &= slots.length - 1;
      const other = slots[slot]!;
      if (other === 0) return (slots[slot] = position);
      let same = LENGTH;
      while (same < size && entries[other + same] === entries[position + same]) same++;
      if (same === size) return other;
    }
  }

  private growEntries(needed: number): void {
    const larger = new Uint32Array(this.entries.length + needed);
    larger.set(this.entries);
    [this.entries, this.characters] = [larger, new Uint16Array(larger.buffer)];
  }

  private growSlots(): void {
    this.slots = new Uint32Array(this.slots.length * 2);
    for (let position = 1; position < this.end; position = this.after(position)) this.place(position);
  }
}
