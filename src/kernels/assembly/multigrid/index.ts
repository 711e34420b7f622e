export * from './coarsening';
export * from './cycle';
export * from './packing';
