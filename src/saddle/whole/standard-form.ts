/** Multiplies the rows of a split matrix so that it reads [A Bᵀ; B −C]. Columns are left alone, and with them x. */
import type { Couplings } from './couplings.ts';
import { oriented, symmetrizingFactors, type RowFactors } from './row-factors.ts';

/** Convection along a line can be scaled into symmetry too, but by factors that would hide most of the residual. */
const MOST_SPREAD = 1e12;

export interface StandardForm {
  readonly factor: Float64Array;
  /** Whether the upper block is then the transpose of the lower. */
  readonly transposes: boolean;
}

export function standardForm(
  K: Couplings,
  dual: Uint8Array,
  symmetrizer: RowFactors | undefined,
): StandardForm {
  // A decides a group's sign, and C only where the group has no part of A.
  const vote = (i: number): number => Math.sign(K.diagonal[i]) * (dual[i] ? -0.5 / K.size : 1);
  const usable = (found: RowFactors | undefined): Float64Array | undefined => {
    const factor = found && relativeToU(oriented(found, vote), found.group, dual);
    return factor && isModerate(factor, dual) ? factor : undefined;
  };
  const factor = usable(symmetrizer) ?? usable(symmetrizingFactors(K, (i, j) => dual[i] !== dual[j]));
  if (factor) return { factor, transposes: true };

  const signOfA =
    K.diagonal.reduce((sum, entry, i) => sum + (dual[i] ? 0 : Math.sign(entry)), 0) < 0 ? -1 : 1;
  const agreement = new Float64Array(K.size);
  K.forEach((i, j, Kij, Kji) => {
    if (dual[i] !== dual[j]) agreement[dual[i] ? i : j] += Kij * Kji;
  });
  return { factor: agreement.map((sum) => (sum < 0 ? -signOfA : signOfA)), transposes: false };
}

/** Leaves the first row of u in each group at its own size. */
function relativeToU(factor: Float64Array, group: Int32Array, dual: Uint8Array): Float64Array {
  const unit = new Float64Array(factor.length);
  factor.forEach((r, i) => (unit[group[i]] ||= dual[i] ? 0 : Math.abs(r)));
  return factor.map((r, i) => r / (unit[group[i]] || 1));
}

function isModerate(factor: Float64Array, dual: Uint8Array): boolean {
  return factor.every((r, i) => dual[i] || (Math.abs(r) < MOST_SPREAD && Math.abs(r) > 1 / MOST_SPREAD));
}
