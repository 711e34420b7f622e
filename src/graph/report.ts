/** What a run tells its caller. All of it is plain data. */
import type { Change } from '../remedy.ts';
import type { Json } from './project.ts';

/** Something wrong with a project, found without running it. */
export interface Problem {
  /** Where it is; none of these is set for a problem of the whole project. */
  node?: string;
  param?: string;
  input?: string;
  variable?: string;
  /** The cause and the cure. Whoever shows it away from its node adds the node's name. */
  message: string;
}

export interface Progress {
  /** What is going on: "factorizing A". */
  stage?: string;
  /** From 0 to 1, where it can be told. */
  fraction?: number;
  iteration?: number;
  residual?: number;
  /** Of a run in time: the steps taken, and the time that they have reached. */
  step?: number;
  time?: number;
  secondsLeft?: number;
  /** Whether the node has results that Stop keeps, and so is worth waiting for. */
  keepsWork?: boolean;
}

/** A remedy with its nodes found: one edit of the project. */
export interface Fix extends Change<{ readonly node: string }> {
  readonly title: string;
  /** The warning or the error that it answers. */
  readonly message: string;
  /** The node that it changes, which need not be the one that offers it. */
  readonly node: string;
}

export interface NodeReport {
  type: string;
  status: 'done' | 'failed' | 'skipped';
  /** What the evaluation took when it was made. */
  seconds: number;
  /** Only if failed. */
  error?: string;
  /** Only if skipped: why. */
  reason?: string;
  warnings: string[];
  /** Only if there are any. */
  fixes?: Fix[];
  summary: Record<string, Json>;
  /** Whether the result was taken from the cache. */
  cached: boolean;
  /** Names the result: equal keys mean equal results. Only if done. */
  key?: string;
  headline?: string;
  fallbacks?: Record<string, string>;
  unconverged?: boolean;
  /** By output port: what flows. */
  flows?: Record<string, string>;
  hasView?: boolean;
  /** Whether the view holds pictures, and so may be large. */
  pictorial?: boolean;
}

export type RunEvent =
  | { kind: 'planned'; nodes: string[] }
  | { kind: 'started'; node: string }
  | { kind: 'progress'; node: string; progress: Progress }
  /** How a running node stands. The first has no view, and only tells that one can be asked for. */
  | { kind: 'preview'; node: string; view?: unknown }
  | { kind: 'finished'; node: string; report: NodeReport };

export interface RunReport {
  /** Every node was done, and every solve converged. */
  ok: boolean;
  cancelled: boolean;
  seconds: number;
  /** In the order of evaluation. */
  nodes: Record<string, NodeReport>;
}
