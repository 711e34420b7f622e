/** The rules for the step in p of a custom Uzawa method. */
import { InputError } from '../../../errors.ts';
import type { Coefficient } from '../../../expression/coefficient.ts';
import { namesIn } from '../../../expression/tokens.ts';
import { combine, copy, dot, norm, type LinearMap, type Vector } from '../../../linalg/vector.ts';
import { brief } from '../../../wording.ts';
import type { Workspace } from '../../workspace.ts';
import { chooseStep } from '../step-size.ts';

export type StepRule =
  | { readonly kind: 'constant'; readonly alpha?: number }
  | { readonly kind: 'expression'; readonly expression: Coefficient }
  | { readonly kind: 'steepest-descent' | 'barzilai-borwein' };

/** What a step's expression is in, in the order that it takes them. */
export const STEP_ARGUMENTS = ['k', 'ru', 'rp', 'best'] as const;

export interface State {
  /** Counts from 1. */
  readonly iteration: number;
  /** The norm of f − Au − Bᵀp before u was updated. */
  readonly primalSize: number;
  /** Bu − Cp − g, and Ŝ⁻¹ times it. */
  readonly residual: Vector;
  readonly direction: Vector;
}

type Stepper = (state: State) => number;

export function stepper(rule: StepRule, solveA: LinearMap, estimate: () => number, work: Workspace): Stepper {
  switch (rule.kind) {
    case 'constant': {
      const alpha = chooseStep('alpha', rule.alpha, estimate, work);
      return () => alpha;
    }
    case 'expression':
      return byExpression(rule.expression, estimate, work);
    case 'steepest-descent':
      work.settings.push('α by steepest descent');
      return steepestDescent(solveA, work);
    case 'barzilai-borwein':
      work.settings.push('α by Barzilai and Borwein');
      return barzilaiBorwein(steepestDescent(solveA, work), work);
  }
}

function byExpression({ text, at }: Coefficient, estimate: () => number, work: Workspace): Stepper {
  const { system, weights } = work;
  const best = namesIn(text).includes('best') ? estimate() : NaN;
  work.settings.push(`α = ${text}${Number.isNaN(best) ? '' : `, where best = ${brief(best)}`}`);
  let unit = norm(system.rightSide, weights);
  return ({ iteration, primalSize, residual }) => {
    const dualSize = norm(residual, weights && system.dual(weights));
    unit ||= Math.hypot(primalSize, dualSize);
    const [ru, rp] = [primalSize / unit, dualSize / unit];
    const alpha = at(iteration, ru, rp, best);
    if (Number.isFinite(alpha) || !Number.isFinite(ru + rp)) return alpha;
    throw new InputError(
      `The step "${text}" is ${alpha} at k = ${iteration}, ru = ${brief(ru)} and rp = ${brief(rp)}. ` +
        'Bound it with min and max, or with a condition.',
    );
  };
}

function steepestDescent(solveA: LinearMap, work: Workspace): Stepper {
  const schur = work.schurComplement(solveA);
  const [image] = work.dualVectors(1);
  return ({ residual, direction }) => {
    schur.multiply(direction, image);
    const curvature = dot(direction, image);
    return curvature > 0 ? dot(residual, direction) / curvature : 0;
  };
}

/** The second of their two steps, (s, y)/(y, Ŝ⁻¹y): the first would need Ŝ itself. */
function barzilaiBorwein(otherwise: Stepper, work: Workspace): Stepper {
  const [s, y, preconditioned] = work.dualVectors(3);
  return (state) => {
    const { iteration, residual, direction } = state;
    combine(1, work.p, -1, s, s);
    combine(1, y, -1, residual, y);
    combine(1, preconditioned, -1, direction, preconditioned);
    const alpha = iteration > 1 ? dot(s, y) / dot(y, preconditioned) : NaN;
    copy(work.p, s);
    copy(residual, y);
    copy(direction, preconditioned);
    return alpha > 0 && alpha < Infinity ? alpha : otherwise(state);
  };
}
