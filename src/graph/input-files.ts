/** Reading the files that a project names. */
import { createHash } from 'node:crypto';
import {
  accessSync,
  constants,
  existsSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { InputError } from '../errors.ts';
import { closest } from '../suggest.ts';
import { byteSize } from '../wording.ts';
import type { InputFile } from './definition.ts';
import { explainFileError } from './file-errors.ts';

/** A little under what Node reads into one buffer. */
const MOST_BYTES = 2e9;

export interface HashedFile extends InputFile {
  /** Stands for the contents in a cache key. */
  toJSON(): string;
}

/** A project saved on Windows may part its folders with backslashes. */
export function locate(directory: string, path: string): string {
  const literal = resolve(directory, path);
  return existsSync(literal) ? literal : resolve(directory, path.replaceAll('\\', '/'));
}

/** Throws an `InputError` unless the file can be read whole. */
export function checkReadable(path: string, mostBytes = MOST_BYTES): void {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new InputError(`There is no file ${path}. ${cureForMissing(path)}`);
    // A pipe or a device might never end.
    if (!stats.isFile()) {
      throw new InputError(
        `${path} is a ${stats.isDirectory() ? 'folder' : 'pipe or a device'}. Choose a file.`,
      );
    }
    if (stats.size > mostBytes) {
      throw new InputError(
        `${path} has ${byteSize(stats.size)}, and the limit is ${byteSize(mostBytes)}. Choose a smaller file.`,
      );
    }
    accessSync(path, constants.R_OK);
  } catch (error) {
    throw explainFileError(error, 'read', path);
  }
}

export function readBytes(path: string, mostBytes = MOST_BYTES): Uint8Array {
  checkReadable(path, mostBytes);
  try {
    return readFileSync(path);
  } catch (error) {
    throw explainFileError(error, 'read', path);
  }
}

/** Reads a file for a node, and says where it really is. */
export function readInputFile(path: string): { file: HashedFile; realPath: string } {
  const name = basename(path);
  const bytes = readBytes(path);
  const digest = createHash('sha256').update(bytes).digest('hex');
  return { file: { name, bytes, toJSON: () => `${digest} ${name}` }, realPath: realpathSync(path) };
}

function cureForMissing(path: string): string {
  let neighbours: string[];
  try {
    neighbours = readdirSync(dirname(path));
  } catch {
    return "Its folder can't be found either. Correct the path.";
  }
  const name = basename(path);
  if (neighbours.includes(name)) return 'It is a link to a file that is gone. Correct the link.';
  const guess = closest(name, neighbours) ?? neighbours.find((other) => other.startsWith(`${name}.`));
  return guess === undefined ? 'Correct the path.' : `Did you mean '${guess}'?`;
}
