/** Sburlan's methods on a manufactured flow, against an independent computation of the same discrete problems. */
import { absolute, relative, type Row } from '../rows.ts';
import type { Run } from '../run.ts';

const NAME = 'arrow-hurwicz';
const COUNTS = [
  ['uzawa', 0.4, 100],
  ['uzawa', 0.6, 67],
  ['arrow-hurwicz', 0.5, 153],
  ['arrow-hurwicz', 1, 71],
  ['blend', 0.1, 780],
  ['blend', 0.5, 186],
  ['blend', 1, 105],
  ['blend', 2, 63],
] as const;
const ERRORS = { velocityL2: 4.237e-4, velocityH1: 5.053e-2, pressureL2: 1.647e-3 };
/** Waves per side, the errors of u in L² and H¹, and in L² after 100 steps with the literal pressure. */
const WAVES = [
  [4, 1.84e-2, 0.336, 0.184],
  [8, 3.167e-3, 0.1062, 0.0551],
  [16, 5.569e-4, 0.03645, 0.0115],
  [32, 9.834e-5, 0.01279, 0.00194],
] as const;

export async function validate(run: Run): Promise<Row[]> {
  return [...(await onElements(run)), ...(await onWaves(run)), ...(await literally(run))];
}

async function onElements(run: Run): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [variant, rho, steps] of COUNTS) {
    const results = await run(NAME, { 'blend.variant': variant, 'blend.rho': rho }, { only: ['blend'] });
    rows.push(relative(`steps of ${variant}, ρ = ${rho}`, steps, results.number('blend.iterations'), 0.05));
  }
  const results = await run(NAME, {}, { only: ['errors'] });
  for (const [norm, error] of Object.entries(ERRORS))
    rows.push(relative(`${norm}, n = 16`, error, results.number(`errors.${norm}`), 0.03));
  return rows;
}

async function onWaves(run: Run): Promise<Row[]> {
  const rows: Row[] = [];
  const errors: number[][] = [];
  for (const [K, inL2, inH1] of WAVES) {
    const results = await run(
      NAME,
      { 'waves.modes': K, 'spectral.tolerance': 1e-10 },
      { only: ['spectralErrors'] },
    );
    const ours = ['L2', 'H1'].map((norm) => results.number(`spectralErrors.velocity${norm}`));
    errors.push(ours);
    rows.push(
      relative(`steps, K = ${K}`, 132, results.number('spectral.iterations'), 0.05),
      relative(`u in L², K = ${K}`, inL2, ours[0], 0.03),
      relative(`u in H¹, K = ${K}`, inH1, ours[1], 0.03),
    );
  }
  // Doubling K makes four times as many unknowns, k.
  const [ofL2, ofH1] = errors[3].map((error, norm) => Math.log2(error / errors[2][norm]) / 2);
  return [
    ...rows,
    absolute('exponent of k in L²', -1.25, ofL2, 0.1),
    absolute('exponent of k in H¹', -0.75, ofH1, 0.1),
  ];
}

async function literally(run: Run): Promise<Row[]> {
  const errorAfter = async (steps: number, K: number): Promise<number> => {
    const set = { 'waves.modes': K, 'waves.pressure': 'literal', 'spectral.maxIterations': steps };
    return (await run(NAME, set, { only: ['spectralErrors'], allowUnconverged: true })).number(
      'spectralErrors.velocityL2',
    );
  };
  const rows: Row[] = [];
  for (const [K, , , error] of WAVES)
    rows.push(relative(`literal pressure, 100 steps, K = ${K}`, error, await errorAfter(100, K), 0.03));
  return [...rows, relative('literal pressure, 3000 steps, K = 4', 0.539, await errorAfter(3000, 4), 0.03)];
}
