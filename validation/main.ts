/// <reference types="vite/types/importMeta.d.ts" />
/** Prints a Markdown table of the cases that are named, or of all. It fails if any misses a bar. */
import { basename } from 'node:path';
import { Command } from 'commander';
import { brief, quotedList } from '../src/wording.ts';
import type { Row } from './rows.ts';
import { runner, type Case, type Run } from './run.ts';

const FILES = import.meta.glob<Case>('./cases/*.ts', { import: 'validate', eager: true });
const CASES = new Map(Object.entries(FILES).map(([path, validate]) => [basename(path, '.ts'), validate]));

function print(...cells: string[]): void {
  console.log(`| ${cells.map((cell) => cell.replaceAll('|', '\\|').replaceAll('\n', ' ')).join(' | ')} |`);
}

async function rowsOf(validate: Case, run: Run): Promise<Row[]> {
  try {
    return await validate(run);
  } catch (error) {
    return [{ quantity: 'the run', reference: '', ours: (error as Error).message, bar: '', met: false }];
  }
}

async function main(): Promise<boolean> {
  const command = new Command('npm run validate --')
    .argument('[cases...]', quotedList([...CASES.keys()]))
    .option('--threads <count>', 'how many threads to use', Number)
    .parse();
  const unknown = command.args.find((name) => !CASES.has(name));
  if (unknown !== undefined)
    command.error(`There is no case '${unknown}'. The cases are ${quotedList([...CASES.keys()])}.`);
  const { threads } = command.opts<{ threads?: number }>();
  if (threads !== undefined && !(Number.isInteger(threads) && threads > 0))
    command.error('--threads takes a whole number, at least 1.');

  print('case', 'quantity', 'reference', 'ours', 'bar', 'verdict');
  print(...Array<string>(6).fill('---'));
  const times: string[] = [];
  let allMet = true;
  for (const [name, validate] of CASES) {
    if (command.args.length > 0 && !command.args.includes(name)) continue;
    const [startedAt, used] = [performance.now(), process.cpuUsage()];
    for (const { quantity, reference, ours, bar, met } of await rowsOf(validate, runner(threads))) {
      print(name, quantity, reference, ours, bar, met ? 'met' : 'MISSED');
      allMet &&= met;
    }
    const { user, system } = process.cpuUsage(used);
    const [seconds, ofCpu] = [(performance.now() - startedAt) / 1000, (user + system) / 1e6];
    times.push(`${name} took ${brief(seconds, 2)} s, and ${brief(ofCpu, 2)} s of processor time.`);
  }
  console.error(`\n${times.join('\n')}`);
  return allMet;
}

void main().then((ok) => (process.exitCode = ok ? 0 : 1));
