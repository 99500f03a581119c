import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { describe as printed } from '../../src/cli/report';
import {
  csvPieces,
  describeCertainty,
  describeChanges,
  describeChoices,
  exchangeRates,
  toHtml,
} from '../../src/report';
import { changesBetween, changeTable } from '../../src/report/changes';
import { candidateSection, designSections, designVerdict } from '../../src/report/decision';
import { dominatedSeries } from '../../src/report/dominated';
import { frontFigure } from '../../src/report/figures';
import { markSeries } from '../../src/report/highlights';
import { toMarkup } from '../../src/report/markup';
import { LIGHT } from '../../src/report/plot/styles';
import { legendSvg } from '../../src/report/plot/svg';
import { figureTable } from '../../src/report/plot/table';
import { frontSeries } from '../../src/report/series';
import { depots, fullPoint, lone, objective, resultOf, tableResult } from './choice-fixtures';
import { solve } from './fixtures';

const plain = (markup) => markup.replace(/<[^>]*>/g, '').replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
const rowsOf = (content) =>
  [...toMarkup(content).matchAll(/<tr>(<th scope="row">.*?)<\/tr>/g)].map(([, row]) =>
    plain(row.replaceAll('<td>', ' | ')),
  );
const reportOf = (result, command = 'knee') => printed({ file: 'a.moo', request: { command } }, '', result).report;
const figureOf = (result) =>
  frontFigure(result, 'Front', [...dominatedSeries(result), ...frontSeries(result), ...markSeries(result)]);
const legendOf = (result) => legendSvg(figureOf(result), 600, LIGHT).attributes['aria-label'];

const TRIALS = [
  { name: 'tiny', a: 1, b: 90, year: 2021, loss: 'gini' },
  { name: 'small', a: 2, b: 40, year: 2024, loss: 'entropy' },
  { name: 'large', a: 9, b: 30, year: null, loss: 'gini' },
];

describe('what changes between designs', () => {
  test('takes a verb only from a set that is opened', () => {
    const between = (result) => describeChanges(result, result.front[0], result.front[2]);
    expect(between(depots())).toBe('opens Leeds and Hull, closes York, vans 2 → 3');
    expect(between(depots('shut'))).toBe('shut[Leeds] on, shut[Hull] on, shut[York] off, vans 2 → 3');
    expect(between(depots('open', null))).toBe('open[1] on, open[3] on, open[2] off, vans 2 → 3');
  });

  test('gives listed values in full, and counts what it leaves out', () => {
    const gauge = resultOf([{ name: 'gauge', unit: 'mm', kind: 'listed' }], [], {});
    expect(describeChanges(gauge, { x: [1.03125] }, { x: [1.03126] })).toBe('gauge 1.03125 → 1.03126 mm');
    const many = resultOf([{ name: 'z', kind: 'binary', size: 9 }], [], {});
    expect(describeChanges(many, { x: Array(9).fill(0) }, { x: Array(9).fill(1) }, 2)).toBe(
      'z[1] on, z[2] on and 7 more changes',
    );
  });

  test('is said against the recommendation, even of a design with the same objectives', () => {
    const result = depots();
    const twin = { ...result.knee, x: [0, 0, 1, 2], name: 'Twin' };
    expect(plain(toMarkup(designVerdict(result, twin)))).toMatch(
      /not the recommendation\.From the recommendation: opens Hull, closes Leeds\.$/,
    );
    expect(rowsOf(designSections(result, { ...result.front[2], name: 'More' }))).toEqual([
      'open | Leeds, Hull (2 of 3 on) | opens Hull',
      'vans | 3 | +1',
    ]);
  });

  test('is in the front’s table, from each design’s neighbour', () => {
    expect(rowsOf(figureTable(figureOf(depots())))).toEqual([
      'Knee | 120 | 40 | Leeds | 2 | opens Leeds, closes York',
      'Pareto front | 100 | 90 | York | 2 | ',
      'Pareto front | 200 | 35 | Leeds, Hull | 3 | opens Hull, vans 2 → 3',
      'Pareto front | 260 | 10 | Leeds, York, Hull | 3 | opens York',
    ]);
  });
});

test.each([
  ['Plant, 5', [1, 0, 1, 1, 0, 0, 0, 0, 1, 1]],
  ['5, Plant', [1, 0, 0, 0, 1, 0, 1, 1, 0, 1]],
])('a schedule over [%s] is given as spells', (shape, x) => {
  const result = solve(`set Plant = {coal, gas}\nvar on[${shape}] binary\nminimize a = sum(on)\nmaximize b = sum(on)`);
  expect(describeChoices(result, { x })).toBe('on coal 1, coal 3–4, gas 4–5');
});

