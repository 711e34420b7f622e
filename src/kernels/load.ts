import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { memory } from './memory.ts';

// V8 first runs WebAssembly through a quick, slow-running compiler and can't switch in mid-call. A kernel that is
// called once, such as assembly, would never reach the optimising one.
setFlagsFromString('--no-liftoff');

/** The exports of a module, from the `instantiate` of its generated typings. */
export type KernelsOf<Instantiate extends (...args: never[]) => unknown> = Awaited<ReturnType<Instantiate>>;

/** Every module loaded so far, for worker threads to instantiate in the same order. */
export const modules: WebAssembly.Module[] = [];

/** Each kernel's place among the exports of all `modules`, which names it to another thread. */
export const kernelNumbers = new Map<unknown, number>();
let exported = 0;

/** Instantiates the module built from `assembly/NAME/index.ts` on the shared memory. */
export function loadKernels<Instantiate extends (...args: never[]) => unknown>(
  name: string,
): KernelsOf<Instantiate> {
  const file = createRequire(import.meta.url).resolve(`#wasm/${name}.wasm`);
  const module = new WebAssembly.Module(readFileSync(file));
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  modules.push(module);
  for (const kernel of Object.values(exports)) kernelNumbers.set(kernel, exported++);
  return exports as KernelsOf<Instantiate>;
}
