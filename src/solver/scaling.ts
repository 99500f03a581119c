import { STEEP_THRESHOLD } from '../calculus/operations';
import type { Programme } from './programme';

/** Moves, in scales, that look beyond a plateau. Round ones alone would hit the zeros of a wave. */
const FLAT_PROBES = [-1, 1, -0.382, 0.382, -0.854, 0.854];

/** Two variables are closely tied if their entry of the Hessian is this share of its diagonal. */
const COUPLED = 0.05;
/** A scale under this share of what such a tie suggests is raised. */
const LAGGING = 1e-3;

/** A start that misses a constraint by this share of its terms meets it, to the digits that people type. */
const MET = 1e-5;

/** A bound this far off often stands for none, so it limits a scale, but gives none. */
const VAST = 1e6;

/** The powers of a shorter length would underflow. */
const SHORTEST = 1e-50;
/** Those of a longer one would overflow. */
const LONGEST = 1e50;
/** A slope that promises this share of the value is the rounding error of a zero, squared. */
const ROUNDING_GAIN = 1e-24;
/** A power of ten further from 1 must leave less violation by more than rounding. */
const CLEARLY_LESS = 0.999;
/** A scale is at most this many times a start that is not zero, which tells of the units. */
const START_TRUST = 1e2;
/** An objective's scale below this, and below this share of its change over the box, is a plateau's. */
const FLAT = 1e-12;
/** A smaller share of a row's value is lost in its rounding. */
const VISIBLE_CHANGE = 1e-14;

function isUsable(length: number): boolean {
  return length > SHORTEST && length < LONGEST;
}

/** Visits each finite, nonzero slope of rows `from` to `to`. */
export function eachSlope(
  { tape }: Programme,
  from: number,
  to: number,
  visit: (r: number, j: number, slope: number) => void,
): void {
  for (let r = from; r < to; r++) {
    for (let e = tape.rowStart[r]; e < tape.rowStart[r + 1]; e++) {
      const slope = Math.abs(tape.jacobian[e]);
      if (slope > 0 && slope < STEEP_THRESHOLD) visit(r, tape.columns[e], slope);
    }
  }
}

/**
 * How far each variable is from where an objective's slope would vanish. Each objective's diagonal goes to `diagonals`.
 */
export function curvatureLengths(programme: Programme, diagonals: Float64Array[]): Float64Array {
  const { n, objectives, tape } = programme;
  const lengths = new Float64Array(n);
  for (let r = 0; r < objectives; r++) {
    const weights = new Float64Array(tape.values.length);
    weights[r] = 1;
    tape.weighHessians(weights);
    const diagonal = (diagonals[r] = tape.hessian.slice(0, n));
    eachSlope(programme, r, r + 1, (_, j, slope) => {
      const length = slope / Math.abs(diagonal[j]);
      const isRounding = slope * length < ROUNDING_GAIN * Math.abs(tape.values[r]);
      if (isUsable(length) && !isRounding) lengths[j] = Math.max(lengths[j], length);
    });
  }
  return lengths;
}

/** How far each variable would have to move, alone, to bring a constraint to its bound: the geometric mean of those. */
function interceptLengths(programme: Programme, x: Float64Array): Float64Array {
  const { n, size, objectives, lower, upper, tape } = programme;
  const logs = new Float64Array(n);
  const counts = new Int32Array(n);
  const terms = new Float64Array(size - n);
  eachSlope(programme, objectives, size - n, (r, j, slope) => (terms[r] += slope * Math.abs(x[j])));
  eachSlope(programme, objectives, size - n, (r, j, slope) => {
    const gap = Math.min(Math.abs(tape.values[r] - lower[n + r]), Math.abs(tape.values[r] - upper[n + r]));
    const length = gap / slope;
    if (!isUsable(length) || gap < MET * terms[r]) return;
    logs[j] += Math.log(length);
    counts[j]++;
  });
  return logs.map((sum, j) => (counts[j] > 0 ? Math.exp(sum / counts[j]) : 0));
}

/**
 * A variable with no scale of its own takes the one at which it matters as much as its neighbours in a row. This
 * spreads outwards from each list of `sources` in turn.
 */
