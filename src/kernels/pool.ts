import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import { kernelNumbers, modules } from './load.ts';
import { memory, PAGE_BYTES } from './memory.ts';
import { MOST_ARGUMENTS, serve, SLOTS, SPINS, STATES, type WorkerBrief } from './pool-worker.ts';

export type Kernel = (...values: number[]) => number | undefined;

/**
 * Worker threads that run parts of one kernel call. A part belongs to whoever takes it first, and the caller takes
 * all that are left. So a worker that is still starting, asleep or short of a core delays nothing, and changes no result.
 */
export class Pool {
  /** The arguments of each part, to be filled in before `run`. */
  readonly numbers: Float64Array[];
  private readonly control: Int32Array;
  private readonly ports: MessagePort[] = [];
  private modulesSent = 0;

  constructor(threads: number) {
    this.control = new Int32Array(new SharedArrayBuffer(4 * (SLOTS.states + SLOTS.stride * threads)));
    this.numbers = Array.from(
      { length: threads },
      () => new Float64Array(new SharedArrayBuffer(8 * MOST_ARGUMENTS)),
    );
    for (let part = 1; part < threads; part++) this.start(part);
  }

  /** Calls the kernel on the first `count` numbers of each part, and adds up the results in order. */
  run(kernel: Kernel, parts: number, count: number): number {
    const { control } = this;
    for (const module of modules.slice(this.modulesSent))
      for (const port of this.ports) port.postMessage(module);
    this.modulesSent = modules.length;
    const number = kernelNumbers.get(kernel);
    if (number === undefined) throw new Error('Only a WebAssembly kernel can run on several threads.');
    control[SLOTS.kernel] = number;
    control[SLOTS.count] = count;
    control[SLOTS.pages] = memory.buffer.byteLength / PAGE_BYTES;
    for (let part = 1; part < parts; part++) Atomics.store(control, stateOf(part), STATES.open);
    this.announce();

    let failed = false;
    try {
      for (let part = 0; part < parts; part++) {
        if (
          part > 0 &&
          Atomics.compareExchange(control, stateOf(part), STATES.open, STATES.idle) !== STATES.open
        )
          continue;
        this.numbers[part][0] = kernel(...this.numbers[part].subarray(0, count)) ?? 0;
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
    };
    const source = `(${serve.toString()})(require('node:worker_threads'))`;
    const worker = new Worker(source, { eval: true, execArgv: [], workerData, transferList: [port2] });
    // One that can't start takes no part, and the others do its share.
    worker.on('error', () => undefined).unref();
    this.ports.push(port1);
  }
}

function stateOf(part: number): number {
  return SLOTS.states + SLOTS.stride * part;
}
