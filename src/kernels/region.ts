import { allocate, copyArray, release, type Block } from './heap.ts';
import { memory, PAGE_BYTES } from './memory.ts';

/** An array that a kernel can read, provided that a `Region` made it. */
export type SharedArray = Float64Array | Float32Array | Int32Array | Uint8Array;

/**
 * Arrays in the shared memory that are freed together, so that numerical code never frees by hand.
 * A function that returns arrays takes the region to put them in as its last argument. New arrays are zero.
 */
export class Region {
  private blocks: Block[] = [];
  private children: Region[] = [];

  get bytes(): number {
    return [...this.blocks, ...this.children].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  f64(contents: number | ArrayLike<number>): Float64Array {
    return this.make(Float64Array, contents);
  }

  f32(contents: number | ArrayLike<number>): Float32Array {
    return this.make(Float32Array, contents);
  }

  i32(contents: number | ArrayLike<number>): Int32Array {
    return this.make(Int32Array, contents);
  }

  u8(contents: number | ArrayLike<number>): Uint8Array {
    return this.make(Uint8Array, contents);
  }

  /** A region that is freed with this one, and may be freed and filled again before that. */
  child(): Region {
    const child = new Region();
    this.children.push(child);
    return child;
  }

  /** Takes over all that `other` holds. */
  adopt(other: Region): void {
    this.blocks.push(...other.blocks);
    this.children.push(...other.children.splice(0));
    other.blocks = [];
  }

  free(): void {
    for (const child of this.children.splice(0)) child.free();
    for (const block of this.blocks.reverse()) release(block);
    this.blocks = [];
  }

  private make<T extends SharedArray>(
    View: { new (buffer: ArrayBuffer, offset: number, length: number): T; BYTES_PER_ELEMENT: number },
    contents: number | ArrayLike<number>,
  ): T {
    const length = typeof contents === 'number' ? contents : contents.length;
    const block = allocate(length * View.BYTES_PER_ELEMENT);
    this.blocks.push(block);
    const array = new View(memory.buffer, block.address, length);
    if (typeof contents === 'number') return array;
    if (contents instanceof View && isShared(contents) && View.BYTES_PER_ELEMENT >= 4)
      copyArray(contents, array);
    else array.set(contents);
    return array;
  }
}

/** Every view of the memory has a shared buffer, and starts past its first page. */
function isShared({ buffer, byteOffset }: SharedArray): boolean {
  return buffer instanceof SharedArrayBuffer && byteOffset >= PAGE_BYTES;
}

/** Runs `work` with a region that is freed when it returns or throws. */
export function withScratch<T>(work: (scratch: Region) => T): T {
  const scratch = new Region();
  try {
    return work(scratch);
  } finally {
    scratch.free();
  }
}

/** Where a kernel finds an array; 0 for none. */
export function at(array: SharedArray | undefined): number {
  if (array === undefined) return 0;
  // Only arrays outside the shared memory start at offset 0, and a kernel would read rubbish in their place.
  if (array.byteOffset === 0) throw new Error('A kernel was given an array that no Region made.');
  return array.byteOffset;
}