describe('trades', () => {
  test('are whole steps, with what they change', () => {
    const result = depots();
    expect(exchangeRates(result, result.knee).sentences).toEqual([
      '20 € less cost costs 50 km more travel: opens York, closes Leeds',
      '5 km less travel costs 80 € more cost: opens Hull, vans 2 → 3',
    ]);
  });

  test('are never a price for each unit, nor is there a derivative', () => {
    const result = depots();
    const knee = {
      ...result.knee,
      steps: undefined,
      neighbours: undefined,
      active: [{ name: 'room', effect: [1, 1] }],
    };
    const bare = { ...result, knee, recommended: undefined };
    for (const text of [reportOf(bare), plain(toHtml(bare, 'a.moo').split('<body>')[1])])
      expect(text).not.toMatch(/margin|each €|loosening|MCF\)? +1|column norm/i);
  });
});

test.each([
  [{}, 'Proven: every other choice was tried or ruled out.'],
  [{ certainty: 'local' }, /^Not proven: .* a better design may exist/],
  [{ certainty: 'stopped', status: 'time-limit', gap: 0.02301 }, /^Not proven: .* by at most 2\.4%\.$/],
  [{ certainty: 'stopped', status: 'time-limit', gap: 0.07 }, /at most 7%\.$/],
  [{ status: 'time-limit' }, /^Not proven: .* not known how much/],
  [{ status: 'time-limit', knee: undefined, recommended: undefined }, /designs may be missing/],
])('certainty %j is said in the report and on the page', (change, words) => {
  const result = { ...depots(), ...change };
  const sentence = describeCertainty(result);
  expect(sentence).toMatch(words);
  expect(reportOf(result).replaceAll('\n', ' ')).toContain(sentence);
  expect(plain(toHtml(result, 'a.moo'))).toContain(sentence);
});

describe('the front', () => {
  const stretch = (value, from, piece) => [0, 1, 2].map((k) => lone([value, k], [from + k, -from - k], piece));
  const mixed = (front, block = { name: 'teeth', kind: 'integer' }) =>
    resultOf([block, { name: 't' }], [objective('a'), objective('b')], { front, convex: true });

  test('has a colour for each choice, and joins no lone points', () => {
    expect(legendOf(depots())).toBe(
      'Legend: open York; vans 2, open Leeds; vans 2, open Leeds, Hull; vans 3, open Leeds, York, Hull; vans 3, ' +
        'On the front, out of reach of weights, Knee',
    );
    expect(frontSeries(depots()).flatMap(({ runs }) => runs)).toEqual([]);
  });

  test('joins a choice’s points only within a piece', () => {
    const series = frontSeries(mixed([...stretch(17, 0, 0), ...stretch(19, 3, 1), ...stretch(17, 6, 2)]));
    const runs = series.flatMap(({ label, runs }) => runs.map((run) => `${label}: ${run.map(({ f }) => f[0])}`));
    expect(runs).toEqual(['teeth 17: 0,1,2', 'teeth 17: 6,7,8', 'teeth 19: 3,4,5']);
  });

  test('is coloured in ranges where a choice has many values, and loses no point', () => {
    const result = mixed(Array.from({ length: 10 }, (_, k) => stretch(11 + k, 3 * k, k)).flat());
    expect(legendOf(result)).toBe(
      'Legend: teeth 11 to 12, teeth 13 to 14, teeth 15 to 16, teeth 17 to 18, teeth 19 to 20',
    );
    expect(new Set(frontSeries(result).flatMap(({ spots }) => spots))).toEqual(new Set(result.front));
  });

  test('is coloured by the variable that tells its parts apart, wherever that is declared', () => {
    const front = Array.from({ length: 12 }, (_, k) => lone([k % 6, k < 6 ? 2 : 3], [k, -k], k));
    const blocks = ['teeth', 'size'].map((name) => ({ name, kind: 'integer' }));
    expect(legendOf(resultOf(blocks, [objective('a'), objective('b')], { front }))).toBe('Legend: size 2, size 3');
  });

  test('of a long table is coloured by a column of families, if it has one', () => {
    const rows = Array.from({ length: 12 }, (_, k) => ({ name: `n${k}`, a: k, b: -k }));
    expect(legendOf(tableResult(rows))).toBe('Legend: Pareto front, Knee');
    const families = rows.map((row, k) => ({ ...row, kind: k % 3 ? 'oak' : 'ash' }));
    expect(legendOf(tableResult(families))).toBe('Legend: kind: ash, kind: oak, Knee');
  });

  test('is printed with its choices and their changes', () => {
    const { front, objectives, blocks, variables, certainty, payoff } = depots();
    const result = { ...resultOf([], objectives, {}), front, blocks, variables, certainty, payoff };
    expect(reportOf(result, 'front').split('\n').slice(3, 7)).toEqual([
      '4 designs. Weights alone cannot reach 1 of them.',
      '  cost (€)  travel (km)  Supported  open               vans  Change from the row above',
      '       100           90        yes  York               2',
      '       120           40        yes  Leeds              2     opens Leeds, closes York',
    ]);
  });
});

