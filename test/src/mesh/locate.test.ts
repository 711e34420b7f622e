import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createLocator } from '../../../src/mesh/locate.ts';
import { QUADRILATERAL, TRIANGLE } from '../../../src/mesh/shapes.ts';
import { cellsOf, grid, pointsOf } from './support.ts';

function warped(mesh, warp) {
  mesh.coordinates.set(pointsOf(mesh).flatMap(warp));
  return mesh;
}

function mapper(mesh) {
  const [points, cells] = [pointsOf(mesh), cellsOf(mesh)];
  return ({ cell, reference: [r, s] }) => {
    const weights = mesh.shape.simplex
      ? [1 - r - s, r, s]
      : [(1 - r) * (1 - s), r * (1 - s), r * s, (1 - r) * s];
    return [0, 1].map((axis) =>
      cells[cell].reduce((sum, vertex, k) => sum + weights[k] * points[vertex][axis], 0),
    );
  };
}

const fraction = fc.integer({ min: 1, max: 999 }).map((k) => k / 1000);

describe.each([TRIANGLE, QUADRILATERAL])('in $name cells', (shape) => {
  test.each([
    ['tapered and graded', ([x, y]) => [x * y ** 3, y ** 4]],
    ['on an arc', ([x, y]) => [y * Math.sin(x), y * Math.cos(x)]],
    ['long and slanted', ([x, y]) => [x * 1000 + y, x * 1000 + 2 * y]],
    ['tiny', ([x, y]) => [x * 1e-20, y * 1e-20]],
    ['far from the origin', ([x, y]) => [x + 1e6, y - 1e6]],
  ])('%s, a point is traced back to where it came from', (_, warp) => {
    const mesh = warped(grid(shape, 9, 7), warp);
    const [locate, toPoint] = [createLocator(mesh), mapper(mesh)];
    fc.assert(
      fc.property(fc.nat(mesh.cellCount - 1), fraction, fraction, (cell, r, s) => {
        const reference = [r, shape.simplex ? s * (1 - r) : s];
        const found = locate(toPoint({ cell, reference }));
        expect(found).toEqual({ cell, reference: reference.map((value) => expect.closeTo(value, 7)) });
      }),
      { seed: 1, numRuns: 300 },
    );
    for (const vertex of pointsOf(mesh)) expect(locate(vertex)).toBeDefined();
  });

  test('a rounding error outside is on the boundary, and anything more is outside', () => {
    const locate = createLocator(grid(shape));
    expect(locate([2 + 1e-12, 3 + 1e-12])).toBeDefined();
    for (const point of [[2.0001, 2], [0, 0.9999], [1e300, 0], [NaN, 2], [0]])
      expect(locate(point)).toBeUndefined();
  });
});
