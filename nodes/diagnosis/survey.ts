/** All that the Spectrum node estimates. */
import type { Eigenvalues } from '../../src/saddle/diagnosis/eigenvalues.ts';
import type { NullSpace } from '../../src/saddle/diagnosis/null-space.ts';
import type { Probe } from '../../src/saddle/diagnosis/probe.ts';
import { stepsOf } from '../../src/saddle/diagnosis/radius.ts';
import { predictRate, type Prediction } from '../../src/saddle/diagnosis/rate.ts';
import {
  cuiVerdict,
  searchRange,
  uzawaRange,
  type CuiVerdict,
  type StepRange,
} from '../../src/saddle/diagnosis/steps.ts';
import type { Strategy } from '../../src/saddle/method.ts';
import { badConditioning } from './conditioning.ts';
import type { Finding } from './finding.ts';
import { badScale } from './setting-faults.ts';
import { stepFault } from './step-faults.ts';
import { indefiniteBlock, unstablePair } from './system-faults.ts';
import { projectedStepFault } from './inequalities.ts';

export interface Survey {
  /** The strategy's title, or that of the one which stands in for none. */
  readonly title: string;
  readonly names: { readonly forA: string; readonly forSchur: string };
  readonly symmetric: boolean;
  readonly hasMesh: boolean;
  readonly primal?: Eigenvalues;
  readonly schur?: Eigenvalues;
  /** Whether the step's eigenvalues are 1 − αλ, with λ those of `schur`. */
  readonly isUzawa: boolean;
  readonly nullSpace: Omit<NullSpace, 'modes'>;
  /** Away from the spurious modes. */
  readonly infSup?: { readonly constant: number; readonly converged: boolean };
  readonly steps: Readonly<Record<string, number>>;
  readonly range?: StepRange;
  readonly cui?: CuiVerdict;
  readonly prediction?: Prediction;
  readonly findings: readonly Finding[];
}

/** Without a strategy, the steps and the rate are those of Preconditioned Uzawa at its best. */
export function survey(
  probe: Probe,
  strategy: Strategy | undefined,
  { search, stage }: { search: boolean; stage: (name: string) => void },
): Survey {
  const during = <T>(name: string, estimate: () => T): T => (stage(name), estimate());
  const kind = strategy?.description?.kind;
  const isUzawa = !strategy || kind === 'uzawa';
  const { spurious, complete } = during('null space', () => probe.nullSpace());
  const primal = during('spectrum of A', () => probe.primal());
  const schur = during('Schur spectrum', () => probe.schur());
  const ofMass = during('inf-sup constant', () => probe.infSup());
  const steps = strategy ? stepsOf(strategy, probe) : {};
  const blocks = {
    ...{ primal, schur, symmetric: probe.system.symmetric },
    title: strategy?.title ?? 'Uzawa at its best step',
    names: { forA: probe.forA.name, forSchur: probe.forSchur.name },
    hasMesh: probe.system.context !== undefined,
  };
  if (probe.work.bounds) {
    // Which rows bind changes from step to step, so there is no one rate, and dependent rows are no fault.
    const fault = strategy && projectedStepFault({ probe, strategy, steps });
    return {
      ...{ ...blocks, steps, isUzawa: false, nullSpace: { spurious: 0, complete: false } },
      findings: fault ? [ofStrategyUpstream(fault)] : [],
    };
  }
  const range = during('steps', () =>
    isUzawa
      ? uzawaRange(schur)
      : search && strategy.stationary === 'linear'
        ? searchRange(strategy, steps, probe)
        : undefined,
  );
  const hasCui = !strategy || kind === 'inexact-uzawa' || (kind === 'uzawa' && probe.forA.accuracy === 0);
  const cui = hasCui
    ? during('Cui’s condition', () => cuiVerdict(probe, steps.alpha ?? 1, steps.omega ?? 1))
    : undefined;
  const prediction = strategy
    ? during('rate', () => predictRate(strategy, probe))
    : range && { rate: range.rate, bound: false, converged: range.converged };

  const ofSystem = unstablePair(probe) ?? indefiniteBlock(probe);
  const found = strategy && { probe, strategy, steps };
  const ofStrategy =
    found && !ofSystem && (stepFault(found, prediction?.rate) ?? badScale(found) ?? badConditioning(found));
  const finding = ofSystem ?? (ofStrategy || undefined);
  return {
    ...{ ...blocks, isUzawa, steps, range, cui, prediction },
    nullSpace: { spurious, complete },
    infSup:
      ofMass && ofMass.least.re > 0
        ? { constant: Math.sqrt(ofMass.least.re), converged: ofMass.converged }
        : undefined,
    findings: [
      ...(finding?.remedies ? [ofStrategyUpstream(finding)] : []),
      ...(ofMass ? otherNorm(probe) : []),
    ],
  };
}

/** The constant is measured in the norm of A, and is the pair's own only where that is the viscous one. */
function otherNorm({ system: { context } }: Probe): Finding[] {
  const terms = [
    ...(context?.hasReaction ? ['a reaction, which lowers it'] : []),
    ...(context?.gradDiv ? ['a grad-div term, which raises it'] : []),
  ];
  if (terms.length === 0) return [];
  const message =
    `The inf-sup constant is in the norm of A, and A has ${terms.join(', and ')}. ` +
    'To judge the element pair, examine the system with viscosity alone.';
  return [{ message, remedies: [] }];
}

function ofStrategyUpstream(finding: Finding): Finding {
  return { ...finding, remedies: finding.remedies?.map((remedy) => ({ upstream: 'strategy.', ...remedy })) };
}
