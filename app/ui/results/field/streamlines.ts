/**
 * Evenly spaced streamlines, after Jobard and Lefer, "Creating evenly-spaced streamlines of arbitrary
 * density" (1997): each new line starts one spacing beside an old one, and ends on coming too near to any.
 */
import type { Flow, Pair } from './flow.ts';

export interface Streamline {
  /** In the direction of the flow. */
  points: Pair[];
  closed: boolean;
}

/** Lengths, as shares of the spacing. */
const STEP = 0.2;
const NEAREST = 0.5;
const CLOSING = 0.15;
const SHORTEST = 2;
/** A line's own points don't stop it until they are this many steps behind. */
const OWN_STEPS = 6;
const MOST_EDDIES = 200;
/** The cosine of the sharpest turn within one step. */
const STRAIGHT = 0.85;

interface Mark {
  at: Pair;
  line: Streamline;
  /** Steps from the seed: negative upstream. */
  index: number;
}

/** The points of the lines so far, in square cells one spacing wide. */
class Occupancy {
  private readonly cells: Mark[][];
  private readonly columns: number;
  private readonly spacing: number;

  constructor({ width, height }: Flow, spacing: number) {
    this.spacing = spacing;
    this.columns = Math.floor(width / spacing) + 3;
    this.cells = Array.from({ length: this.columns * (Math.floor(height / spacing) + 3) }, () => []);
  }

  add(mark: Mark): void {
    this.cells[this.cellOf(mark.at)].push(mark);
  }

  /** Takes back the line that was added last. */
  retract(line: Streamline): void {
    for (const point of line.points) this.cells[this.cellOf(point)].pop();
  }

  crowds(point: Pair, share: number, counts?: (mark: Mark) => boolean): boolean {
    const [middle, limit] = [this.cellOf(point), (share * this.spacing) ** 2];
    for (let k = 0; k < 9; k++) {
      for (const mark of this.cells[middle + (Math.floor(k / 3) - 1) * this.columns + (k % 3) - 1]) {
        const near = (mark.at[0] - point[0]) ** 2 + (mark.at[1] - point[1]) ** 2 < limit;
        if (near && (counts?.(mark) ?? true)) return true;
      }
    }
    return false;
  }

  private cellOf(point: Pair): number {
    return (Math.floor(point[1] / this.spacing) + 1) * this.columns + Math.floor(point[0] / this.spacing) + 1;
  }
}

/** Only the direction is followed, so the faintest eddy is drawn as surely as the main stream. */
function heading(flow: Flow, x: number, y: number): Pair | undefined {
  const velocity = flow.velocity(x, y);
  if (!velocity) return undefined;
  const speed = Math.sqrt(velocity[0] ** 2 + velocity[1] ** 2);
  return [velocity[0] / speed, velocity[1] / speed];
}

/**
 * A classical Runge-Kutta step, shortened at a boundary or a sharp turn. Nothing where the line must end.
 * All four stages must agree. Opposed ones cancel, and a line that stood still would never reach its end.
 */
function advance(flow: Flow, [x, y]: Pair, length: number): Pair | undefined {
  const a = heading(flow, x, y);
  if (!a) return undefined;
  const agrees = (stage: Pair): boolean => a[0] * stage[0] + a[1] * stage[1] >= STRAIGHT;
  for (let h = length; h / length > 0.1; h /= 2) {
    const b = heading(flow, x + (h / 2) * a[0], y + (h / 2) * a[1]);
    const c = b && heading(flow, x + (h / 2) * b[0], y + (h / 2) * b[1]);
    const d = c && heading(flow, x + h * c[0], y + h * c[1]);
    if (!b || !c || !d || !agrees(b) || !agrees(c) || !agrees(d)) continue;
    const next: Pair = [
      x + (h / 6) * (a[0] + 2 * b[0] + 2 * c[0] + d[0]),
      y + (h / 6) * (a[1] + 2 * b[1] + 2 * c[1] + d[1]),
    ];
    if (flow.velocity(next[0], next[1])) return next;
  }
  return undefined;
}

function trace(flow: Flow, seed: Pair, start: Pair, spacing: number, occupancy: Occupancy): Streamline {
  const line: Streamline = { points: [seed], closed: false };
  const ahead = ([x, y]: Pair): number => (x - seed[0]) * start[0] + (y - seed[1]) * start[1];
  const aside = ([x, y]: Pair): number => Math.abs((x - seed[0]) * start[1] - (y - seed[1]) * start[0]);
  occupancy.add({ at: seed, line, index: 0 });

  for (const sign of [-1, 1]) {
    line.points.reverse();
    // Short steps leave points close together, so a line's age is counted in length.
    let [point, index] = [seed, 0];
    // Nor does its start stop it on the first way round, or no loop could close.
    const counts = (mark: Mark): boolean =>
      mark.line !== line ||
      (Math.abs(mark.index - index) > OWN_STEPS && (sign > 0 || mark.index < -OWN_STEPS));
    while (!line.closed) {
      const next = advance(flow, point, sign * STEP * spacing);
      if (!next || occupancy.crowds(next, NEAREST, counts)) break;
      line.closed = sign < 0 && ahead(point) > 0 && ahead(next) <= 0 && aside(next) < CLOSING * spacing;
      if (line.closed) break;
      index += (sign * Math.hypot(next[0] - point[0], next[1] - point[1])) / (STEP * spacing);
      point = next;
      line.points.push(point);
      occupancy.add({ at: point, line, index });
    }
  }
  return line;
}

export function streamlinesOf(flow: Flow, spacing: number): Streamline[] {
  const occupancy = new Occupancy(flow, spacing);
  const lines: Streamline[] = [];
  const sow = (seed: Pair, loopsOnly = false): boolean => {
    const start = heading(flow, seed[0], seed[1]);
    if (!start || occupancy.crowds(seed, 0.99)) return false;
    const line = trace(flow, seed, start, spacing, occupancy);
    const kept = line.closed || (!loopsOnly && line.points.length * STEP >= SHORTEST);
    if (kept) lines.push(line);
    else occupancy.retract(line);
    return kept;
  };
  let grown = 0;
  const spread = (): void => {
    for (; grown < lines.length; grown++) {
      const { points } = lines[grown];
      for (let i = 1; i < points.length; i += 2) {
        const [x, y] = points[i];
        const [dx, dy] = [x - points[i - 1][0], y - points[i - 1][1]];
        const reach = spacing / Math.hypot(dx, dy);
        sow([x - reach * dy, y + reach * dx]);
        sow([x + reach * dy, y - reach * dx]);
      }
    }
  };

  // Eddies come first: a small one would otherwise find its place taken by the lines that pass it.
  const inView = flow.eddies().filter(([x, y]) => x > 0 && x < flow.width && y > 0 && y < flow.height);
  for (const [x, y] of inView.slice(0, MOST_EDDIES)) {
    [0.55, 0.35, 0.2].some((radius) => sow([x + radius * spacing, y], true));
  }
  sow([flow.width / 2, flow.height / 2]);
  spread();
  // Then whatever the spreading could not reach, such as the far side of a wall.
  for (let y = spacing / 2; y < flow.height; y += spacing) {
    for (let x = spacing / 2; x < flow.width; x += spacing) if (sow([x, y])) spread();
  }
  return lines;
}
