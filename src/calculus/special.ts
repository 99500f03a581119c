/** The series for erf is used below this, and the continued fraction for erfc from here on. */
const SERIES_END = 1.5;
/** With this many levels, the fraction is exact to rounding from `SERIES_END` on. */
const FRACTION_LEVELS = 100;

/** The slope of erf. */
export function gaussian(x: number): number {
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x);
}

/** erf x = erf′ x · Σ 2ᵏ x²ᵏ⁺¹ / (1·3·…·(2k + 1)). Its terms have one sign, so nothing cancels. */
function erfBySeries(x: number): number {
  let sum = x;
  for (let k = 1, term = x; Math.abs(term) > Number.EPSILON * Math.abs(sum); k++)
    sum += term *= (2 * x * x) / (2 * k + 1);
  return gaussian(x) * sum;
}

/** Laplace's continued fraction, which keeps its digits far out in the tail. */
function erfcByFraction(x: number): number {
  let denominator = x;
  for (let k = FRACTION_LEVELS; k > 0; k--) denominator = x + k / 2 / denominator;
  return gaussian(x) / 2 / denominator;
}

export function erf(x: number): number {
  return Math.abs(x) < SERIES_END ? erfBySeries(x) : Math.sign(x) * (1 - erfcByFraction(Math.abs(x)));
}

export function normcdf(x: number): number {
  const u = x * Math.SQRT1_2;
  return u <= -SERIES_END ? erfcByFraction(-u) / 2 : (1 + erf(u)) / 2;
}

export function sigmoid(x: number): number {
  const small = Math.exp(-Math.abs(x));
  return (x < 0 ? small : 1) / (1 + small);
}
