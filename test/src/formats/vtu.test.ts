import { describe, expect, it } from 'vitest';
import { writeVtu } from '../../../src/formats/vtu.ts';
import { readWithMeshio } from '../../support/meshio.ts';
import { chunks } from '../mesh/support.ts';
import { textOf } from './support.ts';

const irrational = (length: number): Float64Array => Float64Array.from({ length }, (_, k) => Math.sin(k + 1));

describe('writeVtu', () => {
  it.for([
    ['triangle', 'triangle', 2, 3],
    ['quadrilateral', 'quad', 2, 4],
    ['triangle6', 'triangle6', 2, 6],
    ['quadrilateral9', 'quad9', 2, 9],
    ['tetrahedron', 'tetra', 3, 4],
    ['tetrahedron10', 'tetra10', 3, 10],
  ] as const)(
    'writes cells of type %s that meshio reads exactly',
    ([cellType, meshioType, dimension, width], test) => {
      // Enough points for an array to be encoded in several pieces.
      const points = 10_001;
      const [coordinates, pressure] = [irrational(dimension * points), irrational(points)];
      const velocity = coordinates.map((value) => value / 3);
      const cells = Int32Array.from({ length: 2 * width }, (_, k) => 7 * k);
      const awkward = 'ω <a> & "b"';
      const grid = {
        dimension,
        coordinates,
        cellType,
        cells,
        pointData: {
          velocity: { components: dimension, values: velocity },
          p: { components: 1, values: pressure },
        },
        cellData: { [awkward]: { components: 1, values: [1e-300, -2] } },
      };
      const inSpace = (values: Float64Array): number[][] =>
        chunks(values, dimension).map(([x, y, z = 0]) => [x, y, z]);
      expect(readWithMeshio(textOf(writeVtu(grid)), test)).toEqual({
        points: inSpace(coordinates),
        cells: { [meshioType]: chunks(cells, width) },
        pointData: { velocity: inSpace(velocity), p: [...pressure] },
        cellData: { [awkward]: [1e-300, -2] },
      });
    },
  );

  it('refuses a field of the wrong length', () => {
    const grid = {
      dimension: 2,
      coordinates: [0, 0, 1, 0, 0, 1],
      cellType: 'triangle',
      cells: [0, 1, 2],
    } as const;
    const pointData = { p: { components: 1, values: [1, 2] } };
    expect(() => textOf(writeVtu({ ...grid, pointData }))).toThrow("'p' has 2 values, not 3 × 1");
  });
});
