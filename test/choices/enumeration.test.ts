// Several hundred seeded models, each held against plain enumeration.
import { describe, expect, test } from 'vitest';
import type { Request } from '../../src/api/request';
import { answer } from '../../src/engine/answer';
import { problemOf } from '../../src/engine/kinds';
import { Session } from '../../src/engine/session';
import { compile } from '../../src/language';
import { mixedProblem } from '../../src/pareto/mixed/problem';
import { dot, list, Random } from '../solver-trials/support/numbers';
import { type Kind, leadOver, least, randomModel, type RandomModel, sampledFront } from './random-models';

/** Models this small would have every design looked at. Here they take the way of large ones. */
class SearchingSession extends Session {
  private posed;
  override problem(options, _seeds, clock) {
    return (this.posed ??= mixedProblem(this.model, (rest, own) => problemOf(rest, options, own), clock));
  }
}

function solverOf({ text }: RandomModel) {
  const { model, diagnostics } = compile(text, {});
  expect(model, JSON.stringify(diagnostics)).toBeDefined();
  const session = new SearchingSession(model!);
  const signs = model!.objectives.map(({ sense }) => (sense === 'maximize' ? -1 : 1));
  return {
    run: (request: Request) =>
      answer(session, request, { format: 1, status: 'ok', diagnostics: [], notes: [], seconds: 0 }, 0, {}),
    minimised: (f: number[]) => f.map((value, i) => signs[i] * value),
  };
}

const EXACT = 1e-7;
/** The ends of stretches are found to a millionth of ranges that are below 200. */
const STRETCH_END = 1e-3;

/** A reported point is a design of the model, with the values that it claims, and no design beats it. */
function expectOnFront(model: RandomModel, f: number[], x: number[]) {
  const own = model.choices.find(({ z }) => z.every((value, j) => value === x[j]));
  expect(own, `${x} makes allowed choices`).toBeDefined();
  const last = model.hasContinuous ? x.at(-1)! : 0;
  expect(Math.max(own!.low - last, last - own!.high)).toBeLessThan(EXACT);
  model.values(own!.z, last).forEach((value, i) => expect(f[i]).toBeCloseTo(value, 7));
  expect(leadOver(model, f)).toBeLessThan(1e-6);
}

function expectSupport(model: RandomModel, { lambda, supported }, f: number[], known: number[][]) {
  const lag = (weights: number[], best: number) => dot(weights, f) - best;
  if (supported !== false)
    return expect(
      lag(
        lambda,
        least(model, (g) => dot(lambda, g)),
      ),
    ).toBeLessThan(1e-6);
  const random = new Random(1);
  for (const weights of list(model.hasContinuous ? 0 : 40, () => random.weights(model.q)))
    expect(lag(weights, Math.min(...known.map((g) => dot(weights, g))))).toBeGreaterThan(0);
}

function checkOptimum(model: RandomModel, { run, minimised }, seed: number) {
  const lambda = new Random(seed).weights(model.q);
  const { status, point, notes, certainty } = run({ command: 'at', lambdas: [lambda] });
  expect([status, certainty]).toEqual(['ok', 'proven']);
  const f = minimised(point.f);
  expectOnFront(model, f, point.x);
  expect(dot(lambda, f)).toBeCloseTo(
    least(model, (g) => dot(lambda, g)),
    6,
  );

  point.steps.forEach((step, i) => {
    const canImprove = least(model, (g) => g[i]) < f[i] - STRETCH_END;
    if (canImprove) expect(point.trades[i]).not.toBeNull();
    if (!step) return;
    const end = minimised(step).map((change, k) => f[k] + change);
    expect([end[i] < f[i], Math.abs(leadOver(model, end)) < STRETCH_END * 20]).toEqual([true, true]);
    if (point.neighbours[i]) expectOnFront(model, end, point.neighbours[i].x);
  });

  // The range in the note: the choices are best at its ends and within, and beaten a little beyond.
  const said = notes.find(({ code }) => code === 'discrete')?.message ?? '';
  for (const [, name, from, to] of said.matchAll(/on f(\d) from ([\d.]*\d) to ([\d.]*\d)/g)) {
    const lagAt = (weight: number) => {
      const weights = lambda.map((each, k) => (k === +name ? weight : (each * (1 - weight)) / (1 - lambda[name])));
      return least(model, (g) => dot(weights, g), point.x) - least(model, (g) => dot(weights, g));
    };
    for (let k = 0; k <= 4; k++) expect(lagAt(+from + (k * (to - from)) / 4), said).toBeLessThan(1e-6);
    if (+from > 0.011 && +to < 0.989)
      expect(Math.min(lagAt(from - 0.011), lagAt(+to + 0.011)), said).toBeGreaterThan(0);
  }
  expect(said !== '' || notes.some(({ code }) => code === 'no-tradeoff')).toBe(true);
}

