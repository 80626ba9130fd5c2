/** A set of IDs outside the JavaScript heap, where a million strings would make the collector slow and the heap large. */
export class IdSet {
  size = 0;
  /** Each ID as its length and then its characters. Position 0 is left unused, to mean an empty slot. */
  private text = new Uint16Array(1 << 16);
  private end = 1;
  /** An open hash table of positions in `text`, at most half full. */
  private slots = new Uint32Array(1 << 12);

  /** Says whether the ID is new. */
  add(id: string): boolean {
    if (this.end + id.length >= this.text.length) this.growText(id.length);
    this.text[this.end] = id.length;
    for (let index = 0; index < id.length; index++) this.text[this.end + 1 + index] = id.charCodeAt(index);
    if (!this.place(this.end)) return false;
    this.end += id.length + 1;
    if (++this.size * 2 > this.slots.length) this.growSlots();
    return true;
  }

  private place(position: number): boolean {
    const { text, slots } = this;
    const length = text[position]! + 1;
    let hash = 0x811c9dc5;
    for (let index = 0; index < length; index++) hash = Math.imul(hash ^ text[position + index]!, 0x01000193);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      slot &= slots.length - 1;
      const other = slots[slot]!;
      if (other === 0) {
        slots[slot] = position;
        return true;
      }
      let same = 0;
      while (same < length && text[other + same] === text[position + same]) same++;
      if (same === length) return false;
    }
  }

  private growText(needed: number): void {
    const larger = new Uint16Array(this.text.length * 2 + needed);
    larger.set(this.text);
    this.text = larger;
  }

  private growSlots(): void {
    this.slots = new Uint32Array(this.slots.length * 2);
    for (let position = 1; position < this.end; position += this.text[position]! + 1) this.place(position);
  }
}
