// A kernel that starts with `from` and `to` works on that range of rows or entries, and writes nowhere else.
export * from './product';
export * from './relaxation';
export * from './sparse-product';
export * from './structure';
export * from './vector';
