import type * as WorkerThreads from 'node:worker_threads';

/** Places among the integers that the threads share. Each part's state has a cache line to itself. */
export const SLOTS = {
  job: 0,
  sleepers: 1,
  pages: 2,
  closed: 3,
  touched: 16,
  toTouch: 17,
  states: 32,
  stride: 16,
} as const;
export const STATES = { idle: 0, open: 1, taken: 2, awaited: 3, failed: 4 } as const;
/** The unit of `touched` and `toTouch`: the system's page of memory, or no more than that. */
export const TOUCH_BYTES = 4096;
/**
 * A part's numbers list its calls, each as the kernel's number, the count of its arguments and the arguments, and end
 * with −1. The sum of the results then takes the first place.
 */
export const MOST_NUMBERS = 2048;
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
  readonly touchBytes: number;
}

/**
 * A worker's whole life. It is started from this function's text, so that it needs no file of its own in any bundle;
 * the function may therefore use nothing from outside itself.
 */
export function serve({ workerData, receiveMessageOnPort }: typeof WorkerThreads): void {
  const { part, memory, control, numbers, port, slots, states, spins, touchBytes } =
    workerData as WorkerBrief;
  const state = slots.states + slots.stride * part;
  const kernels: ((...values: number[]) => number | undefined)[] = [];
  let pages = 0;
  let words: Int32Array = new Int32Array();

  const followGrowth = (): void => {
    if (pages >= control[slots.pages]) return;
    // Growing by nothing makes this thread see at once how far another has grown the memory.
    pages = memory.grow(0);
    words = new Int32Array(memory.buffer);
  };

  /** Has the system supply one more page that will soon be needed. An atomic write of nothing harms no other thread. */
  const touchAhead = (): boolean => {
    if (Atomics.load(control, slots.touched) >= Atomics.load(control, slots.toTouch)) return false;
    followGrowth();
    const word = (Atomics.add(control, slots.touched, 1) * touchBytes) / 4;
    if (word < words.length) Atomics.add(words, word, 0);
    return true;
  };

  const work = (): void => {
    followGrowth();
    let total = 0;
    for (let next = 0; numbers[next] >= 0;) {
      const number = numbers[next++];
      while (kernels.length <= number) {
        const module = receiveMessageOnPort(port)?.message as WebAssembly.Module;
        const { exports } = new WebAssembly.Instance(module, { env: { memory } });
        kernels.push(...(Object.values(exports) as typeof kernels));
      }
      // Spreading a typed array would take longer than many a kernel.
      const values = new Array<number>(numbers[next++]);
      for (let k = 0; k < values.length; k++) values[k] = numbers[next++];
      total += kernels[number](...values) ?? 0;
    }
    numbers[0] = total;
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
    while (Atomics.load(control, slots.job) === job && touchAhead());
    let looks = 0;
    while (looks < spins && Atomics.load(control, slots.job) === job) looks++;
    if (looks < spins) continue;
    Atomics.add(control, slots.sleepers, 1);
    if (Atomics.load(control, slots.closed) === 0) Atomics.wait(control, slots.job, job);
    Atomics.sub(control, slots.sleepers, 1);
  }
}
