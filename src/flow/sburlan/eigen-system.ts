/** Stokes flow in a rectangle with no slip, in Laplace eigenfunctions. */
import { InputError } from '../../errors.ts';
import type { Coefficient } from '../../expression/coefficient.ts';
import { flowFieldOf, type FlowField, type FlowSource } from '../../fem/field.ts';
import type { Unknowns } from '../../fem/fields/named.ts';
import { flowSpaces, type FlowSpaces } from '../../fem/pairs.ts';
import { componentsOf } from '../../fem/samples.ts';
import type { Region } from '../../kernels/region.ts';
import { diagonalMatrix, product, transpose } from '../../linalg/algebra.ts';
import type { Csr } from '../../linalg/csr.ts';
import { SparseMatrix } from '../../linalg/matrix.ts';
import type { NearNullSpace } from '../../linalg/multigrid/tentative.ts';
import { scale, type Vector } from '../../linalg/vector.ts';
import { rectangleMesh } from '../../mesh/rectangle.ts';
import { QUADRILATERAL } from '../../mesh/shapes.ts';
import { SaddleSystem } from '../../saddle/system.ts';
import { literalPressure, projectedPressure, type EigenPressure } from './eigen-pressures.ts';
import { SineBasis } from './sine-basis.ts';
import { between } from './waves.ts';

export interface EigenProblem {
  readonly modes: number;
  readonly width: number;
  readonly height: number;
  readonly viscosity: number;
  readonly force: readonly Coefficient[];
  readonly pressure: 'projected' | 'literal';
}

/** Beyond this, its B has millions of entries. */
const MOST_LITERAL_MODES = 48;
/** Of the grid that post-processors see the waves on. Quadratics then miss the shortest by under a thousandth. */
const CELLS = { least: 32, perHalfWave: 4 };

export class EigenContext implements FlowSource {
  readonly dimension = 2;
  readonly hasReaction = false;
  readonly isFlow = true;
  readonly basis: SineBasis;
  readonly pressure: EigenPressure;
  readonly viscosity: number;
  private readonly cells: number;
  private readonly spaces: FlowSpaces;
  private readonly mass: Csr;
  private readonly integrals: Vector;

  constructor({ modes, width, height, viscosity, pressure }: EigenProblem, region: Region) {
    this.basis = new SineBasis(modes, [width, height]);
    this.pressure = (pressure === 'literal' ? literalPressure : projectedPressure)(this.basis, region);
    this.viscosity = viscosity;
    const { mass } = this.pressure;
    this.mass = { ...mass, values: region.f64(mass.values.length) };
    scale(1 / viscosity, mass.values, this.mass.values);
    this.integrals = region.f64(mass.rows);
    const n = (this.cells = Math.max(CELLS.least, CELLS.perHalfWave * modes));
    const mesh = rectangleMesh({ nx: n, ny: n, x: [0, width], y: [0, height], shape: QUADRILATERAL }, region);
    const spaces = flowSpaces(mesh, 'Q2-Q1', region);
    this.spaces = { ...spaces, pressure: spaces.velocity };
  }

  fields({ u, p }: Unknowns, region: Region): FlowField {
    const { basis, spaces } = this;
    const { count, coordinates } = spaces.velocity;
    const [x, y] = basis.axes;
    const last = 2 * this.cells;
    const places = Array.from({ length: last + 1 }, (_, k) => k / last);
    const [ux, uy] = basis.components(u).map((part) => between(x.sines(places), part, y.sines(places)));
    const onGrid = this.pressure.valuesAt(p, places);
    const [velocity, pressure] = [region.f64(2 * count), region.f64(count)];
    for (let node = 0; node < count; node++) {
      const [i, j] = basis.axes.map(({ length }, k) =>
        Math.round((last * coordinates[2 * node + k]) / length),
      );
      const point = i * (last + 1) + j;
      velocity.set([ux[point], uy[point]], 2 * node);
      pressure[node] = onGrid[point];
    }
    return flowFieldOf(spaces, { velocity, p: pressure, floating: true }, region);
  }

  /** A is diagonal, so any vector serves. */
  nearNullSpace(region: Region): NearNullSpace {
    const count = this.basis.size;
    const of = region.i32(count);
    of.forEach((_, i) => (of[i] = i));
    return { modes: [region.f64(count).fill(1)], nodes: { count, of } };
  }

  pressureMass(): Csr {
    return this.mass;
  }

  /** B Bᵀ, as the velocity's mass matrix is the identity. */
  pressureLaplacian(region: Region): Csr {
    return product(this.pressure.B, transpose(this.pressure.B, region), region);
  }

  /** Every pressure here has a mean of zero. */
  pressureIntegrals(): Vector {
    return this.integrals;
  }

  flux(): undefined {
    return undefined;
  }
}

export function eigenSystem(problem: EigenProblem, region: Region): SaddleSystem {
  if (problem.pressure === 'literal' && problem.modes > MOST_LITERAL_MODES) {
    throw new InputError(
      `The literal pressure couples each wave with many others, so it takes at most ${MOST_LITERAL_MODES} ` +
        'waves per side. Use fewer, or the projected pressure.',
    );
  }
  const context = new EigenContext(problem, region);
  const { basis, pressure } = context;
  const [diagonal, f] = [region.f64(basis.eigenvalues()), region.f64(basis.size)];
  scale(problem.viscosity, diagonal, diagonal);
  basis.load(componentsOf('Force', problem.force, 2), f);
  const blocks = { A: SparseMatrix.of(diagonalMatrix(diagonal, region)), B: SparseMatrix.of(pressure.B), f };
  return new SaddleSystem(blocks, { context, knownSymmetric: true }, region);
}
