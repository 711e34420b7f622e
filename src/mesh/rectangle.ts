import type { Region } from '../kernels/region.ts';
import { gridMesh, type GridAxis } from './grid.ts';
import type { Mesh } from './mesh.ts';
import type { CellShape } from './shapes.ts';

export interface Rectangle {
  nx: number;
  ny: number;
  x: readonly [number, number];
  y: readonly [number, number];
  shape: CellShape;
}

// prettier-ignore
const [HALVES, WHOLE] = [[[0, 1, 3], [0, 3, 2]], [[0, 1, 3, 2]]];

/** A grid numbered row by row from the bottom left. Triangles are cut from its squares along slope +1. */
export function rectangleMesh({ nx, ny, x, y, shape }: Rectangle, region: Region): Mesh {
  const axes: GridAxis[] = [
    { boxes: nx, extent: x, sides: ['left', 'right'] },
    { boxes: ny, extent: y, sides: ['bottom', 'top'] },
  ];
  return gridMesh({ noun: 'rectangle', shape, axes, pieces: shape.simplex ? HALVES : WHOLE }, region);
}
