/** What is recorded of every flow at every step. */
import { flowIntegrals } from '../../fem/integrals.ts';
import { withScratch } from '../../kernels/region.ts';
import { fieldsOfFrame } from './record.ts';
import type { State } from './stepper.ts';

export const FLOW_LABELS = {
  vrms: 'Root-mean-square speed',
  kineticEnergy: 'Kinetic energy, at unit density',
  divergence: 'Divergence, in L²',
  constraint: 'Residual of B u = g',
  courant: 'Courant number',
  timeStep: 'Time step',
  iterations: 'Iterations of the solve',
};

/** `crossing` is the least time in which the fluid crosses a cell. */
export function flowQuantities(
  { frame, problem, solution, length }: State,
  crossing: number,
): Record<keyof typeof FLOW_LABELS, number> {
  const { spaces } = problem.boundary;
  const { vrms, kineticEnergy, divergenceL2 } = withScratch((scratch) =>
    flowIntegrals(fieldsOfFrame({ spaces, floating: false }, frame, scratch)),
  );
  const isSolved = solution.outcome === 'converged';
  return {
    ...{ vrms, kineticEnergy, divergence: divergenceL2 },
    constraint: isSolved ? solution.history[solution.iterations].dual : NaN,
    courant: (length ?? NaN) / crossing,
    timeStep: length ?? NaN,
    iterations: isSolved ? solution.iterations : NaN,
  };
}
