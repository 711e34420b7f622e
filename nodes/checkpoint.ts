import { Cancelled } from '../src/errors.ts';
import type { RunContext } from '../src/graph/definition.ts';

/** A function for long loops to call, which throws once the user has pressed Stop. */
export function checkpointOf(context: RunContext): () => void {
  return () => {
    if (context.cancelled()) throw new Cancelled();
  };
}
