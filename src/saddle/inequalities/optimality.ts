/** How near an iterate is to meeting a system with inequalities. */
import { copy, dot, norm, type Vector } from '../../linalg/vector.ts';
import type { Workspace } from '../workspace.ts';
import type { Bounds } from './bounds.ts';

export interface Optimality {
  readonly objective: number;
  /** The Lagrangian, which is the dual objective where u is up to date. */
  readonly dualObjective: number;
  /** How far the objective may be from the optimum, to first order in the residuals. */
  readonly uncertainty: number;
  /** The inequalities that bind. */
  readonly active: number;
}

/** Takes the residual that the rows would have as equations, and leaves the true one in its place. */
export function measureInequalities(
  { system, u, p, weights }: Workspace,
  bounds: Bounds,
  r: Vector,
): Optimality {
  const { f, g, programme: { constant = 0, maximise } = {} } = system;
  const [dual, ofRows] = [system.dual(r), weights && system.dual(weights)];
  // The residuals give uᵀA u and pᵀB u without another product. Any C counts as part of the objective.
  const [fu, gp, slackness, unbalanced] = [dot(f, u), dot(g, p), -dot(dual, p), dot(system.primal(r), u)];
  const objective = constant - (fu + gp + slackness + unbalanced) / 2;
  let [gap, active] = [slackness, 0];
  for (let i = 0; i < p.length; i++) {
    const [s, t] = [-dual[i], ofRows ? ofRows[i] ** 2 : 1];
    gap -= p[i] * bounds.heldAt(i, p[i]);
    if (bounds.holds(i, p[i]) && !bounds.isEquation(i)) active++;
    dual[i] = -bounds.residual(i, p[i], s, t);
  }
  const sign = maximise ? -1 : 1;
  return {
    objective: sign * objective,
    dualObjective: sign * (objective + gap),
    uncertainty: Math.abs(gap) + Math.abs(unbalanced),
    active,
  };
}

/**
 * The norm of the right-hand side. A limit that is far off must not count, or it would make any residual look small: of
 * an inequality's g, only as much counts as u = 0 fails to meet.
 */
export function sizeOfData({ system, weights, bounds }: Workspace, spare: Vector): number {
  if (!bounds) return norm(system.rightSide, weights);
  copy(system.rightSide, spare);
  const g = system.dual(spare);
  for (let i = 0; i < g.length; i++) g[i] = bounds.violation(i, -g[i]);
  return norm(spare, weights);
}
