// Each kind of sentence is read as a claim, and the step that it describes is taken in plain code or on a new model.
import { describe, expect, test } from 'vitest';
import { bindingRows, describeAnswer, exchangeRates, headline, standings, toHtml } from '../../src/report';
import { describe as describeForTerminal } from '../../src/cli/report';
import { dot, list, Random, sum } from '../solver-trials/support/numbers';
import { solve, WITH_PLOTS } from './fixtures';

/** A random model in two variables, with the same again in plain code. Some objectives are maximised. */
function randomModel(seed: number, kind: 'bowls' | 'planes' | 'domes') {
  const random = new Random(seed);
  const q = random.whole(2, 4);
  const round = (low, high) => Number(random.between(low, high).toFixed(3));
  const parts = list(q, (i) => {
    const angle = (2 * Math.PI * (i + random.between(0, 0.6))) / (q + 1);
    const [a, b] = [Math.cos(angle), Math.sin(angle)].map((each) => Number(each.toFixed(3)));
    const [unit, sign] = [10 ** random.whole(-2, 3), random.between(0, 1) < 0.4 ? -1 : 1];
    const curve = { bowls: round(0.3, 1), planes: 0, domes: -round(0.05, 0.2) }[kind];
    return {
      line: `${sign < 0 ? 'maximize' : 'minimize'} f${i} = ${sign * unit}*(${a}*x + ${b}*y + ${curve}*(x^2 + y^2))`,
      value: ([x, y]) => sign * unit * (a * x + b * y + curve * (x * x + y * y)),
      sign,
    };
  });
  const cap = round(0.6, 1.4);
  const textWith = (more = 0) =>
    `var x, y in [-1, 1]\n${parts.map(({ line }) => line).join('\n')}\nsubject to cap: -x - y <= ${cap + more}`;
  const values = (x) => parts.map(({ value }) => value(x));
  const designs = list(121 * 121, (k) => [(k % 121) / 60 - 1, Math.floor(k / 121) / 60 - 1]).filter(
    ([x, y]) => -x - y <= cap,
  );
  return {
    q,
    text: textWith(),
    textWith,
    values,
    outcomes: designs.map(values),
    signs: parts.map(({ sign }) => sign),
    random,
  };
}

const MODELS = (['bowls', 'planes', 'domes'] as const).flatMap((kind) => list(8, (seed) => [kind, seed] as const));

/** The signed changes that a sentence names, by objective. */
function changesIn(sentence: string, q: number) {
  const changes = list(q, () => 0);
  for (const [, amount, way, i] of sentence.matchAll(/([\d.,]+(?:e-?\d+)?) (less|more) f(\d)/g))
    changes[i] = (way === 'less' ? -1 : 1) * Number(amount.replaceAll(',', ''));
  return changes;
}

