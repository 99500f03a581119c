import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { readNumber } from '../../src/language/tables/cells';
import { TableFault } from '../../src/language/tables/sheet';
import { Table } from '../../src/language/tables/table';
import { list, Random } from '../solver-trials/support/numbers';

const open = (text: string) => new Table(Buffer.from(text)).rows();
function rowsOf(text: string) {
  const rows = open(text);
  if (rows instanceof TableFault) throw new Error(rows.message);
  return rows;
}
const column = (rows, name: string) => [...rows.numbers(rows.find(name)).values];

describe('tables of results, as their programs write them', () => {
  test.each([
    [
      'Optuna',
      ',number,loss,when,state\n0,0,,2026-01-02 10:00:01.5,FAIL\n' +
        '1,1,0.25,2026-01-02 10:00:02.5,COMPLETE\n2,2,1e-05,2026-01-02 10:00:03.5,COMPLETE\n',
      'loss',
    ],
    ['pandas, with no index', 'loss,time\n,\n0.25,3\n1e-05,4\n,\n', 'loss'],
    ['pandas, with no names', ',0,1\n0,7.5,\n1,6.5,0.25\n2,5.5,1e-05\n', '1'],
    ['savetxt', 'nan nan\n3.000e+00 2.500e-01\n4.000e+00 1.000e-05\n', '2'],
    ['savetxt with a header', '# time loss\nnan nan\n3.000e+00 2.500e-01\n4.000e+00 1.000e-05\n', 'loss'],
    ['savetxt with commas', '# name,loss\na,nan\nb,0.25\nc,0.00001\n', 'loss'],
    ['savetxt with commas in the header alone', '# time, loss\nnan nan\n3.0 2.5e-01\n4.0 1.0e-05\n', 'loss'],
    ['savetxt with spaces in the header alone', '# time loss\nnan,nan\n3.0,2.5e-01\n4.0,1.0e-05\n', 'loss'],
    ['savetxt with a remark', '# seed 1, 100 points\nnan nan\n3.0 2.5e-01\n4.0 1.0e-05\n', '2'],
    ['Optuna, in two levels', ',number,values,values\n,,0,1\n0,0,,\n1,1,0.25,3\n2,2,1e-05,4\n', 'values_0'],
    ['pandas, in two levels', ',loss,loss\n,mean,std\nmodel,,\na,,\nb,0.25,3\nc,1e-05,4\n', 'loss_mean'],
    ['pandas, printed', '   time  loss\n0  7.5  NaN\n1  6.5  0.25\n2  9.5  0.00001\n', 'loss'],
    ["R's write.table", '"time" "loss"\n"1" 7 NA\n"2" 3 0.25\n"3" 9 1e-05\n', 'loss'],
    ['Ray', ',loss,done,config/layers\n0,,,[8]\n1,0.25,True,"[64, 64]"\n2,1e-05,True,[32]\n', 'loss'],
    ['W&B', '"Name","Notes","val/loss"\n"a-1","-","Infinity"\n"b-2","-","0.25"\n"c-3","-","0.00001"', 'val/loss'],
    ['Markdown', '```\n| run | loss |\n|---|---:|\n| a | - |\n| b | 0.25 |\n| c | 1e-05 |\n```\n', 'loss'],
    ['files that were joined', 'run,loss\na,\nb,0.25\nrun,loss\nc,1e-05\n', 'loss'],
    ['R', '"","run","loss"\n"1","a",NA\n"2","b",0.25\n"3","c",1e-05\n', 'loss'],
    [
      'Excel, in German',
      'Versuche;;\r\n;;\r\nName;Zeit;loss\r\n;s;%\r\na;1;#DIV/0!\r\nb;2;0,25\r\nc;4;1E-05\r\n;;\r\n',
      'loss',
    ],
    ['a sweep whose header has a number', 'run,loss,2024\na,inf,1\nb,0.25,3\nc,1e-05,9\n', 'loss'],
    ['a log whose first run failed', 'run,loss,time\na,failed,failed\nb,0.25,3\nc,1e-05,9\n', 'loss'],
  ])('%s', (_, text, name) => {
    const rows = rowsOf(text);
    expect([column(rows, name), rows.doubt]).toEqual([[NaN, 0.25, 0.00001], undefined]);
  });

  test.each(['1.2k', '12 ms', '<5', '0.9 ± 0.1', 'tensor(0.5)', '１２'])('%s is left out with a warning', (cell) => {
    const { values, doubt } = rowsOf(`run,loss\na,3\nb,${cell}\nc,4\nd,error 137\n`).numbers(1);
    expect([...values]).toEqual([3, NaN, 4, NaN]);
    expect(doubt).toContain(`row 3, column 'loss': '${cell}' is not a plain number. Such a row is left out.`);
  });

  test.each([
    ['run,a,b\np,1,5\nrun,b,a\nq,3,1\n', "row 3, is the header again, with 'b' in another column"],
    ['[{"a": 1, "b": 2},\n{"a": 2, "b": 1}]', 'is JSON'],
  ])('%j is refused', (text, words) => expect(open(text).message).toContain(words));

  test('a column holds numbers though its first hundred trials failed', () => {
    const rows = rowsOf(`run,loss\n${list(150, (k) => `${k * k},${k < 100 ? '' : 1 / k}`).join('\n')}`);
    expect([rows.isNumeric(1), rows.count]).toEqual([true, 150]);
  });

  test('a first row of 0, 1, 2 over fractions is a header, with a warning', () => {
    const rows = rowsOf('0,1,2\n0.5,0.25,1.5\n0.1,0.75,2.5\n');
    expect([column(rows, '0'), rows.doubt]).toEqual([[0.5, 0.1], expect.stringContaining('is read as a header')]);
  });

  test('thousands are told from decimals by the other columns, failed rows or not', () => {
    expect(column(rowsOf('a;b\n1.200;0,5\n2.500;n/a\n'), 'a')).toEqual([1200, 2500]);
    expect(rowsOf('a,b\n"1,200",0.5\n"2,500",\n').describe(2).cells).toEqual({ a: 2500, b: null });
  });
});

