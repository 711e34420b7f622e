import { brief, whole } from '../../src/wording.ts';
import { inTurns, median, type Figure } from '../harness.ts';
import { example, runOurs, type Job } from '../ours.ts';
import { againstPetsc } from '../petsc.ts';

export function speedExample(dimension: 2 | 3, n: number): Job {
  return example(`speed-${dimension}d`, `mesh.n=${n}`);
}

export async function speed(dimension: 2 | 3, n: number): Promise<Figure[]> {
  const { cold, ours, peer } = await againstPetsc(speedExample(dimension, n));
  const against = { peer: peer.seconds, unit: 's' };
  return [
    {
      what: `speed-${dimension}d, n = ${n}: set-up and solve, against PETSc`,
      ours: median(ours, (run) => run.solverSeconds),
      ...against,
      atMost: 0.67,
    },
    {
      what: "our whole process, against PETSc's set-up and solve",
      ours: median(ours, (run) => run.seconds),
      ...against,
      atMost: 1.25,
    },
    {
      what: 'set-up and solve, from cold memory',
      ours: median(cold, (run) => run.solverSeconds),
      ...against,
    },
    { what: 'whole process, from cold memory', ours: median(cold, (run) => run.seconds), ...against },
    { what: 'iterations', ours: ours[0].iterations, peer: peer.iterations, unit: '' },
  ];
}

/** Each pair of sizes differs by ten times the unknowns, as nearly as whole numbers allow. */
export function scaling(): Figure[] {
  return (
    [
      [2, 162, 512],
      [3, 30, 64],
    ] as const
  ).flatMap(([dimension, small, large]) => {
    const rounds = inTurns(
      () => runOurs(speedExample(dimension, small)),
      () => runOurs(speedExample(dimension, large)),
    );
    const growth = (figure: 'unknowns' | 'seconds' | 'solverSeconds' | 'peakBytes'): number =>
      median(rounds, ([, run]) => run[figure]) / median(rounds, ([run]) => run[figure]);
    return [
      {
        what: `speed-${dimension}d, ${brief(growth('unknowns'))} × the unknowns: whole process`,
        ours: growth('seconds'),
        unit: '×',
        atMost: 14,
      },
      { what: 'set-up and solve', ours: growth('solverSeconds'), unit: '×', atMost: 14 },
      { what: 'peak memory', ours: growth('peakBytes'), unit: '×', atMost: 11 },
    ];
  });
}

export function largest(): Figure[] {
  const { seconds, peakBytes, unknowns } = runOurs(speedExample(3, 100));
  return [
    { what: `speed-3d, n = 100, ${whole(unknowns)} unknowns: whole process`, ours: seconds, unit: 's' },
    { what: 'its peak memory', ours: peakBytes / 1e9, unit: 'GB' },
  ];
}
