import { axpy, combine, copy, norm, type LinearMap } from '../../linalg/vector.ts';
import { describe } from '../description.ts';
import { eigenvaluesOf } from '../diagnosis/eigenvalues.ts';
import type { Steps, StopRule, Strategy } from '../method.ts';
import { preconditionerForSchur, solverForA, type Recipes } from '../preconditioners/choice.ts';
import type { Workspace } from '../workspace.ts';
import { nesterov } from './custom/momentum.ts';
import { chooseStep, safeStep, schurEigenvalues } from './step-size.ts';
import { relativeChange } from './symmetric-inexact.ts';

export interface ProjectedSettings {
  readonly alpha?: number;
  readonly momentum: 'none' | 'plain' | 'restarted';
  /** The paper's rule: Kanno's change in p, or Kasumba's relative change in p (Algorithm 2) or in both (Algorithm 1). */
  readonly rule?: 'change' | 'relative' | 'relative-both';
}

/** The error of the greatest eigenvalue is about the square of this bound on its residual. */
const SIX_DIGITS = { tolerance: 1e-4, mostSteps: 100 };

/** Projected gradient ascent on the dual problem, from a point that momentum may have carried ahead (Kanno). */
function* steps(
  work: Workspace,
  solveA: LinearMap,
  solveS: LinearMap,
  alpha: number,
  settings: ProjectedSettings,
): Steps {
  const { u, p } = work;
  const { momentum, rule = 'change' } = settings;
  const [ru, du] = work.primalVectors(2);
  const [rp, dp] = work.dualVectors(2);
  const mover = momentum === 'none' ? undefined : nesterov(momentum === 'restarted', work);
  for (;;) {
    mover?.lookAhead?.();
    work.primalResidual(ru);
    solveA(ru, du);
    axpy(1, du, u);

    work.constraintResidual(rp);
    solveS(rp, dp);
    combine(1, p, alpha, dp, dp);
    work.project(dp, alpha);
    combine(1, dp, -1, p, p);
    const change = rule === 'change' ? norm(p) : relativeChange(p, dp);
    copy(dp, p);
    mover?.settle?.(rp);
    yield { ownMeasure: Math.max(change, rule === 'relative-both' ? relativeChange(du, u) : 0) };
  }
}

export function projectedUzawa(
  { forA, forSchur }: Recipes,
  settings: ProjectedSettings,
  stop: StopRule,
): Strategy {
  const { alpha, momentum } = settings;
  const plain = momentum === 'none';
  return {
    title: {
      none: 'Projected Uzawa',
      plain: 'Accelerated Uzawa',
      restarted: 'Accelerated Uzawa with restarts',
    }[momentum],
    description: describe(plain ? 'uzawa' : 'accelerated-uzawa', { alpha }, { forA, forSchur }),
    stationary: plain ? 'linear' : undefined,
    projects: true,
    tuning: {
      given: { alpha },
      retuned: (steps) => projectedUzawa({ forA, forSchur }, { ...settings, ...steps }, stop),
    },
    ifDiverging:
      alpha === undefined
        ? undefined
        : 'The step α is too long: shorten it, or leave it blank to be estimated.',
    begin(work) {
      const solveA = solverForA(forA, stop, work).apply;
      const solveS = preconditionerForSchur(forSchur, work).apply;
      const step = chooseStep('alpha', alpha, () => lipschitzStep(solveA, solveS, work), work);
      return steps(work, solveA, solveS, step, settings);
    },
  };
}

/** 1/L, where L is the greatest eigenvalue of the preconditioned Schur complement. */
function lipschitzStep(solveA: LinearMap, solveS: LinearMap, work: Workspace): number {
  const { symmetric, rowWeights } = work.system;
  const pencil = {
    ...work.schurComplement(solveA),
    precondition: solveS,
    symmetric,
    weights: work.system.dual(rowWeights),
  };
  const greatest = symmetric ? eigenvaluesOf(pencil, SIX_DIGITS, 'greatest')?.greatest.re : undefined;
  return greatest !== undefined && greatest > 0
    ? 1 / greatest
    : safeStep(schurEigenvalues(solveA, solveS, work));
}
