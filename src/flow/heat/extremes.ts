import type { Nodal } from '../../fem/fields/named.ts';
import { pointText } from '../../fem/samples.ts';
import { rangeOfValues, type Vector } from '../../linalg/vector.ts';
import { brief } from '../../wording.ts';

/** Of the temperature's range. */
const TOLERATED_OVERSHOOT = 0.1;
/** Of its size, so that the rounding of a uniform temperature is not taken for one. */
const ROUNDING = 1e-6;

/** The maximum principle: no hotter than the data unless something heats, and no colder unless it cools. */
export class Extremes {
  least: number;
  greatest: number;

  constructor(initial: Vector) {
    [this.least, this.greatest] = rangeOfValues(initial);
  }

  admit(temperature: number): void {
    this.least = Math.min(this.least, temperature);
    this.greatest = Math.max(this.greatest, temperature);
  }

  admitHeating(rate: number): void {
    if (rate !== 0) this.admit(rate * Infinity);
  }

  /** A warning, if the temperature lies well beyond them. */
  doubtAbout({ space, values }: Nodal, time: number): string | undefined {
    const [least, greatest] = rangeOfValues(values);
    const [below, above] = [this.least - least, greatest - this.greatest];
    const [worst, limit] = below > above ? [least, this.least] : [greatest, this.greatest];
    // A field that has evened out is judged by the range of its data, where that is known.
    const span = Number.isFinite(this.greatest - this.least) ? this.greatest - this.least : greatest - least;
    if (Math.max(below, above) <= TOLERATED_OVERSHOOT * span + ROUNDING * Math.abs(worst)) return undefined;
    const { dimension } = space.mesh.shape;
    const first = dimension * values.indexOf(worst);
    return (
      `At t = ${brief(time)} the temperature reaches ${brief(worst, 4)} at ` +
      `${pointText(space.coordinates.subarray(first, first + dimension))}, though its data go no further than ` +
      `${brief(limit, 4)}. Refine the mesh there, or shorten the step.`
    );
  }

  /** Moves values that the discretization has carried beyond them back to them. */
  confine(values: Vector): Vector {
    const { least, greatest } = this;
    for (let i = 0; i < values.length; i++) values[i] = Math.min(Math.max(values[i], least), greatest);
    return values;
  }
}
