import { join } from 'node:path';
import { execute, inTurns, median, requireAgreement, root, type Figure } from '../harness.ts';
import { example, runOurs } from '../ours.ts';

const CELLS_PER_SIDE = 128;

export function cavity(): Figure[] {
  const script = join(root, 'bench/peers/cavity.edp');
  const rounds = inTurns(
    () => runOurs(example('cavity', `mesh.n=${CELLS_PER_SIDE}`), 'cg'),
    () => execute(['FreeFem++', '-nw', '-v', '0', script, `${CELLS_PER_SIDE}`], 'freefem++'),
  );
  requireAgreement(rounds[0][0].normU, Number(rounds[0][1].output));
  const [ours, peer] = ([0, 1] as const).map((side) => median(rounds, (round) => round[side].seconds));
  return [
    {
      what: `cavity, n = ${CELLS_PER_SIDE}: whole process, against FreeFEM`,
      ours,
      peer,
      unit: 's',
      atMost: 1,
    },
    { what: 'its peak memory', ours: median(rounds, ([run]) => run.peakBytes) / 1e9, unit: 'GB', atMost: 1 },
  ];
}
