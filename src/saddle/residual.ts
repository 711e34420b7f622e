import { dot, fillWithNoise, norm, weigh, type Vector } from '../linalg/vector.ts';
import { brief } from '../wording.ts';
import type { Step } from './method.ts';
import type { Workspace } from './workspace.ts';
import { measureInequalities, sizeOfData, type Optimality } from './inequalities/optimality.ts';

/** A fine mesh alone makes the two norms differ by a factor of some tens. */
const MOST_HIDDEN = 1000;
/** Beside the terms that it is the sum of. */
const LEAST_OBJECTIVE = 1e-6;
/** A residual within this factor of the estimate of its rounding errors is made of them. */
const ROUNDING_SLACK = 40;
/** An iterate with a larger residual has blown up, and no tolerance makes it an answer. */
const WORTH_KEEPING = 1e-3;

/** A residual relative to the right-hand side, and its two blocks. */
export interface Residual {
  readonly residual: number;
  readonly primal: number;
  readonly dual: number;
  /** With inequalities. */
  readonly optimality?: Optimality;
}

/** Measures the iterate against the original system, relative to the right-hand side or else to its first residual. */
export class ResidualMeter {
  private readonly work: Workspace;
  private readonly r: Vector;
  private readonly isLoaded: boolean;
  private reference: number;
  private optimality: Optimality | undefined;

  constructor(work: Workspace) {
    this.work = work;
    [this.r] = work.vectors(1);
    this.reference = sizeOfData(work, this.r);
    this.isLoaded = this.reference > 0;
  }

  /** The norm that counts as a residual of 1. */
  get unit(): number {
    return this.reference;
  }

  recompute(): Residual {
    const { system, x, weights } = this.work;
    system.multiplyAdd(-1, x, system.rightSide, this.r);
    this.work.nonlinearResidual?.(system.primal(this.r));
    const optimality = this.work.bounds && measureInequalities(this.work, this.work.bounds, this.r);
    this.optimality = optimality;
    const primal = norm(system.primal(this.r), weights && system.primal(weights));
    const dual = norm(system.dual(this.r), weights && system.dual(weights));
    this.reference ||= Math.hypot(primal, dual) || 1;
    return { ...this.relative({ primal, dual }), ...(optimality && { optimality }) };
  }

  relative({ primal, dual }: NonNullable<Step['estimate']>): Residual {
    const { reference } = this;
    return {
      residual: Math.hypot(primal, dual) / reference,
      primal: primal / reference,
      dual: dual / reference,
    };
  }

  /** After a solve has met its tolerance in the Euclidean norm: what to tell the user, if that norm hid some rows. */
  doubtAbout(tolerance: number): string | undefined {
    const { system, weights } = this.work;
    const scaled =
      (weights ?? this.work.bounds)
        ? 0
        : norm(this.r, system.rowWeights) / norm(system.rightSide, system.rowWeights);
    if (!(scaled > MOST_HIDDEN * tolerance && scaled < Infinity)) return undefined;
    return (
      `The answer may be wrong. The Euclidean residual meets the tolerance, but the scaled one is ${brief(scaled, 2)}: ` +
      "the rows differ so much in size that this norm ignores some. Set the norm to 'scaled'."
    );
  }

  /** Whether a residual is no more than the rounding errors of K x, which are large where x is. */
  isRounding(residual: number): boolean {
    const { system, x, weights } = this.work;
    const [jumbled, terms] = this.work.vectors(2);
    // With random signs nothing cancels, so this product has about the size of |K| |x|.
    fillWithNoise(jumbled);
    weigh(jumbled, x, jumbled);
    system.multiplyAdd(1, jumbled, undefined, terms);
    const level = (Number.EPSILON * norm(terms, weights)) / this.reference;
    return residual < Math.min(ROUNDING_SLACK * level, WORTH_KEEPING);
  }

  /** Of a programme, where it is the answer that people ask for: the objective's uncertainty beside its size. Else 0. */
  errorOfObjective(): number {
    const { optimality, work } = this;
    if (!optimality || !work.system.programme?.objectiveMatters) return 0;
    // An optimum of zero has no digits to get right.
    const floor = (LEAST_OBJECTIVE * this.reference) ** 2;
    if (Math.max(Math.abs(optimality.objective), optimality.uncertainty) <= floor) return 0;
    const size = Math.max(
      Math.abs(optimality.objective),
      LEAST_OBJECTIVE * Math.abs(dot(work.system.rightSide, work.x)),
      floor,
    );
    return size > 0 ? optimality.uncertainty / size : 0;
  }

  /** The size of u and of g in the units of the scaled residual, relative to the right-hand side. */
  sizeOfFlow(): number {
    const { system, u } = this.work;
    // With no load the solution is zero, and there is no flow to resolve. A programme is held to its objective instead.
    if (!this.isLoaded || system.programme?.objectiveMatters) return Infinity;
    const weights = system.primal(system.rowWeights);
    let squares = 0;
    for (let i = 0; i < u.length; i++) squares += (u[i] / weights[i] / this.reference) ** 2;
    return Math.sqrt(squares) + norm(system.g, system.dual(system.rowWeights)) / this.reference;
  }
}
