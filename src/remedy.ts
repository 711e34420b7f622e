/** A cure as data. A node knows no ids, so it names other nodes by their types, and the run finds them. */

export type Setting = null | boolean | number | string;

/** What to wire to an input. If a node of this type feeds it already, that node gets the parameters. */
export interface Source<Existing> {
  /** Without one, it is whichever node feeds that input of the node that is changed. */
  readonly type?: string;
  readonly params?: Readonly<Record<string, Setting>>;
  readonly inputs?: Readonly<Record<string, Source<Existing> | Existing | null>>;
}

export interface Change<Existing> {
  /** The node becomes one of this type, and keeps the parameters and wires that still apply. */
  readonly type?: string;
  readonly params?: Readonly<Record<string, Setting>>;
  /** `null` unwires an input. */
  readonly inputs?: Readonly<Record<string, Source<Existing> | null>>;
}

/** The nearest node upstream whose type starts so: "operator.system", "strategy.". */
export interface Upstream {
  readonly upstream: string;
}

/** It changes the node that offers it, unless it names one upstream. One that does not fit the project is dropped. */
export interface Remedy extends Change<Upstream>, Partial<Upstream> {
  /** For its button: "Set α to 1.76". */
  readonly title: string;
}
