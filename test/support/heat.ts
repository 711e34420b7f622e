import { studio } from './pipeline.ts';
import { unsteady } from './unsteady.ts';

export const SIDES = ['left', 'right', 'bottom', 'top'];

export const held = (boundaries, value) => ({ boundaries, kind: 'temperature', value });

/** A creeping flow that carries heat. Any linear velocity with no divergence is its own Stokes flow, in every pair. */
export function heated({ velocity = [0, 0], heat, loop, settings, nodes, exact }) {
  const boundaries = velocity.length === 3 ? [...SIDES, 'front', 'back'] : SIDES;
  const errors = {
    type: 'post.errors',
    params: { velocity, pressure: exact, scalarField: 'temperature' },
    inputs: { solution: 'loop' },
  };
  return unsteady(
    { inertia: false, frames: 1, ...loop },
    { 'boundary.conditions': [{ boundaries, kind: 'velocity', value: velocity }], ...settings },
    {
      heat: { type: 'physics.heat', params: heat },
      field: { type: 'post.field', inputs: { solution: 'loop' } },
      ...(velocity.length === 3 && { mesh: { type: 'mesh.box' } }),
      ...(exact && { errors }),
      ...nodes,
    },
    { physics: ['heat'] },
  );
}

/** The summaries of a run that must succeed, with the loop's quantities at the top. */
export async function summaries(project) {
  const reports = await studio().run(project);
  for (const { error, warnings, status } of Object.values(reports))
    if (status !== 'done') throw new Error(error ?? `${status}: ${warnings}`);
  const entries = Object.entries(reports).map(([id, { summary }]) => [id, summary]);
  return { ...Object.fromEntries(entries), ...reports.loop.summary.quantities };
}
