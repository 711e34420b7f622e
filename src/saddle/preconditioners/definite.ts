import type { SaddleSystem } from '../system.ts';
import type { Workspace } from '../workspace.ts';
import { defaultForSchur, preconditionerForSchur } from './choice.ts';
import { choleskyRecipe } from './factorization.ts';
import type { Preconditioner, Recipe } from './recipe.ts';
import { cahouetChabard, pressureMass } from './schur.ts';

/** For a strategy whose theory takes Ŝ for an inner product, even where A is not symmetric. */
export function definiteDefault(system: SaddleSystem): Recipe {
  if (system.symmetric || !system.context) return defaultForSchur(system);
  const solver = choleskyRecipe();
  return system.context.hasReaction ? cahouetChabard(solver, solver) : pressureMass(solver);
}

export function definiteForSchur(recipe: Recipe | undefined, work: Workspace): Preconditioner {
  return preconditionerForSchur(recipe ?? definiteDefault(work.system), work);
}
