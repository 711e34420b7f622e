/**
 * Surface tension as the force σ κ ∇H, where H is the inside's indicator as a continuous pressure. Where κ is uniform,
 * the pressure σ κ H balances it exactly, so that only errors in the curvature stir the fluid.
 */
import { lagrange, valuesAt } from '../../fem/element.ts';
import type { FlowSpaces } from '../../fem/pairs.ts';
import { vectorOnParent } from '../../fem/parent-space.ts';
import { finePressure } from '../../fem/pairs.ts';
import { assembleVector } from '../../fem/assembly.ts';
import { Space } from '../../fem/space.ts';
import { withScratch, type Region } from '../../kernels/region.ts';
import type { Vector } from '../../linalg/vector.ts';
import type { Material } from '../physics.ts';
import type { Contour } from './contour.ts';
import { curvatureAtVertices } from './curvature.ts';
import { Probe } from './probe.ts';
import type { Points } from './points.ts';

export class Tension {
  private readonly spaces: FlowSpaces;
  private readonly linear: Space;
  private readonly points: Points;
  private readonly sigma: number;
  /** The integral of each vertex's function. */
  private readonly masses: Vector;

  constructor(spaces: FlowSpaces, points: Points, sigma: number, region: Region) {
    this.spaces = spaces;
    this.linear = Space.continuous(spaces.mesh, 1, region);
    this.points = points;
    this.sigma = sigma;
    this.masses = assembleVector(this.linear, region);
  }

  addTo(load: Vector, phi: Vector, contour: Contour): void {
    if (contour.cells.length === 0) return;
    const { linear, points, sigma } = this;
    const { velocity, dimension: d, mesh } = this.spaces;
    const { ofCell, perCell } = velocity;
    const indicator = this.indicator(contour.inside);
    const { vertices } = mesh.shape;
    const band: number[] = [];
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      let spread = 0;
      for (let v = 1; v < vertices; v++)
        spread += Math.abs(
          indicator[mesh.cells[cell * vertices + v]] - indicator[mesh.cells[cell * vertices]],
        );
      if (spread > 1e-10) band.push(cell);
    }
    const curvature = curvatureAtVertices(velocity, linear, phi, contour, band);
    const probe = new Probe(linear);
    const gradient = new Float64Array(d);
    points.rule.points.forEach((reference, q, { length: each }) => {
      probe.moveTo(reference);
      for (const cell of band) {
        probe.enter(cell).gradient(gradient, indicator);
        const strength = sigma * probe.value(curvature) * points.weights[cell * each + q];
        for (let i = 0; i < perCell; i++) {
          const share = strength * points.values[q * perCell + i];
          for (let k = 0; k < d; k++) load[d * ofCell[cell * perCell + i] + k] += share * gradient[k];
        }
      }
    });
  }

  /**
   * The longest step at which the shortest capillary wave is stable: Brackbill's limit where inertia rules, η h / σ
   * where viscosity does, and between them the root of a quadratic that has both as limits.
   */
  longestStep(contour: Contour, material: Material, cellSizes: Float64Array, hasInertia: boolean): number {
    const { ofCell, perCell } = this.spaces.velocity;
    const each = material.rule.weights.length;
    const cells = new Set(contour.cells);
    let [density, viscosity, h] = [0, 0, Infinity];
    for (const cell of cells) {
      h = Math.min(h, cellSizes[ofCell[cell * perCell]]);
      for (let point = cell * each; point < (cell + 1) * each; point++) {
        density += material.density[point] / (each * cells.size);
        viscosity += material.viscosity[point] / (each * cells.size);
      }
    }
    if (cells.size === 0) return Infinity;
    const viscous = (viscosity * h) / this.sigma;
    const inertialSquare = hasInertia ? (density * h ** 3) / (2 * Math.PI * this.sigma) : 0;
    return (viscous + Math.sqrt(viscous ** 2 + 4 * inertialSquare)) / 2;
  }

  /** At each vertex, the share of its function that lies inside. */
  private indicator(inside: Float64Array): Float64Array {
    const { spaces, masses } = this;
    const { mesh, velocity, coarsePressure, pair } = spaces;
    const { vertices } = mesh.shape;
    const blends = velocity.element.nodes.map((node) => valuesAt(lagrange(mesh.shape, 1), node));
    return withScratch((scratch) => {
      const moments = scratch.f64(mesh.vertexCount);
      const seen = scratch.u8(velocity.count);
      for (let k = 0; k < velocity.ofCell.length; k++) {
        const node = velocity.ofCell[k];
        if (seen[node] || inside[node] === 0) continue;
        seen[node] = 1;
        const first = Math.floor(k / velocity.perCell) * vertices;
        const blend = blends[k % velocity.perCell];
        for (let v = 0; v < vertices; v++) moments[mesh.cells[first + v]] += blend[v] * inside[node];
      }
      const parent = pair.pressureDegree === 1 ? coarsePressure : undefined;
      const [parts, wholes] = [moments, masses].map((each) => vectorOnParent(parent, each, scratch));
      wholes.forEach((whole, k) => (parts[k] /= whole));
      return (parent ? finePressure(spaces, parts, scratch) : parts).slice();
    });
  }
}
