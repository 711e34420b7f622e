// Assembly works on a batch of cells at a time. `from` and `to` count cells within the batch, and `cells`, `nodes`
// and coefficients point at where the batch's cell 0 would be.
export * from './bubbles';
export * from './convection';
export * from './geometry';
export * from './integrals';
export * from './scatter';
export * from './wind-derivative';
