import { expect, test } from 'vitest';
import { compile } from '../../src/language';
import { columnsOf, shortModel } from '../../src/language/tables/short-model';
import { Clock } from '../../src/pareto/clock';
import { tableProblem } from '../../src/pareto/table/problem';
import { reader } from './check';

/** No row beats another, so the front is the rows that a condition lets through. */
const TRIALS = `name,val/acc,latency (ms),memory,batch size,state,max
res-50.a1,0.1,10,4,16,COMPLETE,1
vit b,0.2,20,8,32,FAIL,2
"say ""hi""",0.3,30,12,64,COMPLETE,3
a # b,0.4,45,8,16,max,4
`;
const BOTH = [
  { sense: 'maximize', column: 'val/acc' },
  { sense: 'minimize', column: 'latency (ms)' },
];

function write(table: string, objectives, where: string[] = [], path = 't.csv') {
  return shortModel({ path, objectives, where }, columnsOf(path, Buffer.from(table)).columns);
}

function compiled(table: string, objectives, where: string[] = [], path = 't.csv') {
  const { text, error } = write(table, objectives, where, path);
  expect(error).toBeUndefined();
  const { model, diagnostics } = compile(text, { readFile: reader({ [path]: table }) });
  expect(diagnostics, text).toEqual([]);
  return model;
}

function rowsWhere(table: string, objectives, condition: string) {
  const { choices } = tableProblem(compiled(table, objectives, [condition]), new Clock());
  return choices
    .enumerate(Infinity, new Clock())
    .points.map(({ x }) => x[0])
    .sort()
    .join('');
}

test('the model has one choose, the objectives in their order, and scales by range', () => {
  expect(write(TRIALS, BOTH, ['memory<=8']).text).toBe(`choose row from "t.csv"
maximize val_acc = row."val/acc"
minimize latency "ms" = row."latency (ms)"
subject to row.memory <= 8
option scale = range
`);
});

test('columns are listed with their kinds, from the start of a large file', () => {
  const large = `,run,loss\n${Array.from({ length: 1e5 }, (_, k) => `${k},"a\n${k}",0.5\n`).join('')}`;
  for (const bytes of [Buffer.from(large), Buffer.from(`\ufeff${large}`, 'utf16le')]) {
    expect(columnsOf('t.csv', bytes).columns).toEqual([
      { name: '1', isNumeric: false },
      { name: 'run', isNumeric: false },
      { name: 'loss', isNumeric: true },
    ]);
  }
});

test.each([
  ['memory <= 8', '124'],
  ['memory < 8', '1'],
  ['MEMORY>8', '3'],
  ['memory = 8', '24'],
  ['memory != 8', '13'],
  ['8 ≥ memory', '124'],
  ['4 < memory <= 8', '24'],
  ['memory >= 8 and batch size == 16', '4'],
  ['(memory >= 8) & (`batch size` > 16)', '23'],
  ['memory >= 8, latency (ms) <= 30', '23'],
  ['"latency (ms)" / memory > 2.5', '4'],
  ['val/acc >= 30%', '34'],
  ['max(memory, 4*max) >= 12', '34'],
  ['state == FAIL or memory == 4 and val/acc < 0.2', '12'],
  ['(state == FAIL | memory == 4) && val/acc < 0.2', '1'],
  ['not (memory == 8 or state == max)', '13'],
  ['$4 <= 4', '1'],
  ['4 <= 4', '1'],
  ['state == COMPLETE', '13'],
  ["state != 'COMPLETE'", '24'],
  ['"FAIL" == state', '2'],
  ['state = max', '4'],
  ['name == res-50.a1', '1'],
  ['name == vit b and memory > 1', '2'],
  ['name == say "hi"', '3'],
  ['name == a # b', '4'],
])('%s keeps rows %s', (condition, rows) => expect(rowsWhere(TRIALS, BOTH, condition)).toBe(rows));

test('with no header, the first number of a comparison is a column', () => {
  const objectives = [
    { sense: 'minimize', column: '1' },
    { sense: 'maximize', column: '2' },
  ];
  const rows = (condition: string) => rowsWhere('1 1 9\n2 3 2\n3 7 1\n', objectives, condition);
  expect(['3 <= 2', '2 <= 1 <= 2', '$1 + $3 <= 4', '3 >= $1'].map(rows)).toEqual(['23', '2', '23', '123']);
});

test.each([
  ['memroy <= 8', "Did you mean 'memory'?"],
  ['batch sise <= 8', "Did you mean 'batch size'?"],
  ['stat == FAIL', "Did you mean 'state'?"],
  ['memory', 'Keep it in quotes'],
  ['memory <=', 'Write a comparison'],
  ['', 'Write a comparison'],
  ['memory <= 8 # GB', 'has no place here'],
  ['memory <= 8; minimize x = 1', 'has no place here'],
])('%s is refused', (condition, words) => {
  expect(write(TRIALS, BOTH, ['memory > 0', condition])).toMatchObject({
    error: expect.stringContaining(words),
    origin: { part: 'where', index: 1 },
  });
});

test('any heading and any name of a file stay text', () => {
  const headings = [
    'row',
    'in',
    'var',
    'at',
    'pi',
    '__proto__',
    'a b',
    'a-b',
    '%',
    '2nd',
    'x" = 1 #',
    '"»',
    'é (")',
    'a\nminimize b',
    '\\sigma',
    'xˆ2',
    'minimize',
  ];
  const table = [headings.map((name) => `"${name.replaceAll('"', '""')}"`), headings.map((_, k) => k + 0.5)].join('\n');
  const model = compiled(
    table,
    headings.map((column) => ({ sense: 'minimize', column })),
    [],
    'a "b" #1.csv',
  );
  const values = model.graph.valuesAt([1]);
  expect(model.objectives.map(({ node }) => values[node])).toEqual(headings.map((_, k) => k + 0.5));
  expect(write(TRIALS, BOTH, [], 'a\nb.csv').error).toContain('Rename it');
});

test.each([
  ['depth == None', '3'],
  ['depth != auto', '1235'],
  ['depth in (None, auto, 4)', '134'],
  ['depth in [4, 8] and a > 1', '2'],
  ['layers == [64, 64]', '12'],
  ['kind not in {x, y z}', '345'],
])('settings that mix words and numbers: %s', (condition, rows) => {
  const table = `a,b,depth,layers,kind
1,1,4,"[64, 64]",x
2,2,8,"[64, 64]",y z
3,3,None,[8],w
4,4,auto,[8],w
5,5,16,[8],w`;
  const objectives = [BOTH[0], BOTH[1]].map(({ sense }, k) => ({ sense, column: 'ab'[k] }));
  expect(rowsWhere(table, objectives, condition)).toBe(rows);
});
