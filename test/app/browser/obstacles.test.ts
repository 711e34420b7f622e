import { expect, it } from 'vitest';
import { eventually, useStudio } from './studio.ts';

const studio = useStudio();

it('draws the membrane, and reports the contact set of whichever form is chosen', async () => {
  await studio.openExample('obstacle-square');
  await studio.run();
  expect(await studio.node('contact').textContent()).toContain('792 cells');
  await studio.page.locator('[data-tab=field]').click();
  await studio.page.getByRole('img', { name: /Membrane/ }).waitFor();

  await studio.select('problem');
  await studio.param('form').selectOption('primal');
  await studio.run();
  await eventually(() => studio.node('contact').textContent()).toMatch(/\d+ nodes/);
});
