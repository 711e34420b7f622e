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
