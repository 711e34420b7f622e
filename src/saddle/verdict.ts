/** When a solve ends, and how. */
import { brief, count } from '../wording.ts';
import type { Method } from './method.ts';

export type Outcome = 'converged' | 'diverged' | 'stagnated' | 'max-iterations' | 'infeasible' | 'cancelled';

export interface Verdict {
  readonly outcome: Outcome;
  /** The cause and the likely cure; of a solve that converged, only if the answer needs care. */
  readonly message?: string;
  /** Of a solve that failed: the start of the message, which says only what was seen. */
  readonly symptom?: string;
  /** Of one that ran out of iterations: how many it would have taken at its last rate. */
  readonly needed?: number;
  /** Of an infeasible problem: the names of the rows that can't all hold. */
  readonly conflict?: readonly string[];
  /** Of one that stalled: whether rounding leaves no smaller residual, whatever the strategy. */
  readonly atRounding?: boolean;
  /** Whether an earlier iterate may be better than the last, and should be the result if so. */
  readonly pastBest?: boolean;
}

/** How far an iterate is from what its problem asks beyond a small residual. */
export interface Shortfall {
  /** The error beside what is allowed. */
  readonly factor: number;
  /** What is wrong, as a clause. */
  readonly fault: string;
  readonly cure: string;
}

/** A Krylov method's residual may rise a long way before it falls, but not this far. */
const MOST_GROWTH = 1e10;
/** A smaller gain on the best residual so far is no progress. */
const LEAST_GAIN = 0.999;
/** Below this, rounding is the likely reason why a residual stops falling. */
const NEAR_ROUNDING = 1e-12;

/** A residual that has come this far and then stops falling is not on a plateau. */
const WELL_ON = 1e-6;
/** No residual can be relied on to fall below this. */
const ROUNDING = 2e-15;
/** A solve goes on until its residual is also at most this many tolerances of the flow's own size. */
const FLOW_SLACK = 100;
/** A solve that can get no further has converged if it fell short by no more than this factor. */
const NEAR_ENOUGH = 100;

/** A paper's rule that stops above this residual has been fooled. */
const FAR_OFF = 0.01;

/** Watches the residuals of one solve. */
export class Judge {
  /** The residual to reach. */
  goal: number;
  /** Of the iterates that met the tolerance, the one that fell least short, if they are held to more. */
  nearest: (Shortfall & { readonly iteration: number }) | undefined;
  private readonly method: Method;
  private readonly sizeOfFlow: () => number;
  private readonly shortfall: (() => Shortfall) | undefined;
  private readonly residuals: number[] = [];
  private best = Infinity;
  private bestAt = 0;
  /** The least recomputed residual, once one has met the tolerance. */
  private met: number | undefined;

  /** `sizeOfFlow` is that of u and g, relative to the right-hand side. */
  constructor(method: Method, sizeOfFlow: () => number, shortfall?: () => Shortfall) {
    this.shortfall = shortfall;
    this.method = method;
    this.sizeOfFlow = sizeOfFlow;
    this.goal = method.stop.tolerance;
  }

  /** Takes the start's residual, and then each step's. Gives a verdict if the solve should end. */
  judge(
    residual: number,
    { ownMeasure, estimated }: { ownMeasure?: number; estimated?: boolean },
  ): Verdict | undefined {
    const { tolerance, maxIterations, norm } = this.method.stop;
    const iteration = this.residuals.push(residual) - 1;
    if (residual < LEAST_GAIN * this.best) [this.best, this.bestAt] = [residual, iteration];
    let verdict: Verdict | undefined;
    if (!Number.isFinite(residual)) verdict = this.diverged('The residual is no longer a finite number.');
    else if (norm === 'paper') {
      if (residual === 0 || (ownMeasure ?? Infinity) <= tolerance) return this.metPapersRule(residual);
    } else {
      if (!estimated && residual <= tolerance && this.isEnough(residual)) return this.converged(residual);
      verdict = this.hasSettled(iteration) ? this.stagnated() : this.trouble(residual, iteration);
    }
    if (iteration >= maxIterations) verdict ??= this.outOfIterations();
    return verdict && this.unlessMet(verdict);
  }

  /** For a strategy that can't go on. */
  brokeDown(cause?: string): Verdict {
    return this.unlessMet(this.stagnated(this.best < WELL_ON ? undefined : cause));
  }

  /**
   * A load that the pressure alone balances, such as gravity or an outlet at one atmosphere, can be so much of the
   * right-hand side that the tolerance is met before u has one correct digit.
   */
  private isEnough(residual: number): boolean {
    const { tolerance, norm } = this.method.stop;
    if (residual === 0) return true;
    if (this.shortfall) return this.isNear(this.shortfall(), residual);
    if (norm !== 'scaled') return true;
    this.met = Math.min(this.met ?? Infinity, residual);
    this.goal = Math.max(tolerance * Math.min(FLOW_SLACK * this.sizeOfFlow(), 1), ROUNDING);
    return residual <= this.goal;
  }

