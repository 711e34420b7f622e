import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../errors.ts';
import { explainFileError } from './file-errors.ts';

export type Contents = string | Uint8Array | Iterable<string | Uint8Array>;

/** Writers yield a line at a time, and a system call for each would cost more than making it. */
const BATCH_CHARACTERS = 1 << 16;

/**
 * Writes beside the file, flushes and renames, so that a crash or a full disk leaves the old file whole. An existing
 * file keeps its mode, and a link to one stays a link. What the system refuses is thrown as an `InputError`.
 */
export function writeAtomically(path: string, contents: Contents): void {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) {
      throw new InputError(`Can't write ${path}: it is a folder or a device. Choose another name.`);
    }
    // A rename would replace even a read-only file.
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    replace(existing ? fs.realpathSync(path) : path, contents, existing?.mode);
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }
}

function replace(target: string, contents: Contents, mode: number | undefined): void {
  const temporary = join(dirname(target), `.uzawa-${randomUUID()}.tmp`);
  const file = fs.openSync(temporary, 'wx');
  try {
    try {
      if (mode !== undefined && fs.fstatSync(file).mode !== mode) fs.fchmodSync(file, mode);
      for (const batch of batches(contents)) fs.writeFileSync(file, batch);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function* batches(contents: Contents): Iterable<string | Uint8Array> {
  let text = '';
  for (const piece of typeof contents === 'string' || contents instanceof Uint8Array
    ? [contents]
    : contents) {
    if (typeof piece === 'string') text += piece;
    if (typeof piece === 'string' && text.length < BATCH_CHARACTERS) continue;
    yield text;
    text = '';
    if (typeof piece !== 'string') yield piece;
  }
  yield text;
}
