import type { Remedy } from './remedy.ts';

/**
 * A fault in what the user gave us. Its message names the thing, the cause and the cure, and is shown as it is.
 * Any other error is a fault of ours.
 */
export class InputError extends Error {
  override name = 'InputError';
  /** Cures that one click applies. */
  remedies: readonly Remedy[] = [];
}

/** Thrown out of a long computation once the user has pressed Stop. */
export class Cancelled extends Error {
  override name = 'Cancelled';

  constructor() {
    super('Stopped.');
  }
}
