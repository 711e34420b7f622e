// As in the fem kernels, `from` and `to` count cells within a batch, and arrays point at where its cell 0 would be.
import { addF64, getF64, getI32, offsetF64, setF64 } from '../lib/access';

/** A function's value, three slopes and six second derivatives: xx, yy, zz, xy, xz, yz. A plane's z entries are 0. */
const JET = 10;
/** What is worked out for each function at a point: its gradient, its row's factor and its column's two. */
const WORK = 6;

/**
 * Writes each cell's matrix and load for c (present T + a · ∇T) − div(k ∇T) = s. The whole residual is also
 * tested with τ a · ∇v, where τ = h/(2|a|) − k/(c |a|²) if that is positive, h is the distance between nodes
 * along the wind, and k is the cell's greatest.
 *
 * For each of the `points`, `table` has its weight, its three factors in the slopes of a plane that is fitted to
 * samples, and a jet for each of the `size` functions. `scratch` has 6 × `size` numbers for each cell.
 */
export function heatCells(
  from: i32,
  to: i32,
  d: i32,
  maps: usize,
  curved: bool,
  points: i32,
  table: usize,
  size: i32,
  degree: f64,
  nodes: usize,
  coordinates: usize,
  wind: usize,
  present: f64,
  capacities: usize,
  conductivities: usize,
  sources: usize,
  scratch: usize,
  matrixLength: i32,
  matrices: usize,
  loadLength: i32,
  loads: usize,
): void {
  const work = offsetF64(scratch, from * size * WORK);
  const solid = d === 3;
  const rowLength = 4 + JET * size;
  for (let cell = from; cell < to; cell++) {
    const matrix = offsetF64(matrices, cell * matrixLength);
    const load = offsetF64(loads, cell * loadLength);
    memory.fill(matrix, 0, matrixLength << 3);
    memory.fill(load, 0, loadLength << 3);

    let greatest: f64 = 0;
    let k0: f64 = 0,
      k1: f64 = 0,
      k2: f64 = 0;
    for (let point = 0; point < points; point++) {
      const k = getF64(conductivities, cell * points + point);
      const row = offsetF64(table, point * rowLength);
      greatest = max(greatest, k);
      k0 += k * getF64(row, 1);
      k1 += k * getF64(row, 2);
      k2 += k * getF64(row, 3);
    }

    for (let point = 0; point < points; point++) {
      const map = offsetF64(maps, (curved ? cell * points + point : cell) * (1 + d * d));
      const row = offsetF64(table, point * rowLength);
      const weight = getF64(row, 0) * getF64(map, 0);
      const c = getF64(capacities, cell * points + point);
      const k = getF64(conductivities, cell * points + point);
      const source = getF64(sources, cell * points + point);
      // The gradients of the three reference coordinates.
      const x0 = getF64(map, 1),
        y0 = getF64(map, 2),
        z0 = solid ? getF64(map, 3) : 0;
      const x1 = getF64(map, 1 + d),
        y1 = getF64(map, 2 + d),
        z1 = solid ? getF64(map, 6) : 0;
      const x2 = solid ? getF64(map, 7) : 0,
        y2 = solid ? getF64(map, 8) : 0,
        z2 = solid ? getF64(map, 9) : 0;

      // The wind; and the Laplacian that the reference derivatives give to x and y, whose true one is zero.
      let ax: f64 = 0,
        ay: f64 = 0,
        az: f64 = 0;
      let twistX: f64 = 0,
        twistY: f64 = 0;
      for (let i = 0; i < size; i++) {
        const jet = offsetF64(row, 4 + i * JET);
        const own = offsetF64(work, i * WORK);
        const node = d * getI32(nodes, cell * size + i);
        const value = getF64(jet, 0);
        ax += value * getF64(wind, node);
        ay += value * getF64(wind, node + 1);
        if (solid) az += value * getF64(wind, node + 2);
        setF64(own, 0, getF64(jet, 1) * x0 + getF64(jet, 2) * x1 + getF64(jet, 3) * x2);
        setF64(own, 1, getF64(jet, 1) * y0 + getF64(jet, 2) * y1 + getF64(jet, 3) * y2);
        setF64(own, 2, getF64(jet, 1) * z0 + getF64(jet, 2) * z1 + getF64(jet, 3) * z2);
        const laplacian =
          getF64(jet, 4) * (x0 * x0 + y0 * y0 + z0 * z0) +
          getF64(jet, 5) * (x1 * x1 + y1 * y1 + z1 * z1) +
          getF64(jet, 6) * (x2 * x2 + y2 * y2 + z2 * z2) +
          getF64(jet, 7) * 2 * (x0 * x1 + y0 * y1 + z0 * z1) +
          getF64(jet, 8) * 2 * (x0 * x2 + y0 * y2 + z0 * z2) +
          getF64(jet, 9) * 2 * (x1 * x2 + y1 * y2 + z1 * z2);
        setF64(own, 5, laplacian);
        if (curved) {
          twistX += laplacian * getF64(coordinates, node);
          twistY += laplacian * getF64(coordinates, node + 1);
        }
      }
      // div(k ∇φ) = k × that Laplacian + drift · ∇φ.
      const driftX = k0 * x0 + k1 * x1 + k2 * x2 - k * twistX;
      const driftY = k0 * y0 + k1 * y1 + k2 * y2 - k * twistY;
      const driftZ = k0 * z0 + k1 * z1 + k2 * z2;

      const b0 = ax * x0 + ay * y0 + az * z0;
      const b1 = ax * x1 + ay * y1 + az * z1;
      const b2 = ax * x2 + ay * y2 + az * z2;
      const crossings = curved
        ? max(abs(b0), abs(b1))
        : (abs(b0) + abs(b1) + abs(b2) + abs(b0 + b1 + b2)) / 2;
      const convective = 0.5 / (degree * crossings);
      const diffusive = greatest / (c * (ax * ax + ay * ay + az * az));
      const tau = convective > diffusive ? convective - diffusive : 0;

      for (let j = 0; j < size; j++) {
        const own = offsetF64(work, j * WORK);
        const along = ax * getF64(own, 0) + ay * getF64(own, 1) + az * getF64(own, 2);
        const carried = c * (present * getF64(row, 4 + j * JET) + along);
        const drift = driftX * getF64(own, 0) + driftY * getF64(own, 1) + driftZ * getF64(own, 2);
        setF64(own, 3, tau * along);
        setF64(own, 4, carried);
        setF64(own, 5, carried - k * getF64(own, 5) - drift);
      }
      for (let i = 0; i < size; i++) {
        const own = offsetF64(work, i * WORK);
        const value = weight * getF64(row, 4 + i * JET);
        const upwind = weight * getF64(own, 3);
        const x = weight * k * getF64(own, 0),
          y = weight * k * getF64(own, 1),
          z = weight * k * getF64(own, 2);
        addF64(load, i, (value + upwind) * source);
        for (let j = 0; j < size; j++) {
          const other = offsetF64(work, j * WORK);
          const conducted = x * getF64(other, 0) + y * getF64(other, 1) + z * getF64(other, 2);
          addF64(matrix, i * size + j, conducted + value * getF64(other, 4) + upwind * getF64(other, 5));
        }
      }
    }
  }
}
