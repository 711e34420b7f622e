/** He's test problem: inequalities with a known spectrum, and a thin interior about a random point. */
import { InputError } from '../../errors.ts';
import { withScratch, type Region } from '../../kernels/region.ts';
import { DiagonalPlusLowRank } from '../../linalg/low-rank.ts';
import { axpy, dot, fillWithNoise, scale, type Vector } from '../../linalg/vector.ts';
import { count } from '../../wording.ts';

export function heProblem(
  m: number,
  n: number,
  seed: number,
  region: Region,
): { B: DiagonalPlusLowRank; g: Vector } {
  if (m < n)
    throw new InputError(
      `He's problem has no fewer rows than unknowns. Give it at least ${count(n, 'row')}, or fewer unknowns.`,
    );
  const B = reflectedDiagonal(m, n, region);
  const g = region.f64(m);
  withScratch((scratch) => {
    const uniform = scratch.f64(n + m);
    fillWithNoise(uniform, seed);
    uniform.forEach((noise, k) => (uniform[k] = (noise + 1) / 2));
    scale(0.01, uniform.subarray(n), g);
    B.multiplyAdd(10, uniform.subarray(0, n), g, g);
  });
  return { B, g };
}

/** (I − a u uᵀ) Σ (I − b v vᵀ) = Σ − a u (Σᵀu)ᵀ − b (Σ v − a u uᵀΣ v) vᵀ, where a = 2/uᵀu and b = 2/vᵀv. */
function reflectedDiagonal(m: number, n: number, region: Region): DiagonalPlusLowRank {
  const [u, v] = [congruential(m, 31416, 46261, region), congruential(n, 42108, 46273, region)];
  const [a, b] = [2 / dot(u, u), 2 / dot(v, v)];
  const [sigma, besideU, besideV] = [region.f64(n), region.f64(n), region.f64(m)];
  for (let k = 0; k < n; k++) {
    sigma[k] = Math.cos(((k + 1) * Math.PI) / (n + 1)) + 1;
    besideU[k] = -a * sigma[k] * u[k];
    besideV[k] = -b * sigma[k] * v[k];
  }
  axpy(-a * dot(u, besideV), u, besideV);
  return new DiagonalPlusLowRank({ diagonal: sigma, left: [u, besideV], right: [besideU, v] }, region);
}

function congruential(length: number, multiplier: number, modulus: number, region: Region): Vector {
  const x = region.f64(length);
  for (let i = 0, last = 0; i < length; i++) x[i] = last = (multiplier * last + 13846) % modulus;
  return x;
}