describe('rows of totals', () => {
  test('settings called mean, sum, all or total_variation are data, wherever they stand', () => {
    for (let seed = 0; seed < 200; seed++) {
      const random = new Random(seed);
      const pick = () => ['mean', 'sum', 'avg', 'all', 'total_variation', 'max'][random.whole(0, 5)];
      const lines = list(60, () => `${pick()},${random.between(0.9, 0.91).toFixed(4)},${random.whole(10, 99)}`);
      expect(rowsOf(`pooling,accuracy,ms\n${lines.join('\n')}`).doubt, `seed ${seed}`).toBeUndefined();
    }
    expect(rowsOf('pooling,accuracy,ms\nmax,0.8,31\nmean,0.9,12\nsum,0.86,20\n').doubt).toBeUndefined();
  });

  const trials = 'run,accuracy,ms\na,0.81,310\nb,0.92,127\nc,0.7,205\n';
  test.each(['Total,2.43,642', 'Sum,2.43,642', 'Average,0.81,214', 'mean,0.81,214', ',2.43,642', 'd,2.43,642'])(
    '%s is refused',
    (last) => expect(open(trials + last).message).toMatch(/^, row 5, .*(sum|average)/),
  );

  test('a sum that only some columns bear out gets a warning', () => {
    expect(rowsOf(`${trials}Sum,0.92,642`).doubt).toContain('could be a summary');
  });
});

test('every cell, and the line of every row, is that which was written', () => {
  const texts = ['plain', 'a,b', 'a;b', 'say "hi"', 'two\nlines', '5" wide', '', 'é€😀', '__proto__'];
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const text = () => texts[random.whole(0, texts.length - 1)];
    const data = list(25, (k) => [`n${k}`, text(), random.between(-1, 1), text(), random.between(0, 1e-7)]);
    const format = { delimiter: ',;\t'[seed % 3], newline: seed % 2 ? '\n' : '\r\n', quotes: seed % 5 === 0 };
    const names = ['name', '__proto__', 'a', 'note', 'b'];
    const file = Papa.unparse([names, ...data], format) + (seed % 4 ? format.newline : '');
    const rows = rowsOf(file);
    for (const c of [1, 3])
      expect([...rows.texts(c).codes].map((code) => rows.texts(c).texts[code])).toEqual(data.map((row) => row[c]));
    expect(column(rows, 'b')).toEqual(data.map((row) => row[4]));
    data.forEach((cells, k) => {
      const { label, line, cells: read } = rows.describe(k + 1);
      expect(Object.entries(read)).toEqual(names.map((name, c) => [name, cells[c] || null]));
      expect([label, /n\d+/.exec(file.split('\n')[line - 1])[0]]).toEqual([`n${k}`, `n${k}`]);
    });
  }
});

test('a row is named by a column of mostly distinct texts, and never by a state or a time', () => {
  const label = (text: string) => rowsOf(text).describe(2).label;
  expect(label('state,model,a\nok,p,1\nok,q,5\nok,q,2\nok,r,4\n')).toBe('q');
  expect(label('state,when,a\nok,2026-01-02,1\nok,2026-01-03,5\nok,2026-01-04,2\n')).toBe('row 2');
  expect(rowsOf('sep=;\nid;a;a\nx;1;2\n007;3;4\ny;5;7\n').describe(2)).toEqual({
    row: 2,
    line: 4,
    label: '007',
    cells: { id: '007', a: 3, 'a (3)': 4 },
  });
});

test('a plain number is read exactly as JavaScript reads it, with either mark', () => {
  const random = new Random(1);
  for (let trial = 0; trial < 20000; trial++) {
    const value = random.between(-1, 1) * 10 ** random.whole(-5, 16);
    const cell = [String(value), value.toFixed(random.whole(0, 12)), value.toExponential(random.whole(0, 18))][
      trial % 3
    ];
    if (
      !Object.is(readNumber(cell, '.'), Number(cell)) ||
      !Object.is(readNumber(cell.replace('.', ','), ','), Number(cell))
    )
      expect.unreachable(cell);
  }
  expect(['1,234', '-12,345', '0,123', '1234,567', '1,23', '1e', '-'].map((cell) => readNumber(cell, '.'))).toEqual([
    1234,
    -12345,
    NaN,
    NaN,
    NaN,
    NaN,
    NaN,
  ]);
});
