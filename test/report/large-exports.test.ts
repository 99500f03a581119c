import { constants } from 'node:buffer';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { csvPieces, jsonPieces } from '../../src/report';
import { corners, solve, WITH_PLOTS } from './fixtures';

const MOST_COLUMNS = 16_384;
const OBJECTIVES = ['a', 'b'].map((name) => ({ name, sense: 'minimize', scale: 1, line: 1 }));

/** A front whose point k has the variables `xOf(k)`. */
function frontOf(points, xOf) {
  const variables = xOf(0).map((_, i) => `x[${i + 1}]`);
  const front = Array.from({ length: points }, (_, k) => ({ lambda: [0.25, 0.75], f: [k, -k], x: xOf(k), mcf: null }));
  return { format: 1, status: 'ok', diagnostics: [], notes: [], seconds: 0, objectives: OBJECTIVES, variables, front };
}

function cellsWith(variables) {
  const result = frontOf(3, (k) => Array.from({ length: variables }, (_, i) => i + k / 4));
  return Papa.parse([...csvPieces(result)].join(''), { delimiter: ',', skipEmptyLines: true }).data;
}

test('a CSV that would pass the last column of a spreadsheet is turned on its side', () => {
  const across = cellsWith(MOST_COLUMNS - 8);
  expect(across.map((row) => row.length)).toEqual(Array(4).fill(MOST_COLUMNS));
  const down = cellsWith(MOST_COLUMNS - 7);
  expect(down.pop()).toEqual(['x[16377]', '16376', '16376.25', '16376.5']);
  expect(down).toEqual(across[0].map((_, column) => across.map((row) => row[column])));
});

test('the JSON is what JSON.stringify gives', () => {
  const same = (value) => expect([...jsonPieces(value)].join('')).toBe(`${JSON.stringify(value)}\n`);
  same(solve(corners(3), WITH_PLOTS));
  fc.assert(
    fc.property(fc.object(), (value) => void same(value)),
    { seed: 4, numRuns: 300 },
  );
});

test('the JSON of 200,000 variables may be longer than any string', () => {
  const x = Array(200_000).fill(-1.2345678901234567e-100);
  let length = 0;
  for (const piece of jsonPieces(frontOf(110, () => x))) length += piece.length;
  expect(length).toBeGreaterThan(constants.MAX_STRING_LENGTH);
});
