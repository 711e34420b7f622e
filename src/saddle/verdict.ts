/** When a solve ends, and how. */
import { brief, count } from '../wording.ts';
import type { Method } from './method.ts';

export type Outcome = 'converged' | 'diverged' | 'stagnated' | 'max-iterations' | 'infeasible' | 'cancelled';

export interface Verdict {
  readonly outcome: Outcome;
  /** The cause and the likely cure, unless it converged. */
  readonly message?: string;
}

/** A Krylov method's residual may rise a long way before it falls, but not this far. */
const MOST_GROWTH = 1e10;
/** A smaller gain on the best residual so far is no progress. */
const LEAST_GAIN = 0.999;
/** Below this, rounding is the likely reason why a residual stops falling. */
const NEAR_ROUNDING = 1e-12;

/** Watches the residuals of one solve. */
export class Judge {
  private readonly method: Method;
  private readonly residuals: number[] = [];
  private best = Infinity;
  private bestAt = 0;

  constructor(method: Method) {
    this.method = method;
  }

  /** Takes the start's residual, and then each step's. Gives a verdict if the solve should end. */
  judge(residual: number, ownMeasure: number | undefined): Verdict | undefined {
    const { tolerance, maxIterations, norm } = this.method.stop;
    const iteration = this.residuals.push(residual) - 1;
    if (residual < LEAST_GAIN * this.best) [this.best, this.bestAt] = [residual, iteration];
    if (!Number.isFinite(residual)) return this.diverged('The residual is no longer a finite number.');
    if (norm === 'paper') {
      if (residual === 0 || (ownMeasure ?? Infinity) <= tolerance) return { outcome: 'converged' };
    } else {
      if (residual <= tolerance) return { outcome: 'converged' };
      const patience = this.best < NEAR_ROUNDING ? 20 : Math.max(200, this.bestAt);
      const stuck = iteration - this.bestAt >= patience;
      if (residual > MOST_GROWTH * Math.max(this.residuals[0], 1) || (stuck && this.isGrowing())) {
        return this.diverged(`The residual grew to ${brief(residual)} in ${count(iteration, 'iteration')}.`);
      }
      if (stuck) return this.stagnated();
    }
    return iteration >= maxIterations ? this.outOfIterations() : undefined;
  }

  stagnated(cause?: string): Verdict {
    const { tolerance } = this.method.stop;
    const likely =
      this.best < 1e3 * NEAR_ROUNDING
        ? `Rounding allows no more on this system: set the tolerance above that, not to ${brief(tolerance)}.`
        : 'Try a stronger preconditioner. If every strategy stalls here, the system has no solution: ' +
          'look for dependent constraints that disagree, or an unstable element pair.';
    return {
      outcome: 'stagnated',
      message: `The residual stalled at ${brief(this.best)}. ${cause ?? likely}`,
    };
  }

  private isGrowing(): boolean {
    const { residuals } = this;
    const latest = residuals[residuals.length - 1];
    const halfway = residuals[(this.bestAt + residuals.length) >> 1];
    return this.best >= NEAR_ROUNDING && latest > 100 * this.best && latest > 10 * halfway;
  }

  private diverged(cause: string): Verdict {
    const cure =
      this.method.strategy.ifDiverging ?? 'Check that A is positive definite and C has the right sign.';
    return { outcome: 'diverged', message: `${cause} ${cure}` };
  }

  private outOfIterations(): Verdict {
    const { residuals } = this;
    const done = residuals.length - 1;
    const span = Math.ceil(done / 4);
    const rate = Math.log(residuals[done] / residuals[done - span]) / span;
    const needed = Math.ceil(done + Math.log(this.method.stop.tolerance / residuals[done]) / rate);
    const outlook =
      rate < 0 && needed > done && needed < 1e9
        ? `At this rate it needs about ${count(Number(needed.toPrecision(2)), 'iteration')}: allow more, or use a stronger preconditioner.`
        : ((rate > 0 ? this.method.strategy.ifDiverging : undefined) ??
          'Allow more, or use a stronger preconditioner.');
    return {
      outcome: 'max-iterations',
      message: `The residual was ${brief(residuals[done])} after ${count(done, 'iteration')}. ${outlook}`,
    };
  }
}
