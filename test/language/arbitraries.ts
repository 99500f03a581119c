import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';

export const EXAMPLES = readdirSync('examples')
  .filter((name) => name.endsWith('.moo'))
  .map((name) => readFileSync(`examples/${name}`, 'utf8'));

export const readExampleTable = (path) =>
  /^\w+\.csv$/.test(path) ? tryRead(`examples/${path}`) : { error: 'no such file' };

function tryRead(path) {
  try {
    return readFileSync(path);
  } catch {
    return { error: 'no such file' };
  }
}

const FRAGMENTS = [
  ...'problem param var let minimize maximize s.t. at option for in if start'.split(' '),
  ...'choose from integer binary or . } fit'.split(' '),
  ...'λ x y i f1 sum csv len abs pi inf scale range'.split(' '),
  ...'( ) [ ] , : ; + - * / ^ @ .. = == <= < != ² ≤ − " \' # \\ { 0 1 2.5 1. 1e9 "a.csv" 😀'.split(' '),
  'subject to',
  ' ',
  ' ',
  '\n',
  '\n',
  '\r\n',
  '\t',
  '\u2028',
];
const fragments = (most) => fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: most, size: 'max' });

/** An example as it might be in mid-edit: with stretches cut out, and others typed in. */
const damaged = fc
  .tuple(
    fc.constantFrom(...EXAMPLES),
    fc.array(fc.tuple(fc.nat(), fc.nat(12), fragments(2)), { minLength: 1, maxLength: 3 }),
  )
  .map(([example, edits]) =>
    edits.reduce(
      (text, [where, length, typed]) => {
        const start = where % (text.length + 1);
        return text.slice(0, start) + typed.join('') + text.slice(start + length);
      },
      example.replace(/^#.*\n/gm, ''),
    ),
  );

export const anyText = fc.oneof(
  { arbitrary: damaged, weight: 4 },
  fragments(40).map((parts) => parts.join('')),
  fragments(40).map((parts) => parts.join(' ')),
  fc.string({ unit: 'binary' }),
);

/** A scalar formula in x, z[i], the index i and g(t) = t*x + 1, with the same formula as a JavaScript function. */
export const formula = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 4, depthSize: 'large' },
    fc.oneof(
      fc.integer({ min: 0, max: 30 }).map((n) => ({ text: String(n / 10), at: () => n / 10 })),
      fc.constantFrom(
        { text: 'x', at: (s) => s.x },
        { text: '(i/40)', at: (s) => s.i / 40 },
        { text: 'z[i]', at: (s) => s.z(s.i) },
        { text: 'z[41-i]', at: (s) => s.z(41 - s.i) },
        { text: 'mean(z[1..2])', at: (s) => (s.z(1) + s.z(2)) / 2 },
      ),
    ),
    fc
      .tuple(tie('any'), tie('any'), tie('any'))
      .map(([a, b, c]) => ({ text: `(${a.text} - ${b.text}*${c.text})`, at: (s) => a.at(s) - b.at(s) * c.at(s) })),
    fc
      .tuple(tie('any'), tie('any'))
      .map(([a, b]) => ({ text: `(-${a.text} + ${b.text})`, at: (s) => -a.at(s) + b.at(s) })),
    fc.tuple(tie('any'), tie('any')).map(([a, b]) => ({
      text: `(${a.text} / (2 + sin(${b.text})^2))`,
      at: (s) => a.at(s) / (2 + Math.sin(b.at(s)) ** 2),
    })),
    tie('any').map((a) => ({ text: `g(${a.text})`, at: (s) => a.at(s) * s.x + 1 })),
  ),
})).any;

export const FORMULA_DECLARATIONS = 'var x\nvar z[40]\nlet g(t) = t*x + 1\n';
