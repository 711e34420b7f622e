/** Schäfer and Turek's case 2D-1, as the example is saved. */
import { relative, type Row } from '../rows.ts';
import type { Run } from '../run.ts';

export async function validate(run: Run): Promise<Row[]> {
  const results = await run('cylinder', {}, { only: ['forces', 'probe'] });
  const [front, back] = results.numbers('probe.pressure');
  return [
    relative('drag coefficient', 5.57953523384, results.number('forces.dragCoefficient'), 0.003),
    relative('lift coefficient', 0.010618948146, results.number('forces.liftCoefficient'), 0.03),
    relative('pressure difference', 0.11752016697, front - back, 0.01),
  ];
}
