import { flowField, pressureAtVelocityNodes, type FlowField } from '../../src/fem/field.ts';
import { nodalSurface, shadings } from '../../src/fem/picture.ts';
import { solidDerivatives } from '../../src/fem/solid-derivatives.ts';
import { nodalVolume, piecesOf, type NodalVolume } from '../../src/fem/solid-picture.ts';
import type { Space } from '../../src/fem/space.ts';
import { withScratch } from '../../src/kernels/region.ts';
import { hullOf } from '../../src/mesh/hull.ts';
import type { Solution } from '../../src/saddle/solve.ts';
import type { Fields, SolidFields, SolidScalar, Surface, Volume } from '../views.ts';

export const QUANTITIES = {
  speed: 'Speed',
  ux: 'Velocity x',
  uy: 'Velocity y',
  uz: 'Velocity z',
  pressure: 'Pressure',
  divergence: 'Divergence',
  vorticity: 'Vorticity',
};

/** About 40 MB of mesh and 16 MB for each solution, which a page still slices as the slider moves. */
const MOST_TETRAHEDRA = 2_000_000;

/** The solutions that one viewer is given share the picture of their mesh. */
export function fieldsViewer(mostTetrahedra = MOST_TETRAHEDRA): (solution: Solution) => Fields | SolidFields {
  const surfaceOf = oncePerSpace(nodalSurface);
  const solidOf = oncePerSpace((space) => {
    const nodal = nodalVolume(space, mostTetrahedra);
    return { nodal, volume: volumeOf(space, nodal) };
  });
  return (solution) =>
    withScratch((scratch) => {
      const field = flowField(solution, scratch);
      const { dimension, velocity } = field.spaces;
      if (dimension === 2) return planeFields(field, surfaceOf(velocity));
      const { nodal, volume } = solidOf(velocity);
      return { volume, scalars: solidScalars(field, nodal) };
    });
}

function oncePerSpace<T>(make: (space: Space) => T): (space: Space) => T {
  const made = new Map<Space, T>();
  return (space) => {
    const result = made.get(space) ?? make(space);
    made.set(space, result);
    return result;
  };
}

/** In the order of `QUANTITIES`. */
function labelled<T>(
  shaded: Partial<Record<string, T>>,
  magnitudes: string[],
): Record<string, T & { label: string; signed: boolean }> {
  return Object.fromEntries(
    Object.entries(QUANTITIES).flatMap(([name, label]) => {
      const shading = shaded[name];
      return shading ? [[name, { ...shading, label, signed: !magnitudes.includes(name) }]] : [];
    }),
  );
}

function planeFields(field: FlowField, surface: Surface): Fields {
  const { velocity } = field;
  const atPoints = (value: (x: number, y: number) => number): { on: 'points'; values: Float32Array } => ({
    on: 'points',
    values: new Float32Array(velocity.length / 2).map((_, i) => value(velocity[2 * i], velocity[2 * i + 1])),
  });
  const shaded = {
    speed: atPoints(Math.hypot),
    ux: atPoints((x) => x),
    uy: atPoints((_, y) => y),
    ...shadings(field),
  };
  return { surface, scalars: labelled(shaded, ['speed']), vectors: new Float32Array(velocity) };
}

function volumeOf(space: Space, { nodes, tetrahedra, origins }: NodalVolume): Volume {
  const { coordinates } = space;
  return {
    points: new Float32Array(3 * nodes.length).map(
      (_, k) => coordinates[3 * nodes[Math.floor(k / 3)] + (k % 3)],
    ),
    tetrahedra: new Uint32Array(tetrahedra.buffer, tetrahedra.byteOffset, tetrahedra.length),
    perCell: origins ? 0 : piecesOf(space).length,
    hull: hullOf(space.mesh),
  };
}

function solidScalars(field: FlowField, { nodes, origins }: NodalVolume): SolidFields['scalars'] {
  const { velocity: u, spaces } = field;
  const pressure = spaces.pressure === spaces.velocity ? field.pressure : pressureAtVelocityNodes(field);
  const { divergence, vorticity } = solidDerivatives(field);
  const atPoints = (value: (node: number) => number): Pick<SolidScalar, 'on' | 'values'> => ({
    on: 'points',
    values: new Float32Array(nodes.length).map((_, point) => value(nodes[point])),
  });
  const kept = origins && new Float32Array(origins.length).map((_, k) => divergence[origins[k]]);
  return labelled(
    {
      speed: atPoints((node) => Math.hypot(u[3 * node], u[3 * node + 1], u[3 * node + 2])),
      ux: atPoints((node) => u[3 * node]),
      uy: atPoints((node) => u[3 * node + 1]),
      uz: atPoints((node) => u[3 * node + 2]),
      pressure: atPoints((node) => pressure[node]),
      divergence: { on: 'tetrahedra', values: kept ?? divergence },
      vorticity: atPoints((node) => vorticity[node]),
    },
    ['speed', 'vorticity'],
  );
}
