import type { Progress } from '../../src/graph/report.ts';
import { brief, whole } from '../../src/wording.ts';
import type { Stream } from './environment.ts';
import { printable } from './terminal.ts';

const BAR_WIDTH = 20;
const ERASE_LINE = '\r\x1b[K';

/** One line that rewrites itself. Where nobody watches, as in a log file, it prints nothing. */
export class ProgressBar {
  private readonly stream: Stream;

  constructor(stream: Stream) {
    this.stream = stream;
  }

  draw(
    finished: number,
    total: number,
    node: string,
    { stage, fraction = 0, iteration, residual }: Progress = {},
  ): void {
    if (!this.stream.isTTY) return;
    const share = (finished + Math.min(Math.max(fraction || 0, 0), 1)) / total;
    const bar = '█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    const details = [
      node,
      stage,
      iteration !== undefined && `iteration ${whole(iteration)}`,
      residual !== undefined && `residual ${brief(residual, 2)}`,
    ];
    const line = printable(`${bar} ${finished + 1}/${total}  ${details.filter(Boolean).join(', ')}`);
    // A line that wrapped could not be erased.
    this.stream.write(ERASE_LINE + line.slice(0, (this.stream.columns || 80) - 1));
  }

  erase(): void {
    if (this.stream.isTTY) this.stream.write(ERASE_LINE);
  }
}
