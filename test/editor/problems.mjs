/** Each solve is quick, and the search for the knee takes many minutes. */
export const SLOW_SEARCH = `param n = 400
var x[n] in [-3, 3]
minimize f[j in 1..12] = sum(j * sin(x[i] + i * j) + (x[i] - j / 4)^2 for i in 1..n)
option starts = 3
option method = direct
`;
