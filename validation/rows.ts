/** A figure of ours beside its reference. A figure that is not a number meets no bar. */
import { brief } from '../src/wording.ts';

export interface Row {
  readonly quantity: string;
  readonly reference: string;
  readonly ours: string;
  readonly bar: string;
  readonly met: boolean;
}

const percent = (fraction: number): string => `${brief(100 * fraction, 2)}%`;

/** `fraction` is of the reference: 0.01 for 1%. */
export function relative(quantity: string, reference: number, ours: number, fraction: number): Row {
  const error = Math.abs(ours / reference - 1);
  return {
    quantity,
    reference: brief(reference, 7),
    ours: `${brief(ours, 6)} (${percent(error)} off)`,
    bar: percent(fraction),
    met: error <= fraction,
  };
}

export function absolute(quantity: string, reference: number, ours: number, distance: number): Row {
  const met = Math.abs(ours - reference) <= distance;
  return { quantity, reference: brief(reference, 7), ours: brief(ours, 4), bar: `± ${brief(distance)}`, met };
}

export function atMost(quantity: string, ours: number, most: number, reference = ''): Row {
  return { quantity, reference, ours: brief(ours), bar: `≤ ${brief(most)}`, met: ours <= most };
}

export function atLeast(quantity: string, ours: number, least: number, reference = ''): Row {
  return { quantity, reference, ours: brief(ours), bar: `≥ ${brief(least)}`, met: ours >= least };
}
