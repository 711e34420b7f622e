// Eliminates one panel of a Cholesky front and moves it into the factor.
import { getF64, getI32, offsetF64, setF64 } from '../lib/access';
import { advanceProbes, dropEntry, factorTile, groundPivot } from './pivots';
import { Front } from './supernodes';
import { copyRows, divideByTriangle, ROW_BYTES, TILE_BYTES, tilesFor } from './tiles';

/**
 * Panel number `panel`, whose diagonal tile is at `tile`, has had all its updates. Its tiles below the diagonal also
 * go to `strips`, for the products to come. `rows` are the front's.
 */
export function eliminatePanel(
  front: Front,
  rows: usize,
  panel: i32,
  tile: usize,
  strips: usize,
  stride: usize,
  factor: usize,
): void {
  const done = 4 * panel;
  const columns = min(4, front.pivots - done);
  const first = front.first + done;
  const pivotsBelow = front.pivots - done - columns;
  const rowsBelow = rows + (((done + columns) as usize) << 2);
  // Pivots and border are each padded to whole tiles, so that the update is a front in its own right.
  const borderStart = 4 * tilesFor(pivotsBelow);
  const below = tile + TILE_BYTES;

  const zeros = factorTile(tile, first, columns);
  divideByTriangle(below, tilesFor(pivotsBelow) + tilesFor(front.border), tile, strips, stride);
  for (let j = 0; zeros >> j !== 0; j++) {
    if (((zeros >> j) & 1) === 0) continue;
    groundPivot(offsetF64(tile, 5 * j));
    for (let i = 0; i < pivotsBelow + front.border; i++) {
      const row = i < pivotsBelow ? i : i - pivotsBelow + borderStart;
      dropEntry(offsetF64(below, 4 * row + j), getI32(rowsBelow, i), first + j);
      setF64(strips + ((row >> 2) as usize) * stride, 4 * j + (row & 3), 0);
    }
  }

  const height = front.pivots + front.border;
  let to = offsetF64(factor, front.factorStart + done * height - ((done * (done - 1)) >> 1));
  for (let i = 0; i < columns; i++) {
    for (let j = 0; j <= i; j++, to += 8) store<f64>(to, getF64(tile, 4 * i + j));
  }
  const border = below + (borderStart as usize) * ROW_BYTES;
  if (columns === 4) {
    copyRows(to, below, pivotsBelow);
    copyRows(to + (pivotsBelow as usize) * ROW_BYTES, border, front.border);
  } else copyNarrowRows(to, border, front.border, columns);
  advanceProbes(first, columns, to, rowsBelow, pivotsBelow + front.border);
}

function copyNarrowRows(to: usize, from: usize, rows: i32, columns: i32): void {
  for (const end = from + (rows as usize) * ROW_BYTES; from < end; from += ROW_BYTES) {
    if (columns === 1) store<f64>(to, load<f64>(from));
    else v128.store(to, v128.load(from));
    if (columns === 3) store<f64>(to, load<f64>(from, 16), 16);
    to += (columns as usize) << 3;
  }
}
