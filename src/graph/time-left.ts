/** Too soon after the start, the set-up would pass for the pace. */
const LEAST_MILLISECONDS = 500;

/**
 * Gives the seconds left to a job that reports how far it is, from 0 to 1. The pace is that of the later part of the
 * time so far, since steps change their length and their cost as a run goes on.
 */
export function timeLeft(now = (): number => performance.now()): (fraction: number) => number | undefined {
  let marks: Record<'first' | 'older' | 'newer', { at: number; fraction: number }> | undefined;
  return (fraction) => {
    const here = { at: now(), fraction };
    marks ??= { first: here, older: here, newer: here };
    const { first, newer } = marks;
    const elapsed = here.at - first.at;
    if (here.at - newer.at > elapsed / 4) marks = { first, older: newer, newer: here };
    const pace = (fraction - marks.older.fraction) / (here.at - marks.older.at);
    return elapsed >= LEAST_MILLISECONDS && pace > 0 ? (1 - fraction) / pace / 1000 : undefined;
  };
}
