import { expect, test } from 'vitest';
import { shortlist } from '../../src/editing/shortlist';

const offer = (names, line) =>
  shortlist(
    names.map((filterText) => ({ filterText, place: { column: 5 } })),
    line,
  ).map(({ filterText }) => filterText);
const loads = Array.from({ length: 500 }, (_, i) => `load${500 - i}`);

test('a short list of completions is left for VS Code to filter', () => {
  expect(offer(['speed', 'mass'], '1 + sp')).toEqual(['speed', 'mass']);
});

test('a long one keeps the best matches, wherever they stood', () => {
  expect(offer(loads, '1 + ')).toHaveLength(100);
  expect(offer(loads, '1 + Load1').slice(0, 2)).toEqual(['load1', 'load199']);
  expect(offer(loads, '1 + l77')).toEqual(['load477', 'load377', 'load277', 'load177', 'load77']);
});
