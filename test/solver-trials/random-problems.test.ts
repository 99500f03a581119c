import { describe, expect, test } from 'vitest';
import { list } from './support/numbers';
import { plantedProblem, type Traits } from './support/planted';
import { run } from './support/solve';

const COUNT = 50;
/** Giving up is allowed this often in a family. A wrong answer never is. */
const MAY_GIVE_UP = 1;

function trials(traits: Traits) {
  return list(COUNT, (seed) => {
    const { text, lambda, errorOf } = plantedProblem(seed, traits);
    return { seed, errorOf, result: run(text, { command: 'at', lambdas: [lambda] }) };
  }).filter(({ result }) => result.status !== 'not-converged');
}

describe('random problems with a planted minimiser', () => {
  test.each<[string, Traits]>([
    ['convex', {}],
    ['in units from 1e-4 to 1e4', { decades: 4 }],
    ['degenerate', { degenerate: true }],
    ['degenerate and in odd units', { degenerate: true, decades: 4 }],
    ['linear', { linear: true }],
    ['linear, degenerate and in odd units', { linear: true, degenerate: true, decades: 4 }],
    ['with the convexity hidden', { bent: true }],
  ])('%s', (_, traits) => {
    const answered = trials(traits);
    const wrong = answered
      .map(({ seed, errorOf, result: { status, point } }) => ({ seed, status, error: point && errorOf(point.x) }))
      .filter(({ status, error }) => status !== 'ok' || !(error! < 1e-6));
    expect(wrong).toEqual([]);
    expect(answered.length).toBeGreaterThanOrEqual(COUNT - MAY_GIVE_UP);
  });
});

describe('random problems with a planted conflict', () => {
  test.each<[string, Traits]>([
    ['convex', {}],
    ['in units from 1e-4 to 1e4', { decades: 4 }],
    ['linear and degenerate', { linear: true, degenerate: true }],
  ])('%s', (_, traits) => {
    const answered = trials({ ...traits, infeasible: true });
    // The problem is feasible without the planted constraints, so any true conflict has one of them.
    const wrong = answered
      .map(({ seed, result: { status, conflict } }) => ({ seed, status, conflict }))
      .filter(({ status, conflict }) => status !== 'infeasible' || !conflict?.some((name) => name.startsWith('clash')));
    expect(wrong).toEqual([]);
    expect(answered.length).toBeGreaterThanOrEqual(COUNT - MAY_GIVE_UP);
  });
});