  private isNear(shortfall: Shortfall, residual: number): boolean {
    if (shortfall.factor < 0.9 * (this.nearest?.factor ?? Infinity))
      this.nearest = { ...shortfall, iteration: this.residuals.length - 1 };
    this.goal = Math.max(Math.min(this.goal, residual / 10), ROUNDING);
    return shortfall.factor <= 1;
  }

  /** Whether it is near enough, and has come no nearer for as long again as that took. */
  private hasSettled(iteration: number): boolean {
    const { nearest } = this;
    return !!nearest && nearest.factor <= NEAR_ENOUGH && iteration >= 2 * nearest.iteration + 10;
  }

  private converged(residual: number): Verdict {
    const unresolved =
      this.met !== undefined && this.goal < this.method.stop.tolerance && residual > 1e-3 * this.sizeOfFlow();
    if (!unresolved) return { outcome: 'converged' };
    return {
      outcome: 'converged',
      message:
        'The pressure balances nearly all of the load, and u is too small beside it to be resolved. ' +
        'Unless the fluid is meant to be at rest, take the hydrostatic or ambient pressure out of the data.',
    };
  }

  private metPapersRule(residual: number): Verdict {
    if (residual <= Math.max(FAR_OFF, 100 * this.method.stop.tolerance)) return { outcome: 'converged' };
    const message =
      `The paper's rule is met, but the true residual is ${brief(residual, 2)}, so this is no solution. A rule on the ` +
      "changes also stops a method that crawls: check the steps, or set the norm to 'scaled'.";
    return { outcome: 'converged', message };
  }

  private unlessMet(verdict: Verdict): Verdict {
    const { nearest } = this;
    if (nearest && nearest.factor <= NEAR_ENOUGH) return { outcome: 'converged', pastBest: true };
    if (nearest) {
      const symptom = `The residual met the tolerance, but ${nearest.fault}.`;
      return { ...failure(verdict.outcome, symptom, nearest.cure), pastBest: true };
    }
    return this.met === undefined ? verdict : { ...this.converged(this.met), pastBest: true };
  }

  private trouble(residual: number, iteration: number): Verdict | undefined {
    const { residuals, best, bestAt } = this;
    const waited = iteration - bestAt;
    const stuck = waited >= (best < NEAR_ROUNDING ? 20 : Math.max(200, bestAt));
    if (stuck && best < NEAR_ROUNDING) return this.stagnated();
    const growing =
      stuck && residual > 1e4 * residuals[0] && residual > 10 * residuals[iteration - (waited >> 1)];
    if (growing || residual > MOST_GROWTH * Math.max(residuals[0], 1)) {
      return this.diverged(`The residual grew to ${brief(residual)} in ${count(iteration, 'iteration')}.`);
    }
    // Conjugate gradients may wander above their best for thousands of steps, as in a long channel, and then converge.
    const flat = (): boolean =>
      residuals.slice(-100).every((other) => Math.abs(other - residual) < 1e-3 * residual);
    return stuck && (best < WELL_ON || flat()) ? this.stagnated() : undefined;
  }

  private stagnated(cause?: string): Verdict {
    const { best, method } = this;
    if (cause === undefined && best < 1e3 * NEAR_ROUNDING)
      return stalledByRounding(best, method.stop.tolerance);
    const cure = cause ?? `${method.strategy.title} gains no more on this system.`;
    return { ...failure('stagnated', `The residual stalled at ${brief(best)}.`, cure), pastBest: true };
  }

  private diverged(cause: string): Verdict {
    const cure =
      this.method.strategy.ifDiverging ?? 'Check the signs of the blocks, and that the constraints agree.';
    return failure('diverged', cause, cure);
  }

  private outOfIterations(): Verdict {
    const { residuals } = this;
    const done = residuals.length - 1;
    const span = Math.ceil(done / 4);
    const rate = Math.log(residuals[done] / residuals[done - span]) / span;
    // A paper's rule lets a solve run on, however far it has gone astray.
    if (rate > 0 && residuals[done] > MOST_GROWTH * residuals[0])
      return this.diverged(`The residual grew to ${brief(residuals[done])} in ${count(done, 'iteration')}.`);
    const needed = Math.ceil(done + Math.log(this.method.stop.tolerance / residuals[done]) / rate);
    const isFalling = rate < 0 && needed > done && needed < 1e9;
    const outlook = isFalling
      ? `At this rate it needs about ${count(Number(needed.toPrecision(2)), 'iteration')}: allow more, or use a faster strategy.`
      : ((rate > 0 ? this.method.strategy.ifDiverging : undefined) ?? 'Allow more, or use another strategy.');
    const symptom = `The residual was ${brief(residuals[done])} after ${count(done, 'iteration')}.`;
    return { ...failure('max-iterations', symptom, outlook), ...(isFalling && { needed }) };
  }
}

export function stalledByRounding(residual: number, tolerance: number): Verdict {
  const cure = `Rounding allows no more on this system: set the tolerance above that, not to ${brief(tolerance)}.`;
  const verdict = failure('stagnated', `The residual stalled at ${brief(residual)}.`, cure);
  return { ...verdict, pastBest: true, atRounding: true };
}

function failure(outcome: Outcome, symptom: string, cure: string): Verdict {
  return { outcome, symptom, message: `${symptom} ${cure}` };
}
