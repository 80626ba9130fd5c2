// A node sorts every record that fits, however short the page. So a list first asks only for the stretch of time in
// which its page is likely to lie. A guess that is too short costs a second search, and never a wrong page.
const MOST_LISTS = 200;

/** For each list, the times of the first and the last record of its latest full page. */
export class PageSpans {
  private readonly latest = new Map<string, [first: number, last: number]>();

  /** The time that a page from `start` will hardly reach. Without `start`, it is the list's first page. */
  reach(list: string, start?: number): number | undefined {
    const [first, last] = this.latest.get(list) ?? [];
    return first === undefined ? undefined : (start ?? first) + 2 * (last! - first);
  }

  note(list: string, span?: [first: number, last: number]): void {
    this.latest.delete(list);
    if (span) this.latest.set(list, span);
    if (this.latest.size > MOST_LISTS) this.latest.delete(this.latest.keys().next().value!);
  }
}
