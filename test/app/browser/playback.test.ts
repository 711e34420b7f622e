import { expect, it } from 'vitest';
import { unsteady } from '../../support/unsteady.ts';
import { centreOf, eventually, useStudio } from './studio.ts';

const studio = useStudio();
const moment = () => studio.page.locator('.rv-transport output').innerText();
const picture = () =>
  studio.page
    .locator('.rv-stage canvas')
    .first()
    .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

async function open(params: object, nodes: object, inputs = {}): Promise<void> {
  const project = unsteady(params, { 'mesh.n': 8 }, nodes, inputs);
  Object.values(project.nodes).forEach((node, k) => (node.at = [260 * (k % 6), 300 * Math.floor(k / 6)]));
  await studio.open('run', project);
}

it('plays two runs under one colour scale, by mouse and by keyboard, and plots their quantities', async () => {
  const solutions = ['loop', 'short'];
  await open(
    { endTime: 1, step: 0.1, density: 20 },
    {
      drop: { type: 'physics.interface', params: { shape: 'sqrt((x-0.5)^2 + (y-0.5)^2) - 0.25' } },
      short: {
        type: 'loop.time-stepping',
        params: { endTime: 0.5, step: 0.1 },
        inputs: { system: 'system' },
      },
      play: { type: 'post.playback', params: { quantity: 'pressure' }, inputs: { solutions } },
      curves: { type: 'post.time-series', inputs: { solutions } },
    },
    { physics: ['drop'] },
  );
  await studio.run();
  await eventually(moment).toBe('t = 1');
  expect(await studio.page.locator('[data-picture=short] figcaption').innerText()).toContain('t = 0.5');
  const scale = () => studio.page.locator('.rv-fields > :last-child').textContent();
  const [atEnd, scaleAtEnd] = [await picture(), await scale()];

  const slider = studio.page.getByRole('slider', { name: 'Time' });
  const middle = await centreOf(slider);
  await studio.drag(middle, { x: 0, y: middle.y });
  await eventually(moment).toBe('t = 0');
  await eventually(picture).not.toBe(atEnd);
  expect(scaleAtEnd).toContain('Pressure');
  expect(await scale()).toBe(scaleAtEnd);
  const frame = () => slider.inputValue();
  for (const key of ['ArrowRight', '.', '.', ',']) await studio.press(key);
  await eventually(frame).toBe('2');
  await studio.button('Play').click();
  await eventually(moment).toBe('t = 1');
  await studio.button('Play').waitFor();

  await studio.page.locator('[data-tab=loop]').click();
  await studio.page.locator('.rv-plate').getByText('Interface').waitFor();

  await studio.page.locator('[data-tab=curves]').click();
  const curves = () => studio.attributes('[data-curve]', 'data-curve');
  await eventually(curves).toEqual(solutions);
  await studio.page.locator('.rv').getByLabel('Quantity').selectOption('circularity');
  await eventually(curves).toEqual(['loop']);
  await studio.button('Log y').click();
  await studio.page.locator('.rv-plot').getByText('0.1', { exact: true }).first().waitFor();
});

it('shows the live field and the time left, and after Stop plays the steps done', async () => {
  const endTime = 1e5;
  await open(
    { endTime, step: 0.01, density: '200 + 100*sin(t)' },
    { curves: { type: 'post.time-series', inputs: { solutions: ['loop'] } } },
  );
  await studio.button('Run').click();
  await studio.page.locator('[data-view=live] canvas').waitFor();
  const first = await picture();
  await eventually(picture).not.toBe(first);
  await eventually(() => studio.node('loop').locator('footer').innerText()).toMatch(/t = .* left/);
  await studio.page.locator('.run-status').getByText(/left/).waitFor();

  await studio.button('Stop').click();
  await studio.page.getByText(/^Stopped after/).waitFor();
  await studio.page
    .locator('[data-view=playback]')
    .getByText(/steps so far are kept/)
    .waitFor();
  expect(await moment()).not.toBe('t = 0');
  await studio.button('Previous frame').click();
  await studio.press('Home');
  await eventually(moment).toBe('t = 0');
  await studio.page.locator('[data-tab=curves]').click();
  await studio.page.locator('[data-curve=loop]').waitFor({ state: 'attached' });
});
