/** The steady lid-driven cavity, against the published centrelines. */
import { atMost, type Row } from '../rows.ts';
import type { Run } from '../run.ts';

const REFERENCES = [
  { reynolds: 100, source: 'Ghia et al.', bar: 0.012 },
  { reynolds: 1000, source: 'Botella and Peyret', bar: 0.003 },
];
const PROFILES = { profileU: 'u(0.5, y)', profileV: 'v(x, 0.5)' };

export async function validate(run: Run): Promise<Row[]> {
  const rows: Row[] = [];
  for (const { reynolds, source, bar } of REFERENCES) {
    const column = `Re ${reynolds}`;
    const results = await run(
      'navier-stokes-cavity',
      { 'A.viscosity': 1 / reynolds, 'profileU.referenceY': column, 'profileV.referenceY': column },
      { only: Object.keys(PROFILES) },
    );
    for (const [id, curve] of Object.entries(PROFILES)) {
      const deviation = results.number(`${id}.deviation.solver`);
      rows.push(atMost(`${column}: greatest deviation of ${curve}`, deviation, bar, source));
    }
  }
  return rows;
}
