/** The plume keeps its volume, with nothing to correct it. */
import { atMost, type Row } from '../rows.ts';
import type { Run } from '../run.ts';

export async function validate(run: Run): Promise<Row[]> {
  const result = await run('plume', { 'interface.correctVolume': false }, { only: ['loop'] });
  const volume = (figure: string): number => result.number(`loop.quantities.phaseVolume.${figure}`);
  const change = Math.max(volume('greatest') - volume('first'), volume('first') - volume('least'));
  return [atMost('greatest change of volume, in %', (100 * change) / volume('first'), 2)];
}
