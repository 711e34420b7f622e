/** The best step and the longest stable one. */
import { modulus } from '../../linalg/arnoldi.ts';
import type { Strategy } from '../method.ts';
import { bestStep, safeStep } from '../strategies/step-size.ts';
import { isIndefinite, type Eigenvalues } from './eigenvalues.ts';
import type { Probe } from './probe.ts';
import { radiusOf, ROUGHLY } from './radius.ts';

export interface StepRange {
  /** The parameter: "alpha". */
  readonly name: string;
  readonly best: number;
  /** With the best step. */
  readonly rate: number;
  /** Infinity if none was found. */
  readonly limit: number;
  readonly converged: boolean;
}

export interface CuiVerdict {
  /** The steps converge if it is below 1. It is proportional to them. */
  readonly number: number;
  readonly verdict: 'holds' | 'fails' | 'borderline';
  readonly converged: boolean;
}

/** So close to the limit, a million steps change the error by less than a factor of ten. */
const BORDER = 1e-6;
const SEARCH_STEPS = 200;
const DOUBLINGS = 12;
const BISECTIONS = 10;
const SECTIONS = 12;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Of Uzawa's method with exact solves, whose step has the eigenvalues 1 − αλ. */
export function uzawaRange(schur: Eigenvalues | undefined): StepRange | undefined {
  if (!schur || isIndefinite(schur)) return undefined;
  // A Ritz value that has not converged may stray to the left of all eigenvalues.
  const values = schur.values.filter(({ re }) => re > 0);
  if (values.length === 0) return undefined;
  const best = bestStep(values, 1 + schur.greatest.error / modulus(schur.greatest));
  const rate = Math.max(...values.map(({ re, im }) => Math.hypot(1 - best * re, best * im)));
  return { name: 'alpha', best, rate, limit: 2 * safeStep(values), converged: schur.converged };
}

export function cuiVerdict(probe: Probe, alpha: number, omega: number): CuiVerdict | undefined {
  let found = probe.cui(alpha, omega);
  // The estimate is from below, so only one that is just under 1 leaves the verdict open.
  const isOpen = ({ greatest }: Eigenvalues): boolean =>
    greatest.re <= 1 + BORDER && greatest.re + greatest.error >= 1 - BORDER;
  if (found && isOpen(found)) found = probe.cui(alpha, omega, { ...probe.effort, tolerance: BORDER / 10 });
  if (!found) return undefined;
  const number = found.greatest.re;
  return {
    number,
    verdict: isOpen(found) ? 'borderline' : number < 1 ? 'holds' : 'fails',
    converged: found.converged,
  };
}

/** Of any linear strategy's first step, with the others held, by a search on the spectral radius. */
export function searchRange(
  strategy: Strategy,
  steps: Record<string, number>,
  probe: Probe,
): StepRange | undefined {
  const { tuning, description } = strategy;
  const name = Object.keys(tuning?.given ?? {}).find((each) => each in steps);
  if (!tuning || name === undefined) return undefined;
  const mostSteps = Math.min(SEARCH_STEPS, probe.effort.mostSteps);
  const at = (step: number): ReturnType<typeof radiusOf> =>
    radiusOf(tuning.retuned({ ...steps, [name]: step }), probe, { ...ROUGHLY, mostSteps });
  const radius = (step: number): number => at(step)?.radius ?? Infinity;
  const byCui = description?.kind === 'inexact-uzawa' && probe.system.symmetric;
  const limit = threshold(
    steps[name],
    (step) => (byCui ? (probe.cui(step, steps.omega)?.greatest.re ?? 1) : radius(step)) < 1,
  );
  if (limit === undefined) return undefined;
  const best = minimum(radius, Math.min(limit, steps[name] * 2 ** DOUBLINGS));
  const found = at(best);
  return found && { name, best, rate: found.radius, limit, converged: found.converged };
}

/** Where `holds` turns false. Undefined if it holds nowhere. */
function threshold(guess: number, holds: (step: number) => boolean): number | undefined {
  const factor = holds(guess) ? 2 : 0.5;
  let step = guess;
  for (let tries = 0; holds(step * factor) === factor > 1; step *= factor) {
    if (++tries === DOUBLINGS) return factor > 1 ? Infinity : undefined;
  }
  let [low, high] = [step, step * factor].sort((a, b) => a - b);
  for (let halving = 0; halving < BISECTIONS; halving++) {
    const middle = (low + high) / 2;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** Golden sections of (0, end). */
function minimum(cost: (step: number) => number, end: number): number {
  let [from, to, best] = [0, end, GOLDEN * end];
  let least = cost(best);
  for (let section = 0; section < SECTIONS; section++) {
    const trial = from + to - best;
    const value = cost(trial);
    const [better, worse] = value < least ? [trial, best] : [best, trial];
    if (worse < better) from = worse;
    else to = worse;
    [best, least] = [better, Math.min(value, least)];
  }
  return best;
}
