/** Bacuta, McCracken and Shu's methods for a nonsymmetric A, which solve only with a symmetric Â. */
import { axpy, dot, type LinearMap, type Vector } from '../../linalg/vector.ts';
import { brief } from '../../wording.ts';
import { describe } from '../description.ts';
import type { Steps, Strategy } from '../method.ts';
import {
  definiteForSchur,
  symmetricDefaultForSchur,
  preconditionerForA,
  type Recipes,
} from '../preconditioners/choice.ts';
import { choleskyRecipe } from '../preconditioners/factorization.ts';
import type { Recipe } from '../preconditioners/recipe.ts';
import type { Workspace } from '../workspace.ts';
import { primalEigenvalues, safeStep, schurEigenvalues } from './step-size.ts';

/** The step β along w = Â⁻¹r, and the factor γ by which it reduces that residual. */
type Reduction = (r: Vector, w: Vector) => { beta: number; gamma: number };

/** The paper's choice. Its theory allows up to 2. */
const BOLDNESS = 1.4;

function* steps(
  work: Workspace,
  solveA: LinearMap,
  solveS: LinearMap,
  reduce: Reduction,
  bound: number,
): Steps {
  const [r, w] = work.primalVectors(2);
  const [s, q] = work.dualVectors(2);
  const findW = (): number => (work.primalResidual(r), solveA(r, w), dot(r, w));
  const findQ = (): number => (work.constraintResidual(s), solveS(s, q), dot(s, q));
  const first = work.stop.norm === 'paper' ? findW() + findQ() : undefined;
  for (;;) {
    findW();
    const { beta, gamma } = reduce(r, w);
    if (!(beta > 0)) return 'The symmetric part of A is not positive definite. Use FGMRES or Direct.';
    axpy(beta, w, work.u);
    const ofQ = findQ();
    axpy((BOLDNESS * (1 - gamma)) / (beta * bound), q, work.p);
    yield first ? { ownMeasure: Math.sqrt(Math.abs(findW() + ofQ) / first) } : undefined;
  }
}

function begin(
  { forA, forSchur }: Recipes,
  work: Workspace,
  reduction: (solveA: LinearMap) => Reduction,
): Steps {
  const solveA = preconditionerForA(forA ?? choleskyRecipe(), work).apply;
  const solveS = definiteForSchur(forSchur, work).apply;
  // The paper's spaces make this bound 1. Estimating it frees the method from the scales of Â and Ŝ.
  const bound = 1 / safeStep(schurEigenvalues(solveA, solveS, work));
  return steps(work, solveA, solveS, reduction(solveA), bound);
}

function withDefaults({ forA = choleskyRecipe(), forSchur }: Recipes): Recipes {
  const automatic: Recipe = {
    name: 'automatic',
    bind: (target, work) => symmetricDefaultForSchur(work.system).bind(target, work),
  };
  return { forA, forSchur: forSchur ?? automatic };
}

/** The nonsymmetric Uzawa method, with one β for all steps. */
export function nsum(recipes: Recipes, given?: number): Strategy {
  const fixed = (solveA: LinearMap, work: Workspace): Reduction => {
    const step =
      given === undefined ? bestReduction(solveA, work) : { beta: given, gamma: Math.sqrt(1 - given) };
    work.figures.beta = step.beta;
    work.settings.push(`β = ${brief(step.beta)}${given === undefined ? ' (estimated)' : ''}`);
    return () => step;
  };
  return {
    title: 'NSUM',
    description: describe('nsum', { beta: given }, { forA: recipes.forA, forSchur: recipes.forSchur }),
    stationary: 'linear',
    recipes: withDefaults(recipes),
    tuning: { given: { beta: given }, retuned: ({ beta }) => nsum(recipes, beta) },
    ifDiverging: 'The step β is too long: shorten it, leave it blank to be estimated, or use RRM.',
    begin: (work) => begin(recipes, work, (solveA) => fixed(solveA, work)),
  };
}

/** With the symmetric part of A for Â, the eigenvalues are 1 ± iμ, and this gives the paper's γ = √(1 − β). */
function bestReduction(solveA: LinearMap, work: Workspace): ReturnType<Reduction> {
  const eigenvalues = primalEigenvalues(solveA, work);
  const beta = safeStep(eigenvalues);
  return { beta, gamma: Math.max(...eigenvalues.map(({ re, im }) => Math.hypot(1 - beta * re, beta * im))) };
}

/** The residual reduction method: each β leaves the least residual, in the norm of Â⁻¹. */
export function rrm(recipes: Recipes): Strategy {
  const least = (solveA: LinearMap, work: Workspace): Reduction => {
    const [Aw, z] = work.primalVectors(2);
    return (r, w) => {
      work.multiply(work.system.A, w, Aw);
      solveA(Aw, z);
      const [along, across] = [dot(r, z), dot(Aw, z)];
      if (across === 0) return { beta: 1, gamma: 0 };
      const beta = along / across;
      return { beta, gamma: Math.sqrt(Math.max(1 - (beta * along) / dot(r, w), 0)) };
    };
  };
  return {
    title: 'RRM',
    description: describe('rrm', {}, { forA: recipes.forA, forSchur: recipes.forSchur }),
    stationary: 'nonlinear',
    recipes: withDefaults(recipes),
    ifDiverging: 'Use a preconditioner for A that is nearer its symmetric part, or use FGMRES.',
    begin: (work) => begin(recipes, work, (solveA) => least(solveA, work)),
  };
}
