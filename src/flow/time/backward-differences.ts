import { axpy, type Vector } from '../../linalg/vector.ts';
import type { Region } from '../../kernels/region.ts';

/** Weights for one step. `before` is the length of the last step; without it there is only one state to go by. */
export interface Differences {
  /** du/dt ≈ present × u − Σ past[j] × (the state j steps before the last). */
  readonly present: number;
  readonly past: readonly number[];
  /** The same states, extrapolated to the step's end. */
  readonly ahead: readonly number[];
}

export function backwardDifferences(order: 1 | 2, length: number, before?: number): Differences {
  if (order === 1 || before === undefined) return { present: 1 / length, past: [1 / length], ahead: [1] };
  const ratio = length / before;
  return {
    present: (1 + 2 * ratio) / (1 + ratio) / length,
    past: [(1 + ratio) / length, -(ratio ** 2) / (1 + ratio) / length],
    ahead: [1 + ratio, -ratio],
  };
}

export function combination(weights: readonly number[], vectors: readonly Vector[], region: Region): Vector {
  const sum = region.f64(vectors[0].length);
  weights.forEach((weight, j) => axpy(weight, vectors[j], sum));
  return sum;
}
