// The solve behind one step of a slider in the Explore tab, on every example.
import { readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { atMost, check, duration, timed } from '../measure.mjs';
import { example, loadEngine, solved, sourceOf } from '../product.mjs';

const STEPS = 90;
const CHECKED_EVERY = 10;

/** The first weight goes from 0.05 to 0.95, and the others share the rest unevenly. No step repeats another. */
function weightsAt(step, count) {
  const first = 0.05 + (0.9 * (step + 0.5)) / STEPS;
  return Array.from({ length: count }, (_, i) => (i ? ((1 - first) * 2 * i) / (count * (count - 1)) : first));
}

function weightedSum({ objectives, point }) {
  const signed = objectives.map(({ sense, scale }, i) => ((sense === 'maximize' ? -1 : 1) * point.f[i]) / scale);
  return signed.reduce((sum, value, i) => sum + point.lambda[i] * value, 0);
}

function drag(Engine, name) {
  const source = sourceOf(example(name));
  const engine = new Engine();
  // As the tab does when it opens.
  const count = solved(engine.run(source, { command: 'at', live: true })).objectives.length;
  const requests = Array.from({ length: STEPS }, (_, step) => ({ command: 'at', lambdas: [weightsAt(step, count)] }));
  const steps = requests.map((request) => solved(timed(() => engine.run(source, { ...request, live: true }))));
  for (let step = 0; step < STEPS; step += CHECKED_EVERY) {
    const [live, fresh] = [steps[step], solved(new Engine().run(source, requests[step]))].map(weightedSum);
    check(live <= fresh + 1e-6 * (1 + Math.abs(fresh)), `${name}, step ${step}: a sum of ${live}, ${fresh} afresh`);
  }
  return steps.map(({ seconds }) => seconds).sort((a, b) => a - b);
}

export async function* slider({ folder }) {
  const Engine = await loadEngine(folder);
  const names = readdirSync(dirname(example('any'))).filter((file) => file.endsWith('.moo'));
  let slowest = 0;
  for (const name of names.map((file) => basename(file, '.moo'))) {
    const times = drag(Engine, name);
    const [median, high] = [0.5, 0.95].map((share) => times[Math.floor(share * STEPS)]);
    slowest = Math.max(slowest, times.at(-1));
    yield `${name}: median ${duration(median)}, 95th percentile ${duration(high)}, slowest ${duration(times.at(-1))}`;
  }
  yield atMost('The slowest step', 1000 * slowest, 16, ' ms');
}
