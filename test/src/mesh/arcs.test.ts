import { expect, it } from 'vitest';
import { hexagonDisc } from '../../../src/mesh/disc.ts';
import { refine, refineTimes, withOtherShape } from '../../../src/mesh/refine.ts';
import { TRIANGLE } from '../../../src/mesh/shapes.ts';
import { apart, areaOf, circle, contour, leastAngleOf, lengthOf, meshOf, SQUARE } from './domains.ts';
import { boundaryPoints, expectValid, region } from './support.ts';

it.each([0, 1, 4])('the hexagon refined %s times is the regular polygon in its circle', (levels) => {
  const mesh = hexagonDisc({ x: 1, y: -2, radius: 3 }, levels, region);
  const sides = 6 * 2 ** levels;
  expectValid(mesh);
  expect(mesh.cellCount).toBe(6 * 4 ** levels);
  expect(areaOf(mesh)).toBeCloseTo(4.5 * sides * Math.sin((2 * Math.PI) / sides), 11);
  expect(lengthOf(mesh, 'rim')).toBeCloseTo(6 * sides * Math.sin(Math.PI / sides), 11);
});

// prettier-ignore
it.each([
  ['a disc', circle(0, 0, 1), [], Math.PI],
  ['a plate with a hole', SQUARE, [circle(0.4, 0.5, 0.3)], 1 - 0.09 * Math.PI],
  ['a half disc of one name', contour([[-1, 0, 180], [1, 0]], 'all'), [], Math.PI / 2],
  ['a quarter disc, clockwise', contour([[0, 1], [1, 1, -90], [0, 0]]), [], Math.PI / 4],
  ['three quarters of a disc', contour([[0, 0], [1, 0, 270], [0, -1]]), [], 0.75 * Math.PI],
  ['a square with a bite', contour([[1, 0], [2, 0], [2, 2], [0, 2], [0, 1, -90]]), [], 4 - Math.PI / 4],
])('the area of %s converges at second order', (_, outline, holes, area) => {
  const triangles = meshOf(outline, holes, 0.6);
  for (const coarse of [triangles, withOtherShape(triangles, region)]) {
    const meshes = [0, 1, 2].map((levels) => refineTimes(coarse, levels, region));
    const errors = meshes.map((mesh) => areaOf(mesh) - area);
    for (const k of [0, 1]) expect(Math.log2(errors[k] / errors[k + 1])).toBeCloseTo(2, 1);
    expectValid(meshes[2]);
  }
  expect(leastAngleOf(refineTimes(triangles, 3, region))).toBeGreaterThan(28 - 15);
});

it('keeps new points on a hole, unless the children must fill their parents', () => {
  const mesh = meshOf(SQUARE, [circle(0.4, 0.5, 0.1)]);
  for (const point of boundaryPoints(refineTimes(mesh, 3, region), 'round').flat()) {
    expect(apart(point, [0.4, 0.5])).toBeCloseTo(0.1, 14);
  }
  expect(areaOf(refine(mesh, region))).toBeCloseTo(areaOf(mesh), 14);
});

it('never turns over a cell that is flatter than its arc', () => {
  const facets = region.i32([0]);
  const flat = {
    name: 'a sliver',
    shape: TRIANGLE,
    vertexCount: 3,
    cellCount: 1,
    coordinates: region.f64([-1, 0, 1, 0, 0, 0.3]),
    cells: region.i32([0, 1, 2]),
    boundaries: new Map([['all', { facets: region.i32([0, 1, 2]), interior: false }]]),
    arcs: [{ circle: { x: 0, y: -2, radius: Math.sqrt(5) }, facets }],
  };
  for (const levels of [1, 2, 3]) expectValid(refineTimes(flat, levels, region));
  expect(areaOf(refineTimes(flat, 1, region))).toBeLessThan(0.2);
});
