/** The first column of every list of boundary conditions. */
export const boundariesColumn = {
  kind: 'names',
  label: 'Boundaries',
  default: [],
  suggest: 'boundaries',
} as const;
