import { describe, expect, test } from 'vitest';
import { Table } from '../../src/language/tables/tables';
import { seededRandom } from '../../src/solver/random';

/** The numbers and then any warning, or the message of refusal. */
function read(text: string | Uint8Array, column?: string) {
  const part = new Table(Buffer.from(text)).read(column);
  return 'message' in part ? part.message : [...part.numbers, ...(part.doubt ? [part.doubt] : [])];
}

test.each([
  ['a,b\n"$1,250.50",1\n($12.00),1\n-$3,1\n$(4),1\n5,1', 'a', [1250.5, -12, -3, -4, 5]],
  ['a;b\n1.250,50 €;1\n12,00- €;1\n(3) €;1', 'a', [1250.5, -12, -3]],
  ['a\n12-\nCHF 5', 'a', [-12, 5]],
  ['a;b\n0,7%;1\n(5 %);2', 'a', [0.007, -0.05]],
  ['part,mass,share\n,kg,-\np,1,2\nq,3,5', undefined, [1, 2, 3, 5]],
  ['t,flow\ns,m³/h\n1,2\n3,5', 'flow', [2, 5]],
  ['part,mass\nunit,[stone]\np,1\nq,3', 'mass', [1, 3]],
  ['part,count\n,-\np,1\nq,3', 'count', [1, 3]],
  ['mass\nkg\n1\n3', 'mass', [1, 3]],
  ['# a b\n1.0e+00 -2.5e+00\n3.0e+00 4.0e+00\n', undefined, [1, -2.5, 3, 4]],
  ['# run 3\n# a b\n1.0e+00 -2.5e+00\n3.0e+00 4.0e+00\n', 'b', [-2.5, 4]],
  ['  name   "top speed"\r\n  p   1,5\r\n  q  12,25\r\n', 'top speed', [1.5, 12.25]],
  ['step force\n1 250\n2 300', 'force', [250, 300]],
  ['price\n1 250\n950', undefined, [1250, 950]],
  [',a\n7,1.5\n2,2.5\n5,3', undefined, [1.5, 2.5, 3]],
  ['Unnamed: 0,a\n7,1.5\n2,2.5', undefined, [1.5, 2.5]],
  [',0,1\n4,1.5,2\n2,2.5,3', undefined, [1.5, 2, 2.5, 3]],
  ['a,b\n1.125,1\n2,1', 'a', [1.125, 2]],
  ['a,b\n1.200,0.5\n950,1', 'a', [1.2, 950]],
  ['v\n1\n5\n\n\n', 'v', [1, 5]],
  ['item,a\np,1\nq,2\nr,3', 'a', [1, 2, 3]],
  ['a,b,c\n10,100,0.5\n20,200,1\n30,300,1.5', 'a', [10, 20, 30]],
  ['item,a,b\np,120,1\nq,341,5\nr,461,2', 'a', [120, 341, 461]],
  ['grade,a\nLow,1\nAverage,2\nHigh,3', 'a', [1, 2, 3]],
  ['pool,a\nmean,0.71\nsum,0.93\nmax,0.52\nmean,0.84\nmax,0.6', 'a', [0.71, 0.93, 0.52, 0.84, 0.6]],
  ['firm,a\nShell,1\nTotalEnergies,7\nSomme Oil,2\nBP,5', 'a', [1, 7, 2, 5]],
])('%j is read, with no warning', (text, column, numbers) => expect(read(text, column)).toEqual(numbers));

test.each([
  ['v\n1\n2\n\n4', [1, 2, 4], 'row 4, is blank'],
  ['1 250\n2 300', [1250, 2300], 'could be 2'],
  ['Teil\tPreis\nA\t1.200\nC\t950', [1.2, 950], '1.2 or 1200'],
  [',a\n0,5\n1,6\n0,8', [0, 5, 1, 6, 0, 8], 'row numbers'],
  ['item,a\np,1\nq,9\nAverage,3', [1, 9, 3], 'could be a summary'],
  ['item,a\np,1\nTotal cost,9\nq,3', [1, 9, 3], 'could be a summary'],
  ['item,a\np,11\nq,53\nr,64', [11, 53, 64], 'delete it if it is a total'],
])('%j keeps its reading, with a warning', (text, numbers, words) => {
  expect(read(text)).toEqual([...numbers, expect.stringContaining(words)]);
});

