/** The splitting schemes under a swinging lid: their distance from the augmented Lagrangian, and the constraint. */
import { absolute, atLeast, atMost, type Row } from '../rows.ts';
import type { Results, Run } from '../run.ts';

const ONLY = { only: ['compare'] };

const distance = (results: Results, id: string): number => results.number(`compare.distances.${id}.u`);

export async function validate(run: Run): Promise<Row[]> {
  const weights = [1, 10, 100];
  const runs: Results[] = [];
  for (const r of weights) runs.push(await run('splitting', { r, dt: 0.1 }, ONLY));
  const falling = (name: string, incremental: string, penalty: string): Row[] => {
    const distances = [distance(runs[0], incremental), ...runs.map((results) => distance(results, penalty))];
    return [
      atMost(`I${name} from AL`, distances[0], 0.1),
      ...weights.map((r, k) => atMost(`P${name} from AL, r = ${r}`, distances[k + 1], distances[k])),
    ];
  };
  const constraint = (id: string): number => runs[1].number(`${id}.quantities.constraint.last`);
  const pair = {
    ...ONLY,
    nodes: { compare: { type: 'post.compare', inputs: { solutions: ['al', 'ipl'] } } },
  };
  const at = (dt: number): Promise<Results> => run('splitting', { dt, 'mesh.n': 8 }, pair);
  const [coarse, fine] = [await at(0.02), await at(0.01)];
  const order = (id: string): number => Math.log2(distance(coarse, id) / distance(fine, id));
  return [
    ...falling('PMl', 'ipml', 'ppml'),
    ...falling('PL', 'ipl', 'ppl'),
    atMost('B u − g, IPMl', constraint('ipml'), 1e-10),
    atMost('B u − g, PPMl', constraint('ppml'), 1e-10),
    atLeast('B u − g, IPL', constraint('ipl'), 1e-6),
    atLeast('B u − g, PPL', constraint('ppl'), 1e-6),
    absolute('order in time of IPL’s splitting error', 2, order('ipl'), 0.2),
    atMost('iterations of AL in a step', runs[0].number('al.quantities.iterations.greatest'), 4),
  ];
}
