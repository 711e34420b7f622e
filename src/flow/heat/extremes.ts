import { rangeOfValues, type Vector } from '../../linalg/vector.ts';

/** What the maximum principle allows: no hotter than the data unless something heats, and no colder unless it cools. */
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

  /** Moves values that the discretization has carried beyond them back to them. */
  confine(values: Vector): Vector {
    const { least, greatest } = this;
    for (let i = 0; i < values.length; i++) values[i] = Math.min(Math.max(values[i], least), greatest);
    return values;
  }
}
