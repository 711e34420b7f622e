/** Velocities as sums of a rectangle's eigenfunctions. Unknown (k K + i) K + j is wave (i, j) of component k. */
import { quadrature } from '../../fem/quadrature.ts';
import { valueAt, type Quantity } from '../../fem/samples.ts';
import type { Vector } from '../../linalg/vector.ts';
import { between, transposed, Waves, type Dense } from './waves.ts';

interface Tables {
  readonly sines: Dense;
  readonly slopes: Dense;
}

/** Components at the points of the rule. */
export type Wind = readonly Float64Array[];

export class SineBasis {
  /** Along each side. */
  readonly modes: number;
  readonly axes: readonly Waves[];
  /** For one product with the convection. */
  readonly multiplications: number;
  private readonly places: readonly number[];
  private readonly weights: Float64Array;
  private readonly trial: readonly Tables[];
  private readonly test: readonly Tables[];

  constructor(modes: number, sides: readonly [number, number]) {
    this.modes = modes;
    this.axes = sides.map((length) => new Waves(modes, length));
    // A product of three waves has up to 3K half waves, and Gauss's rule needs π/4 points for each, and a margin.
    const points = Math.max(Math.ceil(0.75 * Math.PI * modes) + 14, 32);
    const rule = quadrature({ dimension: 1, simplex: false }, 2 * points - 1);
    this.places = rule.points.map(([s]) => s);
    this.weights = Float64Array.from(
      rule.weights.flatMap((a) => rule.weights.map((b) => a * b * sides[0] * sides[1])),
    );
    this.trial = this.axes.map((axis) => ({
      sines: axis.sines(this.places),
      slopes: axis.slopes(this.places),
    }));
    this.test = this.trial.map(({ sines, slopes }) => ({
      sines: transposed(sines),
      slopes: transposed(slopes),
    }));
    this.multiplications = 12 * modes * points * (modes + points);
  }

  get size(): number {
    return 2 * this.modes ** 2;
  }

  /** The diagonal of K. */
  eigenvalues(): Float64Array {
    const { modes, axes } = this;
    return new Float64Array(this.size).map(
      (_, k) => axes[0].wavenumber(Math.floor(k / modes) % modes) ** 2 + axes[1].wavenumber(k % modes) ** 2,
    );
  }

  components(u: Vector): Vector[] {
    return [u.subarray(0, u.length / 2), u.subarray(u.length / 2)];
  }

  load(force: readonly Quantity[], f: Vector): void {
    const { places, axes, weights, test } = this;
    this.components(f).forEach((part, k) => {
      const weighted = weights.map((weight, q) => {
        const [s, t] = [places[Math.floor(q / places.length)], places[q % places.length]];
        return weight * valueAt(force[k], [s * axes[0].length, t * axes[1].length]);
      });
      part.set(between(test[0].sines, weighted, test[1].sines));
    });
  }

  windOf(u: Vector): Wind {
    const [x, y] = this.trial;
    return this.components(u).map((part) => between(x.sines, part, y.sines));
  }

  /** y += factor × N(a) u, with N the skew form [(a · ∇u, v) − (a · ∇v, u)]/2. */
  convect(factor: number, [ax, ay]: Wind, u: Vector, result: Vector): void {
    const { weights } = this;
    const [[x, y], [tx, ty]] = [this.trial, this.test];
    const results = this.components(result);
    this.components(u).forEach((part, k) => {
      const value = between(x.sines, part, y.sines);
      const [alongX, alongY] = [between(x.slopes, part, y.sines), between(x.sines, part, y.slopes)];
      for (let q = 0; q < weights.length; q++) {
        const [carried, slope] = [weights[q] * value[q], ax[q] * alongX[q] + ay[q] * alongY[q]];
        value[q] = weights[q] * slope;
        alongX[q] = ax[q] * carried;
        alongY[q] = ay[q] * carried;
      }
      const forward = between(tx.sines, value, ty.sines);
      const [backX, backY] = [between(tx.slopes, alongX, ty.sines), between(tx.sines, alongY, ty.slopes)];
      for (let i = 0; i < forward.length; i++)
        results[k][i] += (factor / 2) * (forward[i] - backX[i] - backY[i]);
    });
  }
}
