import { expect, it } from 'vitest';
import { withScratch } from '../../../src/kernels/region.ts';
import { boxMesh } from '../../../src/mesh/box.ts';
import { hexagonDisc } from '../../../src/mesh/disc.ts';
import { meshMeasure } from '../../../src/mesh/geometry.ts';
import { refineTimes, withOtherShape } from '../../../src/mesh/refine.ts';
import { QUADRILATERAL, TRIANGLE } from '../../../src/mesh/shapes.ts';
import { circle, meshOf, SQUARE } from './domains.ts';
import { expectValid, grid, region } from './support.ts';

/** The cells of each mesh down to the coarsest. All are valid, and of the same domain. */
function descent(mesh, tolerance = 1e-12) {
  const counts = [];
  for (let level = mesh; level; level = level.coarser?.(region)) {
    // Writes over whatever was freed.
    withScratch((scratch) => scratch.f64(1e5).fill(NaN));
    expectValid(level);
    expect(level.shape).toBe(mesh.shape);
    expect([...level.boundaries.keys()]).toEqual([...mesh.boundaries.keys()]);
    expect(Math.abs(meshMeasure(level) / meshMeasure(mesh) - 1)).toBeLessThan(tolerance);
    counts.push(level.cellCount);
  }
  return counts;
}

it('halves a grid, rounding up', () => {
  expect(descent(grid(QUADRILATERAL, 13, 3))).toEqual([13 * 3, 7 * 2, 4 * 2, 2 * 2]);
  const box = boxMesh({ nx: 5, ny: 4, nz: 1, x: [0, 1], y: [0, 2], z: [0, 3] }, region);
  expect(descent(box)).toEqual([120, 36, 24]);
});

it('goes back through refinements and cuts', () => {
  expect(descent(refineTimes(grid(TRIANGLE, 4, 4), 2, region))).toEqual([512, 128, 32, 8]);
  expect(descent(refineTimes(withOtherShape(grid(TRIANGLE, 4, 4), region), 1, region))).toEqual([
    384, 96, 24,
  ]);
  expect(descent(hexagonDisc({ x: 0, y: 0, radius: 1 }, 3, region), 0.2)).toEqual([384, 96, 24, 6]);
});

it('meshes a polygon again at twice the size, until its shape rules', () => {
  const counts = descent(meshOf(SQUARE, [circle(0.5, 0.5, 0.2)], 0.025), 0.01);
  expect(counts[0] / counts[1]).toBeCloseTo(4, 0);
  expect(counts.at(-1)).toBeLessThan(120);
});
