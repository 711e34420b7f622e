import fc from 'fast-check';
import { expect, test } from 'vitest';
import { automatic } from '../../../../src/saddle/strategies/automatic/automatic.ts';
import { solve } from '../../../../src/saddle/solve.ts';
import { gap, length, seeded, table, testRegion, times, wholeMatrix } from '../../../support/dense.ts';
import { disguised, saddleMatrix, shuffled, solvedWhole } from '../../../support/exported-matrices.ts';
import { flow, solved, stopAt } from '../../../support/flows.ts';

const errorOf = (found, x) => gap(found.x, x) / length(x);

/** Appends constraints that are combinations of the others. */
function withRedundancy({ K, dual }, added, random) {
  const weights = table(added, K.length, (_, j) => (dual[j] ? random() : 0));
  const T = [...table(K.length, K.length, (i, j) => Number(i === j)), ...weights];
  const KT = T.map((row) => times(K, row));
  return T.map((row) => times(KT, row));
}

test.each(['definite', 'indefinite'])('with redundant constraints and A %s, x has the least norm', (A) => {
  fc.assert(
    fc.property(fc.nat(1e6), fc.integer({ min: 1, max: 4 }), (seed, added) => {
      const random = seeded(seed);
      const K = withRedundancy(saddleMatrix(seed, { A }), added, random);
      // The range of a symmetric matrix is orthogonal to its null space.
      const x = times(K, K.map(random));
      const given = disguised({ K, x, dual: K.map((_, i) => i >= 14) }, { order: shuffled(K.length, seed) });
      const found = solvedWhole(given, testRegion());
      expect(found).toMatchObject({ outcome: 'converged', figures: { nullity: added, leastNorm: 1 } });
      expect(errorOf(found, given.x)).toBeLessThan(1e-10);
    }),
    { seed: 5, numRuns: 25 },
  );
});

test('constraints that disagree are not passed off as solved', () => {
  const K = withRedundancy(saddleMatrix(1), 1, seeded(1));
  const found = solvedWhole({ K, b: K.map(() => 1) }, testRegion());
  expect(found.outcome).toBe('stagnated');
  expect(found.message).toContain('has no solution');
});

test('refining finds what a residual of 1e-8 hides', () => {
  const given = saddleMatrix(7, { n: 60, m: 25 });
  const { K } = given;
  // The last constraint nearly repeats the one before it.
  for (let j = 0; j < 60; j++) K[j][84] = K[84][j] = K[83][j] + 1e-4 * K[84][j];
  const [rough, refined] = [false, true].map((refine) => solvedWhole(given, testRegion(), { refine }));
  expect([rough.outcome, refined.outcome]).toEqual(['converged', 'converged']);
  expect(rough.iterations).toBeLessThan(refined.iterations);
  expect(errorOf(refined, given.x)).toBeLessThan(1e-7);
});

test('a method that stalls gives way to the next, and the settings say so', () => {
  const random = seeded(3);
  const given = saddleMatrix(3, { n: 240, m: 120 });
  // A C of the wrong sign puts eigenvalues of the Schur complement on both sides of zero.
  for (let i = 240; i < 360; i++) given.K[i][i] = 4 + random();
  const found = solvedWhole(given, testRegion(), { rule: Uint8Array.from(given.dual) });
  expect(found.settings.join('; ')).toMatch(/C is not positive semidefinite.*FGMRES stalled/);
  expect(found).toMatchObject({ outcome: 'converged', used: ['FGMRES', 'Direct'] });
  expect(errorOf(found, given.x)).toBeLessThan(1e-9);
});

test('it keeps to the limit on iterations, and is judged by the tolerance there', () => {
  const given = saddleMatrix(4, { n: 60, m: 25 });
  const needed = solvedWhole(given, testRegion(), { refine: false }).iterations;
  const within = (maxIterations) => solvedWhole(given, testRegion(), { maxIterations });
  expect(within(2)).toMatchObject({ outcome: 'max-iterations', iterations: 2 });
  expect(within(needed + 1)).toMatchObject({ outcome: 'converged', iterations: needed + 1 });
});

test('on a flow given as a bare matrix, its count hardly grows with the mesh', () => {
  const [coarse, fine] = [4, 10].map((n) => {
    const region = testRegion();
    const system = flow({ n }, region);
    const found = solvedWhole({ K: wholeMatrix(system, region), b: system.rightSide }, region);
    expect(found.used).toEqual(['Uzawa CG']);
    expect(gap(found.u, solved(system, region, stopAt(1e-12)).u)).toBeLessThan(1e-9);
    return found.iterations;
  });
  expect(fine).toBeLessThan(coarse + 35);
});

test('a tiny penalty in an enclosed flow fixes the level of p', () => {
  const region = testRegion();
  const system = flow({ n: 4 }, region);
  const K = wholeMatrix(system, region);
  for (let i = system.A.rows; i < K.length; i++) K[i][i] = -1e-10 / 16;
  const x = K.map(() => 1);
  expect(errorOf(solvedWhole({ K, x }, region), x)).toBeLessThan(1e-4);
});

test.each([true, false])('on a mesh it is Uzawa CG with the usual preconditioners (refine: %s)', (refine) => {
  const region = testRegion();
  const system = flow({ n: 8 }, region);
  const found = solve(system, { strategy: automatic({ refine }), stop: stopAt(1e-8) }, {}, region);
  expect(found.outcome).toBe('converged');
  expect(found.settings).toEqual(['method: Uzawa CG', 'A: Cholesky', 'Schur: pressure mass (Cholesky)']);
  expect(found.residual).toBeLessThan(refine ? 1e-14 : 1e-8);
});
