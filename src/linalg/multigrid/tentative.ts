import { at, type Region } from '../../kernels/region.ts';
import { addressesOf } from '../algebra.ts';
import type { Csr } from '../csr.ts';
import { copy, type Vector } from '../vector.ts';
import { kernels } from './kernels.ts';

/** The vectors that a matrix nearly annihilates, which the coarse levels must be able to represent. */
export interface NearNullSpace {
  readonly modes: readonly Vector[];
  /** The node of each unknown, if some nodes have several. A node's unknowns are aggregated together. */
  readonly nodes?: { readonly count: number; readonly of: Int32Array };
}

export interface Aggregates {
  readonly count: number;
  /** For each node; −1 for one that is left to the smoother. */
  readonly of: Int32Array;
}

/**
 * The prolongator T whose columns are an orthonormal basis of the modes on each aggregate, in `scratch`; the coarse
 * modes that T takes to them; and the diagonal of Tᵀ diag(mass) T.
 */
export function tentativeProlongator(
  { modes, nodes }: NearNullSpace,
  mass: Vector,
  aggregates: Aggregates,
  region: Region,
  scratch: Region,
): { T: Csr; nearNull: NearNullSpace; mass: Vector } {
  const [rows, width] = [mass.length, modes.length];
  const owner = nodes ? scratch.i32(nodes.of.map((node) => aggregates.of[node])) : aggregates.of;
  const pieces = (all: Vector): Vector[] =>
    modes.map((_, k) => all.subarray((k * all.length) / width, ((k + 1) * all.length) / width));
  const columns = scratch.f64(rows * width);
  pieces(columns).forEach((column, k) => copy(modes[k], column));
  const R = scratch.f64(aggregates.count * width * width);
  const count = kernels.orthonormalise(rows, width, at(owner), aggregates.count, at(columns), at(R));

  const first = scratch.i32(aggregates.count);
  const [coarseModes, coarseMass, nodeOf] = [region.f64(count * width), region.f64(count), region.i32(count)];
  kernels.numberColumns(aggregates.count, width, at(R), count, at(first), at(coarseModes), at(nodeOf));
  const T = {
    rows,
    columns: count,
    start: scratch.i32(rows + 1),
    index: scratch.i32(rows * width),
    values: scratch.f64(rows * width),
  };
  kernels.fillTentative(
    rows,
    width,
    at(owner),
    at(columns),
    at(R),
    at(first),
    at(mass),
    ...addressesOf(T),
    at(coarseMass),
  );
  const coarseNodes = width > 1 ? { count: aggregates.count, of: nodeOf } : undefined;
  return { T, nearNull: { modes: pieces(coarseModes), nodes: coarseNodes }, mass: coarseMass };
}