function propagate(programme: Programme, sources: number[][]): void {
  const { n, size, scale } = programme;
  const rowsOf = Array.from({ length: n }, (): number[] => []);
  eachSlope(programme, programme.objectives, size - n, (r, j) => rowsOf[j].push(r));
  eachSlope(programme, 0, programme.objectives, (r, j) => rowsOf[j].push(r));
  const isDone = new Uint8Array(size - n);
  for (const queue of sources) {
    for (const source of queue) {
      for (const r of rowsOf[source]) {
        if (isDone[r]) continue;
        isDone[r] = 1;
        const reach = programme.rowReach(r, scale);
        eachSlope(programme, r, r + 1, (_, j, slope) => {
          const length = reach / slope;
          if (scale[j] > 0 || !isUsable(length)) return;
          // Along a chain of steps, a factor near 1 would compound.
          scale[j] = Math.abs(Math.log2(length / scale[source])) < 1 ? scale[source] : length;
          queue.push(j);
        });
      }
    }
  }
}

/**
 * Where no derivative tells, as for a product at 0: the power of ten at which the constraints come nearest to holding.
 */
function probeScale(programme: Programme, x: Float64Array): number {
  const { n, size, lower, upper, scale } = programme;
  const { values } = programme.tape;
  const violations = (): Float64Array =>
    values.map((value, r) => Math.max(0, value - upper[n + r], lower[n + r] - value));
  const atStart = violations();
  let best = { guess: 1, left: Infinity };
  for (let power = 0; power <= 16 && size > n + programme.objectives; power = power > 0 ? -power : 1 - power) {
    if (!programme.evaluate(x.map((value, j) => (scale[j] > 0 ? value : programme.clamp(j, value + 10 ** power)))))
      continue;
    const left = violations().reduce((sum, violation, r) => (atStart[r] > 0 ? sum + violation / atStart[r] : sum), 0);
    if (left < CLEARLY_LESS * best.left) best = { guess: 10 ** power, left };
  }
  programme.moveTo(x);
  return best.guess;
}

/** A variable with no slope takes the length over which its curvature matters as much as the other variables do. */
function scaleByCurvature(programme: Programme, diagonals: Float64Array[]): void {
  const { scale, tape } = programme;
  diagonals.forEach((diagonal, r) => {
    const reach = programme.rowReach(r, scale) || Math.abs(tape.values[r]);
    diagonal.forEach((curvature, j) => {
      const length = Math.sqrt((2 * reach) / Math.abs(curvature));
      if (scale[j] === 0 && isUsable(length) && Math.abs(curvature) < STEEP_THRESHOLD) scale[j] = length;
    });
  });
}

/**
 * A variable that starts at 0 with next to no slope seems to be home already. But if an objective ties it closely to
 * another, it will follow that one, so their scales must be of a kind. Two sweeps carry this along a chain or a grid.
 */
function raiseCoupledScales(programme: Programme, x: Float64Array): void {
  const { n, objectives, lower, upper, scale, tape } = programme;
  const { hessian, hessianRow, hessianColumn } = tape;
  if (hessian.length === n || !x.includes(0)) return;
  const follow = (j: number, k: number): void => {
    const length = Math.min(scale[k] * Math.sqrt(Math.abs(hessian[k] / hessian[j])), upper[j] - lower[j]);
    if (x[j] === 0 && scale[j] < LAGGING * length && isUsable(length)) scale[j] = length;
  };
  for (let r = 0; r < objectives; r++) {
    const weights = new Float64Array(tape.values.length);
    weights[r] = 1;
    tape.weighHessians(weights);
    for (let count = n - hessian.length; count < hessian.length - n; count++) {
      const e = count < 0 ? n - 1 - count : n + count;
      const j = hessianRow[e];
      const k = hessianColumn[e];
      const correlation = Math.abs(hessian[e]) / Math.sqrt(Math.abs(hessian[j] * hessian[k]));
      if (!(correlation > COUPLED && correlation < 1 / COUPLED)) continue;
      follow(j, k);
      follow(k, j);
    }
  }
}

