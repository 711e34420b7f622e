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
