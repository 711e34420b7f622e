import type { NodeResult } from '../../src/graph/definition.ts';
import { meshMeasure } from '../../src/mesh/geometry.ts';
import { hullOf } from '../../src/mesh/hull.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import { segmentsOf, surfaceOf } from '../../src/mesh/surface.ts';
import { count } from '../../src/wording.ts';
import type { FieldView, HullView } from '../views.ts';

/** What every mesh node returns. One that knows the measure spares a pass over the cells. */
export function meshResult(
  mesh: Mesh,
  measure = meshMeasure(mesh),
): NodeResult<{ mesh: Mesh }, FieldView | HullView> {
  const byBoundary = <T>(describe: (facets: Int32Array) => T): Record<string, T> =>
    Object.fromEntries([...mesh.boundaries].map(([name, { facets }]) => [name, describe(facets)]));
  return {
    outputs: { mesh },
    summary: {
      dimension: mesh.shape.dimension,
      vertices: mesh.vertexCount,
      cells: mesh.cellCount,
      measure,
      boundaries: byBoundary((facets) => facets.length),
    },
    headline: count(mesh.cellCount, mesh.shape.name, mesh.shape.plural),
    view: () =>
      mesh.shape.dimension === 3
        ? { kind: 'hull', hull: hullOf(mesh) }
        : {
            kind: 'field',
            fields: { surface: surfaceOf(mesh), scalars: {} },
            overlays: { contours: false, arrows: false, streamlines: false, mesh: true },
            boundaries: byBoundary((facets) => segmentsOf(mesh, facets)),
          },
  };
}
