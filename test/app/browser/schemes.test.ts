import { expect, it } from 'vitest';
import { eventually, useStudio } from './studio.ts';

const studio = useStudio();

it('offers a safe step when that of the blend is too long', async () => {
  await studio.openExample('arrow-hurwicz');
  await studio.select('blend');
  await studio.type(studio.param('rho'), '4');
  await studio.type(studio.param('maxIterations'), '200');
  await studio.press('Enter');
  await studio.run();
  await studio.button('Set ρ to 1.2').first().click();
  await studio.run();
  await eventually(() => studio.node('blend').innerText()).toMatch(/\d+ iterations/);
  expect(await studio.param('rho').inputValue()).toBe('1.2');
});

it('ends on Compare after the live fields, with the note clear of the nodes and a row for each run', async () => {
  await studio.openExample('splitting');
  await studio.select('mesh');
  await studio.type(studio.param('n'), '8');
  await studio.press('Enter');
  await studio.run();
  await eventually(() => studio.attributes('[data-tab][aria-selected=true]', 'data-tab')).toEqual([
    'compare',
  ]);
  await studio.page.locator('[data-far=true]').waitFor();
  const [text, below] = [
    await studio.node('note').locator('p').boundingBox(),
    await studio.node('A').boundingBox(),
  ];
  expect(text.y + text.height).toBeLessThan(below.y);
  await studio.page.locator('[data-tab=series]').click();
  await eventually(() => studio.attributes('tr[data-series]', 'data-series')).toEqual([
    'al',
    'ipl',
    'ipml',
    'ppl',
    'ppml',
  ]);
});