function scaleVariables(programme: Programme, x: Float64Array, diagonals: Float64Array[]): void {
  const { n, lower, upper, scale } = programme;
  const curvature = curvatureLengths(programme, diagonals);
  const intercepts = interceptLengths(programme, x);
  const [measured, bounded]: number[][] = [[], []];
  const vast = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    const size = Math.abs(x[j]);
    const width = upper[j] - lower[j];
    const own =
      size > 0
        ? Math.min(START_TRUST * size, Math.max(size, curvature[j] || intercepts[j]))
        : curvature[j] || intercepts[j];
    const bound = Math.min(Math.abs(lower[j]) || Infinity, Math.abs(upper[j]) || Infinity);
    const byBounds = [width, bound].find(isUsable) ?? 0;
    scale[j] = isUsable(Math.min(own, width)) ? Math.min(own, width) : byBounds < VAST ? byBounds : 0;
    if (scale[j] === 0) vast[j] = byBounds;
    if (scale[j] > 0) (own > 0 ? measured : bounded).push(j);
  }
  if (scale.subarray(0, n).includes(0)) propagate(programme, [measured, bounded]);
  scaleByCurvature(programme, diagonals);
  raiseCoupledScales(programme, x);
  const guess = scale.subarray(0, n).includes(0) ? probeScale(programme, x) : 1;
  for (let j = 0; j < n; j++) scale[j] = Math.min(scale[j] || guess, vast[j] || Infinity);
}

/**
 * Sets the programme's scales from its derivatives at x, where it must be defined. Each rule gives a length in the
 * variable's or the row's own units, so restating one in other units changes nothing but its scale.
 */
export function chooseScales(programme: Programme, x: Float64Array): void {
  const diagonals: Float64Array[] = [];
  programme.moveTo(x);
  scaleVariables(programme, x, diagonals);
  scaleRows(programme, x, diagonals);
  raiseFlatScales(programme, x);
}

/**
 * The scales that other solvers assume: each variable's size, or 1. They depend on units, so they are a second resort.
 * Says whether they differ much from those in force, and only then sets them.
 */
export function choosePlainScales(programme: Programme, x: Float64Array): boolean {
  const { lower, upper, scale } = programme;
  const plain = x.map((value, j) => Math.min(Math.max(1, Math.abs(value)), upper[j] - lower[j]) || scale[j]);
  if (plain.every((length, j) => length < START_TRUST * scale[j] && scale[j] < START_TRUST * length)) return false;
  const diagonals: Float64Array[] = [];
  scale.set(plain);
  programme.roundTips(0);
  programme.moveTo(x);
  curvatureLengths(programme, diagonals);
  scaleRows(programme, x, diagonals);
  return true;
}

/** An objective that is all but flat at x, as x¹⁰⁰ is at ½, shows what it can do at the variables' bounds. */
export function raiseFlatScales(programme: Programme, x: Float64Array): void {
  const { n, objectives, scale } = programme;
  const { values } = programme.tape;
  programme.evaluate(x);
  const atStart = values.slice(0, objectives);
  for (const side of scale.subarray(n, n + objectives).some((change) => change < FLAT) ? FLAT_PROBES : []) {
    if (!programme.evaluate(x.map((value, j) => programme.clamp(j, value + side * scale[j])))) continue;
    atStart.forEach((value, r) => {
      const change = Math.abs(values[r] - value);
      if (change > scale[n + r] / FLAT && scale[n + r] < FLAT) scale[n + r] = Math.min(1, change);
    });
  }
}

/** The programme must stand at x. */
export function scaleRows(programme: Programme, x: Float64Array, diagonals: Float64Array[]): void {
  const { n, size, scale, tape, tips } = programme;
  for (let r = 0; r < size - n; r++) {
    let reach = programme.rowReach(r, scale);
    diagonals[r]?.forEach((curvature, j) => {
      if (Math.abs(curvature) < STEEP_THRESHOLD) reach = Math.max(reach, (Math.abs(curvature) * scale[j] ** 2) / 2);
    });
    scale[n + r] = reach > VISIBLE_CHANGE * Math.abs(tape.values[r]) ? reach : Math.abs(tape.values[r]);
  }
  if (!scale.includes(0) && !tips.exist) return;
  // What is flat and zero at x, such as a product, shows its scale a step away.
  tips.measure();
  const isDefined = programme.evaluate(
    x.map((value, j) => programme.clamp(j, value + scale[j] * (0.5 + 0.4 * Math.sin(j + 1)))),
  );
  tips.measure();
  for (let k = n; k < size; k++) scale[k] ||= (isDefined && Math.abs(tape.values[k - n])) || 1;
}
