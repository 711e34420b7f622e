import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import { kernelNumbers, modules } from './load.ts';
import { memory, PAGE_BYTES } from './memory.ts';
import { MOST_NUMBERS, serve, SLOTS, SPINS, STATES, TOUCH_BYTES, type WorkerBrief } from './pool-worker.ts';

export type Kernel = (...values: number[]) => number | undefined;

export interface Call {
  readonly kernel: Kernel;
  /** The arguments of each part. */
  readonly parts: readonly number[][];
}

/** No kernel has more than 30 arguments. */
export const MOST_CALLS = MOST_NUMBERS / 32 - 1;

/** One part of each call in turn, on this thread. */
export function runPart(calls: readonly Call[], part: number): number {
  let total = 0;
  for (const { kernel, parts } of calls) total += kernel(...parts[part]) ?? 0;
  return total;
}

/**
 * Worker threads that run the parts of kernel calls. A part belongs to whoever takes it first, and the caller takes
 * all that are left. So a worker that is still starting, asleep or short of a core delays nothing, and changes no result.
 */
export class Pool {
  /** How many parts the workers have taken. */
  shared = 0;
  /** The arguments of each part, and then its result. */
  private readonly numbers: Float64Array[];
  private readonly control: Int32Array;
  private readonly ports: MessagePort[] = [];
  private modulesSent = 0;

  constructor(threads: number) {
    this.control = new Int32Array(new SharedArrayBuffer(4 * (SLOTS.states + SLOTS.stride * threads)));
    this.numbers = Array.from(
      { length: threads },
      () => new Float64Array(new SharedArrayBuffer(8 * MOST_NUMBERS)),
    );
    for (let part = 1; part < threads; part++) this.start(part);
  }

  /** Runs calls that have equal numbers of parts, each part on one thread throughout. Adds up the results in order. */
  run(calls: readonly Call[]): number {
    const { control } = this;
    const parts = calls[0].parts.length;
    for (; this.modulesSent < modules.length; this.modulesSent++) {
      for (const port of this.ports) port.postMessage(modules[this.modulesSent]);
    }
    control[SLOTS.pages] = memory.buffer.byteLength / PAGE_BYTES;
    for (let part = 1; part < parts; part++) {
      write(calls, part, this.numbers[part]);
      Atomics.store(control, stateOf(part), STATES.open);
    }
    this.announce();

    let failed = false;
    try {
      for (let part = 0; part < parts; part++) {
        const mine =
          part === 0 ||
          Atomics.compareExchange(control, stateOf(part), STATES.open, STATES.idle) === STATES.open;
        if (mine) this.numbers[part][0] = runPart(calls, part);
        else this.shared++;
      }
    } finally {
      // Even after a fault, no worker may go on writing to memory that is about to be freed.
      for (let part = 1; part < parts; part++) failed = !this.finish(part) || failed;
    }
    if (failed) throw new Error('A kernel failed on a worker thread.');
    let total = 0;
    for (let part = 0; part < parts; part++) total += this.numbers[part][0];
    return total;
  }

  /** Has workers touch the memory between two addresses whenever they are idle; nothing below `from` any more. */
  touch(from: number, to: number): void {
    const { control } = this;
    const [first, end] = [from, to].map((address) => Math.floor(address / TOUCH_BYTES));
    if (Atomics.load(control, SLOTS.touched) < first) Atomics.store(control, SLOTS.touched, first);
    if (Atomics.load(control, SLOTS.toTouch) >= end || end <= first) return;
    control[SLOTS.pages] = memory.buffer.byteLength / PAGE_BYTES;
    Atomics.store(control, SLOTS.toTouch, end);
    this.announce();
  }

  close(): void {
    Atomics.store(this.control, SLOTS.closed, 1);
    this.announce();
    for (const port of this.ports) port.close();
  }

  private announce(): void {
    Atomics.add(this.control, SLOTS.job, 1);
    if (Atomics.load(this.control, SLOTS.sleepers) > 0) Atomics.notify(this.control, SLOTS.job);
  }

  /** Waits for a part, and tells whether it went well. */
  private finish(part: number): boolean {
    const { control } = this;
    const state = stateOf(part);
    Atomics.compareExchange(control, state, STATES.open, STATES.idle);
    for (let looks = 0; looks < SPINS && Atomics.load(control, state) === STATES.taken;) looks++;
    Atomics.compareExchange(control, state, STATES.taken, STATES.awaited);
    while (Atomics.load(control, state) === STATES.awaited) Atomics.wait(control, state, STATES.awaited);
    return Atomics.exchange(control, state, STATES.idle) !== STATES.failed;
  }

  private start(part: number): void {
    const { port1, port2 } = new MessageChannel();
    const shared = { memory, control: this.control, numbers: this.numbers[part] };
    const workerData: WorkerBrief = {
      ...shared,
      part,
      port: port2,
      slots: SLOTS,
      states: STATES,
      spins: SPINS,
      touchBytes: TOUCH_BYTES,
    };
    const source = `(${serve.toString()})(require('node:worker_threads'))`;
    const worker = new Worker(source, { eval: true, execArgv: [], workerData, transferList: [port2] });
    // One that can't start takes no part, and the others do its share.
    worker.on('error', () => undefined).unref();
    this.ports.push(port1);
  }
}

function write(calls: readonly Call[], part: number, numbers: Float64Array): void {
  let next = 0;
  for (const { kernel, parts } of calls) {
    const number = kernelNumbers.get(kernel);
    if (number === undefined) throw new Error('Only a WebAssembly kernel can run on several threads.');
    numbers[next++] = number;
    numbers[next++] = parts[part].length;
    for (const value of parts[part]) numbers[next++] = value;
  }
  numbers[next] = -1;
}

function stateOf(part: number): number {
  return SLOTS.states + SLOTS.stride * part;
}
