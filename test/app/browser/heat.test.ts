import { expect, it } from 'vitest';
import { eventually, useStudio } from './studio.ts';

const studio = useStudio();

it('offers the mesh’s boundaries to heat, and draws the temperature', async () => {
  await studio.openExample('convection');
  await studio.select('mesh');
  await studio.type(studio.param('n'), '6');
  await studio.select('heat');
  const measured = studio.page.locator('[data-param=measured]');
  await measured.getByRole('button', { name: 'List the boundaries' }).click();
  await measured.getByRole('button', { name: 'left', exact: true }).click();
  await eventually(() => studio.param('measured').inputValue()).toBe('top, bottom, left');

  await studio.run();
  expect(await studio.node('nusselt').textContent()).toMatch(/4\.[89]/);
  await studio.page.locator('[data-tab=playback]').click();
  await studio.page.getByRole('img', { name: /Temperature/ }).waitFor();
});
