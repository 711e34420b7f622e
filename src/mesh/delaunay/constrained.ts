import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import type { Chord } from './chords.ts';
import { nextEdge, Triangulation, triangleOf, type Segment } from './triangulation.ts';

/** The constrained Delaunay triangulation of what is on the left of some loops of chords, with no new point. */
export function triangulate(loops: readonly (readonly Chord[])[], extent: number): Triangulation {
  const chords = loops.flat();
  const vertexOf = new Map(chords.map(({ from }, vertex) => [from, vertex]));
  const ends = chords.map(({ to }, vertex): [number, number] => [vertex, vertexOf.get(to) ?? -1]);
  const points = chords.map(({ from }) => from);

  // A frame keeps the chords off the convex hull. The libraries want y to point down, and sizes near 1.
  const [x, y] = points[0];
  const frame = [-5, 7].flatMap((dx) => [-6, 8].map((dy) => [x + dx * extent, y + dy * extent]));
  const scale = 2 ** -Math.round(Math.log2(extent));
  const whole = new Delaunator(
    Float64Array.from([...points, ...frame].flatMap(([u, v]) => [u * scale, -v * scale])),
  );
  new Constrainautor(whole).delaunify(true).constrainAll(ends).delaunify(true);
  const { triangles, halfedges } = whole;

  // Chord k starts at vertex k.
  const isChord = (edge: number): boolean => ends.at(triangles[edge])?.[1] === triangles[nextEdge(edge)];
  const inside = new Map([[triangleOf(triangles.findIndex((_, edge) => isChord(edge))), 0]]);
  const edges: number[] = [];
  for (const triangle of inside.keys()) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      edges.push(edge);
      const neighbour = triangleOf(halfedges[edge]);
      if (!isChord(edge) && !inside.has(neighbour)) inside.set(neighbour, inside.size);
    }
  }

  const segments = chords.map(({ curve, start, end }): Segment => ({ curve, start, end, edge: -1 }));
  const twins = Int32Array.from(edges, (edge, renumbered) => {
    const twin = halfedges[edge];
    if (!isChord(edge)) return 3 * (inside.get(triangleOf(twin)) ?? -1) + (twin % 3);
    segments[triangles[edge]].edge = renumbered;
    return ~triangles[edge];
  });
  const corners = Int32Array.from(edges, (edge) => triangles[edge]);
  const mesh = new Triangulation(Float64Array.from(points.flat()), corners, twins, segments);
  chords.forEach(({ curve, start }, vertex) => start > 0 && mesh.curveAt.set(vertex, curve));
  return mesh;
}
