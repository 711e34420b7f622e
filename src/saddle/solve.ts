/** The one driver, which runs every strategy and judges them all alike. */
import { Cancelled, InputError } from '../errors.ts';
import { withScratch, type Region } from '../kernels/region.ts';
import { copy, norm, type Vector } from '../linalg/vector.ts';
import { whole } from '../wording.ts';
import { defaultProjection, type Method, type StopRule } from './method.ts';
import type { SaddleSystem } from './system.ts';
import { Judge, type Verdict } from './verdict.ts';
import { Workspace } from './workspace.ts';

/** The state at the start, or after a step. */
export interface Moment {
  /** The true relative residual, and its two blocks. */
  readonly residual: number;
  readonly primal: number;
  readonly dual: number;
  /** So far: in products with A, and in seconds with the set-up. */
  readonly work: number;
  readonly seconds: number;
}

export interface Solution extends Verdict {
  readonly system: SaddleSystem;
  readonly method: Method;
  readonly u: Vector;
  readonly p: Vector;
  readonly history: readonly Moment[];
  readonly iterations: number;
  readonly residual: number;
  readonly innerIterations: number;
  readonly productsWithA: number;
  readonly work: number;
  readonly setupSeconds: number;
  readonly solveSeconds: number;
  readonly settings: readonly string[];
  readonly figures: Readonly<Record<string, number>>;
}

export interface SolveOptions {
  readonly start?: { readonly u: Vector; readonly p: Vector };
  readonly cancelled?: () => boolean;
  readonly onStep?: (iteration: number, residual: number) => void;
}

export function solve(system: SaddleSystem, method: Method, options: SolveOptions, region: Region): Solution {
  const x = startingPoint(system, options.start, region);
  const checkpoint = (): void => {
    if (options.cancelled?.()) throw new Cancelled();
  };
  return withScratch((scratch) => {
    const startedAt = performance.now();
    const work = new Workspace(system, x, scratch, checkpoint);
    const seconds = (): number => (performance.now() - startedAt) / 1000 + work.chargedSeconds;
    const project = (method.projection ?? defaultProjection(system))?.bind(system);
    const steps = method.strategy.begin(work);
    const setupSeconds = seconds();

    const measure = residualMeter(system, x, method.stop, scratch);
    const judge = new Judge(method);
    const history: Moment[] = [];
    const record = (): number => {
      project?.(work.p);
      const sizes = measure();
      history.push({ ...sizes, work: work.work, seconds: seconds() });
      options.onStep?.(history.length - 1, sizes.residual);
      return sizes.residual;
    };

    let verdict = judge.judge(record(), undefined);
    try {
      while (!verdict) {
        const { done, value } = steps.next();
        verdict = done ? judge.stagnated(value) : judge.judge(record(), value?.ownMeasure);
      }
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
      record();
      verdict = { outcome: 'cancelled', message: 'It was stopped before it converged. Run again to finish.' };
    }
    const { u, p, settings, figures, innerIterations, productsWithA } = work;
    return {
      ...{ ...verdict, system, method, u, p, history, settings, figures, innerIterations, productsWithA },
      iterations: history.length - 1,
      residual: history[history.length - 1].residual,
      work: work.work,
      setupSeconds,
      solveSeconds: seconds() - setupSeconds,
    };
  });
}

function startingPoint(system: SaddleSystem, start: SolveOptions['start'], region: Region): Vector {
  const x = region.f64(system.size);
  if (!start) return x;
  if (start.u.length !== system.A.rows || start.p.length !== system.B.rows) {
    throw new InputError(
      `The start has ${whole(start.u.length)} + ${whole(start.p.length)} unknowns, but the system has ` +
        `${whole(system.A.rows)} + ${whole(system.B.rows)}. Start from a solution on the same mesh and spaces.`,
    );
  }
  copy(start.u, system.primal(x));
  copy(start.p, system.dual(x));
  if (!Number.isFinite(norm(x)))
    throw new InputError('The start is not finite, as its solve diverged. Unwire it.');
  return x;
}

/** Recomputes the residual of the original system, relative to the right-hand side or else to its first value. */
function residualMeter(
  system: SaddleSystem,
  x: Vector,
  stop: StopRule,
  scratch: Region,
): () => Pick<Moment, 'residual' | 'primal' | 'dual'> {
  const weights = stop.norm === 'euclidean' ? undefined : system.rowWeights;
  const r = scratch.f64(system.size);
  let reference = norm(system.rightSide, weights);
  return () => {
    system.multiplyAdd(-1, x, system.rightSide, r);
    const primal = norm(system.primal(r), weights && system.primal(weights));
    const dual = norm(system.dual(r), weights && system.dual(weights));
    reference ||= Math.hypot(primal, dual) || 1;
    return {
      residual: Math.hypot(primal, dual) / reference,
      primal: primal / reference,
      dual: dual / reference,
    };
  };
}
