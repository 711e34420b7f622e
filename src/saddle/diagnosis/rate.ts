/** By how much a strategy's error should fall at each step, and by how much its residual did. */
import type { Strategy } from '../method.ts';
import type { Solution } from '../solve.ts';
import { conditionOf, type Eigenvalues } from './eigenvalues.ts';
import type { Probe } from './probe.ts';
import { radiusOf, type Radius } from './radius.ts';

export interface Prediction {
  readonly rate: number;
  /** A Krylov method often beats its bound, and by more as it goes on. */
  readonly bound: boolean;
  readonly converged: boolean;
  /** The eigenvalues of the step, if the rate is its spectral radius. */
  readonly values?: Radius['values'];
}

const LAST_STEPS = 10;
const UNEVEN = 0.1;

const BOUNDS: Partial<Record<string, (probe: Probe) => Prediction | undefined>> = {
  'uzawa-cg': (probe) => {
    const schur = positive(probe.schur());
    return schur && { rate: chebyshevRate(conditionOf(schur)), bound: true, converged: schur.converged };
  },
  minres: minresBound,
};

export function isPredictable({ stationary, description }: Strategy): boolean {
  return stationary === 'linear' || BOUNDS[description?.kind ?? ''] !== undefined;
}

export function predictRate(strategy: Strategy, probe: Probe): Prediction | undefined {
  const found = radiusOf(strategy, probe);
  if (found) return { rate: found.radius, bound: false, converged: found.converged, values: found.values };
  return probe.system.symmetric ? BOUNDS[strategy.description?.kind ?? '']?.(probe) : undefined;
}

/**
 * Of a linear stationary strategy, over the last ten steps; but fitted to the last half where those are uneven, as
 * complex eigenvalues make them. Of any other, over all steps.
 */
export function measuredRate({ history, method, bounds }: Solution): number | undefined {
  const last = history.findLastIndex(({ residual }) => Number.isFinite(residual));
  if (last < 2) return undefined;
  const logs = history.slice(0, last + 1).map(({ residual }) => Math.log(residual));
  const slope = (span: number, end = last): number => (logs[end] - logs[end - span]) / span;
  // The first step only brings u into line with p.
  const span = Math.min(LAST_STEPS, last - 1);
  const pairs = Array.from({ length: span >> 1 }, (_, k) => slope(2, last - 2 * k));
  const half = logs.slice(last >> 1);
  // A wave may be far longer than ten steps, which then see only its rise or its fall.
  const rises = half.slice(2).map((log, k) => log > half[k]);
  const isWavy = rises.filter((rise, k) => k > 0 && rise !== rises[k - 1]).length > 1;
  const isUneven = Math.max(...pairs) - Math.min(...pairs) > UNEVEN * Math.abs(slope(span));
  const lately = last > 2 * span && (isUneven || isWavy) ? fittedSlope(half) : slope(span);
  const rate = Math.exp(method.strategy.stationary === 'linear' && !bounds ? lately : slope(last));
  return Number.isFinite(rate) ? rate : undefined;
}

/** By least squares, against the index. */
function fittedSlope(values: readonly number[]): number {
  const n = values.length;
  return values.reduce((sum, value, k) => sum + (k - (n - 1) / 2) * value, 0) / ((n * (n * n - 1)) / 12);
}

function chebyshevRate(condition: number): number {
  return (Math.sqrt(condition) - 1) / (Math.sqrt(condition) + 1);
}

/**
 * The spectrum lies in [−a, −b] ∪ [c, d] (Rusten and Winther; with C, Silvester and Wathen). Once the intervals are
 * made equally long, two steps gain what one of conjugate gradients does with a condition number of ad/bc.
 */
function minresBound(probe: Probe): Prediction | undefined {
  const [primal, schur] = [positive(probe.primal()), positive(probe.inexactSchur())];
  if (!primal || !schur) return undefined;
  const root = (ofA: number, ofSchur: number): number =>
    (2 * ofSchur) / (Math.sqrt(ofA ** 2 + 4 * ofSchur) + ofA);
  const [c, top] = [primal.least.re, primal.greatest.re];
  const [least, greatest] = [schur.least.re, schur.greatest.re];
  const { C } = probe.system;
  const a = Math.max(root(c, greatest), C ? greatest : 0);
  const b = Math.min(root(top, least), C ? least : Infinity);
  const length = Math.max(a - b, top + root(top, greatest) - c);
  const rate = Math.sqrt(chebyshevRate(((b + length) * (c + length)) / (b * c)));
  return { rate, bound: true, converged: primal.converged && schur.converged };
}

function positive(eigenvalues: Eigenvalues | undefined): Eigenvalues | undefined {
  return eigenvalues && eigenvalues.least.re > 0 ? eigenvalues : undefined;
}
