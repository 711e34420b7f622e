/** Puts the skew part of a matrix back into the levels that were made from its symmetric part. */
import { withScratch, type Region } from '../../kernels/region.ts';
import { add, transpose, tripleProduct } from '../algebra.ts';
import type { Csr } from '../csr.ts';
import { SparseMatrix } from '../matrix.ts';
import type { Grid, Transfer } from './coarsening.ts';

/** Of the diffusion that full upwinding would add. Measured: more smears the coarse correction, and none diverges. */
const SHARE = 0.5;

export function splitBySymmetry(matrix: Csr, region: Region): [symmetric: Csr, skew: Csr] {
  return withScratch((scratch) => {
    const mirrored = transpose(matrix, scratch);
    return [add(0.5, matrix, 0.5, mirrored, region), add(0.5, matrix, -0.5, mirrored, region)];
  });
}

/** If the last grid is `exact`, it has no sweeps and needs no upwinding. */
export function withSkewPart(
  grids: readonly Grid[],
  transfers: readonly Transfer[],
  finest: Csr,
  exact: boolean,
  region: Region,
): Grid[] {
  let skew = finest;
  return grids.map((grid, depth) => {
    if (depth > 0) skew = tripleProduct(transfers[depth - 1].R, skew, transfers[depth - 1].P, region);
    if (depth === grids.length - 1 && exact) return { ...grid, matrix: add(1, grid.matrix, 1, skew, region) };
    return upwinded(grid, skew, region);
  });
}

/**
 * Convection outgrows diffusion on each coarser level, and Gauss-Seidel would then amplify the error. Wherever it does,
 * this adds a diffusion between the two unknowns that makes up some of it, and vanishes on the grid's modes.
 */
function upwinded(grid: Grid, skew: Csr, region: Region): Grid {
  const { modes } = grid.nearNull;
  return withScratch((scratch) => {
    const matrix = add(1, grid.matrix, 1, skew, region);
    const convection = add(0, grid.matrix, 1, skew, scratch).values;
    const { rows, start, index, values } = matrix;
    const sizes = scratch.f64(rows);
    for (const mode of modes) for (let i = 0; i < rows; i++) sizes[i] = Math.hypot(sizes[i], mode[i]);
    for (let i = 0; i < rows; i++) {
      let [own, added] = [start[i], 0];
      for (let k = start[i]; k < start[i + 1]; k++) {
        const j = index[k];
        if (j === i) own = k;
        const excess = SHARE * (Math.abs(convection[k]) - Math.abs(values[k] - convection[k]));
        if (!(excess > 0 && sizes[i] * sizes[j] > 0)) continue;
        let overlap = 0;
        for (const mode of modes) overlap += mode[i] * mode[j];
        values[k] -= (excess * overlap) / (sizes[i] * sizes[j]);
        added += (excess * sizes[j]) / sizes[i];
      }
      values[own] += added;
    }
    return { ...grid, matrix, diagonal: SparseMatrix.of(matrix).diagonal(region) };
  });
}
