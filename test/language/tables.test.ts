import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/language';
import { Table } from '../../src/language/tables/tables';
import { BASE, check, modelOf, reader, valuesOf } from './check';

/** The numbers, or the message. */
function read(text, column?) {
  const part = new Table(Buffer.from(text)).read(column);
  return 'message' in part ? part.message : [...part.numbers];
}

const COSTS = [1.5, -2.25, 1234.5];

describe('a column of costs', () => {
  test.each([
    ['commas', 'item,cost\na,1.5\nb,-2.25\nc,1234.5'],
    ['semicolons and decimal commas', 'item;cost\r\na;1,5\r\nb;-2,25\r\nc;1.234,5\r\n'],
    ['tabs', 'item\tcost\ra, the first\t1.5\rb\t−2.25\rc\t1,234.5\r'],
    ['a sep= line', 'sep=|\nitem|cost\na|1.5\nb|-2.25\nc|1234.5'],
    ['quoted decimal commas', 'item,cost\n"a\nb","1,5"\nb,"-2,25"\nc,"1 234,5"'],
    ['Swiss thousands', "item;cost\na;1.5\nb;-2.25\nc;1'234.5"],
    ['exponents', 'item,cost\na,15E-1\nb,-225e-2\nc,+1.2345e3'],
    ['a title and empty rows', 'Costs, for 2026\n\nitem,cost\n\na,1.5\n,\nb,-2.25\nc,1234.5\n,\n\n'],
    ["a title that is the column's name", 'Cost;\nitem;cost\na;1,5\nb;-2,25\nc;1234,5'],
    ['notes above the header', 'Year,2026\n\nitem,kind,cost\na,p,1.5\nb,q,-2.25\nc,r,1234.5'],
    ['comments', '# exported\nitem,cost\na,1.5\n# checked\nb,-2.25\nc,1234.5'],
    ['spaces and capitals', 'item , " COST "\na , 1.5\nb , -2.25\nc , 1234.5'],
    ['trailing separators', 'item,cost,\na,1.5,\nb,-2.25,\nc,1234.5,'],
    ['a year as its title', '2026\nitem,cost\na,1.5\nb,-2.25\nc,1234.5'],
    ['an item called Average', 'item,cost\nLow,1.5\nPoor,-2.25\nAverage,1234.5'],
    ['its header in a comment', '# cost\n1.5\n-2.25\n1234.5'],
    ['one column', 'cost\n1.5\n-2.25\n1234.5'],
    ['row numbers under no name', ',cost\n0,1.5\n1,-2.25\n2,1234.5'],
    ['dates as labels', 'day;cost\n01.02.2026;1,5\n02.02.2026;-2,25\n03.02.2026;1234,5'],
  ])('with %s', (_, text) => expect([read(text, 'cost'), read(text)]).toEqual([COSTS, COSTS]));

  test('alone, with decimal commas', () => expect(read('cost\n1,5\n-2,25\n1234,5', 'cost')).toEqual(COSTS));
  test('beside a column with gaps', () => expect(read('cost,b\n1.5,\n-2.25,n/a\n1234.5,1', 'cost')).toEqual(COSTS));
  test('under a year', () => expect(read('item,2025,2026\na,0,1.5\nb,0,-2.25\nc,0,1234.5', '2026')).toEqual(COSTS));
});

test.each([
  ['a;b\n1,234;0,5', 1.234],
  ['a;b\n1,234;0.5', 1234],
  ['a;b\n1.234;0,5', 1234],
  ['a;b\n1,234;1\n1,234,567;1', 1234],
  ['a,b\n1.234,1', 1.234],
  ['a\n1.234', 1.234],
])('the other cells of %j tell what its first number is', (text, value) => expect(read(text, 'a')[0]).toBe(value));

