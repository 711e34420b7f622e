/** What a custom Uzawa method carries over from its last move in p. */
import type { Complex } from '../../../linalg/arnoldi.ts';
import { axpy, combine, copy, dot, type Vector } from '../../../linalg/vector.ts';
import { brief } from '../../../wording.ts';
import type { Workspace } from '../../workspace.ts';
import { bestStep, safeStep } from '../step-size.ts';
import { nesterovWeights } from '../../../linalg/nesterov.ts';

export type Momentum =
  | { readonly kind: 'none' }
  | { readonly kind: 'heavy-ball'; readonly weight?: number }
  | { readonly kind: 'nesterov'; readonly restart: boolean };

export interface Mover {
  /** The constant step that suits it. */
  bestStep(): number;
  /** Before u is updated. */
  lookAhead?(): void;
  /** Along with the step in p. */
  push?(): void;
  /** After p has been projected; with the residual that the step was taken along. */
  settle?(residual: Vector): void;
}

/** Lanczos's estimates lie inside the spectrum, and the best heavy ball is on the very edge of stability. */
const MARGIN = 1.05;

/** `spectrum` gives the outermost eigenvalues of the preconditioned Schur complement. */
export function mover(momentum: Momentum, spectrum: () => readonly Complex[], work: Workspace): Mover {
  switch (momentum.kind) {
    case 'none':
      return { bestStep: () => bestStep(spectrum()) };
    case 'heavy-ball':
      return heavyBall(momentum.weight, spectrum, work);
    case 'nesterov':
      work.settings.push(`Nesterov's momentum${momentum.restart ? ', with restarts' : ''}`);
      return { ...nesterov(momentum.restart, work), bestStep: () => safeStep(spectrum()) };
  }
}

/** Polyak (1964). */
function heavyBall(given: number | undefined, spectrum: () => readonly Complex[], work: Workspace): Mover {
  const ends = (): number[] => {
    const sizes = spectrum().map(({ re, im }) => Math.hypot(re, im));
    return [Math.min(...sizes), MARGIN * Math.max(...sizes)];
  };
  const bestWeight = ([least, greatest]: number[]): number =>
    ((Math.sqrt(greatest) - Math.sqrt(least)) / (Math.sqrt(greatest) + Math.sqrt(least))) ** 2;
  const weight = given ?? bestWeight(ends());
  work.figures.momentum = weight;
  work.settings.push(`heavy ball ${brief(weight)}${given === undefined ? ' (estimated)' : ''}`);
  const { move, record } = lastMove(work);
  return {
    bestStep: () => (2 * (1 + weight)) / ends().reduce((sum, end) => sum + end),
    push: () => axpy(weight, move, work.p),
    settle: record,
  };
}

/** Restarted when a move goes against the gradient (O'Donoghue and Candès, 2015). */
function nesterov(restart: boolean, work: Workspace): Omit<Mover, 'bestStep'> {
  const { move, record } = lastMove(work);
  const nextWeight = nesterovWeights();
  let weight = 0;
  return {
    lookAhead: () => axpy(weight, move, work.p),
    settle(residual) {
      record();
      weight = nextWeight(restart && dot(residual, move) < 0);
    },
  };
}

function lastMove(work: Workspace): { move: Vector; record: () => void } {
  const [move, last] = work.dualVectors(2);
  copy(work.p, last);
  work.project(last);
  const record = (): void => {
    combine(1, work.p, -1, last, move);
    copy(work.p, last);
  };
  return { move, record };
}
