// What it costs to leave the helper variables to Snee.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { atMost, checkAgree, duration } from '../measure.mjs';
import { commandLine } from '../product.mjs';

const N = 10_000;
const SIGNAL = `param N = ${N}
param y[k in 1..N] = sin(k/40) + 0.5*sin(k*k)
var x[N]
minimize misfit = sum((x - y)^2)
`;
const FIT = `param N = ${N}
param A[k in 1..N, j in 1..4] = cos(j*k/700)
param y[k in 1..N] = 1 + 2*cos(k/700) - cos(3*k/700) + sin(k*k)^3
var w[4]
let miss = A @ w - y
minimize size = sum(w^2)
`;
const STORE = `param N = ${N}
param load[k in 1..N] = 20*sin(k*pi/12) + 10*sin(k/5)
param price[k in 1..N] = 0.3 + 0.1*sin(k*k)
var shift[N] in [-5, 5]
let grid = load + shift
subject to sum(shift) == 0
`;

/** Each is a title, the model with kinks, and the same by hand. */
const MODELS = [
  [
    'Total variation, with abs',
    `${SIGNAL}minimize jumps = sum(abs(diff(x)))`,
    `${SIGNAL}var t[N - 1]\nminimize jumps = sum(t)\nsubject to -t <= x[2..N] - x[1..N - 1] <= t`,
  ],
  [
    'A fit by least deviations, with abs',
    `${FIT}minimize misfit = sum(abs(miss)) / 1000`,
    `${FIT}var t[N]\nminimize misfit = sum(t) / 1000\nsubject to -t <= miss <= t`,
  ],
  [
    'A linear bill and its peak, with max',
    `${STORE}minimize bill = sum(price*max(grid, 0))\nminimize peak = max(grid)`,
    `${STORE}var bought[N] >= 0\nvar top\nminimize bill = sum(price*bought)\nminimize peak = top
subject to bought >= grid\nsubject to top >= grid`,
  ],
];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function* kinks({ folder, repeats }) {
  const snee = commandLine(folder);
  const file = join(folder, 'model.moo');
  const run = (text) => {
    writeFileSync(file, text);
    const { point, seconds } = snee('at', file, '--lambda', '1,1');
    return { f: point.f, seconds };
  };
  for (const [title, ...texts] of MODELS) {
    // In turn, so that a busy moment slows both.
    const pairs = Array.from({ length: repeats }, () => texts.map(run));
    const [first] = pairs;
    checkAgree(title, first[0].f, first[1].f, 1e-6);
    const [kinked, byHand] = [0, 1].map((side) => median(pairs.map((pair) => pair[side].seconds)));
    yield `${title}: ${duration(kinked)}, and ${duration(byHand)} by hand`;
    yield atMost('Its time over that by hand', median(pairs.map(([a, b]) => a.seconds / b.seconds)), 1.5, '');
  }
}
