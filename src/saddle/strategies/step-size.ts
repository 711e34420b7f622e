/** Step sizes from the spectra of the preconditioned blocks. */
import { InputError } from '../../errors.ts';
import { conjugateGradients, estimateSpectrum, type Spectrum } from '../../linalg/conjugate-gradients.ts';
import { fillWithNoise, removeMean, type LinearMap, type Vector } from '../../linalg/vector.ts';
import { brief } from '../../wording.ts';
import type { Workspace } from '../workspace.ts';

/** Lanczos approaches the greatest eigenvalue from below, and a step past 2/λ diverges. */
const MARGIN = 1.02;

/** The best step of a stationary iteration, if the spectrum is that of its whole operator. */
export function bestStep({ least, greatest }: Spectrum): number {
  return 2 / (least + MARGIN * greatest);
}

/** Half of the greatest stable step, which leaves room for the error of an inexact solve. */
export function safeStep({ greatest }: Spectrum): number {
  return 1 / greatest;
}

/** Of Ŝ⁻¹ (B Â⁻¹ Bᵀ + C), away from its null space. */
export function schurSpectrum(solveA: LinearMap, solveS: LinearMap, work: Workspace): Spectrum {
  const { system } = work;
  const start = noiseLike(system.dual(system.rowWeights), work);
  if (system.meanWeights) removeMean(start);
  return spectrumOf('the Schur complement', work.schurComplement(solveA).multiply, solveS, start, work);
}

/** Of Â⁻¹ A. */
export function primalSpectrum(solveA: LinearMap, work: Workspace): Spectrum {
  const { system } = work;
  const start = noiseLike(system.primal(system.rowWeights), work);
  return spectrumOf('A', (x, y) => work.multiply(system.A, x, y), solveA, start, work);
}

/** A step as it was given, or else estimated, and recorded either way. */
export function chooseStep(
  name: 'alpha' | 'omega',
  given: number | undefined,
  estimate: () => number,
  work: Workspace,
): number {
  const step = given ?? estimate();
  work.figures[name] = step;
  work.settings.push(
    `${name === 'alpha' ? 'α' : 'ω'} = ${brief(step)}${given === undefined ? ' (estimated)' : ''}`,
  );
  return step;
}

/** Noise in the units of each row, so that the estimate does not depend on them. */
function noiseLike(rowWeights: Vector, work: Workspace): Vector {
  const [noise] = work.vectors(1, rowWeights.length);
  fillWithNoise(noise);
  for (let i = 0; i < noise.length; i++) noise[i] /= rowWeights[i];
  return noise;
}

function spectrumOf(
  name: string,
  multiply: LinearMap,
  precondition: LinearMap,
  start: Vector,
  work: Workspace,
): Spectrum {
  const [unused] = work.vectors(1, start.length);
  const spectrum = estimateSpectrum(
    conjugateGradients(start.length, multiply, precondition, work.scratch)(start, unused),
  );
  if (spectrum) return spectrum;
  throw new InputError(
    `No step can be estimated, as ${name} is not positive. Check the signs of the blocks, or give the step yourself.`,
  );
}
