import { Engine } from '../../src/engine/engine';

export const solve = (text, request = {}) => new Engine().run({ text }, { command: 'knee', ...request });

export const WITH_PLOTS = { subfront: true, plots: true };

/** Weights λ give x = λ, so the knee is at 1/q, where each objective is 1 − 1/q. */
export const corners = (q) =>
  `var x[${q}]\nminimize f[j in 1..${q}] = (x[j] - 1)^2 + sum(x[i]^2 for i in 1..${q} if i != j)\n`;

/** The knee is at x = d/2. */
export const parabolas = (d) => `var x "m"\nminimize cost "$" = x^2\nmaximize gain "t" = -(x - ${d})^2\n`;
