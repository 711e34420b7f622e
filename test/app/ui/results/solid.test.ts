import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Sampler } from '../../../../app/ui/results/field/sampler.ts';
import { areaOf } from '../../../../app/ui/results/field/scale.ts';
import {
  boundsOfHulls,
  HOME,
  pixelOf,
  projectionOf,
  turned,
} from '../../../../app/ui/results/solid/orbit.ts';
import { cutOf, fieldsOn } from '../../../../app/ui/results/solid/slice.ts';
import { fieldsViewer } from '../../../../nodes/post/fields-view.ts';
import { readGmsh } from '../../../../src/formats/gmsh.ts';
import { hullOf } from '../../../../src/mesh/hull.ts';
import { refine } from '../../../../src/mesh/refine.ts';
import { meshFixture } from '../../../src/formats/support.ts';
import { chunks, minus, region } from '../../../src/mesh/support.ts';
import { condition, cube, flow, solved } from '../../../support/flows.ts';

const EXTENTS = [2, 1, 1];
const block = () => readGmsh(meshFixture('block-41.msh'), region).mesh;
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const lengthOf = (points, pairs) =>
  total(
    chunks(pairs, 2).map((ends) =>
      Math.hypot(...minus(...ends.map((end) => [...points.subarray(2 * end, 2 * end + 2)]))),
    ),
  );

function fieldsOf(mesh, pair, velocity, force, mostTetrahedra) {
  const conditions = [condition([...mesh.boundaries.keys()], 'velocity', velocity)];
  return fieldsViewer(mostTetrahedra)(solved(flow({ mesh, pair, conditions, force }, region), region));
}

const linear = (mesh, most) => fieldsOf(mesh, 'MINI', ['x + 2*y', '3*z - y', '4*x'], [0, 0, 0], most);
const planes = fc
  .tuple(fc.constantFrom(0, 1, 2), fc.oneof(fc.constantFrom(0, 100, 200), fc.nat(200)))
  .map(([axis, step]) => ({ axis, position: (EXTENTS[axis] * step) / 200 }));

describe('a slice of a Gmsh mesh', () => {
  test('covers its section once, ends included, and holds the flow there', () => {
    const solid = linear(block());
    const property = fc.property(planes, (plane) => {
      const { surface, scalars, vectors } = fieldsOn(cutOf(solid.volume, plane), plane.axis, solid);
      const [width, height] = EXTENTS.toSpliced(plane.axis, 1);
      expect(total(chunks(surface.triangles, 3).map((_, k) => areaOf(surface, k)))).toBeCloseTo(
        width * height,
        5,
      );
      expect(lengthOf(surface.points, surface.outline)).toBeCloseTo(2 * (width + height), 5);
      chunks(surface.points, 2).forEach((point, k) => {
        const [x, y, z] = point.toSpliced(plane.axis, 0, plane.position);
        const velocity = [x + 2 * y, 3 * z - y, 4 * x];
        const shown = [scalars.ux, scalars.uy, scalars.uz, scalars.vorticity].map(({ values }) => values[k]);
        const expected = [...velocity, Math.hypot(3, 4, 2), ...velocity.toSpliced(plane.axis, 1)];
        expect(Math.hypot(...minus([...shown, vectors[2 * k], vectors[2 * k + 1]], expected))).toBeLessThan(
          1e-5,
        );
      });
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('has no gaps and keeps its values when the mesh is thinned', () => {
    const solid = linear(refine(block(), region), 1000);
    expect(solid.volume.tetrahedra.length / 4).toBeLessThanOrEqual(1000);
    expect(solid.volume.perCell).toBe(0);
    const inside = fc.integer({ min: 1, max: 99 });
    const property = fc.property(planes, inside, inside, (plane, across, up) => {
      const { surface, scalars } = fieldsOn(cutOf(solid.volume, plane), plane.axis, solid);
      const point = EXTENTS.toSpliced(plane.axis, 1).map((extent, k) => (extent * [across, up][k]) / 100);
      const [x, y] = point.toSpliced(plane.axis, 0, plane.position);
      expect(Sampler.of(surface).moveTo(...point)).toBe(true);
      expect(Sampler.of(surface).value(scalars.ux)).toBeCloseTo(x + 2 * y, 4);
    });
    fc.assert(property, { seed: 1 });
  });
});

test("quadratic elements show the exact vorticity and divergence, and only the mesh's own edges", () => {
  const solid = fieldsOf(cube(2, region), 'P2-P1', ['y^2 + x*z', 'z^2 - y*z', 'x^2 + x*y'], [-2, -2, -2]);
  const { surface, scalars } = fieldsOn(cutOf(solid.volume, { axis: 2, position: 0.5 }), 2, solid);
  expect(surface.points).toHaveLength(2 * 25);
  chunks(surface.points, 2).forEach(([x, y], k) =>
    expect(scalars.vorticity.values[k]).toBeCloseTo(Math.hypot(x - 1 + y, x + y, 2 * y), 5),
  );
  expect(Math.max(...scalars.divergence.values.map(Math.abs))).toBeLessThan(1e-8);
  expect(lengthOf(surface.points, surface.edges)).toBeCloseTo(6 + 2 * Math.SQRT2, 5);
});

test('a flow straight through a slice has no streamlines in it', () => {
  const solid = fieldsOf(cube(2, region), 'P2-P1', ['y*(1 - y)', 0, 0], [0, 0, 0]);
  const { vectors } = fieldsOn(cutOf(solid.volume, { axis: 0, position: 0.4 }), 0, solid);
  expect(new Set(vectors)).toEqual(new Set([0]));
});

test('the creases of a block are its twelve edges', () => {
  const hull = hullOf(block());
  const segments = chunks(hull.creases, 6).map((ends) => Math.hypot(...minus(ends.slice(3), ends)));
  expect(total(segments)).toBeCloseTo(16, 5);
  expect(boundsOfHulls([hull])).toEqual({ low: [0, 0, 0], high: EXTENTS });
});

test('the first view fits the panel, and the near side follows a drag', () => {
  const [bounds, size] = [
    { low: [0, 0, 0], high: EXTENTS },
    { width: 400, height: 300 },
  ];
  const at = (orbit, point) => pixelOf(projectionOf(bounds, size, orbit), point);
  for (let bits = 0; bits < 8; bits++) {
    const [left, top] = at(
      HOME,
      EXTENTS.map((extent, axis) => extent * ((bits >> axis) & 1)),
    );
    expect(Math.min(left, top, 400 - left, 300 - top)).toBeGreaterThan(0);
  }
  const front = [1, 0, 0.5];
  expect(minus(at(turned(HOME, 10, 10), front), at(HOME, front)).map(Math.sign)).toEqual([1, 1]);
});
