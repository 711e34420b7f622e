/** PETSc's options for solving with one matrix as a recipe does. Their names lack the dash and any prefix. */
import { InputError } from '../errors.ts';
import { describe, type Description } from '../saddle/description.ts';

export type Options = Record<string, string | number>;

export interface Circumstances {
  readonly symmetric: boolean;
  /** Called with the title of a preconditioner that sees only its own rank's rows. */
  readonly onLocal: (title: string) => void;
  readonly warn: (message: string) => void;
}

export const MUMPS = { pc_factor_mat_solver_type: 'mumps' };

/** Few coarse points and short interpolation, without which the coarse matrices of a 3D problem fill in. */
const BOOMERAMG = {
  pc_type: 'hypre',
  ...prefixed('pc_hypre_boomeramg_', {
    coarsen_type: 'HMIS',
    interp_type: 'ext+i',
    P_max: 4,
    agg_nl: 1,
    no_CF: 'true',
  }),
};

export function prefixed(prefix: string, options: Options): Options {
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [prefix + name, value]));
}

/** Whether it is, or contains, an iteration that differs from one use to the next. */
export function varies({ kind, parts }: Description): boolean {
  return kind === 'cg' || Object.values(parts).some((part) => part && varies(part));
}

export function solverOptions(recipe: Description, circumstances: Circumstances): Options {
  const { kind, settings, parts } = recipe;
  const inner = (fallback: string): Options =>
    preconditionerOptions(parts.inner ?? describe(fallback), circumstances);
  const fixedSteps = (steps: unknown): Options => ({ ksp_max_it: Number(steps), ksp_norm_type: 'none' });
  switch (kind) {
    case 'cg':
      if (!circumstances.symmetric)
        throw new InputError('Inner CG needs a symmetric matrix, and A is not one. Use LU.');
      return {
        ...{ ksp_type: 'cg', ksp_norm_type: 'natural', ksp_rtol: Number(settings.tolerance), ksp_atol: 0 },
        ...{ ksp_max_it: Number(settings.maxIterations), ...inner('ssor') },
      };
    case 'scale':
      return {
        ...{ ksp_type: 'richardson', ksp_richardson_scale: 1 / Number(settings.factor) },
        ...{ ...fixedSteps(1), ...inner('identity') },
      };
    case 'chebyshev':
      return {
        ...{ ksp_type: 'chebyshev', ksp_chebyshev_esteig: '1,0,0,1.1' },
        ...{ ...fixedSteps(settings.degree), ...inner('jacobi') },
      };
    default:
      return { ksp_type: 'preonly', ...preconditionerOptions(recipe, circumstances) };
  }
}

function preconditionerOptions(recipe: Description, circumstances: Circumstances): Options {
  const { symmetric, onLocal, warn } = circumstances;
  switch (recipe.kind) {
    case 'cg':
    case 'scale':
    case 'chebyshev':
      return { pc_type: 'ksp', ...prefixed('ksp_', solverOptions(recipe, circumstances)) };
    case 'identity':
      return { pc_type: 'none' };
    case 'jacobi':
      return { pc_type: 'jacobi' };
    case 'lumped':
      return { pc_type: 'jacobi', pc_jacobi_type: 'rowsum' };
    case 'ssor':
      onLocal('SSOR');
      return { pc_type: 'sor', pc_sor_omega: Number(recipe.settings.omega ?? 1) };
    case 'ic':
    case 'ilu':
      onLocal(`${recipe.kind.toUpperCase()}(0)`);
      return { pc_type: 'bjacobi', ...prefixed('sub_', incompleteOptions(recipe, circumstances)) };
    case 'cholesky':
      if (!symmetric) warn('PETSc has no Cholesky of the symmetric part, so LU of A itself takes its place.');
      return { pc_type: symmetric ? 'cholesky' : 'lu', ...MUMPS };
    case 'lu':
      return { pc_type: 'lu', ...MUMPS };
    case 'amg':
      return BOOMERAMG;
    default:
      throw new InputError(
        `PETSc has no equivalent of the preconditioner '${recipe.kind}' there. Wire another, such as multigrid.`,
      );
  }
}

function incompleteOptions({ kind, settings }: Description, { symmetric, warn }: Circumstances): Options {
  if (kind === 'ic' && !symmetric)
    warn('PETSc has no IC(0) of the symmetric part, so ILU(0) takes its place.');
  const pc_type = kind === 'ic' && symmetric ? 'icc' : 'ilu';
  if (!settings.shift) return { pc_type };
  warn(
    "PETSc can't shift the diagonal by a fraction of itself, so it chooses the shift that its pivots need.",
  );
  return { pc_type, pc_factor_shift_type: symmetric ? 'positive_definite' : 'nonzero' };
}
