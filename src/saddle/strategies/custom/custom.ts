import type { Complex } from '../../../linalg/arnoldi.ts';
import { axpy, combine, copy, norm, type LinearMap } from '../../../linalg/vector.ts';
import { list } from '../../../wording.ts';
import { describe } from '../../description.ts';
import type { Steps, StopRule, Strategy } from '../../method.ts';
import { preconditionerForSchur, type Recipes } from '../../preconditioners/choice.ts';
import type { Workspace } from '../../workspace.ts';
import { safeStep, schurEigenvalues } from '../step-size.ts';
import { mover, type Momentum, type Mover } from './momentum.ts';
import { stepper, type State, type StepRule } from './step-rules.ts';
import { updater, type Update, type Updater } from './updates.ts';

export interface Parts {
  readonly update: Update;
  /** Whether u is corrected for the change in p, at the end of each step. */
  readonly correct: boolean;
  readonly step: StepRule;
  readonly momentum: Momentum;
}

interface Bound extends Updater, Mover {
  readonly solveS: LinearMap;
  readonly stepFor: (state: State) => number;
  readonly correct: boolean;
}

function* steps(work: Workspace, parts: Bound): Steps {
  const { p } = work;
  const [force, du] = work.primalVectors(2);
  const [residual, direction, change] = work.dualVectors(3);
  for (let iteration = 1; ; iteration++) {
    parts.lookAhead?.();
    const primalSize = parts.advance();

    work.constraintResidual(residual);
    parts.solveS(residual, direction);
    copy(p, change);
    const alpha = parts.stepFor({ iteration, primalSize, residual, direction });
    axpy(alpha, direction, p);
    parts.push?.();
    work.project(p, alpha);
    parts.settle?.(residual);
    combine(1, p, -1, change, change);

    if (parts.correct) {
      work.multiply(work.system.Bt, change, force);
      parts.solveA(force, du);
      axpy(-1, du, work.u);
    }
    yield { ownMeasure: norm(change) };
  }
}

/** An Uzawa method that is put together from parts. */
export function customUzawa({ forA, forSchur }: Recipes, parts: Parts, stop: StopRule): Strategy {
  const cures = [
    'Shorten the step',
    ...(parts.momentum.kind === 'none' ? [] : ['take off the momentum']),
    ...(parts.update.kind === 'exact' ? [] : ['update u more exactly']),
  ];
  return {
    title: 'Custom Uzawa',
    description: describe('custom', { rule: parts.step.kind }, { forA, forSchur }),
    projects: true,
    stationary: stationarity(parts),
    solvesWithA: parts.update.kind === 'exact',
    tuning: {
      given: {
        ...(parts.step.kind === 'constant' && { alpha: parts.step.alpha }),
        ...(parts.update.kind === 'relaxed' && { omega: parts.update.omega }),
      },
      retuned: ({ alpha, omega }) => {
        const step = parts.step.kind === 'constant' ? { ...parts.step, alpha } : parts.step;
        const update = parts.update.kind === 'relaxed' ? { ...parts.update, omega } : parts.update;
        return customUzawa({ forA, forSchur }, { ...parts, step, update }, stop);
      },
    },
    ifDiverging: `${list(cures, 'or')}.`,
    begin(work) {
      const primal = updater(parts.update, forA, stop, work);
      const solveS = preconditionerForSchur(forSchur, work).apply;
      let eigenvalues: Complex[] | undefined;
      const spectrum = (): Complex[] => (eigenvalues ??= schurEigenvalues(primal.solveA, solveS, work));
      const momentum = mover(parts.momentum, spectrum, work);
      // An inexact update can't follow a step that is on the edge of stability.
      const estimate = (): number =>
        parts.update.kind === 'exact' ? momentum.bestStep() : safeStep(spectrum());
      const stepFor = stepper(parts.step, primal.solveA, estimate, work);
      return steps(work, { ...primal, ...momentum, solveS, stepFor, correct: parts.correct });
    },
  };
}

function stationarity({ update, step, momentum }: Parts): Strategy['stationary'] {
  if (momentum.kind !== 'none' || step.kind === 'expression' || step.kind === 'barzilai-borwein')
    return undefined;
  return step.kind === 'constant' && update.kind !== 'line-search' ? 'linear' : 'nonlinear';
}
