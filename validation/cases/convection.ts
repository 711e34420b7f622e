/** Case 1a of Blankenbach and others (1989). */
import { relative, type Row } from '../rows.ts';
import type { Run } from '../run.ts';

export async function validate(run: Run): Promise<Row[]> {
  const result = await run('convection', { 'mesh.n': 32, 'loop.steadyTolerance': 1e-4 }, { only: ['loop'] });
  return [
    relative('Nusselt number, 1a', 4.884409, result.number('loop.quantities.nusselt.last'), 0.01),
    relative('vrms, 1a', 42.864947, result.number('loop.quantities.vrms.last'), 0.01),
  ];
}
