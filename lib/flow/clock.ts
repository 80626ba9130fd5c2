// Stored times come from the wall clock, which can be set back. Nothing may then wait for it to catch up.

/** Instances' clocks may differ by this much. */
const SKEW_MS = 10_000;

/** Whether a time that was noted as the present has not come yet, which shows that the clock was set back. */
export const isAhead = (notedAt: number): boolean => notedAt > Date.now() + SKEW_MS;

/** Whether a wait, which was set to last at most `longest`, goes on. */
export const isRunning = (endsAt: number, longest: number): boolean =>
  endsAt > Date.now() && !isAhead(endsAt - longest);
