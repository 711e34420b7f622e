export * from './coarsening';
export * from './cycle';
export * from './packing';
export * from './tentative';
