import { expect } from 'vitest';
import { compile } from '../../src/language';
import { Lines } from '../../src/language/lines';

export const BASE = 'var x, y\nvar v[3]\nminimize f1 = x^2 + sum(v^2)\nminimize f2 = (y - 1)^2\n';

export function reader(files = {}) {
  return (path) => {
    const content = files[path];
    return content === undefined
      ? { error: 'no such file' }
      : typeof content === 'string'
        ? Buffer.from(content)
        : content;
  };
}

export function modelOf(source, options?) {
  const { model, diagnostics } = compile(source, options);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return model;
}

export function warningsOf(source, options?) {
  return compile(source, options).diagnostics.map(({ severity, code, message }) => `${severity} ${code}: ${message}`);
}

/** The objectives, then the constraints, at the point whose variable k is `at(k)`: 1, 2, 3… unless told. */
export function valuesOf(model, at = (k) => k + 1) {
  const rows = [...model.objectives, ...model.constraints].map(({ node }) => node);
  const values = model.graph.valuesAt(Float64Array.from(model.variables, (_, k) => at(k)));
  return rows.map((row) => values[row]);
}

/** The source has one error, of this code, on the stretch between ⟦ and ⟧, and its message holds `words`. */
export function check(marked, code, words = '', options?) {
  const source = marked.replace(/[⟦⟧]/g, '');
  const place = new Lines(source).place({ start: marked.indexOf('⟦'), end: marked.indexOf('⟧') - 1 });
  const { model, diagnostics } = compile(source, options);
  expect(diagnostics).toEqual([{ severity: 'error', code, message: expect.stringContaining(words), ...place }]);
  expect(model).toBeUndefined();
}
