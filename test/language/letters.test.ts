import { expect, test } from 'vitest';
import { format } from '../../src/editing';
import { applyEdits } from '../../src/editing/edits';
import { compile } from '../../src/language';
import { LETTERS } from '../../src/language/syntax/letters';
import { modelOf } from './check';

const problem = (name, weights) =>
  `var ${name}\nminimize a = ${name}^2\nminimize b = (${name} - 1)^2\nat ${weights} = [1, 3]\n`;

test('every letter that completion offers means the same when it is typed through', () => {
  for (const [command, letter] of LETTERS) {
    const model = modelOf(problem(`d\\${command}_1`, '\\lambda'));
    expect([model.variables, model.weights[0].lambda]).toEqual([[`d${letter}_1`], [0.25, 0.75]]);
  }
});

test('both spellings are one name, and the formatter writes the letter', () => {
  const text = problem('Δσ', '\\lambda').replace('Δσ', '\\Delta\\sigma');
  expect(modelOf(text).variables).toEqual(['Δσ']);
  expect(applyEdits(text, format({ text }))).toBe(problem('Δσ', 'λ'));
});

test('another command is an error at its backslash', () => {
  expect(compile(problem('x', '\\lambdas')).diagnostics[0]).toMatchObject({ severity: 'error', line: 4, column: 4 });
});
