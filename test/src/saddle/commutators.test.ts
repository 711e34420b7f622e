import { describe, expect, test } from 'vitest';
import { SparseMatrix } from '../../../src/linalg/matrix.ts';
import { defaultForA, defaultForSchur } from '../../../src/saddle/preconditioners/choice.ts';
import {
  convectionDiffusion,
  leastSquaresCommutator,
} from '../../../src/saddle/preconditioners/commutators.ts';
import { choleskyRecipe } from '../../../src/saddle/preconditioners/factorization.ts';
import { incompleteRecipe } from '../../../src/saddle/preconditioners/incomplete.ts';
import { multigridRecipe } from '../../../src/saddle/preconditioners/multigrid.ts';
import { pressureMass, schurDiagonal } from '../../../src/saddle/preconditioners/schur.ts';
import { solve } from '../../../src/saddle/solve.ts';
import { fgmres } from '../../../src/saddle/strategies/fgmres.ts';
import { SaddleSystem } from '../../../src/saddle/system.ts';
import { seeded, sparseOf, table, testRegion } from '../../support/dense.ts';
import { condition, cube, flow, stopAt } from '../../support/flows.ts';

const exact = choleskyRecipe();
const PCD = convectionDiffusion(exact, exact);
const LSC = leastSquaresCommutator(exact);

const CAVITY = {
  wind: ['(2*y-1)*(1-(2*x-1)^2)', '-(2*x-1)*(1-(2*y-1)^2)'],
  conditions: [condition('top', 'velocity', ['1-(2*x-1)^4', 0])],
  viscosity: 0.02,
};
const CHANNEL = {
  wind: ['4*y*(1-y)', 0],
  conditions: [condition('left', 'velocity', ['sin(pi*y)^4*(1+y)', 0]), condition('right', 'natural')],
  viscosity: 0.02,
};

function steps(system, forSchur, forA) {
  const strategy = fgmres({ forA, forSchur }, { restart: 200, triangle: 'upper' });
  const { outcome, iterations } = solve(system, { strategy, stop: stopAt(1e-6) }, {}, testRegion());
  expect(outcome).toBe('converged');
  return iterations;
}

describe.each(Object.entries({ cavity: CAVITY, channel: CHANNEL }))('in a %s', (_, problem) => {
  test.each([
    ['PCD', 'P2-P1', PCD],
    ['PCD', 'MINI', PCD],
    ['PCD', 'P1isoP2-P1', PCD],
    ['LSC', 'P2-P1', LSC],
    ['LSC', 'Q2-Q1', LSC],
    ['LSC', 'Q1-P0', LSC],
  ])('the count of %s with %s does not grow with the mesh', (_, pair, recipe) => {
    const [coarse, fine] = [16, 48].map((n) => steps(flow({ ...problem, pair, n }, testRegion()), recipe));
    expect(fine).toBeLessThanOrEqual(coarse + 2);
    expect(fine).toBeLessThan(30);
  });

  test('at a fifth of the viscosity, both need under a third of the steps of the pressure mass', () => {
    const system = flow({ ...problem, n: 32, viscosity: 0.004 }, testRegion());
    expect(3 * Math.max(steps(system, PCD), steps(system, LSC))).toBeLessThan(
      steps(system, pressureMass(exact)),
    );
  });

  test.each([0.02, 0.005])(
    'at a viscosity of %f, multigrid takes at most twice the steps of LU',
    (viscosity) => {
      const system = flow({ ...problem, n: 48, viscosity }, testRegion());
      expect(steps(system, PCD, multigridRecipe())).toBeLessThanOrEqual(2 * steps(system, PCD));
    },
  );
});

test('without the adjustment at walls, the count of LSC grows, at most as the root of the cells per side', () => {
  const [coarse, fine] = [16, 64].map((n) =>
    steps(flow({ ...CAVITY, pair: 'Q2-Q1', n }, testRegion()), leastSquaresCommutator(exact, false)),
  );
  expect(fine / coarse).toBeGreaterThan(1.3);
  expect(fine / coarse).toBeLessThan(2);
});

test.each([
  { reaction: 100 },
  { reaction: '1 + 50*x', viscosity: '0.01*(1 + 9*y)' },
  { symmetricGradient: true, otherwise: 'free-slip' },
  { gradDiv: 0.1 },
])('both serve %j', (more) => {
  const system = flow({ ...CAVITY, n: 16, ...more }, testRegion());
  expect(Math.max(steps(system, PCD), steps(system, LSC))).toBeLessThan(25);
});

test('ILU(0) serves a convective A with streamline diffusion', () => {
  const system = flow({ ...CHANNEL, n: 16, viscosity: 0.001, streamlineDiffusion: 1 }, testRegion());
  expect(steps(system, PCD, incompleteRecipe('ilu'))).toBeLessThan(60);
});

describe('with no mesh', () => {
  const bare = (pair, region) => {
    const { A, B, C, f, g } = flow({ ...CAVITY, pair, n: 32 }, region);
    return new SaddleSystem({ A, B, C, f, g }, {}, region);
  };

  test.each(['Q2-Q1', 'Q1-P0'])(
    'LSC takes under half the steps of the algebraic Schur preconditioner on %s',
    (pair) => {
      const system = bare(pair, testRegion());
      expect(2 * steps(system, LSC)).toBeLessThan(steps(system, schurDiagonal(exact)));
    },
  );

  test('LSC is exact if B is square', () => {
    const [region, random] = [testRegion(), seeded(1)];
    const matrix = () =>
      SparseMatrix.of(
        sparseOf(
          table(8, 8, (i, j) => random() + (i === j ? 6 : 0)),
          region,
        ),
      );
    const blocks = { A: matrix(), B: matrix(), f: region.f64(8).fill(1), g: region.f64(8).fill(2) };
    expect(steps(new SaddleSystem(blocks, {}, region), LSC)).toBe(2);
  });

  test('PCD refuses, as it does a cellwise constant pressure, and names LSC', () => {
    const region = testRegion();
    expect(() => steps(bare('Q1-P0', region), PCD)).toThrow(/needs a mesh.*least-squares commutator/);
    expect(() => steps(flow({ ...CAVITY, pair: 'Q1-P0' }, region), PCD)).toThrow(/continuous.*least-squares/);
  });
});

test('the defaults heed the wind, and a large flow gets multigrid while its mesh resolves it', () => {
  const region = testRegion();
  expect(['P2-P1', 'Q1-P0'].map((pair) => defaultForSchur(flow({ ...CAVITY, pair }, region)).name)).toEqual([
    PCD.name,
    LSC.name,
  ]);
  const mesh = cube(17, region);
  const [mild, strong] = [0.02, 0.002].map((viscosity) => flow({ ...CAVITY, mesh, viscosity }, region));
  expect([mild, strong].map((system) => defaultForA(system).name)).toEqual(['multigrid', 'LU']);
  expect(steps(mild)).toBeLessThan(70);
});
