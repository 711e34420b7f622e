import type { RunContext } from '../../src/graph/definition.ts';
import type { Solution } from '../../src/saddle/solve.ts';
import { brief } from '../../src/wording.ts';

export const oneSolution = { solution: { type: 'solution', label: 'Solution' } } as const;
export const manySolutions = { solutions: { type: 'solution', label: 'Solutions', many: true } } as const;

/** Figures from an unfinished solve may be looked at, but must not pass for the answer. */
export function warnIfUnfinished({ outcome, residual }: Solution, context: RunContext): void {
  if (outcome === 'converged') return;
  context.warn(
    `This is not the solution: its solve ended as '${outcome}', with a residual of ${brief(residual, 2)}.`,
  );
}
