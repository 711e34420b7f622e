/** The two spaces for the pressure that go with a velocity made of sines. */
import type { Region } from '../../kernels/region.ts';
import { diagonalMatrix } from '../../linalg/algebra.ts';
import { csrFromTriplets, type Csr } from '../../linalg/csr.ts';
import { copy, scale, type Vector } from '../../linalg/vector.ts';
import type { SineBasis } from './sine-basis.ts';
import { between, overlap } from './waves.ts';

export interface EigenPressure {
  /** −∫ q div u. */
  readonly B: Csr;
  readonly mass: Csr;
  /** dp = M⁻¹ B u, where B u is given too. */
  direction(u: Vector, Bu: Vector, dp: Vector): void;
  /** On the grid that has these places, from 0 to 1, along both sides. */
  valuesAt(p: Vector, places: readonly number[]): Float64Array;
}

/** cos(mπx) cos(nπy) for m and n below K, less the constant. Unknown m K + n − 1 is that wave. */
export function projectedPressure(
  { modes: K, axes: [x, y], size }: SineBasis,
  region: Region,
): EigenPressure {
  const B = sparse(K * K - 1, size, region, (enter) => {
    for (let i = 0; i < K - 1; i++) {
      for (let j = 0; j < K; j++) {
        for (let n = 0; n < K; n++) {
          enter((i + 1) * K + n - 1, i * K + j, -x.wavenumber(i) * overlap(j, n));
          enter(n * K + i, (K + j) * K + i, -y.wavenumber(i) * overlap(j, n));
        }
      }
    }
  });
  return {
    B,
    mass: diagonalMatrix(region.f64(B.rows).fill(1), region),
    direction: (_, Bu, dp) => copy(Bu, dp),
    valuesAt: (p, places) => between(x.cosines(places), Float64Array.from([0, ...p]), y.cosines(places)),
  };
}

/**
 * As the paper has it: p −= ρ div u, so that p is the divergence of a velocity w, whose coefficients stand for it.
 * Only u = 0 is orthogonal to all of these.
 */
export function literalPressure(basis: SineBasis, region: Region): EigenPressure {
  const { modes: K, axes, size } = basis;
  const [x, y] = axes;
  const mass = sparse(size, size, region, (enter) => {
    for (let wave = 0; wave < K * K; wave++) {
      const [i, j] = [Math.floor(wave / K), wave % K];
      enter(wave, wave, x.wavenumber(i) ** 2);
      enter(K * K + wave, K * K + wave, y.wavenumber(j) ** 2);
      for (let other = 0; other < K * K; other++) {
        const [m, n] = [Math.floor(other / K), other % K];
        const value = x.wavenumber(i) * y.wavenumber(n) * overlap(m, i + 1) * overlap(j, n + 1);
        enter(wave, K * K + other, value);
        enter(K * K + other, wave, value);
      }
    }
  });
  const B = { ...mass, values: region.f64(mass.values.length) };
  scale(-1, mass.values, B.values);
  return {
    B,
    mass,
    direction: (u, _, dp) => scale(-1, u, dp),
    valuesAt(p, places) {
      const [wx, wy] = basis.components(p);
      const alongY = between(x.sines(places), wy, y.slopes(places));
      return between(x.slopes(places), wx, y.sines(places)).map((alongX, q) => alongX + alongY[q]);
    },
  };
}

type Enter = (row: number, column: number, value: number) => void;

function sparse(rows: number, columns: number, region: Region, fill: (enter: Enter) => void): Csr {
  const entries = { row: [] as number[], column: [] as number[], value: [] as number[] };
  fill((row, column, value) => {
    if (value === 0) return;
    entries.row.push(row);
    entries.column.push(column);
    entries.value.push(value);
  });
  return csrFromTriplets({ rows, columns, ...entries }, region);
}
