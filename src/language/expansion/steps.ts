import { Graph } from '../../calculus/graph';
import { Op } from '../../calculus/operations';
import { isWhole } from './domains';
import type { Evaluator } from './evaluator';
import type { Term } from './values';

/** offset + Σ slope · variable, where every variable is discrete. */
interface DiscreteLine {
  offset: number;
  terms: { variable: number; slope: number; values?: Float64Array }[];
}

/** What rounding may leave of a difference that is meant to be 0, as a share of its parts. */
const ROUNDING = 1e-12;

function discreteLine({ algebra: { graph }, discrete }: Evaluator, { node }: Term): DiscreteLine | undefined {
  if (discrete.size === 0 || !(graph instanceof Graph)) return undefined;
  const line: DiscreteLine = { offset: 0, terms: [] };
  const pending = [[node, 1]];
  for (const [part, slope] of pending) {
    const domain = graph.op[part] === Op.Variable ? discrete.get(graph.datum[part]) : undefined;
    if (domain) line.terms.push({ ...domain, slope });
    else if (graph.op[part] !== Op.Linear || pending.length > graph.terms) return undefined;
    else {
      line.offset += slope * graph.datum[part];
      for (let k = graph.first[part]; k < graph.first[part + 1]; k++)
        pending.push([graph.operands[k], slope * graph.coefficients[k]]);
    }
  }
  return line;
}

/** The least that `sign · term` can be while it is above 0, where discrete variables keep it from coming near. */
export function leastAboveZero(evaluator: Evaluator, term: Term, sign: number): number | undefined {
  const line = discreteLine(evaluator, term);
  if (!line) return undefined;
  const offset = sign * line.offset;
  const [{ slope, values }, other] = line.terms;
  if (values && !other) {
    const above = values
      .map((value) => offset + sign * slope * value)
      .filter((gap) => gap > ROUNDING * Math.abs(offset));
    return above.length > 0 ? above.reduce((least, gap) => Math.min(least, gap)) : 1;
  }
  const smallest = line.terms.reduce((least, some) => Math.min(least, Math.abs(some.slope)), Infinity);
  const step = [smallest, 1].find((size) =>
    line.terms.every(
      (some) => isWhole(some.slope / size) && Math.abs(some.slope) >= size && (some.values?.every(isWhole) ?? true),
    ),
  );
  return step && (isWhole(offset / step) ? step : offset - step * Math.floor(offset / step));
}

/** For a line in one variable that is 0 or 1: that variable, and the line's two values. */
export function asSwitch(evaluator: Evaluator, term: Term): { variable: number; off: number; on: number } | undefined {
  const line = discreteLine(evaluator, term);
  if (line?.terms.length !== 1) return undefined;
  const [{ variable, slope, values }] = line.terms;
  const { lower, upper } = evaluator.box;
  const isBinary = lower[variable] >= 0 && upper[variable] <= 1 && (values?.every(isWhole) ?? true);
  return isBinary ? { variable, off: line.offset, on: line.offset + slope } : undefined;
}
