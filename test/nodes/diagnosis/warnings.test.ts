/** Answers that need care are said to, and sound ones are left in peace. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { library } from '../../../nodes/library.ts';
import { catalogueOf } from '../../../src/graph/library.ts';
import { validateProject } from '../../../src/graph/validate.ts';
import { changed, example, reportOf, scratchFolder, studio } from '../../support/pipeline.ts';
import { cavity, typed, withSpectrum } from './projects.ts';

const run = (project) => studio().run(project);
const saying = (pattern) => [expect.stringMatching(pattern)];

/** Solves the symmetric matrix whose lower triangle has these entries, counted from 1. */
function solveWhole(size, entries) {
  const path = join(scratchFolder(), 'K.mtx');
  const lines = [[size, size, entries.length], ...entries].map((line) => line.join(' '));
  writeFileSync(path, ['%%MatrixMarket matrix coordinate real symmetric', ...lines, ''].join('\n'));
  return reportOf('matrix-kkt', 'solver', { 'system.path': path, 'system.rhsPath': '' });
}

describe('Automatic', () => {
  test('does not form the Schur complement that one unknown in every constraint makes dense', async () => {
    const m = 800;
    const entries = Array.from({ length: m }, (_, i) => [
      [i + 2, i + 2, 2.5],
      [m + 2 + i, 1, 1],
      [m + 2 + i, i + 2, 1],
    ]);
    const { summary } = await solveWhole(2 * m + 1, [[1, 1, 2], ...entries.flat()]);
    expect(summary).toMatchObject({ method: 'Direct', fellBack: saying(/in 800 constraints/) });
    expect(Math.hypot(summary.normU, summary.normP)).toBeCloseTo(Math.sqrt(2 * m + 1), 8);
  });

  test('names a multiplier that it counts as u, and does not blame A', async () => {
    const A = [1, 2, 3].map((i) => [i, i, 2]);
    const B = [4, 5].flatMap((row) => [1, 2].map((column) => [row, column, row === 4 ? column : -column]));
    const { summary } = await solveWhole(6, [...A, [3, 2, 1], ...B, [6, 4, 1], [6, 5, 1]]);
    expect(summary.fellBack).toEqual(saying(/row [46] has a zero diagonal but counts as u/));
  });

  test('offers no other strategy for a system with no solution', async () => {
    const { solver } = await run(typed({ A: '1 0 0; 0 1 0; 0 0 0', B: '1 1 0', f: '1 1 1' }, 'automatic'));
    expect(solver.summary.message).toContain('no solution');
    expect(solver.fixes).toBeUndefined();
  });
});

describe('without a mesh', () => {
  const blocks = { A: '4 1 0; 1 4 1; 0 1 4', B: '1 0 2; 0 1 -1; -1 -1 -1', f: '1 2 3' };

  test.each(['automatic', 'direct', 'uzawa-cg', 'minres', 'fgmres'])(
    '%s does not converge on a g that is a little inconsistent',
    async (strategy) => {
      const { solver } = await run(typed({ ...blocks, g: '1 2 -2.999' }, strategy));
      expect(solver.summary.outcome).not.toBe('converged');
      expect(solver.summary.message).toContain('constraints disagree');
    },
  );

  test('g may be as inconsistent as its digits explain, and no more', async () => {
    const short = await run(typed({ ...blocks, g: '0.333333 0.333333 -0.666667' }, 'direct'));
    expect(short.system.warnings).toEqual(saying(/rounding of their digits/));
    expect(short.solver.summary.outcome).toBe('converged');
    const long = await run(typed({ ...blocks, g: '1/3 1/3 -0.666667' }, 'direct'));
    expect(long.solver.summary.outcome).toBe('stagnated');
  });

  test.each([
    ['1e-10 0 0; 0 0.03 0; 0 0 0.03', []],
    ['1 0 0; 0 1e5 0; 0 0 1e8', []],
    ['1 0 0; 0 1 0; 0 0 1e30', saying(/penalty on the diagonal of 1 row/)],
  ])('only a true penalty is called one: %s', async (A, warnings) => {
    const { system } = await run(typed({ A, B: '1 1 1', f: '1 2 3' }, 'direct'));
    expect(system.warnings).toEqual(warnings);
  });

  test('a zero right-hand side is remarked on only if there is no start', async () => {
    const { solver } = await run(typed({ A: blocks.A, B: '1 1 1' }, 'direct'));
    expect(solver.warnings).toEqual(saying(/right-hand side is zero/));
    const { system, convergent, divergent, compare } = await run(example('cui'));
    expect([system.warnings, convergent.warnings]).toEqual([[], []]);
    expect(divergent.summary.outcome).toBe('diverged');
    expect(compare.summary.distances).toEqual({ convergent: null, divergent: null });
  });
});

test.each([
  [1e-4, []],
  [1e-14, saying(/may not resolve the outflow at 'left'/)],
])('the outflow through a layer with a permeability of %d', async (k, warnings) => {
  const settings = { 'mesh.n': 8, 'system.permeability': `abs(x - 0.5) < 0.125 ? ${k} : 1` };
  expect((await reportOf('darcy', 'outflow', settings)).warnings).toEqual(warnings);
});

test.each([
  [8, []],
  [9, saying(/factor of 1e6 inside a cell/)],
])('a jump in the viscosity, with %d cells a side', async (n, warnings) => {
  expect((await reportOf('solcx', 'A', { 'mesh.n': n })).warnings).toEqual(warnings);
});

test('Compare says when converged solutions differ', async () => {
  expect((await reportOf('hu-zou-stokes', 'compare')).warnings).toEqual(saying(/leaves p unresolved/));
  const tight = Object.fromEntries(['omega', 'sqrt', 'minres'].map((id) => [`${id}.tolerance`, 1e-10]));
  expect((await reportOf('hu-zou-stokes', 'compare', { ...tight, N: 8 })).warnings).toEqual([]);
});

test('Spectrum says when the inf-sup constant is not the pair’s own', async () => {
  const { spectrum } = await run(withSpectrum(cavity('uzawa-cg', {}, { 'A.reaction': 1e4 })));
  expect(spectrum.warnings).toEqual(saying(/norm of A.*reaction, which lowers it/));
});

test('the measured rate is below 1 where a falling residual ends on the rise of a long wave', async () => {
  const project = changed(example('oseen'), { 'mesh.n': 8, 'A.viscosity': 1e-3, 'compare.predict': 'never' });
  project.nodes.compare.inputs.solutions = ['nsum'];
  const { compare } = await studio().run(project, { only: ['compare'] });
  expect(compare.summary.rates.nsum.measured).toBeLessThan(1);
});

test('Anderson suggests methods that it accepts', () => {
  const problems = validateProject(cavity('anderson'), catalogueOf(library));
  expect(problems.map(({ message }) => message)).toEqual(saying(/Preconditioned Uzawa or Inexact Uzawa/));
});
