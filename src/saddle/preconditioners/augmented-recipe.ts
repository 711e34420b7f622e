/** Kasumba's preconditioner for A: a solver on A + r Bᵀ W⁻¹ B, over all rows or only the active ones. */
import { InputError } from '../../errors.ts';
import type { Region } from '../../kernels/region.ts';
import { SparseMatrix } from '../../linalg/matrix.ts';
import type { Vector } from '../../linalg/vector.ts';
import { brief } from '../../wording.ts';
import { describe } from '../description.ts';
import { Workspace } from '../workspace.ts';
import { augmented, penaltiesFor, type RowWeights } from './augmented.ts';
import type { Preconditioner, Recipe, Target } from './recipe.ts';

export interface AugmentedRecipeSettings {
  readonly weight: number;
  readonly rowWeights: RowWeights;
  readonly rows: 'all' | 'active';
}

export function augmentedRecipe(settings: AugmentedRecipeSettings, solver: Recipe): Recipe {
  const { weight, rowWeights, rows } = settings;
  return {
    name: `${rows === 'all' ? 'augmented' : 'augmented on the active rows'} (${solver.name})`,
    description: describe('augmented', { ...settings }, { solver }),
    bind(target, work) {
      if (target.name !== 'A') {
        const other = target.isSchur ? 'the Schur complement' : target.name;
        throw new InputError(
          `The augmented preconditioner stands for A, but was wired in for ${other}. ` +
            'Here, use a plain solver such as Cholesky; or wire it to a strategy that works on A itself.',
        );
      }
      const penalties = penaltiesFor(weight, work, rowWeights);
      const name = `A augmented with r = ${brief(weight, 15)} and W = ${rowWeights}`;
      const bind = (some: Vector, within: Workspace): Preconditioner => {
        const matrix: Target['matrix'] = () =>
          SparseMatrix.of(within.shared(name, (region) => augmented(work.system, some, region)));
        return solver.bind({ ...target, name, wellConditioned: false, matrix }, within);
      };
      const variable = rows === 'active' && work.bounds !== undefined;
      const {
        name: inner,
        apply,
        varies,
        single,
      } = variable ? onActiveRows(penalties, bind, work) : bind(penalties, work);
      const where = variable ? ' on the active rows' : '';
      return { name: `augmented${where} with r = ${brief(weight)} (${inner})`, apply, varies, single };
    },
  };
}

/** Looks at the set once in each step, so that all uses within a step are of one matrix. */
function onActiveRows(
  penalties: Vector,
  bind: (penalties: Vector, within: Workspace) => Preconditioner,
  work: Workspace,
): Preconditioner {
  const [current] = work.dualVectors(1);
  const region = work.scratch.child();
  const setChanged = (): boolean => {
    let changed = false;
    for (let i = 0; i < current.length; i++) {
      const penalty = work.bounds?.holds(i, work.p[i]) ? penalties[i] : 0;
      changed ||= penalty !== current[i];
      current[i] = penalty;
    }
    return changed;
  };
  const make = (): { within: Workspace; preconditioner: Preconditioner } => {
    region.free();
    work.figures.preconditionersMade = (work.figures.preconditionersMade || 0) + 1;
    const within = new PassingWorkspace(work, region);
    return { within, preconditioner: bind(current, within) };
  };
  setChanged();
  let made = make();
  let step = work.iteration;
  return {
    ...made.preconditioner,
    varies: true,
    apply(r, z) {
      if (step !== work.iteration && setChanged()) made = make();
      step = work.iteration;
      made.preconditioner.apply(r, z);
      work.innerIterations += made.within.innerIterations;
      made.within.innerIterations = 0;
    },
  };
}

/** Keeps what a recipe makes in a region of its own, not with the system, since it serves only some steps. */
class PassingWorkspace extends Workspace {
  private readonly made = new Map<string, unknown>();

  constructor(outer: Workspace, region: Region) {
    super(outer.system, outer.x, outer.stop, region, outer.checkpoint);
    this.outer = outer;
  }

  override shared<T>(key: string, make: (region: Region) => T): T {
    if (!this.made.has(key)) this.made.set(key, make(this.scratch));
    return this.made.get(key) as T;
  }
}