test.each([
  ['a;b\n1,234;1', 'a', "row 2, column 'a': '1,234' could be 1.234 or 1234"],
  ['a,b\n"1,234",1', 'a', 'could be'],
  ['a;b\n1.234;1', 'a', 'could be'],
  ['a;b\n1.5;1\n2,5;1', 'a', "row 3, column 'a'"],
  ['a,b\n1,2\n\n,4', 'a', "row 4, column 'a': the cell is empty"],
  ['a,b\n1,2\n3', 'b', 'empty'],
  ['item,a\np,n/a\nq,1', undefined, "row 2, column 'a'"],
  ['1,oops\n3,4', undefined, 'row 1, column 2'],
  ['1,,2\n3,,4', undefined, 'row 1, column 2'],
  ['a,b\n5%,1\n6,2', undefined, '0.05'],
  ['a,b\n$5,1\n€6,2', undefined, 'currency'],
  ['a,b\n0x10,1', 'a', 'not a number'],
  ['item,a\np,1,234.5\nq,2', 'a', 'row 2, has 3 cells'],
  ['item,a\np,1\nq,2\nTotal,3', 'a', 'row 4, looks like a sum'],
  ['item,a\np,1\nq,2\nAverage,1.5', 'a', 'looks like a sum or an average'],
  ['item,a\np,1\nq,2\n,3', 'a', 'looks like a sum'],
  ['item,a,b\np,1,5kg\nq,2,6kg', undefined, "column 'b'"],
  ['[1,2,3]\n[4,5,6]', undefined, 'not a number'],
  ['size,10,20\np,1.5,2.5\nq,3.5,4.5', undefined, 'header or data'],
  ['item,2025,2026\np,1,2', undefined, 'header or data'],
  ['cost\n1,5\n2,5', undefined, 'one column'],
  ['a,b\n"p,1\nq,2', 'b', 'quote'],
  ['a,a\n1,2', 'a', 'both called'],
  ['item,price\np,1', 'prise', "Did you mean 'price'?"],
  ['1,2\n3,4', 'a', 'no header'],
  ['a,b\n', 'a', 'no rows'],
  ['\n', undefined, 'is empty'],
  ['PK\x03\x04', undefined, 'workbook'],
])('%j is refused', (text, column, words) => expect(read(text, column)).toContain(words));

test('a whole table is a matrix, and every path asked for is reported', () => {
  const readFile = reader({ 'm.csv': ',p,q\np,1,2\nq,3,4\nr,5,6' });
  expect(valuesOf(modelOf(`${BASE}param m = csv("m.csv")\nminimize f3 = m[3, 1] + 10*len(m)`, { readFile }))[2]).toBe(
    35,
  );
  expect(compile(`${BASE}param m = csv("m.csv")\nparam n = csv("n.csv")`, { readFile }).tables).toEqual([
    'm.csv',
    'n.csv',
  ]);
  check(`${BASE}param m = csv("m.csv", ⟦"z"⟧)`, 'data', `"m.csv" has no column 'z'`, { readFile });
});

test('a table in any locale is read rightly or refused, and never misread', () => {
  const cents = fc.integer({ min: -3e6, max: 3e6 });
  const style = fc.record({
    locale: fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN'),
    separator: fc.constantFrom(',', ';', '\t'),
    useGrouping: fc.boolean(),
    divisor: fc.constantFrom(10, 100, 10000),
    title: fc.constantFrom('', 'Costs\n', 'Costs, 2026; draft\n\n'),
    ending: fc.constantFrom('\n', '\r\n', '\r'),
  });
  let accepted = 0;
  const property = fc.property(fc.array(fc.tuple(cents, cents), { minLength: 1, maxLength: 6 }), style, (rows, how) => {
    const values = rows.map((row) => row.map((value) => value / how.divisor));
    const format = new Intl.NumberFormat(how.locale, {
      useGrouping: how.useGrouping,
      maximumFractionDigits: 4,
      minimumFractionDigits: 1,
    });
    const quote = (cell) => (cell.includes(how.separator) ? `"${cell}"` : cell);
    const lines = [['item', 'a', 'b'], ...values.map((row, k) => [`item ${k}`, ...row.map(format.format)])];
    const text = (how.title + lines.map((cells) => cells.map(quote).join(how.separator)).join('\n')).replaceAll(
      '\n',
      how.ending,
    );
    for (const [found, expected] of [
      [read(text, 'b'), values.map((row) => row[1])],
      [read(text), values.flat()],
    ]) {
      if (typeof found === 'string') expect(found).toContain('could be');
      else expect(found).toEqual(expected);
      accepted += Number(typeof found !== 'string');
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
  expect(accepted).toBeGreaterThan(1900);
});
