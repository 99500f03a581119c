/** One problem of Hock and Schittkowski, "Test Examples for Nonlinear Programming Codes" (1981), over x1, x2, ... */
export interface Problem {
  id: number;
  start: number[];
  /** A number holds for every variable. */
  lower?: number | number[];
  upper?: number | number[];
  objective: string;
  constraints?: string[];
  /** The published optimal value. */
  optimum: number;
  /** A lower value that SciPy reaches at a feasible point, where the published one is only local or inexact. */
  better?: number;
}

export function boundsOf({ start, lower = -Infinity, upper = Infinity }: Problem) {
  const entry = (bound: number | number[], i: number) => (Array.isArray(bound) ? bound[i] : bound);
  return start.map((_, i) => [entry(lower, i), entry(upper, i)]);
}

/** The second objective is the distance from the start, so at λ = [1, 0] it only breaks ties. */
export function sourceOf(problem: Problem) {
  const written = (bound: number) => String(bound).replace('Infinity', 'inf');
  return [
    ...boundsOf(problem).map((ends, i) => `var x${i + 1} in [${ends.map(written)}] start ${problem.start[i]}`),
    `minimize published = ${problem.objective}`,
    `minimize distance = ${problem.start.map((value, i) => `(x${i + 1} - (${value}))^2`).join(' + ')}`,
    ...(problem.constraints ?? []).map((constraint) => `subject to ${constraint}`),
  ].join('\n');
}

/** Evaluates a formula as JavaScript, so that the check shares nothing with the product's parser or graph. */
export function evaluate(formula: string, x: number[]): number {
  const script = formula.replaceAll('^', '**').replace(/(^\s*|\()-/g, '$1-1*');
  const header = 'const { sin, cos, exp, log, sqrt, asin, PI: pi } = Math;';
  return new Function(...x.map((_, i) => `x${i + 1}`), `${header} return ${script};`)(...x);
}

/** The worst violation, each relative to how much its constraint changes when the variables do by their own size. */
export function violation(problem: Problem, x: number[]) {
  const ofBounds = boundsOf(problem).map(
    ([lower, upper], i) => Math.max(lower - x[i], x[i] - upper) / Math.max(1, Math.abs(x[i])),
  );
  const ofConstraints = (problem.constraints ?? []).map((constraint) => {
    const [left, relation, right] = constraint.split(/([<>=]=)/);
    const gap = (at: number[]) => evaluate(left, at) - evaluate(right, at);
    const reach = x.map((value, i) => Math.abs(gap(x.with(i, value * (1 + 1e-6))) - gap(x)) * 1e6);
    const excess = relation === '==' ? Math.abs(gap(x)) : relation === '<=' ? gap(x) : -gap(x);
    return excess / Math.max(1, ...reach);
  });
  return Math.max(0, ...ofBounds, ...ofConstraints);
}

export function sumOf(count: number, term: (i: number) => string) {
  return Array.from({ length: count }, (_, i) => term(i + 1)).join(' + ');
}
