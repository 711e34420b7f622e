const TRIANGLES = { 'P2-P1': 'P2-P1 (Taylor-Hood)', MINI: 'MINI', 'P1-P1': 'P1-P1' } as const;
const REFINED = { 'P1isoP2-P1': 'P1isoP2-P1 (refined)', 'P1isoP2-P0': 'P1isoP2-P0 (refined)' } as const;
const QUADRILATERALS = { 'Q2-Q1': 'Q2-Q1 (quadrilaterals)', 'Q1-P0': 'Q1-P0 (quadrilaterals)' } as const;

const choice = { kind: 'choice', label: 'Element pair', default: 'P2-P1', key: true } as const;

export const anyPair = { ...choice, options: { ...TRIANGLES, ...REFINED, ...QUADRILATERALS } } as const;

/** Those whose two spaces lie on one mesh. */
export const singleMeshPair = { ...choice, options: { ...TRIANGLES, ...QUADRILATERALS } } as const;
