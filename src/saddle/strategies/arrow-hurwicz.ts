import type { Strategy } from '../method.ts';
import type { Recipes } from '../preconditioners/choice.ts';
import { jacobi } from '../preconditioners/relaxation.ts';
import { inexactUzawa } from './uzawa.ts';

/** Descent in u and ascent in p. These are the steps of inexact Uzawa, with nothing solved unless it is asked for. */
export function arrowHurwicz(
  { forA = jacobi, forSchur = jacobi }: Recipes,
  given: { alpha?: number; omega?: number },
): Strategy {
  return { ...inexactUzawa({ forA, forSchur }, given), title: 'Arrow-Hurwicz' };
}
