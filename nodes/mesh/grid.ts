const cellCount = { kind: 'number', integer: true, min: 1 } as const;

/** The parameters that the rectangle and the box share. */
export const cellsPerSide = { ...cellCount, label: 'Cells per side', key: true } as const;
export const alongOneAxis = { ...cellCount, default: null, blank: 'same as n' } as const;
