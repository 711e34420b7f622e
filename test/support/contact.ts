/** A small contact problem, and the words to vary it. */
import { emptyProject } from '../../src/graph/project.ts';
import { changed, studio } from './pipeline.ts';

const SQUARE = { type: 'mesh.rectangle', params: { nx: 6, ny: 4 } };
export const CUBE = { type: 'mesh.box', params: { n: 2 } };
export const off = (value, expected) => Math.abs(value / expected - 1);
export const roller = (...boundaries) => ({ boundaries, kind: 'roller' });
export const clamped = (...boundaries) => ({ boundaries, kind: 'clamped' });
export const traction = (name, value) => ({ boundaries: [name], kind: 'traction', value });
export const moved = (name, value) => ({ boundaries: [name], kind: 'displacement', value });
export const PUNCH = [roller('left'), traction('top', [0, -2])];

export async function solved(
  params,
  { mesh = SQUARE, strategy = 'active-set', points = [[1, 1]], nodes = {}, inputs = {} } = {},
) {
  const { run, view } = studio();
  const reports = await run(
    changed(
      emptyProject('contact'),
      {},
      {
        mesh,
        system: { type: 'problem.contact', params, inputs: { mesh: 'mesh' } },
        solver: {
          type: `strategy.${strategy}`,
          params: { tolerance: 1e-11 },
          inputs: { system: 'system', ...inputs },
        },
        pressure: { type: 'post.contact-pressure', inputs: { solutions: ['solver'] } },
        probe: { type: 'post.probe', params: { points }, inputs: { solution: 'solver' } },
        ...nodes,
      },
    ),
  );
  return { ...reports, view };
}
