/** Iteration counts against those of the papers. */
import { expect, test } from 'vitest';
import { testRegion } from '../../support/dense.ts';
import { cube, flow, solved, stopAt } from '../../support/flows.ts';

// Koko's (2019) problem and stopping rule. The counts are from independent code of ν M⁻¹ + (K/α + C)⁺.
test.each([
  [2, 8, [19, 16, 12, 7, 6, 6, 6]],
  [2, 16, [19, 18, 15, 10, 7, 6, 6]],
  [2, 64, [18, 18, 18, 16, 11, 7, 6]],
  [3, 8, [35, 31, 21, 11, 8, 7, 7]],
  [3, 16, [38, 36, 29, 17, 9, 7, 7]],
])('Uzawa CG with Cahouet-Chabard on the %iD MINI cavity of %i cells per side', (dimension, n, counts) => {
  counts.forEach((count, k) => {
    const region = testRegion();
    const mesh = dimension === 3 ? cube(n, region) : undefined;
    const system = flow({ pair: 'MINI', n, mesh, viscosity: 0.02, reaction: 0.02 * 10 ** (k + 1) }, region);
    const { outcome, iterations } = solved(system, region, stopAt(1e-6, { norm: 'paper' }));
    expect(outcome).toBe('converged');
    expect(Math.abs(iterations - count)).toBeLessThanOrEqual(2);
  });
});
