/** Kovasznay's exact flow at Re 40, as changes to the example `navier-stokes-cavity`. The tests use it too. */
import type { Json } from '../src/graph/project.ts';

const DECAY = '(20 - sqrt(400 + 4*pi^2))';
const velocity = [`1 - exp(${DECAY}*x)*cos(2*pi*y)`, `${DECAY}/(2*pi)*exp(${DECAY}*x)*sin(2*pi*y)`];
const pressure = `(1 - exp(2*${DECAY}*x))/2`;

export const KOVASZNAY_SETTINGS: Record<string, Json> = {
  ...{ 'mesh.x0': -0.5, 'mesh.x1': 1, 'mesh.y0': -0.5, 'mesh.y1': 1.5, 'A.viscosity': 1 / 40 },
  'boundary.conditions': [
    { boundaries: ['left', 'right', 'bottom', 'top'], kind: 'velocity', value: velocity },
  ],
  'solver.tolerance': 1e-11,
};

export const KOVASZNAY_NODES = {
  errors: { type: 'post.errors', params: { velocity, pressure }, inputs: { solution: 'solver' } },
};
