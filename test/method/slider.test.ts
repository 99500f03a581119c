import { expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine';
import { list } from '../solver-trials/support/numbers';
import { expectNear, pointAt } from '../solver-trials/support/solve';

/** Each front has a corner at (1, 1), for all first weights from 1/3 to 2/3 at least. */
const CORNERED = {
  linear: 'minimize a = x\nminimize b = y\nsubject to 2*x + y >= 3\nsubject to x + 2*y >= 3',
  curved: 'minimize a = x^2\nminimize b = y^2\nsubject to 2*x + y >= 3\nsubject to x + 2*y >= 3',
  nonconvex: 'minimize a = x + sin(x - 1)/20\nminimize b = y\nsubject to x^2*y >= 1\nsubject to x*y^2 >= 1',
};

test.each(Object.entries(CORNERED))('a slider tells the trades of a full solve on a %s front', (_, body) => {
  const text = `var x, y in [0.2, 3]\n${body}`;
  const dragged = new Engine();
  for (const lambda of list(19, (k) => [0.23 + 0.03 * k, 0.77 - 0.03 * k])) {
    const [point, fresh] = [dragged, new Engine()].map(
      (engine) => engine.run({ text }, { command: 'at', lambdas: [lambda], live: true }).point!,
    );
    expect(point).toEqual(fresh);
    const full = pointAt(text, lambda);
    expectNear(point.f, full.f);
    expect(point.trades!.map(Boolean)).toEqual(full.trades!.map(Boolean));
    expectNear(point.trades!.filter(Boolean), full.trades!.filter(Boolean), 1e-3);
  }
});
