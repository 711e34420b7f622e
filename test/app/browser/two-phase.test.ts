import { expect, it } from 'vitest';
import { eventually, useStudio } from './studio.ts';

const studio = useStudio();

it('edits an interface, and plays the light layer as it rises', async () => {
  await studio.openExample('rayleigh-taylor');
  await studio.select('mesh');
  await studio.type(studio.param('n'), '8');
  await studio.select('loop');
  await studio.type(studio.param('endTime'), '240');
  await studio.type(studio.param('step'), '12');
  await studio.select('interface');
  await studio.param('averaging').selectOption('harmonic');
  await studio.run();
  expect(await studio.node('loop').textContent()).toContain('to t = 240');
  await studio.page.locator('[data-tab=playback]').click();
  await eventually(() => studio.page.locator('.rv-transport output').innerText()).toBe('t = 240');
});