function checkFront(model: RandomModel, { run, minimised }) {
  const points = model.hasContinuous ? 40 : 200;
  const { status, front, notes } = run({ command: 'front', points });
  const codes = notes.map(({ code }) => code);
  expect([status, codes.includes('incomplete-front'), codes.includes('local')]).toEqual(['ok', false, false]);
  const ours: number[][] = front.map(({ f }) => minimised(f));
  const theirs = sampledFront(model, model.hasContinuous ? 24 : 1);
  expect(ours.length).toBeLessThanOrEqual(points);
  front.forEach((point, k) => {
    expectOnFront(model, ours[k], point.x);
    expectSupport(model, point, ours[k], theirs);
  });
  const shortfall = (f: number[], g: number[]) => Math.max(...g.map((value, i) => value - f[i]));
  if (!model.hasContinuous) {
    expect([ours.length, new Set(front.map(({ piece }) => piece)).size]).toEqual([theirs.length, theirs.length]);
    for (const f of theirs) expect(Math.min(...ours.map((g) => shortfall(f, g)))).toBeLessThan(EXACT);
    return;
  }
  const ranges = list(model.q, (i) => Math.max(...ours.map((f) => f[i])) - Math.min(...ours.map((f) => f[i])));
  const range = Math.max(...ranges);
  if (model.q > 2 || codes.includes('more-points')) {
    for (const f of theirs) expect(Math.min(...ours.map((g) => shortfall(f, g)))).toBeLessThan(0.25 * range + EXACT);
    return;
  }
  // Between neighbours on one piece, the front is that of their choices. Elsewhere nothing lies between neighbours.
  for (let k = 1; k < front.length; k++) {
    const corner = [ours[k][0], ours[k - 1][1]];
    if (front[k].piece !== front[k - 1].piece) expect(leadOver(model, corner)).toBeLessThan(STRETCH_END);
    else expect(front[k].x.slice(0, -1)).toEqual(front[k - 1].x.slice(0, -1));
  }
  for (const f of theirs) expect(Math.min(...ours.map((g) => shortfall(f, g)))).toBeLessThan(0.1 * range + EXACT);
}

function checkKnee(model: RandomModel, { run, minimised }) {
  const { knee, even, nadir, payoff } = run({ command: 'knee' });
  const [best, worst] = [minimised(payoff.best), minimised(nadir)];
  const shortfall = (f: number[]) =>
    Math.max(0, ...f.map((v, i) => (worst[i] > best[i] + EXACT ? (v - best[i]) / (worst[i] - best[i]) : 0)));
  const equal = list(model.q, () => 1);
  const lowest = least(model, (f) => dot(equal, f));
  expect(dot(equal, minimised(knee.f))).toBeCloseTo(lowest, 6);
  expect(shortfall(minimised(even.f))).toBeCloseTo(least(model, shortfall), 5);
  expectOnFront(model, minimised(even.f), even.x);
  expectSupport(model, even, minimised(even.f), sampledFront(model));
  if (model.hasContinuous || model.q > 2) return;
  const tied = sampledFront(model).filter((f) => dot(equal, f) < lowest + EXACT);
  expect(shortfall(minimised(knee.f))).toBeCloseTo(Math.min(...tied.map(shortfall)), 6);
}

const KINDS: (Kind & { name: string; count: number })[] = [
  { name: 'linear in whole numbers', count: 80, q: 2, n: 5, isLinear: true, hasContinuous: false },
  { name: 'linear in whole numbers, three objectives', count: 30, q: 3, n: 4, isLinear: true, hasContinuous: false },
  { name: 'linear and mixed', count: 50, q: 2, n: 3, isLinear: true, hasContinuous: true },
  { name: 'linear and mixed, three objectives', count: 10, q: 3, n: 3, isLinear: true, hasContinuous: true },
  { name: 'convex in whole numbers', count: 50, q: 2, n: 4, isLinear: false, hasContinuous: false },
  { name: 'convex in whole numbers, three objectives', count: 15, q: 3, n: 3, isLinear: false, hasContinuous: false },
  { name: 'convex and mixed, with few choices', count: 40, q: 2, n: 2, isLinear: false, hasContinuous: true },
  { name: 'convex and mixed', count: 25, q: 2, n: 4, isLinear: false, hasContinuous: true },
  { name: 'convex and mixed, three objectives', count: 6, q: 3, n: 3, isLinear: false, hasContinuous: true },
];

describe.each(KINDS)('$name', (kind) => {
  test.each(list(kind.count, (k) => 1000 * KINDS.indexOf(kind) + k))('seed %i agrees with enumeration', (seed) => {
    const model = randomModel(seed, kind);
    const solver = solverOf(model);
    if (model.choices.length === 0) return expect(solver.run({ command: 'knee' }).status).toBe('infeasible');
    checkOptimum(model, solver, seed);
    checkFront(model, solver);
    checkKnee(model, solver);
  });
});
