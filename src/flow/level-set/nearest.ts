const LEAF = 4;

/**
 * Finds the nearest point of some segments or, in 3D, triangles. Its tree of boxes halves the list as it stands,
 * since facets come in the order of their cells, and cells that are close in number are close in space.
 */
export class Nearest {
  /** The facet that was found last, and the shares of its corners in the nearest point. */
  facet = 0;
  readonly shares = new Float64Array(3);
  private square = Infinity;
  private readonly place = new Float64Array(3);
  private readonly corners: Float64Array;
  private readonly dimension: number;
  private readonly count: number;
  /** The low corner and the high one. Box k holds boxes 2k and 2k + 1. */
  private readonly boxes: Float64Array;

  /** There must be at least one facet. */
  constructor(corners: ArrayLike<number>, dimension: number) {
    this.corners = Float64Array.from(corners);
    this.dimension = dimension;
    this.count = corners.length / dimension ** 2;
    this.boxes = new Float64Array(2 * dimension * 4 * Math.ceil(this.count / LEAF));
    this.fit(1, 0, this.count);
  }

  distanceFrom(coordinates: Float64Array, point: number): number {
    for (let a = 0; a < this.dimension; a++) this.place[a] = coordinates[point * this.dimension + a];
    this.square = Infinity;
    // The last answer is nearly right for the next point, and rules out most boxes.
    this.tryFacet(this.facet);
    this.search(1, 0, this.count);
    return Math.sqrt(this.square);
  }

  private fit(box: number, from: number, to: number): void {
    const { dimension: d, boxes, corners } = this;
    for (let a = 0; a < d; a++) {
      let low = Infinity;
      let high = -Infinity;
      for (let k = from * d * d + a; k < to * d * d; k += d) {
        low = Math.min(low, corners[k]);
        high = Math.max(high, corners[k]);
      }
      boxes[2 * d * box + a] = low;
      boxes[2 * d * box + d + a] = high;
    }
    if (to - from <= LEAF) return;
    this.fit(2 * box, from, (from + to) >> 1);
    this.fit(2 * box + 1, (from + to) >> 1, to);
  }

  private search(box: number, from: number, to: number): void {
    const { dimension: d, boxes, place } = this;
    let square = 0;
    for (let a = 0; a < d; a++) {
      const gap = Math.max(boxes[2 * d * box + a] - place[a], place[a] - boxes[2 * d * box + d + a], 0);
      square += gap * gap;
    }
    if (square >= this.square) return;
    if (to - from <= LEAF) {
      for (let facet = from; facet < to; facet++) this.tryFacet(facet);
      return;
    }
    this.search(2 * box, from, (from + to) >> 1);
    this.search(2 * box + 1, (from + to) >> 1, to);
  }

  /** The point is the first corner plus s times the way to the second and t times the way to the third. */
  private tryFacet(facet: number): void {
    const { dimension: d, corners, place } = this;
    let aa = 0;
    let ab = 0;
    let bb = 0;
    let pa = 0;
    let pb = 0;
    for (let k = 0, at = facet * d * d; k < d; k++, at++) {
      const a = corners[at + d] - corners[at];
      const b = d > 2 ? corners[at + 2 * d] - corners[at] : 0;
      const p = place[k] - corners[at];
      aa += a * a;
      ab += a * b;
      bb += b * b;
      pa += p * a;
      pb += p * b;
    }
    if (d === 2) return this.tryPoint(facet, clamped(pa / aa), 0);
    const s = (pa * bb - pb * ab) / (aa * bb - ab * ab);
    const t = (pb * aa - pa * ab) / (aa * bb - ab * ab);
    if (s >= 0 && t >= 0 && s + t <= 1) return this.tryPoint(facet, s, t);
    const across = clamped((pb - pa + aa - ab) / (aa - 2 * ab + bb));
    this.tryPoint(facet, clamped(pa / aa), 0);
    this.tryPoint(facet, 0, clamped(pb / bb));
    this.tryPoint(facet, 1 - across, across);
  }

  private tryPoint(facet: number, s: number, t: number): void {
    const { dimension: d, corners, place, shares } = this;
    let square = 0;
    for (let k = 0, at = facet * d * d; k < d; k++, at++) {
      const gap =
        (1 - s - t) * corners[at] + s * corners[at + d] + (d > 2 ? t * corners[at + 2 * d] : 0) - place[k];
      square += gap * gap;
    }
    if (!(square < this.square)) return;
    this.square = square;
    this.facet = facet;
    shares[0] = 1 - s - t;
    shares[1] = s;
    shares[2] = t;
  }
}

function clamped(share: number): number {
  return share > 0 ? Math.min(share, 1) : 0;
}
