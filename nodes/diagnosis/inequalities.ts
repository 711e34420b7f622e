/** Why a solve with inequalities is slow. Its step is not linear, so only the greatest eigenvalue says anything. */
import type { Remedy } from '../../src/remedy.ts';
import type { Strategy } from '../../src/saddle/method.ts';
import type { SaddleSystem } from '../../src/saddle/system.ts';
import { brief, list } from '../../src/wording.ts';
import { symbolOf, USE, usualSteps, type Case, type Finding } from './finding.ts';

/** In units of 1/L. Momentum that nears 1 narrows the range of a gradient step from 2 to 4/3. */
const LIMITS: Partial<Record<string, number>> = { uzawa: 2, 'accelerated-uzawa': 4 / 3 };
/** A step that is this many times shorter than 1/L is the likely reason for a slow solve. */
const FAR_SHORTER = 5;

export function projectedStepFault({ probe, strategy, steps: { alpha } }: Case): Finding | undefined {
  const bound = LIMITS[strategy.description?.kind ?? ''];
  const greatest = bound === undefined ? undefined : probe.schur()?.greatest;
  if (bound === undefined || !greatest || greatest.im !== 0 || !(greatest.re > 0)) return undefined;
  const safe = Number((0.99 / greatest.re).toPrecision(3));
  const isLong = alpha * greatest.re >= bound;
  if (!isLong && FAR_SHORTER * alpha > safe) return undefined;
  const fault = isLong ? `past the limit ${brief(bound / greatest.re)}` : 'far too short';
  return {
    message: `α = ${brief(alpha, 4)} is ${fault}; ${brief(safe)} is safe.`,
    remedies: [{ title: `Set α to ${brief(safe)}`, params: { alpha: safe } }],
  };
}

/** What to try if no step is at fault, the smallest change first. */
export function remediesWithInequalities(
  strategy: Strategy,
  { context, C, symmetric }: SaddleSystem,
): Remedy[] {
  const kind = strategy.description?.kind;
  const given = Object.entries(strategy.tuning?.given ?? {}).flatMap(([name, step]) =>
    step === undefined ? [] : name,
  );
  const estimated = given.length > 0 && !strategy.tuning?.usual && LIMITS[kind ?? ''] === undefined;
  const minimises = symmetric && !C;
  return [
    ...(estimated
      ? [{ title: `Let ${list(given.map(symbolOf))} be estimated`, params: usualSteps(strategy) }]
      : []),
    ...((context || !minimises) && kind !== 'active-set' ? [USE.activeSet] : []),
    ...(minimises && kind !== 'proximal-lagrangian' ? [USE.proximal] : []),
  ];
}
