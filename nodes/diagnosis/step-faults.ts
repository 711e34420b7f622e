/** Steps that are too long to converge, or far too short. */
import type { Remedy } from '../../src/remedy.ts';
import { radiusOf, ROUGHLY, stepsOf } from '../../src/saddle/diagnosis/radius.ts';
import { cuiVerdict, uzawaRange } from '../../src/saddle/diagnosis/steps.ts';
import { brief, list, rateText } from '../../src/wording.ts';
import { symbolOf, usualSteps, type Case, type Finding } from './finding.ts';

type Steps = Case['steps'];

/** Steps are at fault if others would need this many times fewer iterations. */
const WORTH_CHANGING = 3;
const HALVINGS = 6;
/** A radius that has not converged may be this many times too far from 1. */
const DOUBT = 10;
/** A smaller growth would be printed as 1. */
const LEVEL = 1.0005;
/** Times the usual weight, at which a factorization has about three digits left. */
const HEAVY = 1e8;

/** `rate` is by how much the error changes at each step, as measured or as predicted. */
export function stepFault(found: Case, rate: number | undefined): Finding | undefined {
  const { strategy, steps } = found;
  if (Object.keys(steps).length === 0 || rate === undefined) return undefined;
  if (strategy.description?.kind === 'uzawa') return uzawaFault(found);
  return cuiFault(found) ?? radiusFault(found, rate);
}

function uzawaFault({ probe, steps: { alpha } }: Case): Finding | undefined {
  const schur = probe.schur();
  const range = uzawaRange(schur);
  if (!schur || !range) return undefined;
  const { limit, best, rate } = range;
  const now = Math.max(...schur.values.map(({ re, im }) => Math.hypot(1 - alpha * re, alpha * im)));
  const fix = shortened(best, limit);
  const about = range.converged ? '' : 'about ';
  const finding = (fault: string): Finding => ({
    message: `α = ${brief(alpha, 4)} is ${fault}; the best is ${about}${brief(fix, 6)}.`,
    remedies: [{ title: `Set α to ${brief(fix, 6)}`, params: { alpha: fix } }],
    rate: Math.max(rate, 1 - (1 - rate) * (fix / best)),
  });
  if (alpha >= limit) return finding(`past the limit ${brief(limit)}`);
  if (!isFarFaster(rate, now)) return undefined;
  return finding(alpha < best ? 'far too short' : `too close to the limit ${brief(limit)}`);
}

/** To three digits, and never so near the limit that the error of its estimate could matter. */
function shortened(best: number, limit: number): number {
  return Number(Math.min(best, 0.99 * limit).toPrecision(3));
}

function cuiFault(found: Case): Finding | undefined {
  const { probe, strategy, steps } = found;
  if (strategy.description?.kind !== 'inexact-uzawa') return undefined;
  const cui = cuiVerdict(probe, steps.alpha, steps.omega);
  if (!cui || cui.verdict === 'holds') return undefined;
  const fault =
    cui.verdict === 'fails'
      ? `fails: with ${spelt(steps)} its number is ${brief(cui.number, 4)}, and must be below 1`
      : `is borderline: with ${spelt(steps)} its number is 1, so the error neither grows nor falls`;
  return withCure(`Cui’s condition ${fault}.`, stableSteps(found));
}

function radiusFault(found: Case, measured: number): Finding | undefined {
  const { probe, strategy, steps } = found;
  // A slow solve's residual may rise for a while, so only the radius can tell that it would never converge.
  const predicted = radiusOf(strategy, probe, ROUGHLY);
  const isGrowing = predicted ? predicted.radius > 1 && (predicted.converged || measured > 1) : measured > 1;
  if (isGrowing) {
    const cure = stableSteps(found);
    return cure && withCure(whyGrowing(steps, cure.steps, predicted?.radius ?? measured), cure);
  }
  const usual = predicted && usualCure(found);
  if (!usual?.rate || !isFarFaster(usual.rate, Math.min(predicted?.radius ?? 1, 1))) return undefined;
  if (isTooHeavy(steps, usual.steps)) return withCure(tooHeavy(steps), usual);
  const short = Object.keys(steps).some((name) => WORTH_CHANGING * steps[name] < usual.steps[name]);
  return withCure(
    `The steps are ${short ? 'far too short' : 'badly chosen'}: with ${spelt(steps)} each one gains little.`,
    usual,
  );
}

