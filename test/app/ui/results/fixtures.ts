import type { ComparedSolve, ScalarField, Surface } from '../../../../nodes/views.ts';

type At<T> = (x: number, y: number) => T;

/** The square [-1, 1]², cut n times each way, then mapped; `keep` is asked about each cell's middle. */
export function square(
  n: number,
  map: At<number[]> = (x, y) => [x, y],
  keep: At<boolean> = () => true,
): Surface {
  const at = (i: number) => (2 * i) / n - 1;
  const [points, triangles]: number[][] = [[], []];
  for (let j = 0; j <= n; j++) {
    for (let i = 0; i <= n; i++) {
      points.push(...map(at(i), at(j)));
      const a = j * (n + 1) + i;
      // One of the two is clockwise.
      if (i < n && j < n && keep(at(i + 0.5), at(j + 0.5)))
        triangles.push(a, a + 1, a + n + 2, a, a + n + 1, a + n + 2);
    }
  }
  const none = new Uint32Array();
  return {
    points: Float32Array.from(points),
    triangles: Uint32Array.from(triangles),
    edges: none,
    outline: none,
  };
}

export function atPoints({ points }: Surface, f: At<number | number[]>): Float32Array {
  const values = Array.from({ length: points.length / 2 }, (_, i) => f(points[2 * i], points[2 * i + 1]));
  return Float32Array.from(values.flat());
}

export function scalar(surface: Surface, f: At<number>): ScalarField {
  return { label: 'f', on: 'points', values: atPoints(surface, f), signed: false };
}

export function solveOf(residuals: number[], rest: Partial<ComparedSolve> = {}): ComparedSolve {
  const residual = Float64Array.from(residuals);
  const iterations = residuals.length - 1;
  return {
    id: 'solve',
    label: 'Solve',
    settings: [],
    outcome: 'converged',
    unknowns: 10,
    iterations,
    innerIterations: 0,
    productsWithA: iterations,
    work: iterations,
    setupSeconds: 0,
    solveSeconds: iterations / 1000,
    residual: residuals[iterations],
    tolerance: 1e-8,
    history: {
      residual,
      primal: residual.map(() => 1e-17),
      dual: residual,
      work: residual.map((_, i) => i),
      seconds: residual.map((_, i) => i / 1000),
    },
    ...rest,
  };
}
