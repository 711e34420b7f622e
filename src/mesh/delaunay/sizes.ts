/** The wanted length of edges: checked, summed into a number of cells, and laid out along the boundary. */
import { InputError } from '../../errors.ts';
import { brief, whole } from '../../wording.ts';
import { distance, lengthOf, placeText, pointAlong, type Point, type Stretch } from './curve.ts';
import type { Segment, Triangulation } from './triangulation.ts';

export type Size = (x: number, y: number) => number;

/** A mesh with more edges on its boundary is of a domain that is too thin somewhere, or of a size that is. */
export const MOST_SEGMENTS = 500_000;
/** A stretch of boundary gets one more edge once it is this many sizes too long. */
const SLACK = 0.2;
/** In resolutions. */
const LEAST_SIZE = 10;
const MOST_SAMPLES = 1000;
const EQUILATERAL_AREA = Math.sqrt(3) / 4;

export function checkedSize(size: Size, resolution: number): Size {
  return (x, y) => {
    const value = size(x, y);
    if (value >= LEAST_SIZE * resolution) return value;
    const found = `The size is ${Number.isNaN(value) ? 'not a number' : brief(value)} at ${placeText([x, y])}`;
    throw new InputError(
      value > 0
        ? `${found}, which is too small for a domain this large. Keep it above ${brief(LEAST_SIZE * resolution, 2)}.`
        : `${found}. Make it positive all over the domain and its boundary, as in max(0.001, …).`,
    );
  };
}

/**
 * About how many triangles a size asks for. Those of a first mesh are halved again and again where the size varies;
 * when they grow too many, a sample stands for them all. Nothing is known, and 0 returned, if the size nears zero:
 * that may be in a round hole, into which the first mesh reaches.
 */
export function estimateCells(mesh: Triangulation, size: Size, resolution: number): number {
  let round = Array.from({ length: mesh.triangleCount }, (_, triangle) =>
    [0, 1, 2].map((k) => mesh.point(mesh.corners[3 * triangle + k])),
  );
  let cells = 0;
  for (let weight = 1; round.length > 0;) {
    const sampled = round.length > MOST_SAMPLES;
    const next: Point[][] = [];
    for (const [index, corners] of round.entries()) {
      const lengths = corners.map((corner, k) => distance(corner, corners[(k + 1) % 3]));
      const longest = lengths.indexOf(Math.max(...lengths));
      const [a, b, c] = [0, 1, 2].map((k) => corners[(longest + k) % 3]);
      const inner = corners.map(([x, y]) =>
        size((3 * x + a[0] + b[0] + c[0]) / 6, (3 * y + a[1] + b[1] + c[1]) / 6),
      );
      const [least, most] = [Math.min(...inner), Math.max(...inner)];
      if (!(least >= LEAST_SIZE * resolution)) return 0;
      if (most > 1.2 * least && lengths[longest] > least) {
        const middle: Point = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
        const halves = [
          [a, middle, c],
          [middle, b, c],
        ];
        // Multiples of an irrational number pick either half as often, and in no pattern that the size shares.
        next.push(...(sampled ? [halves[Math.floor(index * Math.SQRT2) % 2]] : halves));
      } else {
        const area = ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
        cells += (weight * area) / (EQUILATERAL_AREA * least * most);
      }
    }
    round = next;
    if (sampled) weight *= 2;
  }
  return cells;
}

/** Cuts every segment into edges of about the size. Halving all in turn keeps the cavities small. */
export function divideBoundary(mesh: Triangulation, size: Size, checkpoint: () => void): void {
  let room = MOST_SEGMENTS;
  let round = mesh.segments.map((segment): [Segment, number[]] => {
    checkpoint();
    const cuts = cutsOf(segment, size, room);
    room -= cuts.length;
    return [segment, cuts];
  });
  while (round.length > 0) {
    round = round.flatMap(([segment, cuts]): typeof round => {
      if (cuts.length === 0) return [];
      checkpoint();
      const middle = cuts.length >> 1;
      const second = mesh.split(segment, cuts[middle]);
      return [
        [segment, cuts.slice(0, middle)],
        [second, cuts.slice(middle + 1)],
      ];
    });
  }
}

/** The parameters that share out the integral of 1 / size along a stretch equally, about 1 to each part. */
function cutsOf({ curve, start, end }: Stretch, size: Size, room: number): number[] {
  const length = lengthOf(curve);
  const sizeAt = (t: number): number => size(...pointAlong(curve, t));
  const [stations, sums] = [[start], [0]];
  const integrate = (from: number, to: number, atFrom: number, atTo: number): void => {
    const [middle, span] = [(from + to) / 2, (to - from) * length];
    const atMiddle = sizeAt(middle);
    if (span > Math.min(atFrom, atMiddle, atTo) / 2) {
      integrate(from, middle, atFrom, atMiddle);
      integrate(middle, to, atMiddle, atTo);
      return;
    }
    stations.push(to);
    if (sums[sums.push(sums[sums.length - 1] + span / atMiddle) - 1] <= room) return;
    throw new InputError(
      `The size of ${brief(atMiddle)} at ${placeText(pointAlong(curve, middle))} on ${curve.label} would put ` +
        `over ${whole(MOST_SEGMENTS)} edges on the boundary. Use a larger one.`,
    );
  };
  integrate(start, end, sizeAt(start), sizeAt(end));

  const total = sums[sums.length - 1];
  const parts = Math.max(1, Math.ceil(total - SLACK));
  let at = 1;
  return Array.from({ length: parts - 1 }, (_, k) => {
    const wanted = (total * (k + 1)) / parts;
    while (sums[at] < wanted) at++;
    return (
      stations[at] - ((stations[at] - stations[at - 1]) * (sums[at] - wanted)) / (sums[at] - sums[at - 1])
    );
  });
}
