/** What is on the roster may no longer be what the table and its log add up to. The message says why. */
export class MustReload extends Error {}
