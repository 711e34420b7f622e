/** What solving with PETSc and exporting a job for it have in common. */
import type { InputValues, ParamValues, RunContext } from '../../src/graph/definition.ts';
import { parseExtraOptions } from '../../src/petsc/extra-options.ts';
import { planFor, type Plan } from '../../src/petsc/plan.ts';
import type { StopRule } from '../../src/saddle/method.ts';
import type { Ports } from '../ports.ts';
import { stopParams } from '../strategy/common.ts';

export const KEYWORDS = ['PETSc', 'MPI', 'cluster', 'parallel', 'Slurm', 'HPC'];
export const DEFAULT_METHOD = 'GMRES with multigrid';

export const inputs = {
  system: { type: 'system', label: 'System' },
  method: { type: 'method', label: 'Method', optional: true, fallback: DEFAULT_METHOD },
} as const;

export const ranks = {
  kind: 'number',
  label: 'Ranks',
  default: 2,
  integer: true,
  min: 1,
  max: 1e6,
  key: true,
} as const;

export const solverParams = {
  tolerance: {
    ...stopParams.tolerance,
    default: null,
    blank: "the method's",
    key: false,
    help: `${stopParams.tolerance.help} Without a method, blank is 1e-8.`,
  },
  maxIterations: { ...stopParams.maxIterations, default: null, blank: "the method's" },
  norm: {
    ...stopParams.norm,
    default: 'method',
    options: { method: "The method's", ...stopParams.norm.options },
  },
  options: {
    kind: 'text',
    label: 'Further options',
    help: 'Options that tune the solvers, such as -fieldsplit_u_pc_type gamg. They replace those of the method.',
    default: '',
    multiline: true,
    advanced: true,
  },
} as const;

const USUAL_STOP: StopRule = {
  tolerance: stopParams.tolerance.default,
  maxIterations: stopParams.maxIterations.default,
  norm: stopParams.norm.default,
};

export function planOf(
  { system, method }: InputValues<Ports, typeof inputs>,
  params: ParamValues<typeof solverParams> & { ranks: number },
  context: RunContext,
): Plan {
  const warn = (message: string): void => context.warn(message);
  const given = method?.stop ?? USUAL_STOP;
  const { tolerance = given.tolerance, maxIterations = given.maxIterations } = params;
  const norm = params.norm === 'method' ? given.norm : params.norm;
  if (norm === 'paper') warn("PETSc can't stop by the paper's rule, so it stops on the scaled residual.");
  const stop: StopRule = { tolerance, maxIterations, norm: norm === 'paper' ? 'scaled' : norm };
  const plan = planFor({ system, method, stop, ranks: params.ranks, warn });
  return { ...plan, options: { ...plan.options, ...parseExtraOptions(params.options) } };
}
