import { dirname, resolve } from 'node:path';
import { checkReadable, locate } from '../../src/graph/input-files.ts';
import { catalogueOf } from '../../src/graph/library.ts';
import { readProject } from '../../src/graph/project-reader.ts';
import { validateProject } from '../../src/graph/validate.ts';
import { count } from '../../src/wording.ts';
import type { Environment } from './environment.ts';
import { InvalidProject } from './problems.ts';
import { print } from './terminal.ts';

/** `uzawa check`. */
export async function check(file: string, environment: Environment): Promise<void> {
  const path = resolve(environment.cwd, file);
  const project = readProject(path);
  const catalogue = catalogueOf(await environment.loadLibrary());
  const problems = validateProject(project, catalogue, (input) =>
    checkReadable(locate(dirname(path), input)),
  );
  if (problems.length > 0) throw new InvalidProject(file, problems);
  print(environment.stdout, [
    `${file}: no problems found in ${count(Object.keys(project.nodes).length, 'node')}.`,
  ]);
}
