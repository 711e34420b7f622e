import { withScratch, type Region } from '../kernels/region.ts';
import type { Mesh } from './mesh.ts';
import { QUADRILATERAL, TRIANGLE } from './shapes.ts';
import { requireMeshMemory } from './size.ts';
import { mapFacets, subdivide } from './subdivide.ts';

/** Halves every edge, `levels` times over. With no levels, the result is a copy. */
export function refineTimes(mesh: Mesh, levels: number, region: Region): Mesh {
  const cellCount = mesh.cellCount * mesh.shape.children.length ** levels;
  requireMeshMemory(mesh.shape, cellCount, 'Refine fewer times, or start from a coarser mesh.');
  if (levels > 1) return withScratch((scratch) => refine(refineTimes(mesh, levels - 1, scratch), region));
  return levels === 1 ? refine(mesh, region) : copy(mesh, region);
}

/** Halves every edge. The children of a cell are numbered together, in the order of their parents. */
export function refine(mesh: Mesh, region: Region): Mesh {
  return subdivide(mesh, mesh.shape, mesh.shape.children, region);
}

/** The quadrilateral at each corner of a triangle, in the points of `subdivide`. */
// prettier-ignore
const CORNER_PIECES = [[0, 3, 6, 5], [1, 4, 6, 3], [2, 5, 6, 4]];

/** Cuts each quadrilateral into two triangles, or each triangle into three quadrilaterals. */
export function withOtherShape(mesh: Mesh, region: Region): Mesh {
  return mesh.shape === TRIANGLE
    ? subdivide(mesh, QUADRILATERAL, CORNER_PIECES, region)
    : subdivide(mesh, TRIANGLE, QUADRILATERAL.cuts[0], region);
}

function copy(mesh: Mesh, region: Region): Mesh {
  const boundaries = mapFacets(mesh, (facets) => region.i32(facets));
  return { ...mesh, coordinates: region.f64(mesh.coordinates), cells: region.i32(mesh.cells), boundaries };
}
