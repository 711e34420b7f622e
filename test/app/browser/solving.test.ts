import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { eventually, useStudio } from './studio.ts';

const studio = useStudio();

const cell = (solve: string, column: string) =>
  studio.page.locator(`tr[data-solve="${solve}"] [data-column="${column}"]`).innerText();

/** All that Compare tells of a solve but its times. */
async function row(solve: string) {
  const columns = ['outcome', 'iterations', 'residual', 'distance'];
  const [outcome, iterations, residual, distance] = await Promise.all(
    columns.map((column) => cell(solve, column)),
  );
  return { outcome, iterations, residual, distance };
}

/** From the inspector, with every digit. */
async function summary(node: string, name: string): Promise<number> {
  await studio.select(node);
  return Number(await studio.page.locator(`[data-summary="${name}"]`).getAttribute('title'));
}

describe('a Stokes pipeline', () => {
  it('is built on an empty canvas, compared, saved, and gives the same numbers after a restart', async () => {
    const { input, output } = studio;
    await studio.startEmpty();
    const mesh = await studio.add('mesh.rectangle', 110, 40);
    await studio.type(studio.param('n'), '12');
    const space = await studio.add('discretization.stokes', 110, 260);
    const a = await studio.add('operator.A', 340, 100);
    const b = await studio.add('operator.B', 340, 260);
    const boundary = await studio.add('operator.boundary', 340, 420);
    const system = await studio.add('operator.system', 570, 240);
    const cg = await studio.add('strategy.uzawa-cg', 800, 60);
    const compare = await studio.add('post.compare', 1010, 640);
    await studio.drag(output(mesh, 'mesh'), input(space, 'mesh'));
    for (const operator of [a, b, boundary])
      await studio.drag(output(space, 'space'), input(operator, 'space'));
    // Dropped on the node, each finds its own port.
    for (const operator of [a, b, boundary]) {
      await studio.drag(
        studio.node(operator).locator('[data-side=outputs]'),
        studio.node(system).locator('header'),
      );
    }
    await studio.drag(output(system, 'system'), input(cg, 'system'));
    await studio.drag(output(cg, 'solution'), input(compare, 'solutions'));

    await studio.drag(output(system, 'system'), await studio.spot(720, 440));
    await studio.page.getByRole('dialog').getByRole('option', { name: 'MINRES' }).click();
    await studio.drag(output('minres', 'solution'), input(compare, 'solutions'));
    await studio.run();

    const read = async () => ({
      rows: [await row(cg), await row('minres')],
      norms: [await summary(cg, 'normU'), await summary('minres', 'normU')],
    });
    const first = await read();
    for (const { outcome, residual } of first.rows) {
      expect(outcome).toBe('Converged');
      expect(Number(residual)).toBeLessThanOrEqual(1e-8);
    }
    expect(first.norms[1] / first.norms[0]).toBeCloseTo(1, 6);
    // P2-P1 on 12 x 12 cells: two components at 23 x 23 inner points, and 13 x 13 pressures.
    expect(await summary(cg, 'unknowns')).toBe(2 * 23 ** 2 + 13 ** 2);

    await studio.press('ControlOrMeta+s');
    await studio.enterFileName('mine');
    await eventually(studio.isUnsaved).toBe(false);
    await studio.restart();
    await studio.page.getByRole('region', { name: 'Recent' }).getByText('mine.uzawa.json').click();
    await studio.page.getByText(/^Last run/).waitFor();
    expect(await read()).toEqual(first);
    await studio.run();
    await studio.page.getByText(/^Ran 9 nodes in [^,]*$/).waitFor();
    expect(await read()).toEqual(first);
  });

  it('refuses a wire of the wrong type, and says what would fit', async () => {
    await studio.openExample('cavity');
    const wires = await studio.wires();
    await studio.drag(studio.output('mesh', 'mesh'), studio.input('cg', 'system'));
    const message = /Input 'System' takes a .*system, but Rectangle gives a mesh\. Wire it from .*System/;
    await studio.page.getByRole('status').getByText(message).waitFor();
    expect(await studio.wires()).toEqual(wires);
    expect(await studio.isUnsaved()).toBe(false);
  });

  it('reruns only a changed strategy and what depends on it', async () => {
    await studio.openExample('cavity');
    await studio.run();
    const before = await row('minres');
    await studio.select('minres');
    await studio.type(studio.param('tolerance'), '1e-4');
    await eventually(() => studio.nodes('[data-state=stale]')).toEqual(['compare', 'minres']);
    await studio.page.getByRole('region', { name: 'Results' }).getByText('Out of date').waitFor();

    await studio.run();
    expect(await studio.nodes('[data-cached=false]')).toEqual(['compare', 'minres']);
    // Compare warns that a looser tolerance can't win.
    expect(await studio.nodes('[data-state]:not([data-state=done])')).toEqual(['compare']);
    await eventually(async () => Number(await cell('minres', 'iterations'))).toBeLessThan(
      Number(before.iterations),
    );
  });

  it('stops a long solve, while the editor still answers, and runs again', async () => {
    await studio.openExample('cavity');
    await studio.select('uzawa');
    // A step this short takes millions of iterations, each of which still gains a little.
    await studio.type(studio.param('maxIterations'), '1e7');
    await studio.type(studio.param('alpha'), '1e-4');
    await studio.button('Run').click();
    await studio.page.locator('[data-node=uzawa][data-state=running] .sparkline').waitFor();
    await studio.press('Escape');
    await studio.type(studio.page.getByLabel('Title'), 'Slow');
    await studio.page.getByRole('heading', { name: 'Slow' }).waitFor();
    expect(await studio.state('uzawa')).toBe('running');

    await studio.button('Stop').click();
    await studio.page.getByText(/^Stopped after/).waitFor();
    expect(await studio.state('cg')).toBe('done');
    expect(await studio.state('compare')).toBe('skipped');

    await studio.select('uzawa');
    await studio.page.locator('[data-param=alpha]').getByRole('button', { name: 'Reset' }).click();
    await studio.run();
    expect(await cell('uzawa', 'outcome')).toBe('Converged');
  });

  it("solves on the user's own mesh, with typed expressions and points", async () => {
    const { page } = studio;
    const mesh = new URL('../../fixtures/meshes/straight-channel.msh', import.meta.url);
    copyFileSync(mesh, join(studio.host.cwd, 'my channel.msh'));
    await studio.openExample('channel');
    await studio.select('mesh');
    await studio.button('Browse').click();
    await page.getByRole('dialog').getByLabel('my channel.msh').dblclick();
    await studio.node('mesh').getByText('my channel.msh').waitFor();
    await studio.select('boundary');
    await studio.type(page.getByLabel('Value x'), '8*y*(1-y)\n');
    await studio.select('probe');
    await studio.button('Remove point 2').click();
    await studio.type(page.getByLabel('Point 1 y'), '1/4');
    await studio.press('ControlOrMeta+s');
    await studio.enterFileName('mine');
    await eventually(studio.isUnsaved).toBe(false);
    expect(studio.saved('mine').nodes.mesh.params.path).toBe('my channel.msh');

    await studio.run();
    await studio.select('probe');
    const velocities = JSON.parse(
      (await page.locator('[data-summary=velocity]').getAttribute('title')) ?? '',
    );
    // Poiseuille flow, which P2-P1 gives exactly.
    expect(velocities).toEqual([[expect.closeTo(1.5, 6), expect.closeTo(0, 6)]]);
  });

  it('suggests boundary names, and lists an unknown one as a problem', async () => {
    const { page } = studio;
    await studio.openExample('cavity');
    await studio.select('boundary');
    await studio.button('List the boundaries').click();
    const suggestions = page.getByRole('group', { name: 'Suggestions' }).getByRole('button');
    await eventually(async () => (await suggestions.allInnerTexts()).sort()).toEqual([
      'bottom',
      'left',
      'right',
      'top',
    ]);

    await studio.type(page.getByPlaceholder('names, parted by commas'), 'tpo');
    await studio.run();
    await page
      .getByRole('tabpanel', { name: 'Problems' })
      .getByText(/'tpo'.*'top'/)
      .waitFor();
    expect(await studio.state('boundary')).toBe('failed');
    expect(await studio.state('cg')).toBe('skipped');

    await studio.button('Remove tpo').waitFor();
    await studio.button('left').click();
    expect(await page.getByPlaceholder('names, parted by commas').inputValue()).toBe('left');
  });

  it('keeps the old results through a run that fails', async () => {
    const { page } = studio;
    await studio.openExample('cavity');
    await studio.run();
    const before = await row('minres');
    await studio.select('A');
    await studio.type(studio.param('viscosity'), '-1');
    await studio.run();
    await page.getByRole('tabpanel', { name: 'Problems' }).waitFor();
    await page.locator('[data-tab=compare]').click();
    expect(await row('minres')).toEqual(before);
    await page.getByRole('region', { name: 'Results' }).getByText('Out of date').waitFor();

    await studio.type(studio.param('viscosity'), '2');
    await eventually(() => studio.state('minres')).toBe('stale');
    await studio.type(studio.param('viscosity'), '1');
    await eventually(() => studio.state('minres')).toBe('done');
  });

  it('compares a duplicated strategy at once, under a name of its own', async () => {
    await studio.openExample('cavity');
    await studio.select('cg');
    await studio.press('ControlOrMeta+d');
    await eventually(studio.wires).toContain('cg2.solution compare.solutions');
    expect(await studio.wires()).toContain('cg.solution field.solution');
    await studio.run();
    expect(await cell('cg2', 'iterations')).toBe(await cell('cg', 'iterations'));
    for (const place of [studio.node('cg2'), studio.page.locator('[data-tab=cg2]')])
      expect(await place.innerText()).toContain('cg2');
  });

  it('wires Start only on its socket, and offers each block for its own input', async () => {
    await studio.openExample('cavity');
    await studio.drag(studio.output('cg', 'solution'), studio.node('minres'));
    await studio.page.getByRole('status').getByText("To wire this to 'Start' of MINRES").waitFor();
    expect(await studio.isUnsaved()).toBe(false);
    await studio.drag(studio.output('cg', 'solution'), studio.input('minres', 'start'));
    await eventually(studio.wires).toContain('cg.solution minres.start');

    await studio.select('system');
    const options = studio.page.locator('[data-input=A] option');
    expect(await options.allTextContents()).toEqual(['Not wired', 'Operator A']);
  });
});
