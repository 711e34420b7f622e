/** What the strategies do when A is not symmetric, or not definite. */
import { expect, test } from 'vitest';
import { SparseMatrix } from '../../../src/linalg/matrix.ts';
import { luRecipe } from '../../../src/saddle/preconditioners/factorization.ts';
import { incompleteRecipe } from '../../../src/saddle/preconditioners/incomplete.ts';
import { identity } from '../../../src/saddle/preconditioners/relaxation.ts';
import { solve } from '../../../src/saddle/solve.ts';
import { direct } from '../../../src/saddle/strategies/direct.ts';
import { fgmres } from '../../../src/saddle/strategies/fgmres.ts';
import { bestStep } from '../../../src/saddle/strategies/step-size.ts';
import { exactUzawa } from '../../../src/saddle/strategies/uzawa.ts';
import { SaddleSystem } from '../../../src/saddle/system.ts';
import { gap, length, sparseOf, testRegion } from '../../support/dense.ts';
import { flow, solved, stopAt } from '../../support/flows.ts';
import { mapEntries } from '../linalg/direct/matrices.ts';

const stop = stopAt(1e-9);
const run = (system, strategy, region) => solve(system, { strategy, stop }, {}, region);
const uzawa = (recipes = {}, alpha = undefined) => exactUzawa('Uzawa', recipes, stop, alpha);
const gmres = (recipes = {}) => fgmres(recipes, { restart: 200, triangle: 'upper' });

/** A cavity with each entry of A changed. */
function cavityWith(change, region, viscosity = 1) {
  const { A, B, f, g, context } = flow({ n: 8, viscosity }, region);
  const changed = A.with(mapEntries(A.stored, (i, j, value) => [i, j, change(i, j, value)], region));
  return new SaddleSystem({ A: changed, B, f, g }, { context }, region);
}
const skewed = (wind) => (i, j, value) => value + wind * Math.sign(i - j) * Math.abs(value);

test.each([0.1, 0.6])('Uzawa with a skew part of %d uses LU, and estimates a step near the best', (wind) => {
  const region = testRegion();
  const system = cavityWith(skewed(wind), region);
  const ours = run(system, uzawa(), region);
  expect(ours.settings).toContain('A: LU');
  expect(gap(ours.u, run(system, direct(), region).u) / length(ours.u)).toBeLessThan(1e-7);
  const rivals = [0.5, 0.7, 0.85, 1.1, 1.3].map((factor) =>
    run(system, uzawa({}, factor * ours.figures.alpha), region),
  );
  const best = Math.min(
    ...rivals.filter(({ outcome }) => outcome === 'converged').map(({ iterations }) => iterations),
  );
  expect(ours.iterations).toBeLessThan(1.15 * best);
  expect(run(system, uzawa({ forSchur: identity }), region).outcome).toBe('converged');
  expect(run(cavityWith(skewed(wind), region, 1e21), uzawa(), region).iterations).toBe(ours.iterations);
});

test('the best step for a complex pair is its real part over its squared size', () => {
  expect(bestStep([1, -1].map((sign) => ({ re: 3, im: 4 * sign })))).toBeCloseTo(3 / 25 / 1.02, 12);
});

test('Uzawa refuses an inexact solver for a nonsymmetric A, which FGMRES takes', () => {
  const region = testRegion();
  const system = cavityWith(skewed(0.3), region);
  const recipes = { forA: incompleteRecipe('ilu') };
  expect(() => run(system, uzawa(recipes), region)).toThrow(/Use LU/);
  expect(run(system, gmres(recipes), region).outcome).toBe('converged');
});

test('an indefinite A is refused where it must be definite, and FGMRES turns to LU', () => {
  const region = testRegion();
  const system = cavityWith((i, j, value) => (i === j ? 0.95 * value : value), region);
  expect(() => solved(system, region)).toThrow(/not positive definite.*use Direct/);
  const ours = run(system, gmres(), region);
  expect(ours.settings).toContain('A: LU');
  expect(gap(ours.u, run(system, direct(), region).u) / length(ours.u)).toBeLessThan(1e-6);
});

function small(A, region) {
  const [a, B] = [A, [A[0].map((_, j) => Number(j === 0))]].map((M) => SparseMatrix.of(sparseOf(M, region)));
  return new SaddleSystem({ A: a, B, f: region.f64(A.length).fill(1) }, {}, region);
}

const matrixOf = (text) => text.split(';').map((row) => row.trim().split(' ').map(Number));
/** Kershaw's matrix, which is positive definite. */
const KERSHAW = '3 -2 0 2; -2 3 -2 0; 0 -2 3 -2; 2 0 -2 3';

test.each([
  [luRecipe(), '1 2; 3 6', /A is singular: 1 row follows.*use Direct/],
  [incompleteRecipe('ic'), KERSHAW, /IC\(0\) met a negative pivot at row 4 of A.*Raise the shift/],
  [incompleteRecipe('ic'), '1 0; 0 -1', /positive diagonal, but row 2/],
  [
    incompleteRecipe('ilu'),
    '1 1 1; 1 1 0; 1 0 2',
    /ILU\(0\) met a zero pivot at row 2 of A.*Raise the shift/,
  ],
  [incompleteRecipe('ilu', 1), '0 1; 1 1', /zero pivot at row 1 .*no shift helps: use LU/],
])('a factorization that breaks down says where, why and what to do (%#)', (forA, A, message) => {
  const region = testRegion();
  expect(() => run(small(matrixOf(A), region), gmres({ forA }), region)).toThrow(message);
});

test("a shift mends IC(0) of Kershaw's matrix", () => {
  const region = testRegion();
  const system = small(matrixOf(KERSHAW), region);
  expect(solved(system, region, stop, { forA: incompleteRecipe('ic', 0.2) }).outcome).toBe('converged');
});
