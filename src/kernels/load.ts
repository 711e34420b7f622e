import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { memory } from './heap.ts';

// V8 first runs WebAssembly through a quick, slow-running compiler and can't switch in mid-call. A kernel that is
// called once, such as assembly, would never reach the optimising one.
setFlagsFromString('--no-liftoff');

/** The exports of a module, from the `instantiate` of its generated typings. */
export type KernelsOf<Instantiate extends (...args: never[]) => unknown> = Awaited<ReturnType<Instantiate>>;

/** Instantiates the module built from `assembly/NAME/index.ts` on the shared memory. */
export function loadKernels<Instantiate extends (...args: never[]) => unknown>(
  name: string,
): KernelsOf<Instantiate> {
  const file = createRequire(import.meta.url).resolve(`#wasm/${name}.wasm`);
  const module = new WebAssembly.Module(readFileSync(file));
  return new WebAssembly.Instance(module, { env: { memory } }).exports as KernelsOf<Instantiate>;
}
