import type { Region } from '../kernels/region.ts';
import { gridMesh, type GridAxis } from './grid.ts';
import type { Mesh } from './mesh.ts';
import { TETRAHEDRON } from './shapes.ts';

export interface BoxGrid {
  nx: number;
  ny: number;
  nz: number;
  x: readonly [number, number];
  y: readonly [number, number];
  z: readonly [number, number];
}

/**
 * Kuhn's tetrahedra: one for each path along three edges from a cube's lowest corner to its highest. Every other one
 * is mirrored to be positive. In this order of the vertices, refinement gives the box with twice the cubes per side.
 */
// prettier-ignore
const KUHN = [[0, 1, 3, 7], [0, 7, 3, 2], [0, 2, 6, 7], [0, 7, 6, 4], [0, 4, 5, 7], [0, 7, 5, 1]];

/** A grid of cubes, each cut into six tetrahedra. */
export function boxMesh({ nx, ny, nz, x, y, z }: BoxGrid, region: Region): Mesh {
  const axes: GridAxis[] = [
    { boxes: nx, extent: x, sides: ['left', 'right'] },
    { boxes: ny, extent: y, sides: ['front', 'back'] },
    { boxes: nz, extent: z, sides: ['bottom', 'top'] },
  ];
  return gridMesh({ noun: 'box', shape: TETRAHEDRON, axes, pieces: KUHN }, region);
}
