import { expect, it } from 'vitest';
import { changed, example } from '../../support/pipeline.ts';
import { eventually, useStudio } from './studio.ts';

const studio = useStudio();

it('replaces a method that needs symmetry in one click, and then gives the forces', async () => {
  const inner = { type: 'strategy.uzawa-cg', at: [480, 440] };
  const project = changed(example('cylinder'), { 'mesh.size': 0.05 }, { inner });
  project.nodes.solver.inputs.method = 'inner';
  await studio.open('symmetric', project);
  await studio.run();
  await studio.select('solver');
  await studio.button('Use FGMRES as the method').first().click();
  await eventually(() => studio.node('solver').textContent()).toMatch(/\d Newton steps/);
  await eventually(() => studio.node('forces').textContent()).toMatch(/drag 5\.\d+/);
  expect(await studio.node('inner').textContent()).toContain('FGMRES');
});
