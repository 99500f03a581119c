// A dense, made-up portfolio, from its tables in a new process. The answers are checked by their optimality conditions.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { atMost, check, medianRun } from '../measure.mjs';
import { commandLine } from '../product.mjs';

const ASSETS = 225;
const WEEKS = 290;
const SECTORS = 12;

const MODEL = `param mu = csv("means.csv", "mean")
param cov = csv("covariances.csv")
var w[len(mu)] >= 0
minimize risk = w @ cov @ w
maximize gain = dot(mu, w)
subject to budget: sum(w) == 1
option scale = range
`;

const list = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** Means and covariances of weekly returns that follow a market and a sector. Seeded, by Park and Miller's rule. */
function market() {
  let state = 225;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const [index, ...sectors] = list(1 + SECTORS, () => list(WEEKS, normal));
  const returns = list(ASSETS, (i) => {
    const [beta, own] = [0.015 + 0.02 * uniform(), 0.02 + 0.02 * uniform()];
    return list(WEEKS, (t) => 0.002 + beta * index[t] + 0.012 * sectors[i % SECTORS][t] + own * normal());
  });
  const means = returns.map((series) => series.reduce((sum, value) => sum + value) / WEEKS);
  return { means, covariances: returns.map((a, i) => returns.map((b, j) => dot(a, b) / WEEKS - means[i] * means[j])) };
}

/** On the simplex, a convex sum is least where no asset's slope is below the portfolio's mean slope. */
function checkOptimal({ means, covariances }, objectives, { lambda, x }) {
  const [risk, gain] = lambda.map((weight, i) => weight / objectives[i].scale);
  const slopes = covariances.map((row, i) => 2 * risk * dot(row, x) - gain * means[i]);
  check(Math.abs(x.reduce((sum, share) => sum + share) - 1) < 1e-8 && Math.min(...x) >= 0, 'infeasible shares');
  check(dot(slopes, x) - Math.min(...slopes) < 1e-6, `the portfolio at λ = [${lambda.join(', ')}] is not optimal`);
}

export function* portfolio({ folder, repeats }) {
  const data = market();
  const file = join(folder, 'portfolio.moo');
  const fixed = (value) => value.toFixed(15);
  writeFileSync(file, MODEL);
  writeFileSync(join(folder, 'means.csv'), ['mean', ...data.means.map(fixed)].join('\n'));
  writeFileSync(join(folder, 'covariances.csv'), data.covariances.map((row) => row.map(fixed).join()).join('\n'));
  const snee = commandLine(folder);

  const knee = medianRun(repeats, () => snee('knee', file));
  checkOptimal(data, knee.objectives, knee.knee);
  check(Math.abs(knee.knee.lambda[0] - 0.5) < 1e-3, 'the knee of two objectives is not at equal weights');
  yield atMost('The knee', knee.seconds, 1, ' s');

  const { front, objectives, seconds } = medianRun(repeats, () => snee('front', file, '--points', 100));
  check(front.length >= 90, `the front has only ${front.length} points`);
  for (const point of front) checkOptimal(data, objectives, point);
  yield atMost(`A front of ${front.length} points`, seconds, 2, ' s');
}
