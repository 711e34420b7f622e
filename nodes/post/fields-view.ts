import { flowField } from '../../src/fem/field.ts';
import { nodalSurface, shadings } from '../../src/fem/picture.ts';
import type { Space } from '../../src/fem/space.ts';
import { withScratch } from '../../src/kernels/region.ts';
import type { Solution } from '../../src/saddle/solve.ts';
import type { Fields, Surface } from '../views.ts';

export const QUANTITIES = {
  speed: 'Speed',
  ux: 'Velocity x',
  uy: 'Velocity y',
  pressure: 'Pressure',
  divergence: 'Divergence',
  vorticity: 'Vorticity',
};

/** Solutions that are given the same `surfaces` share the picture of their mesh. */
export function fieldsView(solution: Solution, surfaces = new Map<Space, Surface>()): Fields {
  return withScratch((scratch) => {
    const field = flowField(solution, scratch);
    const space = field.spaces.velocity;
    const surface = surfaces.get(space) ?? nodalSurface(space);
    surfaces.set(space, surface);
    const atPoints = (value: (x: number, y: number) => number): { on: 'points'; values: Float32Array } => ({
      on: 'points',
      values: new Float32Array(space.count).map((_, i) =>
        value(field.velocity[2 * i], field.velocity[2 * i + 1]),
      ),
    });
    const shaded = {
      speed: atPoints(Math.hypot),
      ux: atPoints((x) => x),
      uy: atPoints((_, y) => y),
      ...shadings(field),
    };
    const scalars = Object.entries(QUANTITIES).map(
      ([name, label]) =>
        [name, { ...shaded[name as keyof typeof shaded], label, signed: name !== 'speed' }] as const,
    );
    return { surface, scalars: Object.fromEntries(scalars), vectors: new Float32Array(field.velocity) };
  });
}
