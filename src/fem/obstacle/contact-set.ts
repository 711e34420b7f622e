import { InputError } from '../../errors.ts';
import { withScratch } from '../../kernels/region.ts';
import { dot, sum } from '../../linalg/vector.ts';
import type { SystemContext } from '../../saddle/context.ts';
import type { Solution } from '../../saddle/solve.ts';
import type { ObstacleContext } from './system.ts';

export interface ContactSet {
  readonly dimension: number;
  readonly of: 'cells' | 'nodes';
  readonly count: number;
  /** Its area or volume, and that as a part of the domain's. */
  readonly measure: number;
  readonly fraction: number;
  /** Of the disc or the ball with the same measure. */
  readonly radius: number;
  /** The integral of the contact force. */
  readonly force: number;
}

export function contactSetOf(solution: Solution): ContactSet {
  const { context } = solution.system;
  if (!isObstacle(context))
    throw new InputError('This solution is not that of an obstacle problem. Wire the solution of one here.');
  const { obstacleForm: form, dimension } = context;
  if (!form.heights)
    throw new InputError(
      "This problem has no obstacle, so nothing is in contact. Turn on its 'With obstacle'.",
    );
  return withScratch((scratch) => {
    const { contact, force } = form.state(solution, scratch);
    const measure = dot(contact, form.measures);
    return {
      dimension,
      of: form.space.element.degree === 0 ? 'cells' : 'nodes',
      count: sum(contact),
      measure,
      fraction: measure / sum(form.measures),
      radius: dimension === 2 ? Math.sqrt(measure / Math.PI) : Math.cbrt((0.75 * measure) / Math.PI),
      force: dot(force, form.measures),
    };
  });
}

function isObstacle(context: SystemContext | undefined): context is ObstacleContext {
  return context !== undefined && 'obstacleForm' in context;
}
