/** Dense saddle-point matrices of the kinds that people export, each with a known solution. */
import { solve } from '../../src/saddle/solve.ts';
import { automatic } from '../../src/saddle/strategies/automatic/automatic.ts';
import { splitMatrix } from '../../src/saddle/whole/system.ts';
import { seeded, sparseOf, table, times } from './dense.ts';

/** `dual` flags the constraints. What is returned is in the standard form, until `disguised` changes it. */
export function saddleMatrix(seed, { n = 14, m = 5, A: kind = 'definite', C = 0, unrelated = false } = {}) {
  const random = seeded(seed + 1);
  const sparse = (rows, columns) => table(rows, columns, () => (random() > 0.4 ? random() : 0));
  const root = sparse(n, n);
  const A = root.map((row) => times(root, row));
  // Each constraint has a pair of unknowns of its own, so B has full rank.
  const coupling = () => sparse(m, n).map((row, i) => row.with(2 * i, 3 + random()).with(2 * i + 1, -2));
  const B = coupling();
  const upper = unrelated ? coupling() : B;
  A.forEach((row, i) => {
    row[i] += 1;
    if (i > 0) A[i - 1][i] = row[i - 1] -= 0.2;
    if (kind === 'indefinite' && i % 4 === 1) row[i] = -20 - row[i];
    if (kind === 'with zeros' && i % 2 === 0 && i < 6) row[i] = 0;
    if (kind === 'convective' && i > 0) [row[i - 1], A[i - 1][i]] = [row[i - 1] - 0.7, A[i - 1][i] + 0.7];
    if (kind === 'convective' && i > 1) row[i - 2] += 0.1;
  });
  const K = table(n + m, n + m, (i, j) => {
    if (i < n) return j < n ? A[i][j] : upper[j - n][i];
    return j < n ? B[i - n][j] : i === j ? -C : 0;
  });
  return { K, x: K.map(() => random()), dual: K.map((_, i) => i >= n) };
}

export function shuffled(size, seed) {
  const random = seeded(seed + 2);
  return table(1, size, (_, i) => [random(), i])[0]
    .sort(([a], [b]) => a - b)
    .map(([, i]) => i);
}

/** Multiplies each row by `factor(isDual, row)`, and puts unknown `order[k]` in place k. */
export function disguised({ K, x, dual }, { factor = () => 1, order = [...K.keys()] }) {
  const factors = dual.map(factor);
  return {
    K: order.map((i) => order.map((j) => factors[i] * K[i][j])),
    x: order.map((i) => x[i]),
    dual: order.map((i) => dual[i]),
  };
}

/** Adds unknowns with identity rows, whose columns stay in the other rows. */
export function withIdentityRows({ K, x, dual }, added) {
  const size = K.length;
  return {
    K: table(size + added, size + added, (i, j) => {
      if (i >= size) return Number(i === j);
      return j < size ? K[i][j] : Number((i + j) % 5 === 0) * K[i].find(Boolean);
    }),
    x: [...x, ...table(1, added, (_, k) => k + 1)[0]],
    dual: [...dual, ...table(1, added, () => false)[0]],
  };
}

export function solvedWhole(
  { K, x, b = times(K, x) },
  region,
  { rule = 'automatic', refine = true, ...stop } = {},
) {
  const split = splitMatrix(sparseOf(K, region), region.f64(b), rule, {}, region);
  const { system } = split;
  const method = {
    strategy: automatic({ refine }),
    stop: { tolerance: 1e-8, maxIterations: 5000, norm: 'scaled', ...stop },
  };
  const solution = solve(system, method, {}, region);
  const constraints = new Set(system.rowInFile.subarray(system.A.rows));
  return {
    ...split,
    ...solution,
    x: system.inFileOrder(solution.u, solution.p),
    dual: K.map((_, i) => constraints.has(i)),
    used: solution.settings.flatMap((entry) => entry.match(/^method: (.*)/)?.[1] ?? []),
  };
}