describe.each(MODELS)('%s %i', (kind, seed) => {
  const { q, text, textWith, outcomes, signs, random } = randomModel(seed, kind);
  const result = solve(text);
  const lambdas = [list(q, () => random.between(0.1, 1) / Math.abs(outcomes[0][0] || 1))];
  const rows = standings(result, result.recommended);
  const spans = rows.map(({ span }) => span ?? 1);
  /** How far b is ahead of a in its weakest objective, in spans. */
  const lead = (a, b) => Math.min(...a.map((value, i) => (signs[i] * (value - b[i])) / spans[i]));
  const leastReach = (f) => Math.min(...standings(result, { f }).map(({ share }) => share ?? 1));

  test('the recommendation is on the front, and at least half as even as any design', () => {
    expect(Math.max(...outcomes.map((f) => lead(result.recommended.f, f)))).toBeLessThan(1e-7);
    const most = Math.max(...outcomes.map(leastReach));
    expect(leastReach(result.even.f)).toBeGreaterThan(most - 1e-6);
    expect(leastReach(result.recommended.f)).toBeGreaterThan(most / 2 - 1e-5);
  });

  test('"best" is the best, and the shares in the words are those of the values', () => {
    rows.forEach(({ best }, i) =>
      expect(Math.max(...outcomes.map((f) => signs[i] * (best - f[i])))).toBeLessThan(1e-7 * spans[i]),
    );
    const said = [...describeAnswer(result)[0].matchAll(/(\d+)%/g)].map(([, percent]) => Number(percent));
    const shares = rows.flatMap(({ value, best, worst, span }) =>
      span ? (100 * (value - worst)) / (best - worst) : [],
    );
    shares.forEach((share, k) => expect(Math.abs((said[k] ?? said[0]) - share)).toBeLessThanOrEqual(1));
  });

  test('every priced step can be taken at that price, and at no lower one', () => {
    const sources = [
      [result, result.recommended],
      [result, result.knee],
      [result, result.even],
    ];
    const at = solve(text, { command: 'at', lambdas });
    for (const [from, point] of [...sources, [at, at.point]]) {
      exchangeRates(from, point).sentences.forEach((sentence, i) => {
        if (sentence.includes('at its best'))
          return expect(Math.max(...outcomes.map((f) => signs[i] * (point.f[i] - f[i])))).toBeLessThan(1e-6 * spans[i]);
        if (sentence.startsWith('At the margin')) return;
        const changes = changesIn(sentence, q);
        expect(signs[i] * changes[i], sentence).toBeLessThan(0);
        // The words keep three digits. A model that must reach the step, and nothing else, has a solution.
        const reach = changes.map(
          (change, k) => point.f[k] + change + signs[k] * (0.006 * Math.abs(change) + 1e-9 * spans[k]),
        );
        const limits = reach.map((value, k) => `subject to f${k} ${signs[k] > 0 ? '<=' : '>='} ${value}`);
        const taken = solve(`${text}\n${limits.join('\n')}`, { command: 'at' });
        expect(taken.status, sentence).toBe('ok');
        const cheaper = changes.map(
          (change, k) => point.f[k] + change - (k === i ? 0 : signs[k] * 0.2 * Math.abs(change)),
        );
        expect(Math.max(...outcomes.map((f) => lead(cheaper, f))), sentence).toBeLessThan(1e-9);
        if (kind !== 'domes')
          changes.forEach((change, k) =>
            expect(Math.abs(point.trades[i][k] * Math.abs(changes[i]) - change) / spans[k]).toBeLessThanOrEqual(
              0.2 * Math.max(...changes.map((each, m) => Math.abs(each) / spans[m])),
            ),
          );
      });
    }
  });

  test('loosening the constraint does what is said, and a firm corner stays put', () => {
    for (const weights of [...lambdas, ...list(3, () => spans.map((span) => random.between(0.05, 1) / span))]) {
      const at = solve(text, { command: 'at', lambdas: [weights] });
      const said = bindingRows(at, at.point.active).find(({ label }) => label === 'cap')?.effect;
      if (said && said !== 'not known') {
        const looser = solve(textWith(1e-6), { command: 'at', lambdas: [weights] }).point.f;
        changesIn(said, q).forEach((rate, i) =>
          expect(Math.abs((looser[i] - at.point.f[i]) / 1e-6 - rate), said).toBeLessThan(
            0.006 * Math.abs(rate) + 1e-4 * spans[i],
          ),
        );
      }
      if (!at.notes.some(({ message }) => message.includes('changes nothing'))) continue;
      const nudged = weights.map((weight) => weight * (1 + random.between(-1e-6, 1e-6)));
      solve(text, { command: 'at', lambdas: [nudged] }).point.x.forEach((value, j) =>
        expect(value).toBeCloseTo(at.point.x[j], 9),
      );
    }
  });

  test('"no design gains more than it loses" and "no bulge" hold over all designs', () => {
    const minimised = (f) => f.map((value, i) => signs[i] * value);
    if (describeAnswer(result).join(' ').includes('one unit of each objective alike'))
      expect(Math.min(...outcomes.map((f) => sum(minimised(f))))).toBeGreaterThan(sum(minimised(result.knee.f)) - 1e-7);
    if (!result.notes.some(({ code }) => code === 'no-bulge')) return;
    for (const weights of list(20, () => spans.map((span) => random.between(0, 1) / span))) {
      const ends = Math.min(...[...result.payoff.table, result.knee.f].map((f) => dot(weights, minimised(f))));
      expect(Math.min(...outcomes.map((f) => dot(weights, minimised(f))))).toBeGreaterThan(ends - 1e-6);
    }
  });
});

const terminal = (text, request = {}) =>
  describeForTerminal({ file: 'a.moo', request: { command: 'knee' } }, text, solve(text, request)).report.replace(
    /\s+/g,
    ' ',
  );

test('the random models meet every kind of sentence', () => {
  const reports = MODELS.map(([kind, seed]) => terminal(randomModel(seed, kind).text)).join(' ');
  for (const words of [
    'costs',
    'brings',
    'cap:',
    'changes nothing',
    'scaled by its range',
    'weakest objective',
    'No point stands out',
    'no-bulge',
  ])
    expect(reports).toContain(words);
});

test('a corner that ties with another is not said to be firm', () => {
  const hollow = 'var x in [0, 1]\nminimize a = x\nminimize b = 1 - x^2';
  expect(terminal(hollow, { command: 'at', lambdas: [[1, 1]] })).not.toContain('changes nothing');
  expect(terminal(hollow, { command: 'at', lambdas: [[1, 3]] })).toContain('changes nothing');
});

test('a constraint that is stated twice does nothing by itself', () => {
  for (const objectives of [
    'minimize a = (x - 2)^2\nminimize b = (x - 4)^2 + y^2 + y',
    'maximize a = x + y\nmaximize b = x - 2*y',
  ]) {
    const at = solve(`var x, y in [-5, 5]\n${objectives}\nsubject to one: x <= 1\nsubject to two: 2*x <= 2`, {
      command: 'at',
    });
    const effects = bindingRows(at, at.point.active).filter(({ label }) => ['one', 'two'].includes(label));
    expect(new Set(effects.map(({ effect }) => effect))).toEqual(new Set(['nothing, by itself']));
  }
});

