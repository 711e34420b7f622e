import { Executor } from '../../../src/graph/executor.ts';
import { fakeLibrary, projectOf, temporaryFolder } from './fake-library.ts';

/** An executor over the fake library. `calls` and `events` hold those of the latest run. */
export function harness({ budgetBytes = Infinity, capacity = Infinity } = {}) {
  const fake = fakeLibrary({ capacity });
  const executor = new Executor(fake.library, { budgetBytes });
  const folder = temporaryFolder();
  const events = [];
  const run = (nodes, { variables, ...options } = {}) => {
    fake.calls.length = events.length = 0;
    const onEvent = (event) => events.push(event);
    return executor.run(projectOf(nodes, variables), {
      directory: folder,
      outDirectory: folder,
      onEvent,
      ...options,
    });
  };
  return { ...fake, executor, folder, events, run };
}

export const statuses = (report) =>
  Object.fromEntries(Object.entries(report.nodes).map(([id, { status }]) => [id, status]));
