/** Finds what rows were multiplied by, as in a matrix that has −Bᵀ above B, or that was equilibrated by rows. */
import type { Couplings, PairTest } from './couplings.ts';

/** A mismatch up to this fraction of a row's entries is rounding. Overlooking more would change the solution. */
const ROUNDING = 1e-13;
/** Ratios are taken from large entries first, since a small one may be all rounding. */
const STRENGTHS = [0.1, 1e-3, 1e-6, 0];

export interface RowFactors {
  readonly factor: Float64Array;
  /** The first row of each row's connected group. The factors of one group may all be multiplied by any number. */
  readonly group: Int32Array;
}

/** Disjoint sets of rows, in which each row knows its factor relative to the first of its set. */
export class RatioForest {
  private readonly parent: Int32Array;
  private readonly ratio: Float64Array;

  constructor(size: number) {
    this.parent = Int32Array.from({ length: size }, (_, i) => i);
    this.ratio = new Float64Array(size).fill(1);
  }

  /** Makes the factor of j that of i times `ratio`, unless the two are related already. */
  relate(i: number, j: number, ratio: number): void {
    const [ofI, ofJ] = [this.root(i), this.root(j)];
    if (ofI === ofJ) return;
    const between = (ratio * this.ratio[i]) / this.ratio[j];
    if (ofI < ofJ) [this.parent[ofJ], this.ratio[ofJ]] = [ofI, between];
    else [this.parent[ofI], this.ratio[ofI]] = [ofJ, 1 / between];
  }

  factors(): RowFactors {
    return { group: this.parent.map((_, i) => this.root(i)), factor: this.ratio };
  }

  /** Also points the whole path at the root. */
  private root(row: number): number {
    const { parent, ratio } = this;
    if (parent[parent[row]] === parent[row]) return parent[row];
    const path: number[] = [];
    let root = row;
    for (; parent[root] !== root; root = parent[root]) path.push(root);
    for (const i of path.reverse()) {
      ratio[i] *= ratio[parent[i]];
      parent[i] = root;
    }
    return root;
  }
}

/** Factors r with r_i K_ij = r_j K_ji for all the chosen pairs, if there are any such. */
export function symmetrizingFactors(K: Couplings, chosen: PairTest): RowFactors | undefined {
  const largest = K.largestByRow(chosen);
  const forest = new RatioForest(K.size);
  for (const least of STRENGTHS) {
    K.forEach((i, j, Kij, Kji) => {
      if (Kij === 0 || Kji === 0 || !chosen(i, j)) return;
      if (Math.max(Math.abs(Kij) / largest[i], Math.abs(Kji) / largest[j]) < least) return;
      forest.relate(i, j, areAlike(Kij, Kji) ? Math.sign(Kij / Kji) : Kij / Kji);
    });
  }
  const found = forest.factors();
  const { factor } = found;
  let fits = factor.every((r) => r !== 0 && Number.isFinite(r));
  K.forEach((i, j, Kij, Kji) => {
    if (!fits || !chosen(i, j)) return;
    const size = Math.sqrt(Math.abs(factor[i]) * largest[i]) * Math.sqrt(Math.abs(factor[j]) * largest[j]);
    fits = Math.abs(factor[i] * Kij - factor[j] * Kji) <= ROUNDING * size;
  });
  return fits ? found : undefined;
}

/** Whether two entries are the same but for their signs. */
export function areAlike(first: number, second: number): boolean {
  return Math.abs(Math.abs(first) - Math.abs(second)) <= ROUNDING * Math.abs(first);
}

/** Turns each group's sign so that its rows' votes, times the signs of their factors, add up to 0 or more. */
export function oriented({ factor, group }: RowFactors, vote: (row: number) => number): Float64Array {
  const votes = new Float64Array(factor.length);
  factor.forEach((r, i) => (votes[group[i]] += Math.sign(r) * vote(i)));
  return factor.map((r, i) => (votes[group[i]] < 0 ? -r : r));
}
