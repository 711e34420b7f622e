/** Curves of any quantities against one coordinate: along a boundary or a line, or in time. */

export interface PlotView {
  kind: 'plot';
  xLabel: string;
  /** The part of the horizontal axis to open with, if not all of it. */
  focus?: [from: number, to: number];
  /** They share the horizontal axis, the legend and the cursor. */
  charts: Chart[];
  /** Numbers to show beside the curves: those of each series, by its id. */
  figures?: Record<string, Figure[]>;
  /** If set, one chart is shown at a time, and this is the name of the first. */
  chosen?: string;
  /** If set, the vertical axis can be made logarithmic, and this tells whether it starts so. */
  log?: boolean;
}

export interface Chart {
  name?: string;
  /** In place of the view's, while this chart is the chosen one. */
  figures?: Record<string, Figure[]>;
  yLabel: string;
  /** Whether the vertical axis includes zero, wherever the values lie. */
  fromZero?: boolean;
  series: PlotSeries[];
}

export interface PlotSeries {
  /** Series with one id look alike in every chart. That of a solve is its node's. */
  id: string;
  label: string;
  /** x never falls. A y that is not finite breaks the line. */
  x: Float64Array;
  y: Float64Array;
  /** Whether to mark the points, wherever there is room. */
  markers?: boolean;
  /** Whether it is what the others are held against, and so is drawn plainly behind them. */
  reference?: boolean;
  /** Of a reference: whether it is drawn as its points, with no line. */
  dots?: boolean;
}

export interface Figure {
  label: string;
  value: number | string;
}