test.each([
  ['v\n1\n""\n3', 'row 3'],
  ['v\r\n1\r\n3\r\n""\r\n', 'row 4'],
  ['a,b\n$5,1\n6 €,2', 'one currency'],
  ['a,b\n5%,1\n0.06,2', '%'],
  ['a,b\n-(5),1\n6,2', 'not a number'],
  ['part,mass\nframe,heavy\nwheel,4', "'heavy' is not a number"],
  ['part,mass\n,n/a\nwheel,4', "'n/a' is not a number"],
  ['mass\n5 kg\n6 kg', 'no unit'],
  ['5 kg\n6 kg', 'no unit'],
  ['1.5 2.5\n3.5\n4.5 5.5', 'not a number'],
  ['line,a\nEast,3\nEast,5\nEast Total,8\nWest,2\nWest Total,2\nNorth,1', 'row 4, looks like a sum'],
  ['zone,line,a\nEast,p,3\nEast,q,5\nEast,Total,8\nWest,p,2\nWest,q,4\nWest,Total,6', 'row 4, looks like a sum'],
  ['Zeile;a\nOst;3\nOst;5\nOst Ergebnis;8\nWest;2', 'row 4, looks like a sum'],
  ['line,a\nTotal East,8\np,3\nq,5', 'row 2, looks like a sum'],
  ['line,a\nMoyenne,4\np,3\nq,5', 'row 2, looks like a sum'],
  ['line,a,b\np,3,1\nq,5,6\n,8,7\nr,1,1', 'row 4, looks like a sum'],
  ['line,a,b\np,3,1\nq,5,6\nTotal,,7', 'row 4, looks like a sum'],
  ['line,a,b\np,12.5,3\nq,7.25,41\nr,1.1,9\nEverything,20.85,53', 'row 5, is the sum'],
  ['a,b\n20.9,53\n12.5,3\n7.3,41\n1.2,9', 'row 2, is the sum'],
  ['line,a,b\np,12.5,3\nq,7.25,41\nr,1.1,9\nTypical,6.95,17.667', 'row 5, is the average'],
])('%j is refused', (text, words) => expect(read(text)).toContain(words));

test.each([
  ...['Grand Total', 'Gesamtergebnis', 'Zwischensumme', 'Total général', 'Totale complessivo', 'Eindtotaal', 'Razem'],
  ...['Общий итог', '合計', '总计', '합계', 'TOPLAM:'],
])('a row called %s is refused wherever it stands', (label) => {
  for (const place of [0, 1, 2]) {
    const rows = ['p,1', 'q,5'].toSpliced(place, 0, `${label},9`);
    expect(read(['item,a', ...rows].join('\n'), 'a')).toContain(`row ${place + 2}, looks like a sum`);
  }
});

describe('of random tables of two columns', () => {
  const random = seededRandom(1);
  const tables = Array.from({ length: 1000 }, (_, k) =>
    Array.from({ length: 3 + (k % 6) }, () => [1, 2].map(() => 1 + Math.floor([9, 99, 999][k % 3] * random()))),
  );
  const isRefused = (rows: number[][]) =>
    typeof read(['item,a,b', ...rows.map((row, k) => [`p${k}`, ...row])].join('\n'), 'a') === 'string';

  test('none is taken for having a total', () => expect(tables.filter(isRefused)).toEqual([]));

  test('all with numbers of two digits or more are, once they have one', () => {
    const summed = tables
      .filter((_, k) => k % 3 > 0)
      .map((rows) => [...rows, [0, 1].map((c) => rows.reduce((sum, row) => sum + row[c], 0))]);
    expect(summed.filter((rows) => !isRefused(rows))).toEqual([]);
  });
});

test.each([
  ['CP949', [0xba, 0xce, 0xc7, 0xb0], true],
  ['Shift JIS', [0x95, 0x94, 0x95, 0x69], true],
  ['Windows-1251', [0xc4, 0xe5, 0xf2, 0xe0, 0xeb, 0xfc], true],
  ['Windows-1250', [0x50, 0xb3, 0x79, 0x74, 0x61], true],
  ['Windows-1252', [...Buffer.from('Größe (m³) °C £ ação', 'latin1')], false],
])('a name in %s is doubted, or read rightly', (_, name, isDoubted) => {
  const bytes = Uint8Array.from([...name, ...Buffer.from(',a\np,1\nq,5')]);
  expect(read(bytes, 'a')).toEqual([1, 5, ...(isDoubted ? [expect.stringContaining('UTF-8')] : [])]);
});
