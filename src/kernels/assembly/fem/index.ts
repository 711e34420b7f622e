// Assembly works on a batch of cells at a time. `from` and `to` count cells within the batch, and `cells`, `nodes`
// and coefficients point at the batch's first cell.
export * from './bubbles';
export * from './geometry';
export * from './integrals';
export * from './scatter';
