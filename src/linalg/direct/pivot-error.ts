import { InputError } from '../../errors.ts';
import { whole } from '../../wording.ts';

/** A factorization that does not pivot broke down. `row` counts from 0, and in the message from 1. */
export class PivotError extends InputError {
  readonly row: number;
  readonly kind: 'negative' | 'zero';

  constructor(row: number, kind: 'negative' | 'zero') {
    super(
      kind === 'zero'
        ? `The matrix is singular: its factorization met a zero pivot at row ${whole(row + 1)}. ` +
            'Check that boundary conditions hold every part of the domain, and that no row is empty.'
        : `The matrix is not positive definite: its factorization broke down at row ${whole(row + 1)}. ` +
            'Check the signs of the matrix and of its coefficients.',
    );
    this.row = row;
    this.kind = kind;
  }
}
