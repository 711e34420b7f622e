import { describe, expect, test } from 'vitest';
import { meshEdges } from '../../../src/mesh/edges.ts';
import { boundaryNamed, facetVertices, outerFacets } from '../../../src/mesh/facets.ts';
import { QUADRILATERAL, TRIANGLE } from '../../../src/mesh/shapes.ts';
import { cellsOf, chunks, grid, keyOf, region, sidesOf, unsharedSides } from './support.ts';

describe.each([TRIANGLE, QUADRILATERAL])('on $name cells', (shape) => {
  const mesh = grid(shape, 4, 3);

  test("edges satisfy Euler's formula, are sorted, and are those of their cells", () => {
    const edges = meshEdges(mesh, region);
    const ends = chunks(edges.ends, 2);
    expect(mesh.vertexCount - edges.count + mesh.cellCount).toBe(1);
    expect(ends).toEqual(ends.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]));
    expect([...edges.ofCell].map((edge) => ends[edge].join())).toEqual(
      cellsOf(mesh).flatMap((cell) => shape.edges.map(([a, b]) => keyOf([cell[a], cell[b]]))),
    );
  });

  test('outer facets are those of one cell only, whatever else is named', () => {
    const including = (boundary) => ({
      ...mesh,
      boundaries: new Map([...mesh.boundaries, ['more', boundary]]),
    });
    const inner = { facets: Int32Array.of(1), interior: true };
    for (const variant of [mesh, including(inner), including(mesh.boundaries.get('top'))]) {
      expect([...outerFacets(variant)]).toEqual(unsharedSides(mesh));
    }
  });

  test('facets decode to their vertices', () => {
    const sides = sidesOf(mesh);
    expect(chunks(facetVertices(mesh, Int32Array.from(sides.keys())), 2)).toEqual(sides);
  });
});

test('an unknown boundary is answered with those that exist', () => {
  const mesh = grid(TRIANGLE);
  expect(boundaryNamed(mesh, 'top').facets).toHaveLength(3);
  expect(() => boundaryNamed(mesh, 'constructor')).toThrow(
    "Boundary 'constructor' is not in the rectangle, which has 'left', 'right', 'bottom' and 'top'.",
  );
});
