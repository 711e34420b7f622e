import { withScratch, type Region } from '../kernels/region.ts';
import type { Mesh } from './mesh.ts';
import { QUADRILATERAL, TRIANGLE } from './shapes.ts';
import { requireMeshMemory } from './size.ts';
import { mapFacets, subdivide } from './subdivide.ts';

/** Halves every edge, `levels` times over, following any arcs. With no levels, the result is a copy. */
export function refineTimes(mesh: Mesh, levels: number, region: Region): Mesh {
  const { shape } = mesh;
  const cellCount = mesh.cellCount * shape.children.length ** levels;
  requireMeshMemory(shape, cellCount, 'Refine fewer times, or start from a coarser mesh.');
  if (levels === 0) return copy(mesh, region);
  // The levels between are not kept, and are made again for whoever asks.
  const coarser = (target: Region): Mesh => (levels === 1 ? mesh : refineTimes(mesh, levels - 1, target));
  return { ...withScratch((scratch) => subdivide(coarser(scratch), shape, shape.children, region)), coarser };
}

/**
 * Halves every edge and ignores any arcs, so that the children of a cell fill it exactly. They are numbered together,
 * in the order of their parents.
 */
export function refine(mesh: Mesh, region: Region): Mesh {
  const straight = { ...mesh, arcs: undefined };
  return { ...subdivide(straight, mesh.shape, mesh.shape.children, region), coarser: () => mesh };
}

/** The quadrilateral at each corner of a triangle, in the points of `subdivide`. */
// prettier-ignore
const CORNER_PIECES = [[0, 3, 6, 5], [1, 4, 6, 3], [2, 5, 6, 4]];

/** Cuts each quadrilateral into two triangles, or each triangle into three quadrilaterals. */
export function withOtherShape(mesh: Mesh, region: Region): Mesh {
  const cut =
    mesh.shape === TRIANGLE
      ? subdivide(mesh, QUADRILATERAL, CORNER_PIECES, region)
      : subdivide(mesh, TRIANGLE, QUADRILATERAL.cuts[0], region);
  const coarser = (target: Region): Mesh | undefined => {
    const coarse = mesh.coarser?.(target);
    return coarse && withOtherShape(coarse, target);
  };
  return { ...cut, coarser };
}

function copy(mesh: Mesh, region: Region): Mesh {
  const facets = mapFacets(mesh, (listed) => region.i32(listed));
  return { ...mesh, ...facets, coordinates: region.f64(mesh.coordinates), cells: region.i32(mesh.cells) };
}
