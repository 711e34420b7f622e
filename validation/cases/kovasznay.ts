/** The orders of convergence in space, on an exact solution of the steady equations. */
import { KOVASZNAY_NODES, KOVASZNAY_SETTINGS } from '../kovasznay-flow.ts';
import { atLeast, type Row } from '../rows.ts';
import type { Results, Run } from '../run.ts';

const NORMS = { velocityL2: 'u in L²', velocityH1: 'u in H¹', pressureL2: 'p in L²' };
const ORDERS = { 'P2-P1': [3, 2, 2], 'Q2-Q1': [3, 2, 2], MINI: [2, 1, 1] };
const SLACK = 0.1;

export async function validate(run: Run): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [pair, orders] of Object.entries(ORDERS)) {
    const cells = pair.startsWith('Q') ? 'quadrilaterals' : 'triangles';
    const solved = (n: number): Promise<Results> =>
      run(
        'navier-stokes-cavity',
        { ...KOVASZNAY_SETTINGS, 'mesh.n': n, 'mesh.cells': cells, 'space.pair': pair },
        { nodes: KOVASZNAY_NODES, only: ['errors'] },
      );
    const [coarse, fine] = [await solved(32), await solved(64)];
    Object.entries(NORMS).forEach(([norm, label], k) => {
      const order = Math.log2(coarse.number(`errors.${norm}`) / fine.number(`errors.${norm}`));
      rows.push(atLeast(`${pair}: order of ${label}`, order, orders[k] - SLACK, `${orders[k]}`));
    });
  }
  return rows;
}
