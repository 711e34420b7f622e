// Eliminates one panel of a Cholesky front and moves it into the factor.
import { getF64, getI32, offsetF64, setF64 } from '../lib/access';
import { advanceProbes, CholeskyTask, dropEntry, factorTile, groundPivot } from './pivots';
import { Front, rowsOf, storedEntries } from './supernodes';
import { copyRows, divideByTriangle, ROW_BYTES, TILE_BYTES, tilesFor } from './tiles';

/**
 * Panel number `panel`, whose diagonal tile is at `tile`, has had all its updates. Its tiles below the diagonal also
 * go to `strips`, for the products to come.
 */
export function eliminatePanel(
  task: CholeskyTask,
  front: Front,
  panel: i32,
  tile: usize,
  strips: usize,
  stride: usize,
): void {
  const done = 4 * panel;
  const columns = min(4, front.pivots - done);
  const first = front.first + done;
  const pivotsBelow = front.pivots - done - columns;
  const rowsBelow = rowsOf(front, task.rows) + (((done + columns) as usize) << 2);
  // Pivots and border are each padded to whole tiles, so that the update is a front in its own right.
  const borderStart = 4 * tilesFor(pivotsBelow);
  const below = tile + TILE_BYTES;

  const zeros = factorTile(task, tile, first, columns);
  divideByTriangle(below, tilesFor(pivotsBelow) + tilesFor(front.border), tile, strips, stride);
  for (let j = 0; zeros >> j !== 0; j++) {
    if (((zeros >> j) & 1) === 0) continue;
    groundPivot(task, offsetF64(tile, 5 * j));
    for (let i = 0; i < pivotsBelow + front.border; i++) {
      const row = i < pivotsBelow ? i : i - pivotsBelow + borderStart;
      dropEntry(task, offsetF64(below, 4 * row + j), getI32(rowsBelow, i), first + j);
      setF64(strips + ((row >> 2) as usize) * stride, 4 * j + (row & 3), 0);
    }
  }

  const before = storedEntries(done, front.pivots + front.border - done) as i32;
  const to = storeTriangle(offsetF64(task.factor, front.factorStart + before), tile, columns);
  const border = below + (borderStart as usize) * ROW_BYTES;
  storeRows(storeRows(to, below, pivotsBelow, columns), border, front.border, columns);
  advanceProbes(task.probes, first, columns, to, rowsBelow, pivotsBelow + front.border);
}

/** Packs the lower triangle of a tile's first `columns`. Returns its end. */
export function storeTriangle(to: usize, tile: usize, columns: i32): usize {
  for (let i = 0; i < columns; i++) {
    for (let j = 0; j <= i; j++, to += 8) store<f64>(to, getF64(tile, 4 * i + j));
  }
  return to;
}

/** Packs the first `columns` of some rows of a panel. Returns their end. */
export function storeRows(to: usize, from: usize, rows: i32, columns: i32): usize {
  if (columns === 4) {
    copyRows(to, from, rows);
    return to + (rows as usize) * ROW_BYTES;
  }
  for (const end = from + (rows as usize) * ROW_BYTES; from < end; from += ROW_BYTES) {
    if (columns === 1) store<f64>(to, load<f64>(from));
    else v128.store(to, v128.load(from));
    if (columns === 3) store<f64>(to, load<f64>(from, 16), 16);
    to += (columns as usize) << 3;
  }
  return to;
}
