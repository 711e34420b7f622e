import type { Project } from '../../../src/graph/project.ts';
import type { NodeReport, RunEvent, RunReport } from '../../../src/graph/report.ts';

/** Follows the events of a run, so that the run can still be reported if the engine dies in the middle of it. */
export class RunLog {
  readonly #start = performance.now();
  readonly #finished = new Map<string, NodeReport>();
  /** Whether ending the engine's thread would lose steps that Stop is to keep. */
  hasWorkToKeep = false;
  #planned: string[] = [];
  #running?: { node: string; since: number };

  constructor(
    private readonly project: Project,
    private readonly onEvent: (event: RunEvent) => void,
  ) {}

  /** Whether there is a node to put the blame on. */
  get isInNode(): boolean {
    return this.#running !== undefined;
  }

  add(event: RunEvent): void {
    if (event.kind === 'planned') this.#planned = event.nodes;
    if (event.kind === 'started') this.#running = { node: event.node, since: performance.now() };
    if (event.kind === 'progress' && event.progress.keepsWork) this.hasWorkToKeep = true;
    if (event.kind === 'finished') {
      this.#finished.set(event.node, event.report);
      if (this.#running?.node === event.node) this.#running = undefined;
    }
    this.onEvent(event);
  }

  /** Finishes every node that is left. With an `error` the running node failed; without one the user stopped it. */
  cutShort(error?: string): RunReport {
    for (const node of this.#planned.filter((id) => !this.#finished.has(id))) {
      const since = this.#running?.node === node ? this.#running.since : undefined;
      const reason = error ? 'The engine crashed before its turn.' : 'The run was stopped.';
      const report: NodeReport = {
        type: this.project.nodes[node].type,
        ...(error && since !== undefined ? { status: 'failed', error } : { status: 'skipped', reason }),
        seconds: since === undefined ? 0 : secondsSince(since),
        warnings: [],
        summary: {},
        cached: false,
      };
      this.add({ kind: 'finished', node, report });
    }
    return {
      ok: false,
      cancelled: !error,
      seconds: secondsSince(this.#start),
      nodes: Object.fromEntries(this.#finished),
    };
  }
}

const secondsSince = (time: number): number => (performance.now() - time) / 1000;