describe('a table', () => {
  test('has its row shown by label and cells, with a link to its line', () => {
    const result = tableResult(TRIALS);
    const sections = designSections(result, { ...result.front[2], name: 'Large' });
    expect(rowsOf(sections)).toEqual([
      'trial | large | was small',
      'a | 9 | +7',
      'b | 30 | -10',
      'year | – | was 2024',
      'loss | gini | was entropy',
    ]);
    expect(toMarkup(sections)).toContain('<a data-line="4" data-table="trials.csv"');
    expect(reportOf(result)).toContain('trial: small (line 3 of trials.csv)');
    const candidates = [{ ...fullPoint(result.front[0]), name: 'Cheap', line: 5 }];
    expect(rowsOf(candidateSection({ ...result, candidates }))).toContain('trial | small | tiny');
  });

  test('in a workbook gives the sheet’s row, and no link', () => {
    const markup = toMarkup(designSections(tableResult(TRIALS, 'book.xlsx#Runs'), undefined));
    expect(markup).toContain('sheet row 3 of book.xlsx#Runs');
    expect(markup).not.toContain('data-table');
  });

  test('has its dominated rows behind the front, but not in its table, and counts those that are left out', () => {
    const dominated = {
      rows: [4, 5, 6],
      f: [
        [3, 8, 1000],
        [50, 60, 95],
      ],
      total: 3,
    };
    const figure = figureOf({ ...tableResult(TRIALS), dominated });
    expect([figure.series[0].label, figure.series[0].spots.map(({ f }) => f)]).toEqual([
      'Dominated rows (2 of 3)',
      [
        [3, 50],
        [8, 60],
      ],
    ]);
    expect(rowsOf(figureTable(figure))).toEqual([
      'Knee | 2 | 40 | small | 2024 | entropy',
      'Pareto front | 1 | 90 | tiny | 2021 | gini',
      'Pareto front | 9 | 30 | large | – | gini',
    ]);
  });

  test('says when its front is a spread', () => {
    const result = { ...tableResult(TRIALS), notes: [{ code: 'more-points', message: '' }] };
    expect(figureOf(result).title).toBe('Front: a spread of 3 points');
  });

  test('is exported with labels and cells after the other columns, none of them a formula or markup', () => {
    const rows = TRIALS.map((row) => JSON.parse(JSON.stringify(row).replace('{', '{"__proto__": -1, "=x": "@A1",')));
    rows[1].name = '=1+1<script>\u001b[2J';
    const result = tableResult(rows);
    const [head, knee] = Papa.parse([...csvPieces(result, { marked: false })].join('')).data;
    expect(head.slice(8)).toEqual([
      'trial',
      'label of trial',
      ...['__proto__', '=x', 'name', 'a', 'b', 'year', 'loss'].map((column) => `trial.${column}`),
    ]);
    expect(knee.slice(8)).toEqual([
      '2',
      `'${rows[1].name}`,
      '-1',
      "'@A1",
      `'${rows[1].name}`,
      '2',
      '40',
      '2024',
      'entropy',
    ]);
    expect(toHtml(result, 'a.moo')).not.toContain('<script>');
    expect(reportOf(result)).not.toContain('\u001b');
  });
});

test('What if compares choices by name, and takes no share of a row’s number', () => {
  const leading = (result, k) => ({ ...result, recommended: { ...fullPoint(result.front[k]), basis: 'knee' } });
  const moved = (before, after) => rowsOf(changeTable(changesBetween(before, after))).slice(2);
  expect(moved(depots(), leading(depots(), 2))).toEqual([
    'open | Leeds | Leeds, Hull | opens Hull',
    'vans | 2 | 3 | +1',
  ]);
  const table = tableResult(TRIALS);
  expect(moved(table, leading(table, 2))).toEqual(['trial | small | large | changed']);
  expect(moved(table, leading(tableResult(TRIALS.slice(1)), 0))).toEqual(['trial | small | small | same']);
});
