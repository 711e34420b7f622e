import type { Region } from '../../kernels/region.ts';
import type { SparseMatrix } from '../../linalg/matrix.ts';
import type { NearNullSpace } from '../../linalg/multigrid/tentative.ts';
import type { LinearMap } from '../../linalg/vector.ts';
import type { Description } from '../description.ts';
import type { Workspace } from '../workspace.ts';

/** A matrix whose inverse is to be approximated. */
export interface Target {
  /** As in a sentence: "A", "the pressure mass matrix". It also names what is kept with the system. */
  readonly name: string;
  readonly size: number;
  readonly symmetric: boolean;
  /** Whether it may be singular. It is then only given vectors in its range. */
  readonly semidefinite?: boolean;
  /** Set on the Schur complement. Its `matrix` is then the sparse stand-in B diag(A)⁻¹ Bᵀ + C. */
  readonly isSchur?: boolean;
  /** Whether relaxation alone inverts it well, whatever the mesh. */
  readonly wellConditioned?: boolean;
  /** A recipe that is only approximate, and needs a definite matrix, may ask for one that is like it. */
  matrix(need?: 'definite'): SparseMatrix;
  nearNullSpace?(region: Region): NearNullSpace | undefined;
}

export interface Preconditioner {
  /** What it really is, with what it uses in turn. */
  readonly name: string;
  readonly apply: LinearMap;
  /** Set if it solves with the target's matrix: the relative error that it leaves. */
  readonly accuracy?: number;
  /** Whether it is not one fixed linear map, as an inner iteration is not. */
  readonly varies?: boolean;
  /** Whether it rounds to single precision. */
  readonly single?: boolean;
}

/** How to make a preconditioner for whatever matrix it is given. */
export interface Recipe {
  readonly name: string;
  readonly description?: Description;
  /** `skipRough` says that the result is added to one that far outweighs it on all that is rough. A recipe need not heed it. */
  bind(target: Target, work: Workspace, hint?: { readonly skipRough: boolean }): Preconditioner;
}
