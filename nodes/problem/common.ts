import type { Listener } from '../../src/fem/flow-system.ts';
import type { RunContext } from '../../src/graph/definition.ts';
import { checkpointOf } from '../checkpoint.ts';

export const oneSystem = { system: { type: 'system', label: 'System' } } as const;

export function listenerOf(context: RunContext): Listener {
  return { warn: (message) => context.warn(message), checkpoint: checkpointOf(context) };
}
