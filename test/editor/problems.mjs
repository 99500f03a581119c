/** A first answer comes within seconds, and the search over 20 weights then takes minutes. */
export const SLOW_SEARCH = `param n = 2500
var x[n] in [-3, 3]
minimize f[j in 1..20] = sum(j^3 * exp(x[i] * sin(i * j)) + (x[i] - j / 4)^2 for i in 1..n)
`;

/** The panel's progress once that first answer is there. */
export const PAST_FIRST_ANSWER = /Searching for the knee\W+\d+%/;
