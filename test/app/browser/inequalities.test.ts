import { expect, test } from 'vitest';
import { typed } from '../../nodes/diagnosis/projects.ts';
import { changed } from '../../support/pipeline.ts';
import { eventually, useStudio } from './studio.ts';

const studio = useStudio();
const results = () => studio.page.getByRole('tabpanel');

test('a projection wired by mouse makes inequalities, and Compare plots the dual objective and the active set', async () => {
  const blocks = { A: '2 1 0; 1 3 1; 0 1 4', B: '1 1 0; 0 1 1; 1 0 1', f: '3 3 3', g: '1 5 1' };
  const compare = { type: 'post.compare', inputs: { solutions: ['solver'] } };
  await studio.startEmpty();
  await studio.open('rows', changed(typed(blocks, 'accelerated-uzawa'), {}, { compare }));
  const cone = await studio.add('projection.non-negative', 40, 30);
  await studio.drag(studio.output(cone, 'projection'), studio.input('system', 'projection'));
  await studio.run();
  expect(await results().locator('[data-column=active]').textContent()).toBe('2');

  for (const [choice, caption] of [
    ['Dual objective', 'Dual objective'],
    ['Active set', 'Rows that bind'],
  ]) {
    await results().getByRole('button', { name: choice }).click();
    await eventually(() => results().locator('.rv-plot').textContent()).toContain(caption);
    expect(await results().locator('[data-curve=solver] .rv-line').getAttribute('d')).toMatch(/^M[\d.,]+L/);
  }
});
