import { rgb } from 'd3';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  bestColumns,
  boundsOf,
  FITTED,
  frameOf,
  panned,
  toPixel,
  toPlane,
  zoomed,
} from '../../../../app/ui/results/field/camera.ts';
import { Sampler } from '../../../../app/ui/results/field/sampler.ts';
import { colourAt, colourScale, extentOf } from '../../../../app/ui/results/field/scale.ts';
import { NOT_FINITE, shadingOf } from '../../../../app/ui/results/field/shading.ts';
import { scalar, square } from './fixtures.ts';

describe('the sampler', () => {
  it('reproduces a linear field on a mesh graded over many orders', () => {
    const surface = square(120, (x, y) => [x ** 7, y ** 7]);
    const field = scalar(surface, (x, y) => 2 * x - 3 * y);
    const sampler = Sampler.of(surface);
    const unit = fc.integer({ min: -1000, max: 1000 }).map((n) => (n / 1000) ** 7);
    fc.assert(
      fc.property(unit, unit, (x, y) => {
        expect(sampler.moveTo(x, y)).toBe(true);
        expect(Math.abs(sampler.value(field) - (2 * x - 3 * y))).toBeLessThan(
          1e-5 * (Math.abs(x) + Math.abs(y)) + 1e-15,
        );
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it('finds nothing outside, in a hole, or in an empty mesh', () => {
    const sampler = Sampler.of(square(4, undefined, (x, y) => x < 0 || y < 0));
    const points = [
      [-0.5, 0.5],
      [0.5, 0.5],
      [1.01, -0.5],
      [NaN, 0],
    ];
    expect(points.map(([x, y]) => sampler.moveTo(x, y))).toEqual([true, false, false, false]);
    expect(Sampler.of(square(2, undefined, () => false)).moveTo(0, 0)).toBe(false);
  });
});

describe('the camera', () => {
  const box = boundsOf(Float32Array.of(1000, -20, 1400, 80));
  const frame = (camera = FITTED) =>
    frameOf(box, { width: 820, height: 400 }, camera, { width: 10, height: 10 });

  it('fits the mesh inside the margin, with y upwards', () => {
    expect(toPixel(frame(), 1000, 80)).toEqual([10, 100]);
    expect(toPixel(frame(), 1400, -20)).toEqual([810, 300]);
  });

  it('keeps the point under the pointer as it zooms, and carries it along as it pans', () => {
    const point = toPlane(frame(), 600, 150);
    const closer = zoomed(FITTED, 2, 5, 190, -50);
    expect(toPixel(frame(closer), ...point)).toEqual([expect.closeTo(600), expect.closeTo(150)]);
    expect(toPixel(frame(panned(closer, 2, 7, 9)), ...point)).toEqual([
      expect.closeTo(607),
      expect.closeTo(159),
    ]);
  });

  it('sets squares in a row and long channels in a stack', () => {
    const size = { width: 1000, height: 300 };
    expect(bestColumns(4, { x0: 0, y0: 0, x1: 1, y1: 1 }, size, 20)).toBe(4);
    expect(bestColumns(4, { x0: 0, y0: 0, x1: 20, y1: 1 }, size, 20)).toBe(1);
  });
});

describe('the colour scale', () => {
  const surface = square(60, (x, y) => [x ** 3, y ** 3]);
  const scaleOf = (f: (x: number, y: number) => number, clip?: boolean) =>
    colourScale([extentOf(surface, scalar(surface, f)) ?? []].flat(), true, clip);
  const singular = (x: number, y: number) => 1 / (Math.hypot(x, y) + 1e-4);

  it.each([1, 1e21, 1e-21])('clips a singularity of size %d by area, however the mesh crowds it', (size) => {
    const scale = scaleOf((x, y) => size * singular(x, y));
    // 2% of the square is a disc of radius 0.16, on whose rim the field is 6.3.
    expect(scale?.clipped).toBe(true);
    expect((scale?.high ?? 0) / size).toBeGreaterThan(5.5);
    expect((scale?.high ?? 0) / size).toBeLessThan(7.5);
  });

  it('leaves a smooth field whole, and does as it is told', () => {
    expect(scaleOf((x) => x)).toMatchObject({ low: -1, high: 1, clipped: false });
    expect(scaleOf(singular, false)).toMatchObject({ high: 1e4, clipped: false, clippable: true });
  });

  it('knows a constant field, and passes over what is not finite', () => {
    expect(scaleOf(() => 3)).toMatchObject({ low: 3, high: 3, constant: true, clippable: false });
    expect(scaleOf((x) => (x > 0 ? Infinity : x))).toMatchObject({ low: -1, high: 0 });
    expect(scaleOf(() => NaN)).toBeUndefined();
  });

  it('spans all the fields that share it, and is palest at zero', () => {
    const scale = colourScale(
      [
        { all: [-1, 0], bulk: [-1, 0] },
        { all: [0, 3], bulk: [0, 3] },
      ],
      true,
    );
    if (!scale) throw new Error('No scale.');
    const [below, zero, above] = [0, 0.25, 1].map((fraction) => rgb(colourAt(scale, fraction)));
    expect(scale).toMatchObject({ low: -1, high: 3 });
    expect(Math.min(zero.r, zero.g, zero.b)).toBeGreaterThan(235);
    expect([below.b > below.r, above.r > above.b]).toEqual([true, true]);
  });
});

it('shades each triangle flat, averages for contours, and marks what is not finite', () => {
  const shade = (...values: number[]) =>
    shadingOf(
      square(1),
      { label: '', on: 'triangles', signed: false, values: Float32Array.from(values) },
      { low: 2, high: 6 },
    );
  expect([...shade(2, 6).fill]).toEqual([0, 0, 0, 1, 1, 1]);
  expect([...shade(2, 6).smooth]).toEqual([0.5, 0, 0.5, 0.5, 1, 0.5]);
  expect([...shade(2, 6).points]).toEqual([-1, -1, 1, -1, 1, 1, -1, -1, -1, 1, 1, 1]);
  expect(shade(NaN, 3e38).fill[0]).toBe(NOT_FINITE);
  expect(shade(NaN, 3e38).fill[3]).toBeLessThan(NOT_FINITE / 2);
});
