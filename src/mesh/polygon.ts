/** Meshes of plane domains with straight and circular edges and holes, by constrained Delaunay refinement. */
import type { Region } from '../kernels/region.ts';
import { buildMesh } from './build.ts';
import { chordsOf } from './delaunay/chords.ts';
import { triangulate } from './delaunay/constrained.ts';
import { Corners } from './delaunay/corners.ts';
import { circleOf, DEGREE, type Curve } from './delaunay/curve.ts';
import { geometryOf, type Domain } from './delaunay/domain.ts';
import { refineDelaunay } from './delaunay/refinement.ts';
import { checkedSize, divideBoundary, estimateCells, type Size } from './delaunay/sizes.ts';
import { FEWER_CELLS, nextEdge, type Triangulation } from './delaunay/triangulation.ts';
import type { Arc, Boundary, Mesh } from './mesh.ts';
import { TRIANGLE } from './shapes.ts';
import { requireMeshMemory } from './size.ts';

export interface Fineness {
  /** The typical length of an edge. None is longer than 1.5 times the size at the centroid of its triangle. */
  readonly size: Size;
  /** In degrees. Only triangles that span a corner of under 60° may fall short of it. */
  readonly leastAngle: number;
}

/** A mesh of twice the size that keeps more than this share of the cells is ruled by the geometry, and is no help. */
const WORTHWHILE = 0.6;

export function polygonMesh(
  domain: Domain,
  fineness: Fineness,
  region: Region,
  checkpoint?: () => void,
): Mesh {
  return finish(domain, fineness, triangulateDomain(domain, fineness, checkpoint), region);
}

function triangulateDomain(domain: Domain, fineness: Fineness, checkpoint = (): void => {}): Triangulation {
  const geometry = geometryOf(domain);
  const { extent, resolution } = geometry;
  const loops = chordsOf(geometry, checkpoint);
  const mesh = triangulate(loops, extent);
  const expected = Math.round(estimateCells(mesh, fineness.size, resolution));
  requireMeshMemory(TRIANGLE, Number(expected.toPrecision(2)), FEWER_CELLS);

  const size = checkedSize(fineness.size, resolution);
  const leastAngle = fineness.leastAngle * DEGREE;
  divideBoundary(mesh, size, checkpoint);
  refineDelaunay(mesh, { size, leastAngle, corners: new Corners(loops, leastAngle), resolution, checkpoint });
  return mesh;
}

function finish(domain: Domain, fineness: Fineness, made: Triangulation, region: Region): Mesh {
  const { corners, segments } = made;
  const endsOn = new Map<Curve, number[]>();
  for (const { curve, edge } of segments) {
    const ends = endsOn.get(curve) ?? [];
    endsOn.set(curve, ends);
    ends.push(corners[edge], corners[nextEdge(edge)]);
  }
  // Each curve is a group of its own, since one boundary may have both arcs and straight edges.
  const { mesh } = buildMesh(
    {
      name: domain.name,
      shape: TRIANGLE,
      coordinates: made.coordinates.subarray(0, 2 * made.vertexCount),
      cells: corners.subarray(0, 3 * made.triangleCount),
      groups: new Map([...endsOn.values()].map((ends, k) => [String(k), Int32Array.from(ends)])),
    },
    region,
  );
  const named = nameBoundaries([...endsOn.keys()], [...mesh.boundaries.values()], region);
  return { ...mesh, ...named, coarser: coarsening(domain, fineness, mesh.cellCount) };
}

function coarsening(domain: Domain, { size, leastAngle }: Fineness, cellCount: number): Mesh['coarser'] {
  return (region) => {
    const doubled: Fineness = { size: (x, y) => 2 * size(x, y), leastAngle };
    const made = triangulateDomain(domain, doubled);
    return made.triangleCount <= WORTHWHILE * cellCount ? finish(domain, doubled, made, region) : undefined;
  };
}

function nameBoundaries(
  curves: Curve[],
  groups: Boundary[],
  region: Region,
): Pick<Mesh, 'boundaries' | 'arcs'> {
  const parts = new Map(curves.map(({ boundary }): [string, number[][]] => [boundary, []]));
  const arcs: Arc[] = [];
  curves.forEach((curve, k) => {
    const { facets } = groups[k];
    parts.get(curve.boundary)?.push([...facets]);
    if (curve.turn !== 0) arcs.push({ circle: circleOf(curve), facets });
  });
  const boundaries = new Map(
    [...parts].map(([name, facets]) => [name, { facets: region.i32(facets.flat()).sort(), interior: false }]),
  );
  return { boundaries, arcs };
}
