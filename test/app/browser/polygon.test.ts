import { expect, it } from 'vitest';
import { eventually, useStudio } from './studio.ts';

const studio = useStudio();

it('meshes an outline and a hole that are typed into the inspector', async () => {
  await studio.startEmpty();
  const id = await studio.add('mesh.polygon', 200, 150);
  const field = (row: string, column: string) =>
    studio.page.getByRole('group', { name: row, exact: true }).locator(`[data-param=${column}] input`);
  await studio.button('Insert after corner 2').click();
  await studio.run();
  await studio.page.getByText('the point (1, 0) is repeated').first().waitFor();

  await studio.type(field('corner 3', 'y'), '1/2');
  await studio.type(field('corner 3', 'arc'), '-120');
  await studio.type(field('corner 3', 'boundary'), 'notch');
  await studio.button('Add hole').click();
  await studio.type(field('hole 1', 'x'), '0.3');
  await studio.type(studio.param('size'), '0.01 + 0.15*sqrt((x-1)^2 + (y-0.5)^2)');
  await studio.run();
  await eventually(() => studio.node(id).textContent()).toMatch(/\d+ triangles/);
  await eventually(() => studio.page.locator('.rv').textContent()).toMatch(/notch.*hole/);
  expect(await field('corner 4', 'boundary').inputValue()).toBe('top');
});
