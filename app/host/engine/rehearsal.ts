/** A tiny problem that takes the engine through the code of the usual solves, so that all of it is compiled. */
import { emptyProject, type Project, type ProjectNode } from '../../../src/graph/project.ts';

/** Named one by one: a strategy that starts another program has no place here. */
const STRATEGIES = ['uzawa-cg', 'minres', 'preconditioned-uzawa', 'hu-zou', 'inexact-uzawa', 'fgmres'];

function node(type: string, inputs: ProjectNode['inputs'], params: ProjectNode['params'] = {}): ProjectNode {
  return { type, inputs, params };
}

const space = { space: 'space' };

export const REHEARSAL: Project = {
  ...emptyProject(),
  nodes: {
    mesh: node('mesh.rectangle', {}, { n: 10 }),
    space: node('discretization.stokes', { mesh: 'mesh' }),
    A: node('operator.A', space),
    B: node('operator.B', space),
    boundary: node('operator.boundary', space),
    system: node('operator.system', { A: 'A', B: 'B', boundary: 'boundary' }),
    ...Object.fromEntries(
      STRATEGIES.map((name) => [name, node(`strategy.${name}`, { system: 'system' }, { maxIterations: 60 })]),
    ),
  },
};
