/** The second derivatives of the natural cubic spline at its knots, by elimination in their tridiagonal system. */
function naturalMoments(xs: Float64Array, chords: Float64Array): Float64Array {
  const moments = new Float64Array(xs.length);
  const ratios = new Float64Array(xs.length);
  for (let k = 1; k < xs.length - 1; k++) {
    const [before, after] = [xs[k] - xs[k - 1], xs[k + 1] - xs[k]];
    const pivot = 2 * (before + after) - before * ratios[k - 1];
    ratios[k] = after / pivot;
    moments[k] = (6 * (chords[k] - chords[k - 1]) - before * moments[k - 1]) / pivot;
  }
  for (let k = xs.length - 2; k > 0; k--) moments[k] -= ratios[k] * moments[k + 1];
  return moments;
}

/** Bounds on a curve's value and on its first two derivatives, each as [low, high]. */
export interface CurveBounds {
  value: [number, number];
  slope: [number, number];
  curvature: [number, number];
}

/**
 * Straight lines or the natural cubic spline through points whose `xs` rise. It goes on straight beyond its ends, where
 * a solver may look on its way to a feasible point.
 */
export class Curve {
  /** The slope of the straight line from each point to the next. */
  readonly chords: Float64Array;
  private readonly moments: Float64Array;

  constructor(
    readonly xs: Float64Array,
    readonly ys: Float64Array,
    readonly isSmooth: boolean,
  ) {
    this.chords = ys.subarray(1).map((y, k) => (y - ys[k]) / (xs[k + 1] - xs[k]));
    this.moments = isSmooth ? naturalMoments(xs, this.chords) : new Float64Array(xs.length);
  }

  get from(): number {
    return this.xs[0];
  }

  get to(): number {
    return this.xs[this.xs.length - 1];
  }

  value(x: number): number {
    const inside = this.clamp(x);
    if (inside !== x && !Number.isNaN(x)) return this.value(inside) + this.slope(inside) * (x - inside);
    const { xs, ys, moments } = this;
    const k = this.pieceAt(x);
    const width = xs[k + 1] - xs[k];
    const b = (x - xs[k]) / width;
    const a = 1 - b;
    const line = b === 1 ? ys[k + 1] : ys[k] + b * (ys[k + 1] - ys[k]);
    return line - (a * b * ((1 + a) * moments[k] + (1 + b) * moments[k + 1]) * width * width) / 6;
  }

  slope(x: number, k = this.pieceAt(x)): number {
    const { xs, moments } = this;
    const width = xs[k + 1] - xs[k];
    const b = (this.clamp(x) - xs[k]) / width;
    const a = 1 - b;
    return this.chords[k] + (((3 * b * b - 1) * moments[k + 1] - (3 * a * a - 1) * moments[k]) * width) / 6;
  }

  curvature(x: number): number {
    const { xs, moments } = this;
    const k = this.pieceAt(x);
    const b = (this.clamp(x) - xs[k]) / (xs[k + 1] - xs[k]);
    return (1 - b) * moments[k] + b * moments[k + 1];
  }

  /** Over the part of [low, high] that the curve covers. Each piece lies within its Bézier control points. */
  boundsOn(low: number, high: number): CurveBounds {
    const [value, slope, curvature] = [0, 1, 2].map((): [number, number] => [Infinity, -Infinity]);
    const include = (bounds: [number, number], ...found: number[]): void => {
      bounds[0] = Math.min(bounds[0], ...found);
      bounds[1] = Math.max(bounds[1], ...found);
    };
    for (let k = this.pieceAt(low), last = this.pieceAt(high); k <= last; k++) {
      const [a, b] = [this.clamp(Math.max(low, this.xs[k])), this.clamp(Math.min(high, this.xs[k + 1]))];
      const [first, second] = [this.slope(a, k), this.slope(b, k)];
      const [start, end] = [this.value(a), this.value(b)];
      include(value, start, start + (first * (b - a)) / 3, end - (second * (b - a)) / 3, end);
      include(slope, first, first + (this.curvature(a) * (b - a)) / 2, second);
      include(curvature, this.curvature(a), this.curvature(b));
    }
    return { value, slope, curvature };
  }

  /** The piece from point k to point k + 1 that holds x, or is nearest to it. */
  pieceAt(x: number): number {
    let [low, high] = [0, this.xs.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.xs[middle] <= x) low = middle;
      else high = middle;
    }
    return low;
  }

  private clamp(x: number): number {
    return Math.min(this.to, Math.max(this.from, x));
  }
}
