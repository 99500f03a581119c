import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../src/language';
import { Lines } from '../../src/language/lines';
import { Table } from '../../src/language/tables/tables';
import { anyText, formula, FORMULA_DECLARATIONS, readExampleTable } from './arbitraries';
import { modelOf, valuesOf } from './check';

test('any text gives a model or errors, which are in order and inside the text', () => {
  const property = fc.property(anyText, (source) => {
    const { model, diagnostics } = compile(source, { readFile: readExampleTable });
    expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(!model);
    const lines = new Lines(source);
    let previous = 0;
    for (const { line, column, endLine, endColumn, message } of diagnostics) {
      const [start, end] = [lines.startOf(line) + column - 1, lines.startOf(endLine) + endColumn - 1];
      expect(previous <= start && start <= end && end <= source.length).toBe(true);
      expect(message).not.toMatch(/undefined|NaN|\[object|too deeply/);
      previous = start;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('any table gives numbers or a message', () => {
  const cell = fc.constantFrom(
    'a',
    'b',
    '1',
    '2.5',
    '1,234',
    '',
    ' ',
    '"',
    ',',
    ',',
    ';',
    '\t',
    '\n',
    '\n',
    '\r',
    '# ',
    'sep=',
    '5%',
  );
  const property = fc.property(
    fc.array(cell, { maxLength: 25, size: 'max' }),
    fc.constantFrom('a', '1', undefined),
    (cells, column) => {
      const table = new Table(Buffer.from(cells.join('')));
      const part = table.read(column);
      table.columnNames();
      expect(
        'message' in part ? !/undefined|NaN/.test(part.message) : part.size > 0 && part.numbers.every(Number.isFinite),
      ).toBe(true);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

// A short loop is expanded pass by pass, and a long one in batches.
test.each([3, 40])('a formula in a loop of %i passes has the value that JavaScript gives it', (passes) => {
  const at = (k) => Math.cos(k + 1);
  const property = fc.property(formula, ({ text, at: reference }) => {
    const values = valuesOf(
      modelOf(`${FORMULA_DECLARATIONS}minimize a = sum(${text} for i in 1..${passes})
minimize b = x\nsubject to c[i in 1..${passes}]: ${text} <= i`),
      at,
    );
    const terms = Array.from({ length: passes }, (_, k) => reference({ x: at(0), z: at, i: k + 1 }));
    const expected = [terms.reduce((a, b) => a + b), at(0), ...terms.map((term, k) => term - k - 1)];
    expect(values).toEqual(expected.map((value) => expect.closeTo(value, 7)));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
