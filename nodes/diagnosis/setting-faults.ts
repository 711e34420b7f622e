/** Faults in the settings that only one strategy has. */
import type { Remedy } from '../../src/remedy.ts';
import { isIndefinite } from '../../src/saddle/diagnosis/eigenvalues.ts';
import { radiusOf, ROUGHLY, stepsOf } from '../../src/saddle/diagnosis/radius.ts';
import { brief, count, rateText } from '../../src/wording.ts';
import type { Case, Finding } from './finding.ts';
import { isFarFaster, stepFault } from './step-faults.ts';

/** Left blank, FGMRES's restart grows to this and no further. */
const LONGEST_CYCLE = 480;
/** Â is out of scale if all the eigenvalues of Â⁻¹A are this many times above 1, or below it. */
const OUT_OF_SCALE = 4;
const USUAL_DEPTH = 10;
const HEAVIER = [1e2, 1e4, 1e6];
const QUICK = 0.2;

export function shortRestart({ strategy: { description } }: Case, iterations: number): Finding | undefined {
  const restart = description?.kind === 'fgmres' ? description.settings.restart : undefined;
  if (typeof restart !== 'number' || restart >= Math.min(iterations / 2, LONGEST_CYCLE)) return undefined;
  return {
    message:
      `FGMRES forgets what it has found at each restart, here after ${count(restart, 'step')}. ` +
      'Leave the restart blank, and it grows as needed.',
    remedies: [{ title: 'Let the restart grow', params: { restart: null } }],
  };
}

/** Hu and Zou's line search for p takes Â for A. */
export function badScale({ probe, strategy: { description } }: Case): Finding | undefined {
  if (description?.kind !== 'hu-zou' || description.settings.theta === 'inverse') return undefined;
  const spectrum = probe.primal();
  if (!spectrum || isIndefinite(spectrum)) return undefined;
  const [least, greatest] = [spectrum.least.re, spectrum.greatest.re];
  if (least < OUT_OF_SCALE && greatest > 1 / OUT_OF_SCALE) return undefined;
  const fault =
    `Hu-Zou needs Â to be about the size of A, and ${probe.forA.name} is far too ${least > 1 ? 'small' : 'large'}: ` +
    `the greatest eigenvalue of Â⁻¹A is ${brief(greatest, 2)}.`;
  const { forA } = description.parts;
  if (forA?.kind !== 'scale') {
    const message = `${fault} Multiply Â by that with a Scale node, or take θ = 1/ω, which needs no scale.`;
    return { message, remedies: [{ title: 'Set θ to 1/ω', params: { theta: 'inverse' } }] };
  }
  const factor = Number((Number(forA.settings.factor) * greatest).toPrecision(2));
  return {
    message: `${fault} A factor of ${brief(factor)} makes it 1.`,
    remedies: [{ title: `Set the factor to ${brief(factor)}`, inputs: { forA: { params: { factor } } } }],
  };
}

/** A user's expression may be anything, so all that can be offered is the step that it stands in for. */
export function badExpression({ strategy: { description } }: Case, isGrowing: boolean): Finding | undefined {
  if (description?.kind !== 'custom' || description.settings.rule !== 'expression') return undefined;
  const fault = isGrowing ? 'are too long' : 'are too short, or die away';
  return {
    message: `The likely cause is that the expression’s steps ${fault}. Compare it with the constant step 'best'.`,
    remedies: [{ title: 'Take the best constant step', params: { rule: 'constant', alpha: null } }],
  };
}

/** The augmented Lagrangian's usual weight is too small where the Schur complement has tiny eigenvalues. */
export function lightWeight({ probe, strategy, steps }: Case, rate: number | undefined): Finding | undefined {
  if (strategy.description?.kind !== 'augmented-lagrangian' || !steps.weight || !strategy.tuning)
    return undefined;
  let best = { weight: steps.weight, rate: Math.min(rate ?? 1, 1) };
  for (const factor of HEAVIER) {
    if (best.rate < QUICK) break;
    const weight = Number((factor * steps.weight).toPrecision(2));
    const radius = radiusOf(strategy.tuning.retuned({ ...steps, weight }), probe, ROUGHLY)?.radius;
    if (radius !== undefined && isFarFaster(radius, best.rate)) best = { weight, rate: radius };
  }
  if (best.weight === steps.weight) return undefined;
  return {
    message:
      `The weight r = ${brief(steps.weight)} is too small for this system. ` +
      `With r = ${brief(best.weight)} the rate should be about ${rateText(best.rate)}.`,
    remedies: [{ title: `Set r to ${brief(best.weight)}`, params: { weight: best.weight } }],
    rate: best.rate,
  };
}

/** Of the method inside Anderson acceleration: its fixes go to that node, and the acceleration stays. */
export function innerFault(
  { probe, strategy: { inner } }: Case,
  rate: number | undefined,
): Finding | undefined {
  if (!inner) return undefined;
  const found = { probe, strategy: inner, steps: stepsOf(inner, probe) };
  const fault = stepFault(found, rate) ?? badScale(found);
  if (!fault) return undefined;
  const remedies = fault.remedies?.map(({ title, ...change }): Remedy => ({
    title: `${title} in ${inner.title}`,
    inputs: { inner: change },
  }));
  return { ...fault, message: `The fault is in ${inner.title}. ${fault.message}`, remedies };
}

export function shallowDepth({ strategy: { description } }: Case): Finding | undefined {
  const depth = description?.kind === 'anderson' ? Number(description.settings.depth) : Infinity;
  if (depth >= USUAL_DEPTH) return undefined;
  return {
    message: `A depth of ${depth} remembers little. Raise it.`,
    remedies: [{ title: `Set the depth to ${USUAL_DEPTH}`, params: { depth: USUAL_DEPTH } }],
  };
}
