import { it } from 'vitest';
import { eventually, useStudio } from './studio.ts';

const studio = useStudio();

it("lists a programme's solution by name, and then only its constraints", async () => {
  await studio.openExample('quadratic-program');
  await studio.run();
  await studio.page.locator('[data-tab=listing]').click();
  const names = () => studio.page.locator('td[data-column=name]').allTextContents();
  await eventually(names).toContain('COAL1');

  await studio.select('listing');
  await studio.param('show').selectOption('constraints');
  await studio.run();
  await eventually(names).toEqual(['DEMAND1', 'DEMAND2', 'RAMP', 'WATER']);
});
