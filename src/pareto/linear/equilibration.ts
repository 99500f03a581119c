import type { Bounds } from '../../solver/programme';
import type { Matrix } from './lp';

/** Geometric scaling gains little after this many sweeps. */
const SWEEPS = 6;
/** After the first sweeps, an entry so many powers of two below its row's largest is a zero, as sin(π) is. */
const RESIDUE_BITS = 30;
const BLIND_SWEEPS = 2;
/** Units within this many powers of two are left as they are: the simplex method does best on the modeller's own 1s. */
const MODEST_BITS = 6;

function median(values: number[]): number | undefined {
  return Float64Array.from(values).sort()[values.length >> 1];
}

/** The logarithms of scales for the columns and rows, under which each has entries whose geometric mean is 1. */
function balancingLogs({ n, starts, columns, values }: Matrix): Float64Array {
  const rows = starts.length - 1;
  const sizes = values.map((value) => Math.log2(Math.abs(value)));
  const logs = new Float64Array(n + rows);
  const [sums, counts] = [new Float64Array(n), new Float64Array(n)];
  for (let sweep = 0; sweep <= SWEEPS; sweep++) {
    sums.fill(0);
    counts.fill(0);
    for (let r = 0; r < rows; r++) {
      let largest = -Infinity;
      for (let e = starts[r]; e < starts[r + 1]; e++) largest = Math.max(largest, sizes[e] + logs[columns[e]]);
      const least = sweep < BLIND_SWEEPS ? -Infinity : largest - RESIDUE_BITS;
      let sum = 0;
      let count = 0;
      for (let e = starts[r]; e < starts[r + 1]; e++) {
        if (!(sizes[e] + logs[columns[e]] > least)) continue;
        sum += sizes[e] + logs[columns[e]];
        count++;
      }
      logs[n + r] = count > 0 ? sum / count : 0;
      for (let e = starts[r]; e < starts[r + 1]; e++) {
        if (!(sizes[e] + logs[columns[e]] > least)) continue;
        sums[columns[e]] += logs[n + r] - sizes[e];
        counts[columns[e]]++;
      }
    }
    if (sweep < SWEEPS) for (let j = 0; j < n; j++) if (counts[j] > 0) logs[j] = sums[j] / counts[j];
  }
  return logs;
}

/**
 * HiGHS's tolerances are absolute, so it gets the model in units in which entries and right sides are about 1. Scales
 * the matrix in place, and returns the unit of each variable and row.
 */
export function equilibrate(
  matrix: Matrix,
  objectives: number,
  constants: Float64Array,
  { lower, upper }: Bounds,
): Float64Array {
  const { n, starts, columns, values } = matrix;
  const logs = balancingLogs(matrix);
  const isKept = (k: number): boolean => k < n || k >= n + objectives;
  const middle = median(Array.from(logs.subarray(0, n))) ?? 0;
  if (logs.every((log, k) => !isKept(k) || Math.abs(log - middle) < MODEST_BITS))
    for (let k = 0; k < logs.length; k++) if (isKept(k)) logs[k] = middle;
  const [sides, ends]: number[][] = [[], []];
  const offer = (list: number[], value: number, k: number): void => {
    if (value !== 0 && Number.isFinite(value)) list.push(Math.log2(Math.abs(value)) - logs[k]);
  };
  constants.forEach((constant, r) => offer(sides, r < objectives ? 0 : constant, n + r));
  // Bounds tell less, as they often stand for none.
  for (let j = 0; j < n && sides.length === 0; j++) for (const end of [lower[j], upper[j]]) offer(ends, end, j);
  const level = median(sides) ?? median(ends) ?? 0;
  const scale = logs.map((log) => 2 ** Math.round(log + level));
  for (let r = 0; r < starts.length - 1; r++)
    for (let e = starts[r]; e < starts[r + 1]; e++) values[e] *= scale[columns[e]] / scale[n + r];
  return scale;
}
