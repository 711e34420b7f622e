import { norm } from '../../linalg/vector.ts';
import { brief } from '../../wording.ts';
import type { State } from './stepper.ts';

/** A velocity that grows by more than this in a step is not trusted until the growth has eased. */
const FAST = 1.5;
/** Data that are switched on grow fast too, but by less at each step. An instability keeps its pace or gains. */
const KEEPS_PACE = 0.98;
/** Of the time so far. A runaway, with its steps shrinking to follow it, takes less. */
const GAP = 0.1;
const FEWEST_STEPS = 3;
const LEAST_GROWTH = 1000;

/** Tells a blow-up from a flow that is gathering speed, and remembers the state before it. */
export class Watchman {
  /** The last state before any growth that is still going on. */
  calm: State;
  /** Two states, the older first. That one is well before the present in time, however short the steps have become. */
  landmarks: readonly [State, State];
  private readonly startTime: number;
  private size: number;
  private growth = 1;
  private runaway = 0;

  constructor(first: State) {
    this.calm = first;
    this.landmarks = [first, first];
    this.startTime = first.frame.time;
    this.size = norm(first.frame.velocity);
  }

  /** What is wrong, if anything. */
  inspect(state: State): string | undefined {
    const size = norm(state.frame.velocity);
    if (!Number.isFinite(size)) return 'The velocity is no longer a finite number.';
    const growth = this.size > 0 ? size / this.size : 1;
    this.runaway = growth > FAST && growth > this.growth ** KEEPS_PACE ? this.runaway + 1 : 0;
    [this.size, this.growth] = [size, growth];
    if (!(growth > FAST) || (this.runaway === 0 && state.step <= this.calm.step + 2)) this.calm = state;
    const { time } = state.frame;
    const [, newer] = this.landmarks;
    if (time - newer.frame.time > GAP * (time - this.startTime)) this.landmarks = [newer, state];
    const total = size / norm(this.calm.frame.velocity);
    if (this.runaway < FEWEST_STEPS || total < LEAST_GROWTH) return undefined;
    return `The velocity blew up: it grew ${brief(total, 2)}-fold in ${state.step - this.calm.step} steps.`;
  }
}
