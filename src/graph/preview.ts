/** Rations the pictures of a node that is still running. */

/** A node that ends sooner shows none. */
const FIRST_MILLISECONDS = 400;
const LEAST_GAP_MILLISECONDS = 150;
/** After each picture, the node works for this many times as long as the picture took. */
const WORK_PER_PICTURE = 30;

/** The first call of `send` has no view: it tells that there is something to look at. */
export function rationed(
  isWanted: () => boolean,
  send: (view?: unknown) => void,
  now = (): number => performance.now(),
): (make: () => unknown) => void {
  let dueAt = now() + FIRST_MILLISECONDS;
  let isOffered = false;
  return (make) => {
    const start = now();
    if (start < dueAt) return;
    if (!isOffered) send();
    isOffered = true;
    if (!isWanted()) return;
    try {
      send(make());
    } catch {
      // A picture that fails, as for want of memory, must not end the run. The node's own view reports the cause.
      dueAt = Infinity;
      return;
    }
    const end = now();
    dueAt = end + Math.max(LEAST_GAP_MILLISECONDS, WORK_PER_PICTURE * (end - start));
  };
}
