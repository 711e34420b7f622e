import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const THREADS = 2;
const ROUNDS = 5;

export const root = dirname(createRequire(import.meta.url).resolve('#package.json'));

/** A bar is on the ratio to the peer or, without a peer, on our own figure. */
export interface Figure {
  what: string;
  ours: number;
  peer?: number;
  unit: string;
  atMost?: number;
  atLeast?: number;
}

const folders: string[] = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A folder that lasts as long as this process. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'uzawa-bench-'));
  folders.push(folder);
  return folder;
}

export class TooSlow extends Error {}

/** Runs a program from the Debian package `from`, and times it from start to finish. */
export function execute(
  command: string[],
  from: string,
  env: Record<string, string> = {},
  mostSeconds?: number,
): { output: string; errors: string; seconds: number } {
  const startedAt = performance.now();
  const { error, status, stdout, stderr } = spawnSync(command[0], command.slice(1), {
    encoding: 'utf8',
    maxBuffer: 1e8,
    timeout: mostSeconds && Math.ceil(1000 * mostSeconds),
    env: { ...process.env, ...env },
  });
  if (error && 'code' in error && error.code === 'ETIMEDOUT') throw new TooSlow();
  if (error) throw new Error(`${command[0]} could not be started. Install ${from}.`);
  if (status !== 0) throw new Error(`${command[0]} failed. It needs ${from}.\n${stderr || stdout}`);
  return { output: stdout, errors: stderr, seconds: (performance.now() - startedAt) / 1000 };
}

/** Takes the measurements in turn, several times over, so that all meet the same changes in the machine's load. */
export function inTurns<Results extends unknown[]>(
  ...measures: { [K in keyof Results]: () => Results[K] }
): Results[] {
  return Array.from({ length: ROUNDS }, () => measures.map((measure) => measure()) as Results);
}

export function median<T>(items: readonly T[], figure: (item: T) => number): number {
  return items.map(figure).sort((a, b) => a - b)[items.length >> 1];
}

/** A time means nothing unless both sides solved the same problem. */
export function requireAgreement(ours: number, theirs: number): void {
  if (!(Math.abs(ours - theirs) <= 1e-5 * Math.abs(theirs)))
    throw new Error(`Our answer is ${ours}, and the peer's ${theirs}.`);
}
