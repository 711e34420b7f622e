/** A symmetric tridiagonal matrix. `beside[i]` joins rows i and i + 1. */
export interface Tridiagonal {
  readonly diagonal: readonly number[];
  readonly beside: readonly number[];
}

/** The eigenvalue with `rank` others below it, by bisection on Sturm's sequence. */
export function eigenvalue({ diagonal, beside }: Tridiagonal, rank: number): number {
  const countBelow = (shift: number): number => {
    let count = 0;
    let pivot = 1;
    diagonal.forEach((entry, i) => {
      pivot = entry - shift - (i > 0 ? (beside[i - 1] / pivot) * beside[i - 1] : 0) || -Number.MIN_VALUE;
      if (pivot < 0) count++;
    });
    return count;
  };
  let high = Math.max(...diagonal.map(Math.abs)) + 2 * Math.max(0, ...beside.map(Math.abs));
  let low = -high;
  for (let step = 0; step < 100; step++) {
    const middle = (low + high) / 2;
    if (countBelow(middle) > rank) high = middle;
    else low = middle;
  }
  return (low + high) / 2;
}

export interface Eigenpair {
  readonly value: number;
  /** The first and the last entry of its unit eigenvector. */
  readonly first: number;
  readonly last: number;
}

/** All the eigenvalues, ascending, by QR steps with Wilkinson's shift. The cost is quadratic. */
export function eigenpairs({ diagonal, beside }: Tridiagonal): Eigenpair[] {
  const [d, e] = [Float64Array.from(diagonal), Float64Array.from(beside)];
  const [first, last] = [0, d.length - 1].map((row) => d.map((_, k) => Number(k === row)));
  const splits = (k: number): boolean =>
    !(Math.abs(e[k]) > Number.EPSILON * (Math.abs(d[k]) + Math.abs(d[k + 1])));
  const rotate = (row: Float64Array, k: number, c: number, s: number): void => {
    const left = row[k];
    row[k] = c * left + s * row[k + 1];
    row[k + 1] = c * row[k + 1] - s * left;
  };
  for (let high = d.length - 1; high > 0;) {
    let low = high;
    while (low > 0 && !splits(low - 1)) low--;
    if (low === high) {
      high--;
      continue;
    }
    const half = (d[high - 1] - d[high]) / (2 * e[high - 1]);
    const shift = d[high] - e[high - 1] / (half + (half < 0 ? -1 : 1) * Math.hypot(half, 1));
    let [x, bulge] = [d[low] - shift, e[low]];
    for (let k = low; k < high; k++) {
      const r = Math.hypot(x, bulge);
      const c = r > 0 ? x / r : 1;
      const s = r > 0 ? bulge / r : 0;
      if (k > low) e[k - 1] = r;
      const gap = d[k + 1] - d[k];
      const moved = s * (s * gap + 2 * c * e[k]);
      x = e[k] = c * s * gap + (c * c - s * s) * e[k];
      d[k] += moved;
      d[k + 1] -= moved;
      if (k + 1 < high) {
        bulge = s * e[k + 1];
        e[k + 1] *= c;
      }
      rotate(first, k, c, s);
      rotate(last, k, c, s);
    }
  }
  return Array.from(d, (value, k) => ({ value, first: first[k], last: last[k] })).sort(
    (a, b) => a.value - b.value,
  );
}
