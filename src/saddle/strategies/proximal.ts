import { combine, copy, invert, norm } from '../../linalg/vector.ts';
import { describe } from '../description.ts';
import { Bounds } from '../inequalities/bounds.ts';
import { CentralPath } from '../inequalities/central-path.ts';
import { ConflictFinder } from '../inequalities/conflict.ts';
import { requireConvex } from '../inequalities/convexity.ts';
import { equilibrate, type Units } from '../inequalities/equilibration.ts';
import { requireMinimisation, SemismoothNewton } from '../inequalities/newton.ts';
import { unboundedAlong } from '../inequalities/unbounded.ts';
import type { Steps, Strategy } from '../method.ts';
import { ResidualMeter } from '../residual.ts';
import type { Workspace } from '../workspace.ts';

// These are in the units of the equilibrated programme.
const PENALTY = { first: 10, most: 1e12, growth: 10 };
const PROXIMAL = { first: 1e-4, least: 1e-10, decay: 0.1 };
/** A row whose residual keeps more than this of itself over a step needs a larger penalty. */
const GOOD_GAIN = { hard: 0.1, easy: 1e-3 };
/** With no more of Newton's steps than this, the rows that hold have settled, and a larger penalty costs nothing. */
const EASY_STEPS = 2;
/** Past either of these, the rows that bind are being found a few at a time, and the central path is tried. */
const PATIENCE = { iterations: 20, newtonSteps: 150 };
/** The path starts so far out that it would pass for divergence, so its steps are shown only below this residual. */
const NEAR = 1e-4;
/** A step that keeps this much of the last one's length may be running away. */
const UNSETTLED = 0.9;

/** Rockafellar's proximal method of multipliers, with the penalties of Hermans, Themelis and Patrinos. */
function* steps(work: Workspace, bounds: Bounds, units: Units): Steps {
  const { unknowns, rows, cost } = units;
  const { u, p } = work;
  const [proximal, du, gradientUnits, inverseUnits] = work.primalVectors(4);
  const [penalties, dp, residuals] = work.dualVectors(3);
  const unitOfPenalty = (i: number): number => cost / rows[i] ** 2;
  penalties.forEach((_, i) => (penalties[i] = PENALTY.first * unitOfPenalty(i)));
  unknowns.forEach((unit, j) => (gradientUnits[j] = unit / cost));
  invert(unknowns, inverseUnits);
  residuals.fill(Infinity);
  const newton = new SemismoothNewton(work, bounds, { penalties, proximal });
  const conflicts = new ConflictFinder(work, bounds);
  let mayDetour = CentralPath.serves(bounds);
  try {
    for (let [rho, tolerance, lastLength] = [PROXIMAL.first, 1, Infinity]; ;) {
      unknowns.forEach((unit, j) => (proximal[j] = (rho * cost) / unit ** 2));
      copy(u, du);
      copy(p, dp);
      const stepsBefore = work.innerIterations;
      const solved = newton.minimise(tolerance, gradientUnits);
      combine(1, u, -1, du, du);
      combine(1, p, -1, dp, dp);
      yield;
      const conflict = conflicts.provedBy(dp);
      if (conflict) return conflict;
      const length = norm(du, inverseUnits);
      const ray = length >= UNSETTLED * lastLength && unboundedAlong(du, bounds, unknowns, work);
      // A ray shows nothing unless some point meets the rows.
      if (ray) return conflicts.search() ?? ray;
      lastLength = length;
      const isEasy = work.innerIterations - stepsBefore <= EASY_STEPS;
      if (
        mayDetour &&
        (work.iteration >= PATIENCE.iterations || work.innerIterations >= PATIENCE.newtonSteps)
      ) {
        mayDetour = false;
        newton.close();
        yield* detour(work, bounds, units);
      }
      if (!solved) continue;

      const gain = isEasy ? GOOD_GAIN.easy : GOOD_GAIN.hard;
      for (let i = 0; i < p.length; i++) {
        const residual = Math.abs(dp[i] / penalties[i]);
        if (residual > gain * residuals[i]) {
          penalties[i] = Math.min(PENALTY.growth * penalties[i], PENALTY.most * unitOfPenalty(i));
        }
        residuals[i] = residual;
      }
      rho = Math.max(PROXIMAL.decay * rho, PROXIMAL.least);
      tolerance *= 0.1;
    }
  } finally {
    newton.close();
  }
}

/** It can prove no conflict and no unboundedness, so if it fails the iterate is put back. */
function* detour(work: Workspace, bounds: Bounds, units: Units): Generator<undefined, void> {
  const kept = work.scratch.f64(work.x);
  work.settings.push(`interior-point steps were tried after iteration ${work.iteration}`);
  const meter = new ResidualMeter(work);
  for (const step of new CentralPath(work, bounds, units).follow())
    if (meter.recompute().residual < NEAR) yield step;
  copy(kept, work.x);
}

export function proximalLagrangian(): Strategy {
  const title = 'Proximal augmented Lagrangian';
  return {
    title,
    description: describe('proximal-lagrangian'),
    projects: true,
    begin(work) {
      const { system, scratch } = work;
      requireMinimisation(title, system);
      requireConvex(system, work.checkpoint);
      const bounds = work.bounds ?? new Bounds(system.B.rows, scratch);
      return steps(work, bounds, equilibrate(system, bounds, scratch));
    },
  };
}
