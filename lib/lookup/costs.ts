// What each way of matching costs, on the scale of lib/names/letter-costs.ts: about −ln of how often people type so.

export const COSTS = {
  unfinishedLastWord: 2.6,
  unfinishedOtherWord: 3.8,
  perUntypedLetter: 0.08,
  nickname: 2.6,
  siblingNickname: 5,
  /** Slips that leave the sound alone are discounted by this factor. */
  sameSound: 0.85,
  /** The same stem with another ending, as in Timothy and Timotheus, and each letter of either ending. */
  otherEnding: 6.2,
  perEndingLetter: 0.9,

  partOfField: 0.5,
  secondLooseWord: 0.8,
  middleName: 2.6,
  inexactMiddleName: 4.5,
  loneGivenName: 0.3,
  reversedOrder: 2,
  noFamilyName: 3,

  joinedWords: 0.3,
  splitWord: 0.6,
  splitAmongOthers: 2.5,
  unfinishedSplit: 2,
  droppedTitle: 0.2,
  droppedAffix: 3.5,
  droppedParticle: 5.5,
  droppedWord: 8,

  /** How fast each further namesake of an inexact spelling gives way to the next spelling. */
  crowding: 3,
  /** Nobody is listed who costs this much more than the best, or than an exact match. */
  window: 9,
  windowAfterExact: 6.5,
};

/** The most that slips in one word may cost, by its length. Beyond it the word is somebody else's. */
export function slipLimit(length: number): number {
  return length < 3 ? 0 : Math.min(14, 2 * length + 0.5);
}

/** The same for all the typed words together, which is what keeps nonsense from finding a stranger. */
export function totalSlipLimit(letters: number): number {
  return 1.15 * letters + 2.8;
}
