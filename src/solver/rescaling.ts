import type { Programme } from './programme';
import { curvatureLengths, eachSlope, scaleRows } from './scaling';
import { NOISE_FLOOR } from './tolerances';

/** A scale is left alone unless it is off by this factor. */
export const MISMATCH = 1e4;
/** A variable whose effect on every row is under this share of the largest is zero but for rounding. */
const NEGLIGIBLE = 1e-6;

/**
 * The length over which each variable changes some row as much as the row's weightiest variable does. Infinite if none.
 */
function naturalLengths(
  programme: Programme,
  x: Float64Array,
  own: Float64Array,
  diagonals: Float64Array[],
): Float64Array {
  const { n, size, lower, upper, scale } = programme;
  const reaches = Array.from(
    { length: size - n },
    (_, r) =>
      diagonals[r]?.reduce(
        (reach, curvature, j) => Math.max(reach, Math.abs(curvature) * own[j] ** 2),
        programme.rowReach(r, own),
      ) ?? programme.rowReach(r, own),
  );
  const lengths = new Float64Array(n).fill(Infinity);
  const offer = (j: number, length: number): void => {
    if (length > 0) lengths[j] = Math.min(lengths[j], length);
  };
  // At a bound that is a root's zero, the derivatives tell of that spot and not of the variable.
  const room = (j: number): number => Math.min(x[j] - lower[j], upper[j] - x[j]) / scale[j];
  eachSlope(programme, 0, size - n, (r, j, slope) => {
    if (room(j) === 0 || room(j) > NOISE_FLOOR) offer(j, reaches[r] / slope);
  });
  diagonals.forEach((diagonal, r) =>
    diagonal.forEach((curvature, j) => {
      if (room(j) > NOISE_FLOOR) offer(j, Math.sqrt(reaches[r] / Math.abs(curvature)));
    }),
  );
  return lengths.map((length, j) =>
    length < Infinity && own[j] > NEGLIGIBLE * length ? Math.max(own[j], NEGLIGIBLE * length) : length,
  );
}

function isMismatched(length: number, scale: number): boolean {
  return length > 0 && length < Infinity && (length > MISMATCH * scale || scale > MISMATCH * length);
}

/** Each variable's length as some solutions show it. Not finite and positive where they show nothing. */
function lengthsAt(programme: Programme, points: Float64Array[]): Float64Array {
  const { n, scale } = programme;
  const own = new Float64Array(n);
  const lengths = new Float64Array(n);
  const curvatures = points.map((x) => {
    const diagonals: Float64Array[] = [];
    programme.moveTo(x);
    curvatureLengths(programme, diagonals).forEach((length, j) => {
      const size = Math.max(length < MISMATCH * Math.max(scale[j], Math.abs(x[j])) ? length : 0, Math.abs(x[j]));
      if (size > NOISE_FLOOR * scale[j]) own[j] = Math.max(own[j], size);
    });
    return diagonals;
  });
  points.forEach((x, k) => {
    programme.moveTo(x);
    naturalLengths(programme, x, own, curvatures[k]).forEach((length, j) => {
      // Only a variable's own size may raise its scale.
      if (length < Infinity) lengths[j] = Math.max(lengths[j], Math.min(length, Math.max(own[j], scale[j])));
    });
  });
  return lengths;
}

/** Whether one solution casts doubt on the scales: the variables', or the objectives' slopes against theirs. */
export function doubtsScales(programme: Programme, x: Float64Array): boolean {
  const { n, objectives, scale } = programme;
  if (lengthsAt(programme, [x]).some((length, j) => isMismatched(length, scale[j]))) return true;
  return scale.subarray(n, n + objectives).some((typical, r) => isMismatched(programme.rowReach(r, scale), typical));
}

/**
 * Scales that were judged at a start far from the solutions, as in the middle of [0, 1e9], would spoil every tolerance.
 * This replaces those that the given solutions show to be far off: a compromise, and then each objective's best.
 */
export function correctScales(programme: Programme, points: Float64Array[]): void {
  const { n, scale, tape } = programme;
  let growth = 1;
  lengthsAt(programme, points).forEach((length, j) => {
    if (!isMismatched(length, scale[j])) return;
    growth = Math.max(growth, length / scale[j]);
    scale[j] = length;
  });
  const before = scale.slice(n);
  const diagonals: Float64Array[] = [];
  programme.roundTips(0);
  programme.tips.forget();
  programme.moveTo(points[0]);
  const values = tape.values.slice();
  curvatureLengths(programme, diagonals);
  scaleRows(programme, points[0], diagonals);
  // A solution may lie beside a singularity, so slopes alone do not raise a scale.
  const changes = scale.slice(n).map((change, r) => Math.min(change, growth * growth * before[r]));
  for (const x of points) {
    programme.evaluate(x);
    programme.tips.measure();
    changes.set(changes.map((change, r) => Math.max(change, Math.abs(tape.values[r] - values[r]))));
  }
  scale.set(
    before.map((old, r) => (isMismatched(changes[r], old) ? changes[r] : old)),
    n,
  );
}
