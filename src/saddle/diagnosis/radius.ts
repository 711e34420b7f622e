/** The spectral radius of a stationary strategy's own step, which needs no knowledge of what the step is. */
import { withScratch, type Region } from '../../kernels/region.ts';
import { arnoldi, modulus, type Ritz } from '../../linalg/arnoldi.ts';
import {
  axpy,
  combine,
  copy,
  fillWithNoise,
  norm,
  scale,
  weigh,
  type LinearMap,
  type Vector,
} from '../../linalg/vector.ts';
import type { Strategy } from '../method.ts';
import { basisRoom, settle } from './eigenvalues.ts';
import type { Probe } from './probe.ts';

export interface Radius {
  readonly radius: number;
  /** Whether its logarithm is good to a few percent. */
  readonly converged: boolean;
  /** Of the step, away from the null space. */
  readonly values: readonly Ritz[];
}

const BASIS = 80;
/** Where the eigenvalues crowd near 1, those of a power of the step lie further apart. */
const POWERS = [1, 8, 64];
const LEAST_BASIS = 15;
/** Errors in the radius's logarithm: the one aimed at, and the one that is believed if the steps run out. */
const [AIM, BELIEVED] = [3e-4, 0.02];
/** For a radius that only has to choose between steps. */
export const ROUGHLY = { aim: BELIEVED };
/** An error that matters to no rate, and the distance from 1 of an eigenvalue of the null space. */
const NEGLIGIBLE = 1e-9;
/** A step that departs from linearity by more holds a loose inner iteration, and has no eigenvalues. */
const LINEAR = 1e-4;
/** Trial vectors are this much larger than the step from zero, so that subtracting that loses no digits. */
const AMPLITUDE = 1e3;

/** Undefined unless the strategy's step is affine in the iterate. */
export function radiusOf(
  strategy: Strategy,
  probe: Probe,
  { mostSteps = probe.effort.mostSteps, aim = AIM } = {},
): Radius | undefined {
  if (strategy.stationary !== 'linear') return undefined;
  return withScratch((scratch) => {
    const step = linearPart(strategy, probe, scratch);
    const [start, other, image] = [0, 1, 2].map(() => scratch.f64(probe.system.size));
    if (!isLinear(step, start, other, image)) return undefined;
    // An increment has no part in a null space, where the step changes nothing; but it also hides the slowest modes.
    const { spurious, complete } = probe.nullSpace();
    step(other, start);
    if (spurious > 0 || !complete) axpy(-1, other, start);

    let found: Radius | undefined;
    let left = mostSteps;
    for (const power of POWERS) {
      const basis = Math.min(BASIS, basisRoom(start.length), Math.floor(left / power));
      if (found && basis < LEAST_BASIS) break;
      const powered: LinearMap = (x, y) => {
        copy(x, y);
        for (let k = 0; k < power; k++) step(y, y);
      };
      const next = withScratch((region) =>
        settle(arnoldi(powered, start, region), basis, (stage) => outermost(stage.values(), power, aim)),
      );
      if (!next) break;
      found = { radius: next.radius, converged: next.believed, values: found?.values ?? next.values };
      if (found.converged) break;
      left -= basis * power;
    }
    return found;
  });
}

/** The values that a strategy gives its steps, the estimated ones too. */
export function stepsOf(strategy: Strategy, probe: Probe): Record<string, number> {
  const names = Object.keys(strategy.tuning?.given ?? {});
  if (names.length === 0) return {};
  return withScratch((scratch) => {
    const work = probe.workspace(scratch);
    strategy.begin(work);
    return Object.fromEntries(Object.entries(work.figures).filter(([name]) => names.includes(name)));
  });
}

/** x ↦ G(x) − G(0), in unknowns that are free of units. y may be x. */
function linearPart(strategy: Strategy, probe: Probe, region: Region): LinearMap {
  const work = probe.workspace(region);
  const steps = strategy.begin(work);
  const advance = (): void => {
    if (steps.next().done) work.x.fill(NaN);
    work.project(work.p);
  };
  const { rowWeights } = probe.system;
  const units = region.f64(rowWeights.map((weight) => 1 / weight));
  advance();
  const fromZero = region.f64(work.x);
  const size = AMPLITUDE * norm(fromZero, units) || 1;
  return (x, y) => {
    const factor = size / (norm(x) || 1);
    weigh(rowWeights, x, work.x);
    scale(factor, work.x, work.x);
    advance();
    combine(1 / factor, work.x, -1 / factor, fromZero, y);
    weigh(units, y, y);
  };
}

/** Leaves noise in b. */
function isLinear(step: LinearMap, a: Vector, b: Vector, sum: Vector): boolean {
  fillWithNoise(a, 1);
  fillWithNoise(b, 2);
  combine(1, a, 1, b, sum);
  const before = norm(sum);
  for (const x of [a, b, sum]) step(x, x);
  const size = Math.max(before, norm(sum));
  axpy(-1, a, sum);
  axpy(-1, b, sum);
  fillWithNoise(b);
  return norm(sum) <= LINEAR * size;
}

function outermost(all: readonly Ritz[], power: number, aim: number): Radius & { believed: boolean } {
  const values = all.filter(({ re, im }) => Math.hypot(re - 1, im) > NEGLIGIBLE);
  const top = values.reduce((a, b) => (modulus(b) > modulus(a) ? b : a), { re: 0, im: 0, error: 0 });
  const size = modulus(top);
  const isWithin = (fraction: number): boolean =>
    top.error <= Math.max(fraction * size * Math.abs(Math.log(size)) || 0, NEGLIGIBLE);
  return { radius: size ** (1 / power), converged: isWithin(aim), believed: isWithin(BELIEVED), values };
}
