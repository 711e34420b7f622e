import { expect, it } from 'vitest';
import { eventually, useStudio } from './studio.ts';

const studio = useStudio();

it("shows a solid's stress on its deformed shape, at the scale that is typed", async () => {
  await studio.openExample('elasticity');
  await studio.run();
  await studio.page.locator('[data-tab=field]').click();
  const picture = studio.page.getByRole('img', { name: /Von Mises stress/ });
  const painted = () => picture.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  await studio.button('Deformed').waitFor();
  expect(await studio.button('Streamlines').count()).toBe(0);

  await studio.button('Deformed').click();
  const scale = studio.page.locator('.rv').getByLabel('Deformation scale');
  const resting = await painted();
  await studio.type(scale, '3');
  await eventually(() => studio.button('Deformed').getAttribute('aria-pressed')).toBe('true');
  await eventually(painted).not.toBe(resting);
});
