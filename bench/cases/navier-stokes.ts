import { join } from 'node:path';
import { execute, inTurns, median, requireAgreement, root, type Figure } from '../harness.ts';
import { example, runOurs } from '../ours.ts';

const CELLS_PER_SIDE = 64;
/** As many as we start from. */
const COARSER_MESHES = 2;

export function navierStokes(): Figure[] {
  const script = join(root, 'bench/peers/navier-stokes.edp');
  const peer = (coarser: number): { seconds: number; normU: number; iterations: number } => {
    const command = ['FreeFem++', '-nw', '-v', '0', script, `${CELLS_PER_SIDE}`, `${coarser}`];
    const { output, seconds } = execute(command, 'freefem++');
    const [normU, iterations] = output.trim().split(' ').map(Number);
    return { seconds, normU, iterations };
  };
  const rounds = inTurns(
    () => runOurs(example('navier-stokes-cavity', `mesh.n=${CELLS_PER_SIDE}`, 'A.viscosity=0.001')),
    () => peer(0),
    () => peer(COARSER_MESHES),
  );
  const [first] = rounds;
  for (const { normU } of first.slice(1)) requireAgreement(first[0].normU, normU);
  const [ours, plain, nested] = first.map((_, side) => median(rounds, (round) => round[side].seconds));
  return [
    {
      what: `Re 1000 cavity, n = ${CELLS_PER_SIDE}: whole process, against FreeFEM's Newton`,
      ...{ ours, peer: plain, unit: 's', atMost: 0.5 },
    },
    { what: 'Newton steps on that mesh', ours: first[0].iterations, peer: first[1].iterations, unit: '' },
    { what: 'with FreeFEM, too, starting from coarser meshes', ours, peer: nested, unit: 's' },
  ];
}
