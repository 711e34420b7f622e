import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../../src/errors.ts';
import type { Catalogue } from '../../src/graph/catalogue.ts';
import { Executor } from '../../src/graph/executor.ts';
import { explainFileError } from '../../src/graph/file-errors.ts';
import { catalogueOf } from '../../src/graph/library.ts';
import { blocks, planSteps } from '../../src/graph/plan.ts';
import { readProject } from '../../src/graph/project-reader.ts';
import type { Project } from '../../src/graph/project.ts';
import { mapValues } from '../../src/graph/records.ts';
import type { Problem, RunReport } from '../../src/graph/report.ts';
import { validateProject } from '../../src/graph/validate.ts';
import { parseSettings, settingsInEnvironment, type SettingTexts } from '../../src/settings.ts';
import { EXIT, type Environment } from './environment.ts';
import { applyOverrides } from './overrides.ts';
import { InvalidProject } from './problems.ts';
import { Reporter } from './reporter.ts';
import { print, printJson } from './terminal.ts';

export interface RunFlags extends SettingTexts {
  set?: string[];
  only?: string[];
  out?: string;
  json?: boolean;
}

/** `uzawa run`. Returns the exit status. */
export async function run(file: string, flags: RunFlags, environment: Environment): Promise<number> {
  const { cwd, stdout, stderr } = environment;
  const settings = parseSettings(flags, settingsInEnvironment(environment.variables ?? {}));
  const path = resolve(cwd, file);
  const project = readProject(path);
  const outDirectory = resolve(cwd, flags.out ?? '.');
  checkFolder(outDirectory);
  const library = await environment.loadLibrary();
  const catalogue = catalogueOf(library);

  const warnings = applyOverrides(project, catalogue, flags.set ?? [], cwd);
  const problems = problemsInTheWay(project, catalogue, flags.only);
  if (problems.length > 0) throw new InvalidProject(file, problems);
  print(
    stderr,
    warnings.map(({ message }) => `uzawa: warning: ${message}`),
  );

  // There is no earlier run whose results a budget would evict.
  const executor = new Executor(library, { budgetBytes: Infinity });
  const reporter = flags.json ? undefined : new Reporter(environment, (key) => executor.textView(key));
  try {
    const report = await executor.run(project, {
      directory: dirname(path),
      outDirectory,
      only: flags.only,
      settings,
      onEvent: reporter && ((event) => reporter.show(event)),
    });
    if (reporter) reporter.conclude(report);
    else printJson(stdout, forScripts(report, warnings));
    if (Object.values(report.nodes).some((node) => node.status !== 'done')) return EXIT.failed;
    return report.ok ? EXIT.ok : EXIT.unconverged;
  } finally {
    executor.dispose();
  }
}

/** Better found now than by an export after a long solve. A folder that is missing is made when it is needed. */
function checkFolder(path: string): void {
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? true) return;
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }
  throw new InputError(`--out takes a folder, but ${path} is a file. Choose another name.`);
}

function problemsInTheWay(project: Project, catalogue: Catalogue, only: string[] | undefined): Problem[] {
  const problems = validateProject(project, catalogue);
  if (!only) return problems;
  const steps = planSteps(project, catalogue, only);
  const note = only.find((id) => !steps.some((step) => step.node === id));
  if (note !== undefined) throw new InputError(`--only ${note}: that node computes nothing. Name another.`);
  const needed = problems.filter((problem) => steps.some((step) => blocks(problem, step)));
  // A faulty variable that matters shows in the nodes that use it, and then its own problem explains theirs.
  return needed.length === 0 ? [] : [...problems.filter((problem) => problem.node === undefined), ...needed];
}

/** Scripts rely on exactly these fields. */
function forScripts(report: RunReport, overrideWarnings: readonly Problem[]): object {
  const nodes = mapValues(
    report.nodes,
    ({ type, status, seconds, error, reason, warnings, fixes, summary }, id) => {
      const ignored = overrideWarnings.filter(({ node }) => node === id).map(({ message }) => message);
      return { type, status, seconds, error, reason, warnings: [...ignored, ...warnings], fixes, summary };
    },
  );
  return { ok: report.ok, nodes };
}
