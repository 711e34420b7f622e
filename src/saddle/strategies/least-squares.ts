/** min |e₁ − H y| for a Hessenberg matrix H that grows by a column at a time, by Givens rotations. */
export class GrowingLeastSquares {
  /** The columns of the triangular factor. */
  private readonly columns: number[][] = [];
  private readonly rotations: { cosine: number; sine: number }[] = [];
  private readonly rightSide = [1];

  /** Its size is the least norm. */
  get residual(): number {
    return this.rightSide[this.columns.length];
  }

  /** Takes one entry more than the last column had. Refuses a column that depends on the others. */
  addColumn(column: number[]): { cosine: number; sine: number } | undefined {
    this.rotations.forEach(({ cosine, sine }, j) => {
      [column[j], column[j + 1]] = [
        cosine * column[j] + sine * column[j + 1],
        cosine * column[j + 1] - sine * column[j],
      ];
    });
    const k = this.columns.length;
    const length = Math.hypot(column[k], column[k + 1]);
    if (!(length > 0)) return undefined;
    const rotation = { cosine: column[k] / length, sine: column[k + 1] / length };
    this.rightSide.splice(k, 1, rotation.cosine * this.residual, -rotation.sine * this.residual);
    this.columns.push([...column.slice(0, k), length]);
    this.rotations.push(rotation);
    return rotation;
  }

  solve(): number[] {
    const y = this.rightSide.slice(0, this.columns.length);
    for (let k = y.length - 1; k >= 0; k--) {
      y[k] /= this.columns[k][k];
      for (let j = 0; j < k; j++) y[j] -= this.columns[k][j] * y[k];
    }
    return y;
  }
}
