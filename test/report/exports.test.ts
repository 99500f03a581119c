import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { csvPieces, toHtml } from '../../src/report';
import { corners, parabolas, solve, WITH_PLOTS } from './fixtures';

const toCsv = (result) => [...csvPieces(result)].join('');
const plain = solve(parabolas(6), { ...WITH_PLOTS, grid: 10 });
const labelled = (text) => ({
  ...plain,
  title: text,
  notes: [{ code: 'local', message: text }],
  objectives: plain.objectives.map((objective) => ({ ...objective, name: text, unit: text })),
  blocks: plain.blocks.map((block) => ({ ...block, unit: text })),
  variables: [text],
});
const PIECES = [
  '=',
  '+',
  '-',
  '@',
  ';',
  ',',
  '\t',
  '\r',
  '\n',
  '"',
  "'",
  ' ',
  'A1',
  '<b>',
  '</style>',
  '<!--',
  '&',
  '>',
];
const awkward = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(''));

test('the CSV has the knee first, at full precision, then its sub-front, and the front that is plotted', () => {
  const { data } = Papa.parse(toCsv(plain).trim(), { header: true, dynamicTyping: true });
  expect(data[0]).toEqual({
    kind: 'knee',
    'cost ($)': expect.closeTo(9, 12),
    'gain (t)': expect.closeTo(-9, 12),
    'weight of cost': 0.5,
    'weight of gain': 0.5,
    MCF: expect.closeTo(1, 12),
    'x (m)': expect.closeTo(3, 12),
  });
  expect(data).toHaveLength(1 + plain.subfront.count + plain.subfront.total);
  expect(toCsv({ ...plain, grid: undefined })).not.toMatch(/^front/m);
  for (const row of data.slice(1)) expect(row['x (m)']).toBeCloseTo(6 * row['weight of gain'], 10);
});

test('the CSV does not call an unfinished search a knee', () => {
  expect(toCsv({ ...plain, status: 'time-limit' }).split('\r\n')[1]).toMatch(/^best so far,/);
});

test('no heading of the CSV is a formula, whichever separator a spreadsheet expects', () => {
  fc.assert(
    fc.property(awkward, fc.constantFrom(',', ';', '\t'), (text, delimiter) => {
      const heading = toCsv(labelled(text)).split('\r\nknee,')[0];
      for (const cell of Papa.parse(heading, { delimiter }).data.flat()) expect(cell).not.toMatch(/^\s*[=+\-@]/);
    }),
    { seed: 2, numRuns: 500 },
  );
});

test('no text of the user adds a tag or an attribute to the report', () => {
  const skeleton = (text) =>
    toHtml(labelled(text), text)
      .match(/<[^>]*>/g)
      .map((tag) => tag.replace(/"[^"]*"/g, '""'));
  const expected = skeleton('a');
  fc.assert(
    fc.property(awkward, (text) => {
      expect(skeleton(text)).toEqual(expected);
    }),
    { seed: 3, numRuns: 60 },
  );
});

test.each([2, 3, 5])('the report of %i objectives has its answer and its plots, and refers to nothing outside', (q) => {
  const html = toHtml(solve(corners(q), WITH_PLOTS), 'corners.moo');
  expect(html).toContain(`<b>${Number((1 - 1 / q).toPrecision(4))}</b>`);
  for (const title of ['The Pareto front', 'Weight space', 'Objective space', 'Decision space', 'MCF landscape']) {
    expect(html).toMatch(new RegExp(`<svg[^>]* aria-label="${title}"`));
  }
  expect(html).not.toMatch(/NaN|undefined|Infinity|<script|<link|\b(src|href)=|url\(/);
});

test.each([
  ['one point', corners(3), { command: 'at' }, 'A Pareto point'],
  ['a front', 'var x in [0, 1]\nminimize a = x\nminimize b = 1 - x^2', { command: 'front' }, 'Out of reach of weights'],
  ['a sub-front', corners(3), { command: 'subfront', plots: true }, 'The most-changing sub-front'],
  ['no trade-off', 'var x\nminimize a = x^2\nminimize b = 2*x^2', WITH_PLOTS, 'No compromise is needed'],
  ['a conflict', `${parabolas(1)}subject to low: x <= 0\nsubject to high: x >= 1`, {}, 'These cannot hold together'],
])('the report of %s is whole', (_, text, request, expected) => {
  const html = toHtml(solve(text, request), 'problem.moo');
  expect(html).toContain(expected);
  expect(html).not.toMatch(/NaN|undefined|Infinity/);
});

test('exports lead with the selected design, and the report can be audited before its mathematics', () => {
  const text = `param d "<b>" = 6\n${parabolas('d')}at "=1+1;=2" cost <= 4\n`;
  const result = solve(text, WITH_PLOTS);
  const chosen = { ...result, selected: result.candidates[0] };
  const { data } = Papa.parse(toCsv(chosen).trim(), { header: true, dynamicTyping: true });
  expect(data.slice(0, 3).map((row) => [row.kind, row['x (m)']])).toEqual([
    ['selected', expect.closeTo(2, 8)],
    ['knee', expect.closeTo(3, 8)],
    ["candidate: =1+1;'=2", expect.closeTo(2, 8)],
  ]);
  const page = toHtml(chosen, 'a.moo', { text, date: new Date(Date.UTC(2030, 0, 2, 3, 4)) });
  const parts = [
    '2030-01-02 at 03:04 UTC',
    '"headline">=1+1;=2',
    '<b>4</b>',
    '<h3>Candidates',
    'param d &#34;&#60;b&#62;',
    '<h3>Jacobian',
  ];
  const places = parts.map((part) => page.indexOf(part));
  expect(places).toEqual(places.toSorted((a, b) => a - b));
  expect(places[0]).toBeGreaterThan(0);
});