/** Which way the steps are wrong is told by which way their cure goes. */
function whyGrowing(steps: Steps, cured: Steps, growth: number): string {
  const isLong = Object.keys(steps).some((name) => name !== 'weight' && steps[name] > cured[name]);
  if (!isLong && isTooHeavy(steps, cured)) return tooHeavy(steps);
  const effect =
    growth > LEVEL ? `each one multiplies the error by ${brief(growth, 4)}` : 'the error does not fall';
  return `The step is too ${isLong ? 'long' : 'short'}: with ${spelt(steps)} ${effect}.`;
}

/** In exact arithmetic a greater weight is never slower. */
export function isTooHeavy({ weight }: Steps, cured: Steps): boolean {
  return weight > HEAVY * cured.weight;
}

export function tooHeavy({ weight }: Steps): string {
  return `The weight r = ${brief(weight)} is so large that rounding spoils the solves with the augmented A.`;
}

interface Cure {
  readonly steps: Steps;
  readonly remedy: Remedy;
  /** Unknown unless the strategy is linear. */
  readonly rate?: number;
  readonly converged?: boolean;
}

/** Undefined if the steps are as usual already. */
function usualCure({ probe, strategy }: Case): Cure | undefined {
  const { tuning } = strategy;
  const params = usualSteps(strategy);
  const changed = Object.keys(params).filter((name) => (tuning?.given[name] ?? null) !== params[name]);
  if (!tuning || changed.length === 0) return undefined;
  const usual = tuning.retuned(tuning.usual ?? {});
  const steps = stepsOf(usual, probe);
  const title = tuning.usual
    ? `Set ${spelt(Object.fromEntries(changed.map((name) => [name, steps[name]])), 'to')}`
    : `Let ${list(changed.map(symbolOf))} be estimated`;
  const { radius: rate, converged } = radiusOf(usual, probe, ROUGHLY) ?? {};
  return {
    steps,
    rate,
    converged,
    remedy: { title, params: Object.fromEntries(changed.map((name) => [name, params[name]])) },
  };
}

/** The usual steps if they converge, and else ever shorter ones. */
function stableSteps(found: Case): Cure | undefined {
  const { probe, strategy } = found;
  const usual = usualCure(found);
  if (usual && (usual.rate ?? 0) < 1) return usual;
  let steps = usual?.steps ?? found.steps;
  for (let halving = 0; strategy.tuning && halving < HALVINGS; halving++) {
    steps = Object.fromEntries(
      Object.entries(steps).map(([name, step]) => [name, Number((step / 2).toPrecision(2))]),
    );
    const { radius: rate, converged } = radiusOf(strategy.tuning.retuned(steps), probe, ROUGHLY) ?? {};
    if (rate === undefined) return undefined;
    if (rate < 1)
      return { steps, rate, converged, remedy: { title: `Set ${spelt(steps, 'to')}`, params: steps } };
  }
  return undefined;
}

function withCure(fault: string, cure: Cure | undefined): Finding {
  if (!cure) return { message: `${fault} Shorten the steps.`, remedies: [] };
  const { steps, remedy, rate, converged } = cure;
  const pace = rate !== undefined && converged ? ` at a rate of ${rateText(rate)}` : '';
  const cautious = rate === undefined || converged ? rate : rate ** (1 / DOUBT);
  return {
    message: `${fault} With ${spelt(steps)} it should converge${pace}.`,
    remedies: [remedy],
    rate: cautious,
  };
}

export function isFarFaster(rate: number, than: number): boolean {
  return rate < 1 && Math.log(rate) < WORTH_CHANGING * Math.log(than);
}

function spelt(steps: Steps, sign = '='): string {
  return list(
    Object.entries(steps)
      .sort()
      .map(([name, step]) => `${symbolOf(name)} ${sign} ${brief(step)}`),
  );
}
