import { InputError } from '../errors.ts';
import { parseProject } from './file.ts';
import { readBytes } from './input-files.ts';
import type { Project } from './project.ts';

/** Far beyond any graph: a larger file was picked by mistake. */
const MOST_BYTES = 50e6;

/** Reads a project file. Each `InputError` names it. */
export function readProject(path: string): Project {
  const text = new TextDecoder().decode(readBytes(path, MOST_BYTES));
  try {
    return parseProject(text);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}
