/** The views of Spectrum and Sparsity. As in ../views.ts, the UI imports only types. */

export interface SpectrumView {
  kind: 'spectrum';
  /** The strategy that the steps and the rate are of. */
  title: string;
  plots: SpectrumPlot[];
  facts: SpectrumFact[];
  /** The node's warnings. */
  remarks: string[];
}

export interface SpectrumPlot {
  title: string;
  subtitle: string;
  caption: string;
  converged: boolean;
  /** Ritz values, each with the norm of its residual. */
  values: { re: number; im: number; error: number }[];
  /** Whether it takes the complex plane, or only the real axis. */
  plane: boolean;
  /** The step that is taken along this block. It is stable where |1 − size × λ| < 1. */
  step?: { symbol: string; size: number };
  /** Set if these are the eigenvalues of a whole step, which is stable within the unit circle. */
  radius?: number;
}

export interface SpectrumFact {
  label: string;
  text: string;
  meaning: string;
  tone?: 'good' | 'warning' | 'bad';
}

export interface SparsityView {
  kind: 'sparsity';
  /** The rows of the whole matrix, and those of A. */
  size: number;
  primal: number;
  /** The square that the blocks' cells cover, counted from 0. */
  window: { row: number; column: number; span: number };
  /** A cell is a square of so many rows. At 1, it is an entry. */
  cell: number;
  blocks: SparsityBlock[];
}

export interface SparsityBlock {
  name: string;
  /** Its place in the whole matrix. */
  row: number;
  column: number;
  rows: number;
  columns: number;
  nonzeros: number;
  /** For each cell that holds anything: its corner in the whole matrix, its nonzeros, and the one of greatest size. */
  cells: { row: Int32Array; column: Int32Array; count: Int32Array; value: Float32Array };
}
