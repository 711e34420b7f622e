/** The orders of P2-P1 on a manufactured Stokes flow. */
import { absolute, type Row } from '../rows.ts';
import type { Run } from '../run.ts';

export async function validate(run: Run): Promise<Row[]> {
  const coarse = await run('manufactured-stokes', { 'mesh.n': 32 }, { only: ['errors'] });
  const fine = await run('manufactured-stokes', { 'mesh.n': 64 }, { only: ['errors'] });
  const order = (norm: string): number =>
    Math.log2(coarse.number(`errors.${norm}`) / fine.number(`errors.${norm}`));
  return [
    absolute('order of u in L², P2-P1', 3, order('velocityL2'), 0.1),
    absolute('order of u in H¹, P2-P1', 2, order('velocityH1'), 0.1),
    absolute('order of p in L², P2-P1', 2, order('pressureL2'), 0.1),
  ];
}
