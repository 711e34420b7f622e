/** What an ordering may do with a vertex. src/linalg/ordering/dense-vertices.ts marks the dense ones. */
export const FREE: u8 = 0;
/** Already given a late place, in a separator, but still counted in its neighbours' degrees. */
export const SEPARATOR: u8 = 1;
/** Already given a late place, and treated as absent. */
export const DENSE: u8 = 2;

export function roleOf(roles: usize, vertex: i32): u8 {
  return load<u8>(roles + (vertex as usize));
}

export function setRole(roles: usize, vertex: i32, role: u8): void {
  store<u8>(roles + (vertex as usize), role);
}
