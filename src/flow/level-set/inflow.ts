/** Where fluid enters. At a vent it is the inside phase; elsewhere the level set keeps the value that it has there. */
import { InputError } from '../../errors.ts';
import type { Space } from '../../fem/space.ts';
import type { Vector } from '../../linalg/vector.ts';
import { boundaryNamed, facetVertices } from '../../mesh/facets.ts';
import { Nearest } from './nearest.ts';
import { alongReferenceAxes, boundaryPoints, type SidePoints } from './points.ts';

/** A flow that enters at a smaller angle than this only slips along a wall whose facets stand for a curve. */
const GRAZING = 0.02;

export class Inflow {
  readonly sides: readonly SidePoints[];
  private readonly space: Space;
  private readonly vents: ReadonlySet<number>;
  private readonly ventNodes = new Set<number>();
  /** Outward, of length 1, at each node of the boundary. */
  private readonly normals = new Map<number, number[]>();

  constructor(space: Space, vents: readonly string[]) {
    const { shape } = space.mesh;
    const d = shape.dimension;
    this.space = space;
    this.sides = boundaryPoints(space);
    this.vents = new Set(vents.flatMap((name) => [...ventNamed(space, name)]));
    space.forFacetNodes(this.vents, (node) => this.ventNodes.add(node));
    for (const { cells, side, normal, weights, inverses, rule, pointsPerInverse } of this.sides) {
      cells.forEach((cell, c) => {
        const point = c * rule.weights.length;
        const inverse = (point / pointsPerInverse) * d * d;
        const outward = normal.map((_, k) =>
          normal.reduce((total, part, a) => total + weights[point] * part * inverses[inverse + a * d + k], 0),
        );
        const facet = cell * shape.facets.length + side;
        space.forFacetNodes([facet], (node) => {
          // On a vent's rim, the wall has no say in what enters.
          if (this.ventNodes.has(node) && !this.vents.has(facet)) return;
          const others = this.normals.get(node);
          this.normals.set(node, others ? outward.map((part, k) => part + others[k]) : outward);
        });
      });
    }
    for (const [node, normal] of this.normals)
      this.normals.set(
        node,
        normal.map((part) => part / Math.hypot(...normal)),
      );
  }

  /** Sets `free` to 0 at the nodes where fluid enters, and `rates` to how fast the level set changes there. */
  hold(velocity: Vector, free: Vector, rates: Vector): void {
    free.fill(1);
    rates.fill(0);
    for (const [node, normal] of this.normals) {
      let outward = 0;
      let square = 0;
      for (let k = 0; k < normal.length; k++) {
        outward += normal[k] * velocity[normal.length * node + k];
        square += velocity[normal.length * node + k] ** 2;
      }
      if (!(outward < -GRAZING * Math.sqrt(square))) continue;
      free[node] = 0;
      if (this.ventNodes.has(node)) rates[node] = outward;
    }
  }

  /** Makes the vents part of the inside, so that a run may start with none of it. */
  openVents(phi: Vector): void {
    if (this.vents.size === 0) return;
    const { mesh, coordinates } = this.space;
    const d = mesh.shape.dimension;
    const corners = [...facetVertices(mesh, Int32Array.from(this.vents).sort())].flatMap((vertex) => [
      ...mesh.coordinates.subarray(d * vertex, d * (vertex + 1)),
    ]);
    const nearest = new Nearest(corners, d);
    phi.forEach((level, node) => {
      if (level > 0)
        phi[node] = this.ventNodes.has(node) ? 0 : Math.min(level, nearest.distanceFrom(coordinates, node));
    });
  }

  /** The volume of the inside that enters in a unit of time, less what leaves. */
  gain(phi: Vector, velocity: Vector): number {
    const { ofCell, perCell, mesh } = this.space;
    let gain = 0;
    for (const points of this.sides) {
      const { cells, side, normal, weights, values } = points;
      const each = points.rule.weights.length;
      const wind = new Float64Array(normal.length * weights.length);
      alongReferenceAxes(this.space, points, velocity, wind);
      weights.forEach((weight, point) => {
        const cell = cells[Math.floor(point / each)];
        let [level, outward] = [0, 0];
        for (let a = 0; a < normal.length; a++) outward += normal[a] * wind[point * normal.length + a];
        for (let i = 0; i < perCell; i++)
          level += values[(point % each) * perCell + i] * phi[ofCell[cell * perCell + i]];
        const isFed = outward < 0 && this.vents.has(cell * mesh.shape.facets.length + side);
        if (level < 0 || isFed) gain -= weight * outward;
      });
    }
    return gain;
  }
}

function ventNamed({ mesh }: Space, name: string): Int32Array {
  const { facets, interior } = boundaryNamed(mesh, name);
  if (!interior) return facets;
  throw new InputError(`The vent '${name}' lies inside ${mesh.name}. Name a part of the outer boundary.`);
}