const oneOf = (rows) => `param F = ${JSON.stringify(rows)}
  var z[len(F)] binary
  minimize f[i in 1..3] = dot(F[1..len(F), i], z)
  subject to sum(z) == 1
  option scale = range`;
const ENDS = [
  [0, 1, 1],
  [1, 0, 1],
  [1, 1, 0],
];

test('"by its range" means the ranges that are shown, or says which others', () => {
  const knee = [0.4, 0.4, 0.4];
  expect(describeAnswer(solve(oneOf([...ENDS, knee])))[1]).toMatch(/counting each objective by its range\.$/);
  // The last design widens the third range to 3. By that, the one before it gains 0.6 and loses 0.27.
  const widened = solve(oneOf([...ENDS, knee, [0.1, 0.1, 1.2], [0.05, 0.05, 3]]));
  expect([widened.knee.f, widened.nadir]).toEqual([knee, [1, 1, 3]]);
  expect(describeAnswer(widened)[1]).toMatch(/by its range among the designs that are best in one objective\.$/);
});

test("the weights for which a design stays best include the design's own", () => {
  // The rival is better in the first objective, and wins from a weight of 0.202 / 0.602 = 0.3355 on it.
  const { notes } = solve(oneOf([...ENDS, [0.4, 0.4, 0.4], [0, 0.602, 0.602]]).replace('range', 'none'));
  const [, from, to] = /on f\[1\] from ([\d.]+) to ([\d.]*\d)/.exec(notes.map(({ message }) => message).join());
  expect(Number(from)).toBeLessThan(1 / 3);
  expect(Number(to)).toBe(0.335);
});

test('many entries that rest at 0 share a row, and a few keep their own effects', () => {
  const rowsOf = (n) => {
    const text = `var x[${n}] >= 0\nminimize a = sum(i * x[i] for i in 1..${n})\nminimize b = sum(x^2)`;
    const at = solve(text, { command: 'at' });
    return bindingRows(at, at.point.active);
  };
  expect(rowsOf(3).map(({ effect }) => effect)).toEqual(['1 less a', '2 less a', '3 less a']);
  expect(rowsOf(12).map(({ label }) => label)).toEqual(['x[1] >= 0, and 11 like it']);
});

test('the heat map calls better what a weight improves, also where it is maximised', () => {
  const text = 'var x\nminimize cost = x^2\nmaximize gain = -(x - 6)^2';
  const gainAt = (weight) => solve(text, { command: 'at', lambdas: [[0.5, weight]] }).point.f[1];
  expect(gainAt(0.51)).toBeGreaterThan(gainAt(0.5));
  const cells = [...toHtml(solve(text), 'a.moo').matchAll(/class="heat (better|worse)"/g)].map(([, word]) => word);
  expect(cells).toEqual(['better', 'worse', 'worse', 'better']);
});

test('best and worst are the same for every point of a result, and none lies beyond them', () => {
  const result = solve(randomModel(1, 'bowls').text, { ...WITH_PLOTS, grid: 20 });
  const points = [result.knee, result.even, ...result.subfront.points];
  const ranges = points.map((point) => standings(result, point).map(({ best, worst }) => [best, worst]));
  expect(new Set(ranges.map(String)).size).toBe(1);
  for (const { f } of points)
    f.forEach((value, i) => expect((value - ranges[0][i][0]) * (value - ranges[0][i][1])).toBeLessThanOrEqual(0));
});

test('what the solver leaves of a zero is shown as 0, and a real sliver of a wide range is not', () => {
  const cash = `var w[3] in [0, 1]\nmaximize gain = dot([1, 5, 11], w)
    minimize risk = norm([0, 700, 1600]*w)\nsubject to sum(w) == 1`;
  const { knee } = solve(cash, { scale: 'none' });
  expect([knee.f[1], knee.x[1], knee.x[2]]).toEqual([0, 0, 0]);
  expect(terminal('var x in [1e-6, 1e6]\nminimize a = x\nminimize b = 1/x')).toMatch(/a 1 1e-6 1,000,000/);
});

test('a long list of variables leads with those that are not zero', () => {
  const report = terminal(
    'var w[30] >= 0\nminimize a = sum(w) - 2*w[25] + w[25]^2\nminimize b = sum(w) - 9*w[28] + w[28]^2 + w[25]^2',
  );
  expect(report).toMatch(/Value w\[28\] [\d.]+ w\[25\] [\d.]+ The other 28 variables are 0\./);
});

test('only a knee that was judged and found fair is called best-balanced', () => {
  const text = 'var x in [0.01, 100]\nminimize a = 1e6*x\nminimize b = 1/x';
  expect(headline(solve(text, { scale: 'none' }))).toContain('lopsided');
  expect(headline(solve(text, { method: 'direct' }))).toBe('The knee');
  expect(headline(solve(text))).toBe('The best-balanced compromise');
  expect(solve(text).recommended.x[0]).toBeCloseTo(1, 6);
});
