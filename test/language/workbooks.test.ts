import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { compile } from '../../src/language';
import { LIMITS } from '../../src/language/limits';
import { Table } from '../../src/language/tables/tables';
import { BASE, modelOf, reader } from './check';
import { workbook } from './workbook';

const text = (value: string) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (value: number, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
const rows = (...all: string[][]) => all.map((cells) => `<row>${cells.join('')}</row>`).join('');

const PARTS = `<row r="2"><c r="C2" t="s"><v>0</v></c><c r="D2" t="s"><v>1</v></c>${text('share')}${text('due')}</row>
<row r="3"><c r="C3" t="s"><v>2</v></c>${number(1.234, 4)}${number(0.05, 1)}${number(46023, 2)}</row>
<row r="4"><c r="B4" t="s"><v>3</v></c>${text('seat')}<c><f>2*475</f><v>950</v></c>
${number(0.25, 1)}${number(46024.5, 3)}</row>`;

const BOOK = workbook({
  '.notes': rows([text('a')], [number(7)]),
  Parts: PARTS,
  Other: rows([text('a')], [number(8)]),
});

function read(bytes: Uint8Array, column?: string, sheet?: string) {
  const part = new Table(bytes).sheet(sheet).read(column);
  return 'message' in part ? part.message : [...part.numbers, ...(part.doubt ? [part.doubt] : [])];
}

test('the first sheet that shows is read: stored values, fractions, and no dates', () => {
  expect([read(BOOK), read(BOOK, 'mass'), read(BOOK, 'a', 'other')]).toEqual([
    [1.234, 0.05, 950, 0.25],
    [1.234, 950],
    [8],
  ]);
});

test('a sheet is named after #, its labels make sets, and its file is what is watched', () => {
  const source = `${BASE}set Part = csv("b.xlsx#Parts", "part")\nset Day = csv("b.xlsx", "due")\nvar z[Part, Day]`;
  const options = { readFile: reader({ 'b.xlsx': BOOK }) };
  expect(modelOf(source, options).variables.slice(-3, -1)).toEqual(['z[R&D,2026-01-02 12:00]', 'z[seat,2026-01-01]']);
  expect(compile(source, options).tables).toEqual(['b.xlsx']);
});

test.each([
  [rows([text('a')], ['<c><f>1+1</f></c>']), 'no stored value'],
  [rows([text('a')], [number(1)], ['<c t="e"><v>#DIV/0!</v></c>']), "row 3, column 'a': '#DIV/0!'"],
  [rows([text('a')], [number(1)], ['<c t="b"><v>1</v></c>']), "'TRUE' is not a number"],
  [rows([text('p'), text('a')], [text('q'), number(1)], [text('r')]), 'empty'],
  [rows([text('p'), text('a')], [text('q'), number(1)], [text('Summe'), number(1)]), 'looks like a sum'],
  ['<row><c r="ZZZZZZZ1"><v>1</v></c></row>', 'damaged'],
  ['<row><c', 'damaged'],
])('%s is refused', (sheet, words) => expect(read(workbook({ One: sheet }), 'a')).toContain(words));

test('a number that is stored as text does not change those that are not', () => {
  expect(read(workbook({ One: rows([text('a')], [number(1.234)], [text('2,5')]) }), 'a')).toEqual([1.234, 2.5]);
});

test('other files are told what to do', () => {
  expect(read(BOOK, 'a', 'Prats')).toContain("Did you mean 'Parts'?");
  expect(read(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0))).toContain('save as .xlsx or CSV');
  expect(read(zipSync({ 'content.xml': strToU8('<a/>') }))).toContain('save as .xlsx or CSV');
  expect(read(BOOK.subarray(0, 300))).toContain('damaged');
});

test('a small file that unpacks beyond the limit is refused, also if it understates its size', () => {
  const size = LIMITS.tableBytes + 1;
  const bomb = Buffer.from(workbook({ One: new Uint8Array(size) }));
  expect(new Table(bomb).read()).toMatchObject({ code: 'limit' });
  const stated = Buffer.from(Uint32Array.of(size).buffer);
  for (let at; (at = bomb.indexOf(stated)) >= 0;) bomb.writeUInt32LE(100, at);
  expect(read(bomb)).toContain('damaged');
});
