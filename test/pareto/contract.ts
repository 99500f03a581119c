import { describe, expect, test } from 'vitest';
import { compile } from '../../src/language';
import { Clock, TimeUp } from '../../src/pareto/clock';
import { weighted } from '../../src/pareto/problem';
import { dot, list, Random, shares } from '../solver-trials/support/numbers';

/** A model, and the same again in plain code: the judge of every answer. */
export interface Fixture {
  name: string;
  text: string;
  /** The objectives, with maximised ones negated. */
  values: (x: number[]) => number[];
  /** With some room for rounding. */
  isFeasible: (x: number[]) => boolean;
  /** Designs all over the domain. None may beat an answer. */
  designs: number[][];
}

/** Every design of a box with so many steps on each side. */
export function box(steps: number, ...sides: [number, number][]): number[][] {
  return sides.reduce<number[][]>(
    (designs, [low, high]) => designs.flatMap((x) => list(steps + 1, (k) => [...x, low + ((high - low) * k) / steps])),
    [[]],
  );
}

const SLACK = 1e-7;
const least = (values: number[]) => values.reduce((a, b) => Math.min(a, b), Infinity);

/** What every kind of problem must do. `pose` makes a problem of that kind from a model and a clock. */
export function describeContract(kind: string, pose, fixtures: Fixture[]) {
  describe.each(fixtures)(`a ${kind} problem: $name`, ({ text, values, isFeasible, designs }) => {
    const clock = new Clock();
    const fresh = () => pose(compile(text, {}).model, clock);
    const feasible = designs.filter(isFeasible);
    const outcomes = feasible.map(values);
    const q = outcomes[0].length;
    const ideal = list(q, (i) => least(outcomes.map((f) => f[i])));
    const worst = list(q, (i) => -least(outcomes.map((f) => -f[i])));
    const someWeights = (random: Random) => shares(list(q, () => random.between(0.05, 1)));
    const fOf = (point) => list(q, (i) => point.values[i]);

    /** The best point, once it is known to be feasible, to have the values that it claims, and not to be dominated. */
    function best(problem, goal, options = {}) {
      const outcome = problem.solve(goal, { clock, ...options });
      expect(outcome.status).not.toBe('failed');
      const [point] = outcome.minima;
      const x = problem.design(point);
      const f = fOf(point);
      expect(isFeasible(x), `${x} is feasible`).toBe(true);
      values(x).forEach((value, i) => expect(f[i]).toBeCloseTo(value, 8));
      expect(point.weights.every((weight) => weight >= 0) && point.weights.some((weight) => weight > 0)).toBe(true);
      const dominates = (other) => other.every((value, i) => value <= f[i]) && other.some((v, i) => v < f[i] - 1e-4);
      if (!goal.bounds) expect(outcomes.find(dominates)).toBeUndefined();
      return point;
    }

    test('no design has a lower weighted sum, also where some weights are zero', () => {
      const [problem, random] = [fresh(), new Random(1)];
      for (const weights of [...list(5, () => someWeights(random)), ...list(q, (i) => list(q, (k) => +(k !== i)))]) {
        const point = best(problem, weighted(weights));
        expect(dot(weights, fOf(point))).toBeLessThan(least(outcomes.map((f) => dot(weights, f))) + SLACK);
      }
    });

    test('limits hold, and no design within them is better', () => {
      const [problem, random] = [fresh(), new Random(2)];
      for (let trial = 0; trial < 5; trial++) {
        const limits = outcomes[random.whole(0, outcomes.length - 1)].map((value, i) => (i ? value + 0.05 : Infinity));
        const isWithin = (f) => f.every((value, i) => value <= limits[i] + SLACK);
        const f = fOf(best(problem, weighted([1, ...list(q - 1, () => 0)], limits)));
        expect(isWithin(f)).toBe(true);
        expect(f[0]).toBeLessThan(least(outcomes.filter(isWithin).map(([first]) => first)) + SLACK);
      }
    });

    test('bounds hold for their own solve alone', () => {
      const [problem, weights] = [fresh(), list(q, () => 1)];
      const free = best(problem, weighted(weights));
      const firsts = feasible.map(([first]) => first).sort((a, b) => a - b);
      for (const share of [0.2, 0.8]) {
        const cut = firsts[Math.floor(share * firsts.length)];
        const [lower, upper] = [-Infinity, Infinity].map((end) => feasible[0].map(() => end));
        (share < 0.5 ? upper : lower)[0] = cut;
        const isWithin = ([first]) => first >= lower[0] && first <= upper[0];
        const point = best(problem, { ...weighted(weights), bounds: { lower, upper } }, { seeds: [free] });
        expect(isWithin(problem.design(point))).toBe(true);
        const rivals = feasible.filter(isWithin).map((x) => dot(weights, values(x)));
        expect(dot(weights, fOf(point))).toBeLessThan(least(rivals) + SLACK);
      }
      expect(fOf(best(problem, weighted(weights)))).toEqual(fOf(free));
    });

    test('no design is nearer to the ideal by the Chebyshev distance, with or without a limit', () => {
      const [problem, random] = [fresh(), new Random(3)];
      for (let trial = 0; trial < 4; trial++) {
        const nadir = ideal.map((value, i) => value + random.between(0.3, 1) * (worst[i] - value));
        const limits = trial < 3 ? undefined : ideal.map((value, i) => (i ? Infinity : 0.8 * value + 0.2 * worst[0]));
        const isWithin = (f) => f[0] <= (limits?.[0] ?? Infinity) + SLACK;
        const distance = (f) => Math.max(...f.map((value, i) => (value - ideal[i]) / (nadir[i] - ideal[i])));
        const f = fOf(best(problem, { kind: 'chebyshev', ideal, nadir, limits }));
        expect(isWithin(f)).toBe(true);
        expect(distance(f)).toBeLessThan(least(outcomes.filter(isWithin).map(distance)) + SLACK);
      }
    });

    test('limits that nothing meets are infeasible', () => {
      const limits = ideal.map((value, i) => (i ? value - 1 : Infinity));
      const outcome = fresh().solve(weighted([1, ...list(q - 1, () => 0)], limits), { clock });
      expect(outcome).toMatchObject({ status: 'failed', minima: [], cause: { kind: 'infeasible' } });
      expect(outcome.cause.diagnose('The sum').status).toBe('infeasible');
    });

    test('the pay-off table holds the best of each objective', () => {
      const { rows, best: bests } = fresh().payoff(clock);
      rows.forEach((row, i) =>
        expect([row.values[i] < ideal[i] + SLACK, bests[i]]).toEqual([true, expect.closeTo(row.values[i], 8)]),
      );
    });

    test('a path finds the sums that full solves do, and a saved one goes on in another problem', () => {
      const [problem, random] = [fresh(), new Random(4)];
      const path = problem.path(best(problem, weighted(list(q, () => 1))), clock);
      const resumed = fresh().resume(structuredClone(path.save()), clock);
      for (const weights of list(8, () => someWeights(random))) {
        const sums = [path, resumed].map((each) => dot(weights, fOf(each.step(weights))));
        for (const sum of sums) expect(sum).toBeCloseTo(dot(weights, fOf(best(problem, weighted(weights)))), 7);
      }
    });

    test('the Jacobian is how the point moves along its branch', () => {
      const [problem, random] = [fresh(), new Random(5)];
      for (const weights of list(4, () => someWeights(random))) {
        const point = best(problem, weighted(weights));
        const sensitivity = problem.sensitivity(point);
        expect(sensitivity.geometry).not.toBe('flat');
        const jacobian = [...sensitivity.jacobian];
        for (let k = 0; k < q; k++) {
          const [up, down] = [1e-5, -1e-5].map((step) => {
            const moved = weights.map((weight, i) => (i === k ? weight + step : weight));
            return fOf(problem.follow(point, weighted(moved), clock));
          });
          up.forEach((value, i) => expect(jacobian[i * q + k]).toBeCloseTo((value - down[i]) / 2e-5, 3));
        }
      }
    });

    test("the effects of loosening are gains, of at most each constraint's multiplier", () => {
      const [problem, random] = [fresh(), new Random(7)];
      for (const weights of list(4, () => someWeights(random))) {
        const point = best(problem, weighted(weights));
        const { active, touching } = problem.explain(point);
        const effects = problem.effects(point, clock);
        expect(effects).toHaveLength(active.length);
        // Where constraints depend on each other, one alone gains less.
        active.forEach(({ multiplier, kind }, k) => {
          const gain = -dot(weights, effects[k] ?? weights.map(() => 0));
          if (kind !== 'equality' && touching.length === 0 && gain !== 0) expect(gain).toBeGreaterThan(0);
          if (kind !== 'equality') expect(gain).toBeLessThan(multiplier * (1 + 1e-4) + SLACK);
        });
      }
    });

    test('an answer does not depend on earlier solves, even one that was cut short', () => {
      const [used, random] = [fresh(), new Random(6)];
      const goals = [...list(3, () => weighted(someWeights(random))), { kind: 'chebyshev', ideal, nadir: worst }];
      let ticks = 0;
      const impatient = Object.assign(new Clock(), {
        tick() {
          ticks++;
          throw new TimeUp();
        },
      });
      expect(() => list(1e4, () => used.solve(weighted(someWeights(random)), { clock: impatient }))).toThrow(TimeUp);
      expect(ticks).toBe(1);
      for (const goal of goals) expect([...best(used, goal).x]).toEqual([...best(fresh(), goal).x]);
    });
  });
}
