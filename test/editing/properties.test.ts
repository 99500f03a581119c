import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as editing from '../../src/editing';
import { applyEdits } from '../../src/editing/edits';
import { compile } from '../../src/language';
import { Lines } from '../../src/language/lines';
import { tokenize } from '../../src/language/syntax/lexer';
import { anyText, EXAMPLES, formula, FORMULA_DECLARATIONS, readExampleTable } from '../language/arbitraries';
import { valuesOf } from '../language/check';

const documentOf = (text) => ({ text, readFile: readExampleTable });
const formatted = (text) => applyEdits(text, editing.format({ text }));

/** All of a file but its names and places. */
function meaning(text) {
  const { model, diagnostics } = compile(text, { readFile: readExampleTable });
  const faults = diagnostics.map(({ code, line }) => [code, line]);
  return model
    ? [faults, valuesOf(model, (k) => 1 / (k + 2)), model.lower, model.upper, model.start, model.options]
    : faults;
}

const generated = formula.map(
  ({ text }) =>
    `${FORMULA_DECLARATIONS}minimize a = sum(${text} for i in 1..3) # sum
minimize b = x
subject to c[i in 1..2]: ${text} <= 1`,
);
const sound = fc.oneof(fc.constantFrom(...EXAMPLES), generated);
const respaced = fc
  .tuple(sound, fc.infiniteStream(fc.constantFrom('', '', '', ' ', '  ', '\t', '\n', ' # c\n ')))
  .map(([text, gaps]) =>
    text.replace(/#.*|".*?"|[(,*^+]/g, (found) => (found.length > 1 ? found : found + gaps.next().value)),
  );

test('formatting is idempotent, and keeps the meaning, the comments and the lines', () => {
  const comments = (text) =>
    tokenize(text)
      .filter(({ kind }) => kind === 'comment')
      .map((token) => token.text.trimEnd());
  const property = fc.property(fc.oneof(anyText, respaced), (text) => {
    const once = formatted(text);
    expect(formatted(once)).toBe(once);
    expect(meaning(once)).toEqual(meaning(text));
    expect(comments(once)).toEqual(comments(text));
    expect([0, 1]).toContain(new Lines(once).count - new Lines(text).count);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a rename is refused or keeps the meaning, and a fresh name is refused only where a fit needs the old one', () => {
  const names = fc.constantFrom('fresh', 'fresh', 'x', 'i', 't', 'n', 'g', 'sum', 'pi', 'start', 'At', 'range');
  const property = fc.property(sound, fc.nat(), names, (text, pick, name) => {
    // A column's name is its table's.
    const isColumn = ({ line, column }) => /\w\.$/.test(text.split('\n')[line - 1].slice(0, column - 1));
    const own = editing.semanticTokens({ text }).filter((token) => !token.builtin && !isColumn(token));
    const edits = editing.rename(documentOf(text), own[pick % own.length], name);
    const isFitted = 'error' in edits && text.includes('fit(') && edits.error.startsWith('A fit finds');
    if (name === 'fresh' && !isFitted)
      expect(edits).toHaveLength(editing.references({ text }, own[pick % own.length]).length);
    if (!('error' in edits)) expect(meaning(applyEdits(text, edits))).toEqual(meaning(text));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('every feature answers anywhere in any text, with edits that fit it', () => {
  const property = fc.property(anyText, fc.nat(), (text, where) => {
    const document = documentOf(text);
    const offset = where % (text.length + 1);
    const lines = new Lines(text);
    const cursor = lines.place({ start: offset, end: offset });
    const { diagnostics, semanticTokens, outline, folding, codeLenses, definition, references, hover, signatureHelp } =
      editing;
    const answers = [
      diagnostics,
      semanticTokens,
      outline,
      folding,
      codeLenses,
      definition,
      references,
      hover,
      signatureHelp,
    ].map((feature) => feature(document, cursor));
    expect(JSON.stringify([...answers, editing.rename(document, cursor, 'u')])).not.toMatch(/undefined|NaN/);
    for (const { place } of editing.completions(document, cursor).slice(0, 1)) {
      expect([place.line, place.endLine]).toEqual([cursor.line, cursor.line]);
      expect(place.column).toBeLessThanOrEqual(cursor.column);
    }
    for (const { edits } of editing.quickFixes(document, lines.place({ start: 0, end: text.length }))) {
      expect(applyEdits(text, edits)).not.toBe(text);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
