import { Op } from '../../calculus/operations';
import type { Model } from '../../language/model';

/** Coefficients with more decimals than this are not taken to be whole multiples of anything. */
const MOST_DECIMALS = 6;
/** What rounding leaves when a decimal number is multiplied by a power of ten. */
const WHOLE = 1e-14;
/** Beyond this many steps, a coefficient's whole part is no longer sure. */
const MOST_STEPS = 1e9;

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

function commonStep(coefficients: number[]): number {
  for (let factor = 1; factor <= 10 ** MOST_DECIMALS; factor *= 10) {
    const scaled = coefficients.map((coefficient) => Math.abs(coefficient) * factor);
    if (scaled.every((value) => value < MOST_STEPS && Math.abs(value - Math.round(value)) <= WHOLE * value))
      return scaled.map(Math.round).reduce(gcd, 0) / factor;
  }
  return 0;
}

/** For each objective that is linear in whole numbers: a step of which all its differences are multiples. Else 0. */
export function stepsOf({ graph, objectives, discrete = [] }: Model): number[] {
  const whole = new Set(discrete.flatMap(({ variable, values }) => (values ? [] : variable)));
  return objectives.map(({ node: root }) => {
    const factors = new Float64Array(root + 1);
    factors[root] = 1;
    const coefficients: number[] = [];
    for (let node = root; node >= 0; node--) {
      const op: Op = graph.op[node];
      if (factors[node] === 0 || op === Op.Constant) continue;
      if (op === Op.Variable && whole.has(graph.datum[node])) coefficients.push(factors[node]);
      else if (op !== Op.Linear) return 0;
      for (let k = graph.first[node]; k < graph.first[node + 1]; k++)
        factors[graph.operands[k]] += factors[node] * graph.coefficients[k];
    }
    return commonStep(coefficients);
  });
}
