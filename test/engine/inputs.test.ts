import { expect, test } from 'vitest';
import { parseArguments } from '../../src/cli/arguments';
import { Engine } from '../../src/engine/engine';
import { readWithin } from '../../src/engine/within';
import { modelOf, reader } from '../language/check';

const TEXT = `param d "m" = 2
param twice = 2 * d
var x
minimize left = x^2
maximize f[j in 1..2] = -(x - j * twice)^2
at "within" left <= 1 # no line end`;

test('a result lists its scalar parameters as set, and the sizes of its tables', () => {
  const text = `set Part = csv("a.csv", "part")
param p[Part] = csv("a.csv", "price")\nparam C = csv("b.csv")\n${TEXT}`;
  const readFile = reader({ 'a.csv': 'part,price,mass\nnut,1,2\nbolt,3,4\n', 'b.csv': '1.5,2\n3,4\n5,6\n' });
  expect(new Engine().run({ text, readFile }, { command: 'check', set: { d: 3 } }).inputs).toEqual({
    parameters: [
      { name: 'd', value: 3, unit: 'm' },
      { name: 'twice', value: 6 },
    ],
    tables: [
      { path: 'a.csv', rows: 2, columns: 3 },
      { path: 'b.csv', rows: 3, columns: 2 },
    ],
  });
});

test('--within repeats, takes commas and formulas, and conflicts with --lambda', () => {
  const { call } = parseArguments([
    'at',
    'p.moo',
    '--within',
    'left<=twice # a',
    '--within',
    'f[2] ≥ -1, f[1] >= -2',
    '--set',
    'd=3',
  ]);
  expect(readWithin(call.request, TEXT, new Map(), modelOf(TEXT))).toEqual([
    { objective: 0, value: 6 },
    { objective: 2, value: -1 },
    { objective: 1, value: -2 },
  ]);
  expect(parseArguments(['at', 'p.moo', '--within', 'left<=1', '--lambda', '1,1,1']).error).toContain('cannot be used');
});

test.each([
  [['lefts<=1'], "Did you mean 'left'?"],
  [['left>=1'], "write '<='"],
  [['left<=1', 'left<=2'], 'two limits'],
  [['left<=8,000'], 'no comma'],
  [['left'], 'a limit such as'],
  [[' '], 'empty'],
  [['λ = [1, 1, 1]'], '--lambda'],
  [['-left<=1'], 'one objective'],
  [['left<=1\nat left<=2'], '--within'],
])('--within %j is refused', (withinText, words) => {
  const { status, message, diagnostics } = new Engine().run({ text: TEXT }, { command: 'at', withinText });
  expect([status, diagnostics[0].message]).toEqual(['invalid', message]);
  expect(message).toContain(words);
});
