import { expect, test } from 'vitest';
import { summaries } from '../support/heat.ts';
import { changed, example } from '../support/pipeline.ts';

test('convection settles on Blankenbach’s cell, and loses at the top what it gains below', async () => {
  const result = await summaries(changed(example('convection'), { 'mesh.n': 10, 'loop.step': 0.004 }));
  expect(result.nusselt.last / 4.884409).toBeCloseTo(1, 2);
  expect(result.vrms.last / 42.864947).toBeCloseTo(1, 2);
  expect(result['heatFlow:bottom'].last / result['heatFlow:top'].last).toBeCloseTo(-1, 4);
  expect(result.loop.iterations).toBeLessThan(150);
});

test('below the critical Rayleigh number of 8π⁴, convection dies at the rate of linear theory', async () => {
  const settings = { Ra: 400, 'mesh.n': 6, 'loop.endTime': 0.2, 'loop.step': 0.004 };
  const { vrms } = await summaries(changed(example('convection'), settings));
  const rate = 400 / (4 * Math.PI ** 2) - 2 * Math.PI ** 2;
  expect(Math.log(vrms.last / vrms.first) / 0.2 / rate).toBeCloseTo(1, 1.5);
});

test('the plume rises by inexact Uzawa, and keeps its volume', async () => {
  const { volumeDrift, centreOfMass, loop } = await summaries(
    changed(example('plume'), { 'mesh.n': 16, 'loop.endTime': 1 }),
  );
  expect(loop.settings).toContain('each step by Inexact Uzawa');
  expect(centreOfMass.last).toBeGreaterThan(2 * centreOfMass.first);
  expect(Math.max(-volumeDrift.least, volumeDrift.greatest)).toBeLessThan(0.02);
});

test('the lava dome holds what was fed to it, and stands higher for stiffening', async () => {
  const coarse = { 'mesh.size': '0.06 + 0.5*max(hypot(x, y) - 0.4, 0)' };
  const dome = (E) => summaries(changed(example('lava-dome'), { ...coarse, E }));
  const [stiff, runny] = [await dome(3), await dome(0)];
  const volume = (Math.PI * 0.16 ** 2) / 2 + 0.2 * 1.2;
  expect(Math.abs(stiff.phaseVolume.last / volume - 1)).toBeLessThan(0.02);
  expect(stiff.centreOfMass.last).toBeGreaterThan(1.05 * runny.centreOfMass.last);
});
