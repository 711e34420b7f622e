import { expect, it } from 'vitest';
import { centreOf, eventually, useStudio } from './studio.ts';

const studio = useStudio();

it("plots Hertz's pressure over his ellipse, reads it out, zooms and hides curves", async () => {
  await studio.openExample('hertz');
  await studio.run();
  await studio.page.locator('[data-tab=pressure]').click();
  const chart = studio.page.getByRole('group', { name: /Contact pressure against x/ });
  const drawn = () => chart.locator('[data-curve=solver] .rv-line').getAttribute('d');
  const middle = await centreOf(chart);
  await chart.hover();
  const readout = await chart.getByRole('status').innerText();
  const [ours, hertz] = [/Active set\s+([\d.]+)/, /Reference\s+([\d.]+)/].map((row) =>
    Number(row.exec(readout)?.[1]),
  );
  expect(Math.abs(ours / hertz - 1)).toBeLessThan(0.03);

  const focused = await drawn();
  await studio.drag(middle, { x: middle.x + 80, y: middle.y });
  await eventually(drawn).not.toBe(focused);
  await studio.button('Show all').click();
  await eventually(() => studio.button('Show all').isDisabled()).toBe(true);
  await studio.button('Reference').click();
  await eventually(() => chart.locator('[data-curve]').count()).toBe(1);

  await studio.page.locator('[data-tab=field]').click();
  await studio.page.locator('.rv').getByText('In contact').waitFor();
  // Any larger, and the cylinder would be drawn through the plane.
  expect(await studio.page.locator('.rv').getByLabel('Deformation scale').getAttribute('placeholder')).toBe(
    '1',
  );
});
