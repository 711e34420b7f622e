import { tmpdir } from 'node:os';
import type { NodeLibrary } from '../../../src/graph/definition.ts';
import { Executor } from '../../../src/graph/executor.ts';
import type { Project } from '../../../src/graph/project.ts';

/** Code is optimized only once it has been used for a while. */
const ROUNDS = 3;

/**
 * Runs a project and keeps nothing of it, so that the first solve that the user times does not pay for compilation.
 * It gives way at the next node once `cancelled` says so.
 */
export async function warmUp(
  library: NodeLibrary,
  project: Project,
  cancelled: () => boolean,
): Promise<void> {
  const executor = new Executor(library, { budgetBytes: 0 });
  // On one thread, so that no pool is started for it.
  const options = { directory: tmpdir(), outDirectory: tmpdir(), settings: { threads: 1 }, cancelled };
  for (let round = 0; round < ROUNDS && !cancelled(); round++) {
    await executor.run(project, options);
    executor.dispose();
  }
}
