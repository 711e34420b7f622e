import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boundsOf, FITTED, frameOf, toPlane } from '../../../../app/ui/results/field/camera.ts';
import { arrowsOf, eddyCentres, flowIn } from '../../../../app/ui/results/field/flow.ts';
import { streamlinesOf } from '../../../../app/ui/results/field/streamlines.ts';
import type { Surface } from '../../../../nodes/views.ts';
import { atPoints, square } from './fixtures.ts';

const SPACING = 12;

function seen(surface: Surface, velocity: (x: number, y: number) => number[]) {
  const frame = frameOf(boundsOf(surface.points), { width: 300, height: 300 }, FITTED, {
    width: 0,
    height: 0,
  });
  const flow = flowIn(frame, surface, atPoints(surface, velocity));
  const lines = streamlinesOf(flow, SPACING).map(({ points, closed }) => ({
    closed,
    pixels: points,
    points: points.map((point) => toPlane(frame, ...point)),
  }));
  return { flow, lines };
}

describe('streamlines', () => {
  it.each([1, 1e21, 1e-21])(
    'of a rigid rotation at rate %d are closed circles, run the right way',
    (rate) => {
      const { lines } = seen(square(9), (x, y) => [-rate * y, rate * x]);
      const inner = lines.filter(({ points }) => Math.hypot(...points[0]) < 0.99);
      expect(inner.length).toBeGreaterThanOrEqual(11);
      for (const { points, closed } of inner) {
        const radii = points.map((point) => Math.hypot(...point));
        expect(closed).toBe(true);
        expect(Math.max(...radii) - Math.min(...radii)).toBeLessThan(1e-4);
        expect(points[0][0] * points[1][1] - points[0][1] * points[1][0]).toBeGreaterThan(0);
      }
    },
  );

  it('keep the stream function of a stagnation flow, half a spacing apart, and leave no gap', () => {
    const { lines } = seen(square(8), (x, y) => [x, -y]);
    for (const line of lines) {
      const values = line.points.map(([x, y]) => x * y);
      expect(Math.max(...values) - Math.min(...values)).toBeLessThan(1e-4);
    }
    const distance = (from: number[], among: typeof lines) =>
      Math.min(
        ...among.flatMap(({ pixels }) => pixels.map(([x, y]) => Math.hypot(x - from[0], y - from[1]))),
      );
    for (const line of lines) {
      const others = lines.filter((each) => each !== line);
      for (const end of [line.pixels[0], line.pixels[line.pixels.length - 1]]) {
        expect(distance(end, others)).toBeGreaterThanOrEqual(SPACING / 2);
      }
    }
    for (let x = 20; x < 290; x += 23) {
      for (let y = 20; y < 290; y += 23) expect(distance([x, y], lines)).toBeLessThan(1.25 * SPACING);
    }
  });

  it('stop at a hole and go on behind it', () => {
    const inHole = (x: number, y: number) => Math.max(Math.abs(x), Math.abs(y)) < 0.4999;
    const surface = square(8, undefined, (x, y) => !inHole(x, y));
    const points = seen(surface, () => [1, 0]).lines.flatMap((line) => line.points);
    expect(points.filter(([x, y]) => inHole(x, y))).toEqual([]);
    for (const side of [-0.5, 0.5]) {
      expect(points.some(([x, y]) => Math.abs(x - side) < 0.01 && Math.abs(y) < 0.2)).toBe(true);
    }
  });

  it('circle an eddy that is small, and 100,000 times weaker than the stream beside it', () => {
    const { lines } = seen(square(60), (x, y) =>
      Math.hypot(x - 0.51, y - 0.31) < 0.1 ? [1e-4 * (0.31 - y), 1e-4 * (x - 0.51)] : [1, 0],
    );
    const loops = lines.filter(({ closed }) => closed);
    expect(loops).toHaveLength(1);
    for (const [x, y] of loops[0].points) expect(Math.hypot(x - 0.51, y - 0.31)).toBeLessThan(0.1);
  });

  it('end in a sink and on a limit cycle, far from the origin too', () => {
    const far = square(20, (x, y) => [5e5 + 100 * x, 100 * y - 3e5]);
    const sink = seen(far, (x, y) => [5e5 - x, -3e5 - y]);
    const cycle = seen(square(20), (x, y) => [
      -y + x * (0.25 - x * x - y * y),
      x + y * (0.25 - x * x - y * y),
    ]);
    for (const { lines } of [sink, cycle]) {
      const length = lines.reduce((sum, { points }) => sum + points.length, 0);
      expect(length).toBeGreaterThan(1000);
      expect(length).toBeLessThan(10_000);
    }
  });

  it('never stand still, even in a field of noise', () => {
    const surface = square(40);
    const size = { width: 120, height: 120 };
    const frame = frameOf(boundsOf(surface.points), size, FITTED, { width: 0, height: 0 });
    const { length } = surface.points;
    const noise = fc.array(fc.noBias(fc.integer({ min: -999, max: 999 })), {
      minLength: length,
      maxLength: length,
    });
    fc.assert(
      fc.property(fc.noShrink(noise), (values) => {
        const flow = flowIn(frame, surface, Float32Array.from(values));
        let samples = 0;
        const velocity = (x: number, y: number) => {
          if (++samples > 300_000) throw new Error('A line does not end.');
          return flow.velocity(x, y);
        };
        const steps = streamlinesOf({ ...flow, velocity }, SPACING).flatMap(({ points }) =>
          points.slice(1).map(([x, y], k) => Math.hypot(x - points[k][0], y - points[k][1])),
        );
        expect(Math.min(...steps)).toBeGreaterThan(SPACING / 50);
      }),
      { seed: 1, numRuns: 20 },
    );
  });

  it.each([0, NaN, Infinity])('are absent where the velocity is %d', (value) => {
    expect(seen(square(4), () => [value, value]).lines).toEqual([]);
  });
});

it('finds the centre of an eddy, and passes over a saddle', () => {
  const surface = square(7);
  const centres = eddyCentres(
    surface,
    atPoints(surface, (x, y) => [0.2 - y, x + 0.33]),
  );
  expect(centres).toEqual([[expect.closeTo(-0.33, 6), expect.closeTo(0.2, 6)]]);
  expect(
    eddyCentres(
      surface,
      atPoints(surface, (x, y) => [y - 0.2, x + 0.33]),
    ),
  ).toEqual([]);
});

it('makes arrows as long as the flow is fast, pointing up the screen for a positive y', () => {
  const arrows = arrowsOf(seen(square(4), (x) => [0, x + 1]).flow, 20);
  const longest = Math.max(...arrows.map(({ at }) => at[0]));
  expect(arrows.length).toBeGreaterThan(200);
  for (const { at, span } of arrows) expect(span).toEqual([0, expect.closeTo((-19 * at[0]) / longest, 4)]);
});
