import { expect, test } from 'vitest';
import { csvPieces, toHtml } from '../../src/report';
import { designFigures } from '../../src/report/designs';
import { kindOf } from '../../src/report/plot/figure';
import type { LineMark, TextMark } from '../../src/report/plot/marks';
import { LIGHT } from '../../src/report/plot/styles';
import { project } from '../../src/report/plot/svg';
import { figureTable } from '../../src/report/plot/table';
import { solved } from '../solver-trials/support/solve';

const SIZE = { width: 400, height: 290 };

function figuresOf(declarations: string, x: number[]) {
  return designFigures(solved(`${declarations}\nminimize f = 1\nminimize g = 2`, { command: 'check' }), x);
}

function drawn(figure) {
  const { guides } = project(figure, SIZE, LIGHT);
  const texts = guides.filter((mark): mark is TextMark => mark.kind === 'text');
  expect(texts.every(({ at: [x, y] }) => x >= 0 && x <= SIZE.width && y >= 0 && y <= SIZE.height)).toBe(true);
  return {
    texts: texts.map(({ text }) => text),
    strokes: guides.filter((mark): mark is LineMark => mark.kind === 'line'),
  };
}

test('a set gets bars, a long vector a line, and a matrix a heat map', () => {
  const figures = figuresOf('set S = {"a, b", c}\nvar s, short[3], u[S], v[9], w[S, 2]', Array(19).fill(0));
  expect(figures.map(kindOf)).toEqual(['bars', 'flat', 'heat']);
  expect(drawn(figures[0]).texts).toEqual(['a, b', '0', 'c', '0', 'u']);
});

test('bars start at 0, and are as long as their values', () => {
  const { strokes } = drawn(figuresOf('set S = {p, q, r}\nvar u[S]', [4, -1, 2])[0]);
  const lengths = strokes.slice(0, 3).map(({ points }) => points[2] - points[0]);
  expect(lengths.map((length) => (4 * length) / lengths[0])).toEqual([4, -1, 2].map((value) => expect.closeTo(value)));
  expect(new Set(strokes.map(({ points }) => points[0])).size).toBe(1);
});

test('of a large set the largest entries are drawn, and the title says so', () => {
  const values = Array.from({ length: 50 }, (_, k) => (k === 0 ? -99 : k));
  const [figure] = figuresOf(`set S = {${values.map((_, k) => `p${k}`)}}\nvar u[S]`, values);
  expect([figure.title, ...drawn(figure).texts.slice(0, 4)]).toEqual([
    'u, the 16 largest of 50',
    'p0',
    expect.stringMatching(/^.99$/),
    'p35',
    '35',
  ]);
});

test("a heat map's cells are deeper for larger values, and its table is by label", () => {
  const [figure] = figuresOf('set S = {p, q}\nvar w[S, 2] "kg"', [8, 0, -4, 2]);
  const { strokes, texts } = drawn(figure);
  const cells = strokes.slice(0, 3).map(({ colour, opacity }) => [colour, (8 * opacity!) / strokes[0].opacity!]);
  expect(cells).toEqual([
    [LIGHT.blue, 8],
    [LIGHT.orange, expect.closeTo(4)],
    [LIGHT.blue, expect.closeTo(2)],
  ]);
  expect(texts).toEqual(expect.arrayContaining(['p', 'q', '1', '2', 'w (kg)']));
  expect(figureTable(figure).row(3)).toEqual(['q', '2', '2']);
});

test('a heat map names every column, where the names are wider than the cells', () => {
  const towns = Array.from({ length: 12 }, (_, k) => `Newtown${k}`);
  const [figure] = figuresOf(`set S = {${towns}}\nvar w[2, S]`, Array(24).fill(1));
  expect(drawn(figure).texts).toEqual(expect.arrayContaining(towns));
});

test('labels reach the exports, and stay text there', () => {
  const text = 'set S = {"<b>x", "=1,2"}\nvar u[S]\nminimize f = sum((u - 1)^2)\nminimize g = sum(abs(u))';
  const result = solved(text, { command: 'knee' });
  expect([...csvPieces(result)].join('')).toContain('u[<b>x],"u[=1,2]"');
  const html = toHtml(result, 'model.moo');
  expect([/>(&lt;|&#60;)b(&gt;|&#62;)x<\/text>/.test(html), html.includes('<b>x')]).toEqual([true, false]);
});
