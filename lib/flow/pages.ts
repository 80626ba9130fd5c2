/** Every page of a list. `read` is given the `next` of the page before. */
export async function* eachPage<Page extends { next?: string }>(
  read: (after?: string) => Promise<Page>,
): AsyncGenerator<Page> {
  let after: string | undefined;
  do {
    const page = await read(after);
    yield page;
    after = page.next;
  } while (after);
}
