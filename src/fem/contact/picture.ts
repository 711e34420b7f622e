/** The obstacle near a body, sampled for drawing. */
import { boundsOf, longestSide } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { ObstaclePicture } from '../fields/marks.ts';
import type { Obstacle } from './obstacle.ts';
import type { ContactState } from './state.ts';

/** Samples along each axis, by dimension. */
const SAMPLES: Record<number, number> = { 2: 257, 3: 49 };
/** As shares of the body's size: how far beyond it the obstacle is drawn, and an overlap that the eye forgives. */
const MARGINS = { drawn: 0.25, framed: 0.06 };
const UNSEEN = 0.002;

export function obstaclePicture(obstacle: Obstacle, mesh: Mesh, state: ContactState): ObstaclePicture {
  const box = boundsOf(mesh);
  const size = longestSide(box);
  const { nodes } = state.surface;
  const clearance = Math.max(
    0,
    nodes.reduce((least, { gap }) => Math.min(least, gap), Infinity),
  );
  // A small obstacle gets all the samples, and a little room so that its outline closes.
  const own = obstacle.bounds;
  const room = own ? 0.02 * (own.high[0] - own.low[0]) : 0;
  const [{ low, high }, near] = [MARGINS.drawn, MARGINS.framed].map((margin) => {
    const reach = margin * size + clearance;
    return {
      low: Array.from(box.low, (end, k) => Math.max(end - reach, (own?.low[k] ?? -Infinity) - room)),
      high: Array.from(box.high, (end, k) => Math.min(end + reach, (own?.high[k] ?? Infinity) + room)),
    };
  });

  const samples = SAMPLES[low.length];
  const place = [...low];
  const levels = new Float32Array(samples ** low.length).map((_, index) => {
    for (let k = 0, rest = index; k < place.length; k++, rest = Math.floor(rest / samples)) {
      place[k] = low[k] + ((rest % samples) / (samples - 1)) * (high[k] - low[k]);
    }
    const level = obstacle.level(place) / size;
    return Number.isFinite(level) ? level : 1;
  });

  // Magnified, a gap that closes goes on into the obstacle, and an overlap that was pushed out opens.
  const mostScale = nodes.reduce((most, { gap }, index) => {
    const closing = gap - state.gaps[index];
    if (closing > 0) return Math.min(most, (gap + UNSEEN * size) / closing);
    return state.touching[index] && gap < 0 ? Math.min(most, 1 - (UNSEEN * size) / gap) : most;
  }, Infinity);
  const push = low.map((_, k) => nodes.reduce((sum, { normal }) => sum + Math.abs(normal[k]), 0));
  return {
    low,
    high,
    near,
    samples,
    levels,
    pushAxis: push.indexOf(Math.max(...push)),
    mostScale: Math.max(1, Math.min(mostScale, Number.MAX_VALUE)),
  };
}
