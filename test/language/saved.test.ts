import { expect, test } from 'vitest';
import { compile, decodeText } from '../../src/language';
import { modelOf, valuesOf } from './check';

const CLEAN = `# Coût et délai
problem "Coût"
var x, y "€" in [-inf, 9] start 1
minimize coût = (x - 3)^2 + 3*y^-1 + pi
maximize f2 = sum(i*x for i in 1..3 if i != 2) - 1e-3
subject to x + y <= 5
subject to x >= 0
subject to x == y^2
option scale = range
at λ = [1, 3]
`;

function meaning(source) {
  const model = modelOf(source);
  const { title, variables, lower, upper, start, options } = model;
  const names = [...model.objectives, ...model.constraints].map(({ name }) => name);
  return [
    title,
    variables,
    lower,
    upper,
    start,
    options,
    model.blocks[0].unit,
    model.weights[0].lambda,
    names,
    valuesOf(model),
  ];
}

const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${CLEAN}`)],
  ['UTF-16 LE', utf16(`\ufeff${CLEAN}`)],
  ['UTF-16 BE', utf16(`\ufeff${CLEAN}`).swap16()],
  ['UTF-16 LE with no mark', utf16(CLEAN)],
  ['UTF-16 BE with no mark', utf16(CLEAN).swap16()],
  ['Windows-1252', Buffer.from(CLEAN.replace('€', '\x80').replace('λ', 'lambda'), 'latin1')],
  ['UTF-8 with a stray byte in a comment', Buffer.concat([Buffer.from(`${CLEAN}# `), Buffer.of(0xe9)])],
])('saved as %s', (_, bytes) => expect(meaning(decodeText(bytes))).toEqual(meaning(CLEAN)));

test.each([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ["a word processor's line breaks", (text) => text.replaceAll('\n', '\u2028')],
  ['indentation', (text) => text.replace(/^/gm, '\t  ')],
  ['semicolons', (text) => text.replaceAll('\n', ';\n')],
  ['capitals', (text) => text.replace(/^(subject to|\w+)|\b(in|start|range|scale)\b/gm, (word) => word.toUpperCase())],
  [
    'other spellings',
    (text) => text.replaceAll('mize', 'mise').replaceAll('subject to', 's.t.').replace('λ', 'lambda'),
  ],
  ['** and =', (text) => text.replaceAll('^', '**').replace('==', '=')],
  ['signs from a paper', (text) => text.replaceAll('-', '−').replace('*', '×').replace('*', '·').replace('pi', 'π')],
  [
    'relations from a paper',
    (text) => text.replace('<=', '≤').replace('>=', '≥').replace('!=', '≠').replace('inf', '∞'),
  ],
  ['superscripts', (text) => text.replaceAll('^2', '²').replace('^-1', '⁻¹')],
  ['curly quotes', (text) => text.replace(/"(.*?)"/g, '“$1”')],
  ['no-break spaces', (text) => text.replaceAll(' ', '\u00a0')],
  ['decomposed accents', (text) => text.replace('coût', 'coût'.normalize('NFD'))],
])('typed with %s', (_, retype) => expect(meaning(retype(CLEAN))).toEqual(meaning(CLEAN)));

test('places count lines the same with any line end', () => {
  expect(compile('var x\r\n\rminimize a = x\nminimize b = q').diagnostics).toMatchObject([{ line: 4, column: 14 }]);
});

test.each(['PK\x03\x04\0\0', '{\\rtf1 var x}'])('%j is not plain text', (source) => {
  expect(compile(source).diagnostics).toMatchObject([{ message: expect.stringContaining('not a plain text file') }]);
});
