import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { changed, example, studio, summaryOf } from '../support/pipeline.ts';

const off = (value, expected) => Math.abs(value / expected - 1);

describe("Kanno's block", () => {
  const exact = { 'solver.tolerance': 1e-12 };

  test('touches at 22 of 30 nodes, with his reaction, displacement and energy', async () => {
    const { run, view } = studio();
    const probe = { type: 'post.probe', params: { points: [[60, 20]] }, inputs: { solution: 'solver' } };
    const reports = await run(changed(example('contact-block'), exact, { probe }), {
      only: ['probe', 'pressure'],
    });
    expect(reports.system.summary).toMatchObject({ primalUnknowns: 660, inequalities: 30 });
    expect(reports.pressure.summary).toMatchObject({
      nodesInContact: 22,
      contactWidth: expect.closeTo(43, 9),
    });
    const { x, y } = view(reports.pressure).charts[0].series[0];
    expect([...x].filter((_, i) => y[i] > 0)).toEqual(
      Array.from({ length: 22 }, (_, k) => expect.closeTo(18 + 2 * k, 9)),
    );
    expect(off(reports.pressure.summary.reaction, 10.513717)).toBeLessThan(1e-6);
    const [[ux, uy]] = reports.probe.summary.displacement;
    expect(off(ux, 1.5308327e-4)).toBeLessThan(1e-6);
    expect(off(uy, -2.0078256e-5)).toBeLessThan(1e-6);
    // With no gap at rest the obstacle does no work, so the least potential energy is minus the strain energy.
    expect(off(-reports.solver.summary.objective, 3.9608186e-3)).toBeLessThan(1e-6);
  });

  test.each([45, 60, 90, 120])('has 11 in 15 of its nodes in contact with %i cells along it', async (nx) => {
    const { nodesInContact } = await summaryOf('contact-block', 'pressure', {
      'mesh.nx': nx,
      'mesh.ny': nx / 3,
    });
    expect(nodesInContact).toBe((22 * nx) / 30);
  });

  const STRATEGIES = ['plain', 'accelerated', 'restart'];
  const solves = async (alpha, maxIterations = 20_000) => {
    const settings = STRATEGIES.flatMap((id) => [
      [`${id}.alpha`, alpha],
      [`${id}.maxIterations`, maxIterations],
    ]);
    const reports = await studio().run(changed(example('contact-block'), Object.fromEntries(settings)), {
      only: STRATEGIES,
    });
    return STRATEGIES.map((id) => reports[id].summary);
  };

  test('takes 2872, 684 and 283 solves with the step that it estimates', async () => {
    const found = await solves(null);
    expect(found.map(({ iterations }) => iterations)).toEqual([2872, 684, 283]);
    for (const { alpha } of found) expect(off(alpha, 1060.749)).toBeLessThan(1e-6);
  });

  test.each([
    [93.507, [17804, 1167, 615]],
    [187.015, [10593, 1052, 494]],
  ])('takes the known counts with a step of %f', async (alpha, counts) => {
    (await solves(alpha)).forEach(({ outcome, iterations }, k) => {
      expect(outcome).toBe('converged');
      expect(off(iterations, counts[k])).toBeLessThan(0.05);
    });
  });

  test('with a step of 1.9/L converges only without momentum', async () => {
    const [plain, ...others] = await solves(1.9 * 1060.749, 2500);
    expect(off(plain.iterations, 1729)).toBeLessThan(0.05);
    expect(plain.outcome).toBe('converged');
    for (const { outcome } of others) expect(outcome).not.toBe('converged');
  });

  test('lifts off if the load on its right edge is upward, as the text has it', async () => {
    const project = example('contact-block');
    project.nodes.system.params.conditions[2].value = [0, 0.5];
    const probe = { type: 'post.probe', params: { points: [[60, 20]] }, inputs: { solution: 'solver' } };
    const reports = await studio().run(changed(project, exact, { probe }), { only: ['probe', 'pressure'] });
    expect(reports.pressure.summary.nodesInContact).toBe(0);
    expect(off(reports.probe.summary.displacement[0][1], 5.12966e-3)).toBeLessThan(1e-6);
  });

  test('exports its contact forces, pressures and gaps', async () => {
    const { run, out } = studio();
    const exported = (format) => ({
      type: 'post.export',
      params: { format },
      inputs: { solution: 'solver' },
    });
    await run(changed(example('contact-block'), {}, { csv: exported('csv'), vtu: exported('vtu') }), {
      only: ['csv', 'vtu'],
    });
    const [header, ...rows] = readFileSync(join(out, 'solution.csv'), 'utf8')
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    const total = (name) => rows.reduce((sum, row) => sum + Number(row[header.indexOf(name)]), 0);
    expect(off(total('contactForce'), 10.513717)).toBeLessThan(1e-6);
    expect(total('contactSet')).toBe(22);
    expect(total('gap')).toBeGreaterThan(0);
    expect(readFileSync(join(out, 'solution.vtu'), 'utf8')).toContain('Name="contactPressure"');
  });
});

describe("Hertz's cylinder", () => {
  const [R, stiffness] = [10, 200000 / (1 - 0.3 ** 2)];

  test.each([
    ['P2', 2000],
    ['P1', 2000],
    ['P2', 200],
  ])('has his peak, width and ellipse with %s under a load of %i', async (element, P) => {
    const a = Math.sqrt((4 * P * R) / (Math.PI * stiffness));
    const p0 = (2 * P) / (Math.PI * a);
    const { run, view } = studio();
    const reports = await run(changed(example('hertz'), { P, 'system.element': element }), {
      only: ['pressure'],
    });
    expect(Object.values(reports).flatMap(({ warnings, error }) => error ?? warnings)).toEqual([]);
    const { peakPressure, contactWidth, reaction, referencePeak } = reports.pressure.summary;
    expect(off(peakPressure, p0)).toBeLessThan(0.03);
    expect(off(contactWidth, a)).toBeLessThan(0.03);
    expect(off(reaction, P / 2)).toBeLessThan(1e-8);
    expect(off(referencePeak, p0)).toBeLessThan(1e-12);
    const { x, y } = view(reports.pressure).charts[0].series[0];
    const errors = [...x].flatMap((at, i) =>
      at < 0.9 * a ? Math.abs(y[i] / p0 - Math.sqrt(1 - (at / a) ** 2)) : [],
    );
    expect(errors.length).toBeGreaterThan(20);
    expect(Math.max(...errors)).toBeLessThan(0.03);
  });
});
