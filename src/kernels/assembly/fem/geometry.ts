import { getF64, getI32, offsetF64, setF64 } from '../lib/access';

/**
 * For each cell and each of `points` reference points, 1 + d² numbers: the Jacobian's determinant, and then its
 * inverse, whose entry (a, k) is ∂ξ_a/∂x_k. `slopes` has ∂φ_v/∂ξ_a of the vertex functions at each point.
 */
export function mapCells(
  from: i32,
  to: i32,
  dimension: i32,
  vertices: i32,
  cells: usize,
  coordinates: usize,
  points: i32,
  slopes: usize,
  maps: usize,
): void {
  for (let cell = from; cell < to; cell++) {
    const corners = cells + (((cell * vertices) as usize) << 2);
    for (let point = 0; point < points; point++) {
      const slope = offsetF64(slopes, point * vertices * dimension);
      const map = offsetF64(maps, (cell * points + point) * (1 + dimension * dimension));
      if (dimension === 2) mapPlane(vertices, corners, coordinates, slope, map);
      else mapTetrahedron(corners, coordinates, map);
    }
  }
}

function mapPlane(vertices: i32, corners: usize, coordinates: usize, slope: usize, map: usize): void {
  // Measured from the first vertex, so that a mesh far from the origin loses no digits.
  const origin = v128.load(offsetF64(coordinates, 2 * getI32(corners, 0)));
  let alongFirst = f64x2.splat(0);
  let alongSecond = alongFirst;
  for (let v = 1; v < vertices; v++) {
    const span = f64x2.sub(v128.load(offsetF64(coordinates, 2 * getI32(corners, v))), origin);
    alongFirst = f64x2.add(alongFirst, f64x2.mul(span, f64x2.splat(getF64(slope, 2 * v))));
    alongSecond = f64x2.add(alongSecond, f64x2.mul(span, f64x2.splat(getF64(slope, 2 * v + 1))));
  }
  const ax = f64x2.extract_lane(alongFirst, 0);
  const ay = f64x2.extract_lane(alongFirst, 1);
  const bx = f64x2.extract_lane(alongSecond, 0);
  const by = f64x2.extract_lane(alongSecond, 1);
  const determinant = ax * by - ay * bx;
  const inverse = 1 / determinant;
  setF64(map, 0, determinant);
  setF64(map, 1, by * inverse);
  setF64(map, 2, -bx * inverse);
  setF64(map, 3, -ay * inverse);
  setF64(map, 4, ax * inverse);
}

function mapTetrahedron(corners: usize, coordinates: usize, map: usize): void {
  const o = offsetF64(coordinates, 3 * getI32(corners, 0));
  const a = offsetF64(coordinates, 3 * getI32(corners, 1));
  const b = offsetF64(coordinates, 3 * getI32(corners, 2));
  const c = offsetF64(coordinates, 3 * getI32(corners, 3));
  const ax = getF64(a, 0) - getF64(o, 0),
    ay = getF64(a, 1) - getF64(o, 1),
    az = getF64(a, 2) - getF64(o, 2);
  const bx = getF64(b, 0) - getF64(o, 0),
    by = getF64(b, 1) - getF64(o, 1),
    bz = getF64(b, 2) - getF64(o, 2);
  const cx = getF64(c, 0) - getF64(o, 0),
    cy = getF64(c, 1) - getF64(o, 1),
    cz = getF64(c, 2) - getF64(o, 2);
  const determinant = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
  const inverse = 1 / determinant;
  setF64(map, 0, determinant);
  // The rows of the inverse are b × c, c × a and a × b, over the determinant.
  setF64(map, 1, (by * cz - bz * cy) * inverse);
  setF64(map, 2, (bz * cx - bx * cz) * inverse);
  setF64(map, 3, (bx * cy - by * cx) * inverse);
  setF64(map, 4, (cy * az - cz * ay) * inverse);
  setF64(map, 5, (cz * ax - cx * az) * inverse);
  setF64(map, 6, (cx * ay - cy * ax) * inverse);
  setF64(map, 7, (ay * bz - az * by) * inverse);
  setF64(map, 8, (az * bx - ax * bz) * inverse);
  setF64(map, 9, (ax * by - ay * bx) * inverse);
}
