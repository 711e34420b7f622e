import type { Locator } from 'playwright-core';
import { it } from 'vitest';
import { centreOf, eventually, useStudio } from './studio.ts';

const studio = useStudio();

async function show(tab: string): Promise<void> {
  await studio.openExample('cavity-3d');
  await studio.run();
  await studio.page.locator(`[data-tab=${tab}]`).click();
}

const inSpace = () => studio.page.getByRole('img', { name: /in 3D/ });

/** Which of red, green and blue is strongest in the middle of a picture. */
const hueOf = (picture: Locator) =>
  picture.locator('canvas').evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext('2d').getImageData(canvas.width / 2, canvas.height / 2, 1, 1);
    const strengths = [...data.subarray(0, 3)];
    return data[3] === 0 ? 'none' : ['red', 'green', 'blue'][strengths.indexOf(Math.max(...strengths))];
  });

it('shows the sides of a box in their colours, and turns it', async () => {
  await show('mesh');
  await eventually(() => studio.page.getByLabel('Boundaries').locator('li').allInnerTexts()).toEqual([
    'left',
    'right',
    'front',
    'back',
    'bottom',
    'top',
  ]);
  await studio.button('Mesh').last().click();
  await eventually(() => hueOf(inSpace())).toBe('green');
  const middle = await centreOf(inSpace());
  await studio.drag(middle, { ...middle, x: middle.x - 110 });
  await eventually(() => hueOf(inSpace())).toBe('red');
  await studio.button('Look inside').click();
  await eventually(() => hueOf(inSpace())).toBe('blue');
});

it('reads the flow on a slice, wherever that is moved', async () => {
  await show('field');
  const view = studio.page.locator('[data-view=field]');
  await view.getByLabel('Quantity').selectOption('ux');
  await eventually(() => hueOf(inSpace())).not.toBe('none');
  const readMiddle = async () => {
    await view.getByRole('img', { name: /arrow keys pan/ }).press('0');
    return (await view.locator('.rv-readout').innerText()).replaceAll('−', '-').replace(/\s+/g, ' ');
  };
  // FreeFEM's value at the centre of the cube.
  await eventually(readMiddle).toMatch(/^-0.22101 \(0.50*, 0.50*, 0.50*\)/);
  await view.getByRole('button', { name: 'z', exact: true }).click();
  await view.getByLabel('Position of the slice').press('End');
  await eventually(readMiddle).toMatch(/^1(\.0+)? \(0.50*, 0.50*, 1(\.0+)?\)/);
});

it('compares solutions on one slice, flat or in space', async () => {
  await show('compare');
  await eventually(() => studio.page.getByRole('img', { name: /Speed\. The arrow keys pan/ }).count()).toBe(
    2,
  );
  await studio.button('3D').click();
  await eventually(() => inSpace().count()).toBe(2);
  await eventually(() => hueOf(inSpace().last())).toBe('blue');
});
