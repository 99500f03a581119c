/** The knee is at x = d/2, where both objectives are d²/4. */
export const parabolas = (d) => `param d = ${d}\nvar x\n\nminimize left = x^2\nminimize right = (x - d)^2\n`;

/** A first answer comes within seconds, and the search over 20 weights then takes minutes. */
export const SLOW_SEARCH = `param n = 2500
var x[n] in [-3, 3]
minimize f[j in 1..20] = sum(j^3 * exp(x[i] * sin(i * j)) + (x[i] - j / 4)^2 for i in 1..n)
`;

/** The panel's progress once that first answer is there. */
export const PAST_FIRST_ANSWER = /Searching for the knee\W+\d+%/;
