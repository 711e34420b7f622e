import type * as WorkerThreads from 'node:worker_threads';

/** Places among the integers that the threads share. Each part's state has a cache line to itself. */
export const SLOTS = {
  job: 0,
  sleepers: 1,
  kernel: 2,
  count: 3,
  pages: 4,
  closed: 5,
  states: 16,
  stride: 16,
} as const;
export const STATES = { idle: 0, open: 1, taken: 2, awaited: 3, failed: 4 } as const;
/** Of each part's numbers: its arguments, and then its result in the place of the first. */
export const MOST_ARGUMENTS = 32;
/** How often a thread looks for news before it sleeps: about a millisecond, which spans the gaps within a solve. */
export const SPINS = 150_000;

export interface WorkerBrief {
  readonly part: number;
  readonly memory: WebAssembly.Memory;
  readonly control: Int32Array;
  readonly numbers: Float64Array;
  /** Where the kernels' modules arrive. */
  readonly port: WorkerThreads.MessagePort;
  readonly slots: typeof SLOTS;
  readonly states: typeof STATES;
  readonly spins: number;
}

/**
 * A worker's whole life. It is started from this function's text, so that it needs no file of its own in any bundle;
 * the function may therefore use nothing from outside itself.
 */
export function serve({ workerData, receiveMessageOnPort }: typeof WorkerThreads): void {
  const { part, memory, control, numbers, port, slots, states, spins } = workerData as WorkerBrief;
  const state = slots.states + slots.stride * part;
  const kernels: ((...values: number[]) => number | undefined)[] = [];
  let pages = 0;

  const work = (): void => {
    while (kernels.length <= control[slots.kernel]) {
      const module = receiveMessageOnPort(port)?.message as WebAssembly.Module;
      kernels.push(
        ...(Object.values(new WebAssembly.Instance(module, { env: { memory } }).exports) as typeof kernels),
      );
    }
    // Growing by nothing makes this thread see at once how far another has grown the memory.
    if (pages < control[slots.pages]) pages = memory.grow(0);
    numbers[0] = kernels[control[slots.kernel]](...numbers.subarray(0, control[slots.count])) ?? 0;
  };

  while (Atomics.load(control, slots.closed) === 0) {
    const job = Atomics.load(control, slots.job);
    if (Atomics.compareExchange(control, state, states.open, states.taken) === states.open) {
      let outcome: number = states.idle;
      try {
        work();
      } catch {
        outcome = states.failed;
      }
      if (Atomics.exchange(control, state, outcome) === states.awaited) Atomics.notify(control, state);
    }
    let looks = 0;
    while (looks < spins && Atomics.load(control, slots.job) === job) looks++;
    if (looks < spins) continue;
    Atomics.add(control, slots.sleepers, 1);
    if (Atomics.load(control, slots.closed) === 0) Atomics.wait(control, slots.job, job);
    Atomics.sub(control, slots.sleepers, 1);
  }
}
