/** The allocator of the shared memory. */
import { InputError } from '../errors.ts';
import { byteSize } from '../wording.ts';
import type { instantiate } from './generated/heap.d.ts';
import { loadKernels } from './load.ts';
import { memory, MOST_PAGES, PAGE_BYTES } from './memory.ts';
import { splitEvenly, spread, touchWhenIdle } from './threads.ts';

const { clearLines, copyWords } = loadKernels<typeof instantiate>('heap');

/** A cache line: no two arrays share one, and a SIMD load may run a little past the end of an array. */
const ALIGNMENT = 64;
/** Shared memory is costly to grow, and untouched pages cost nothing, so it grows in large steps. */
const GROWTH_PAGES = 512;

/** A run of bytes in the memory. */
export interface Block {
  readonly address: number;
  readonly bytes: number;
}

export class OutOfMemory extends InputError {}

/** Address 0 stands for "no array" in kernels, so the first page is never handed out. */
let top = PAGE_BYTES;
/** Everything from here on has never been written, and so is still zero. */
let highWater = top;
let limit = (MOST_PAGES - 1) * PAGE_BYTES;
let inUse = 0;
/** Free blocks below `top`, in address order, no two adjacent. */
const holes: Block[] = [];

export function memoryUse(): { inUse: number; peak: number; limit: number } {
  return { inUse, peak: highWater, limit };
}

/** Refuses a job before it allocates, if its estimated size can't fit; and otherwise gets that much ready. */
export function requireMemory(bytes: number, what: string, cure: string): void {
  if (inUse + bytes <= limit && growTo(inUse + bytes)) return touchWhenIdle(highWater, inUse + bytes);
  throw new OutOfMemory(
    `${what} would need about ${byteSize(bytes)}, and ${byteSize(limit - inUse)} of the solver's ` +
      `${byteSize(limit)} are free. ${cure}`,
  );
}

/** A zeroed block. Numerical code asks a `Region` instead, which remembers to give it back. */
export function allocate(wanted: number): Block {
  const bytes = Math.ceil((wanted + 1) / ALIGNMENT) * ALIGNMENT;
  const address = takeFromHole(bytes) ?? takeFromTop(bytes);
  if (address < highWater) clear(address, Math.min(bytes, highWater - address));
  if (top > highWater) touchWhenIdle((highWater = top), top);
  inUse += bytes;
  return { address, bytes };
}

function clear(address: number, bytes: number): void {
  spread(splitEvenly(bytes / ALIGNMENT, 4), clearLines, address);
}

/** Between two arrays in the shared memory, of one type with at least four bytes. */
export function copyArray(source: ArrayBufferView, target: ArrayBufferView): void {
  spread(splitEvenly(source.byteLength / 4, 0.5), copyWords, source.byteOffset, target.byteOffset);
}

export function release(block: Block): void {
  inUse -= block.bytes;
  let { address, bytes } = block;
  let at = holes.findIndex((hole) => hole.address > address);
  if (at < 0) at = holes.length;
  if (at < holes.length && holes[at].address === address + bytes) bytes += holes.splice(at, 1)[0].bytes;
  if (at > 0 && holes[at - 1].address + holes[at - 1].bytes === address) {
    const [before] = holes.splice(--at, 1);
    address = before.address;
    bytes += before.bytes;
  }
  if (address + bytes === top) top = address;
  else holes.splice(at, 0, { address, bytes });
}

/** Best fit, which keeps the large holes whole for the large arrays. */
function takeFromHole(bytes: number): number | undefined {
  let best = -1;
  holes.forEach((hole, at) => {
    if (hole.bytes >= bytes && (best < 0 || hole.bytes < holes[best].bytes)) best = at;
  });
  if (best < 0) return undefined;
  const hole = holes[best];
  if (hole.bytes === bytes) holes.splice(best, 1);
  else holes[best] = { address: hole.address + bytes, bytes: hole.bytes - bytes };
  return hole.address;
}

function takeFromTop(bytes: number): number {
  if (!(top + bytes <= limit && growTo(top + bytes + ALIGNMENT))) {
    throw new OutOfMemory(
      `The solver's memory is full: ${byteSize(inUse)} of ${byteSize(limit)} are in use, and ` +
        `${byteSize(bytes)} more were needed. Use a smaller problem, or a method that stores less.`,
    );
  }
  top += bytes;
  return top - bytes;
}

function growTo(bytes: number): boolean {
  const pages = memory.buffer.byteLength / PAGE_BYTES;
  const missing = Math.ceil(bytes / PAGE_BYTES) - pages;
  if (missing <= 0) return true;
  for (const step of [Math.min(Math.max(missing, GROWTH_PAGES), MOST_PAGES - pages), missing]) {
    try {
      memory.grow(step);
      return true;
    } catch {
      // The platform allows less than WebAssembly does; try the smaller step.
    }
  }
  limit = Math.min(limit, bytes - 1);
  return false;
}
