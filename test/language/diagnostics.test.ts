import { describe, expect, test } from 'vitest';
import { compile } from '../../src/language';
import { BASE, check } from './check';

/** By code: statements that follow `BASE`, and words of their one diagnostic. */
const FAULTS = {
  syntax: [
    ['let a = ⟦2x⟧', "'2*x'"],
    ['let a = (x + 1⟦)(⟧y)', "Put '*'"],
    ['let a = ⟦(⟧x + 1^2', 'never closed'],
    ['let a = [x, y⟦)⟧', "Write ']'"],
    ['let a = x⟦)⟧', 'closes nothing'],
    ['let a = x ⟦+⟧', "after '+'"],
    ['let a = x\n  ⟦y⟧ + 2', 'operator is missing'],
    ['let a = ⟦0,5⟧*x', '0.5'],
    ['let a = ⟦sqrt x⟧', 'sqrt(x)'],
    ['let a = ⟦v⟧(1)', 'not a function'],
    ['let a = ⟦sum⟧ + 1', 'is a function'],
    ["let a = v⟦'⟧*v", 'transpose'],
    ['let a = x ⟦if⟧ x > 0 else y', 'comes first'],
    ['let a = sum(v[i] for i in 1⟦:⟧3)', "'..'"],
    ['param a = [⟦1 -2⟧]', "Put ','"],
    ['param a = [⟦1,000⟧, 2]', 'two entries'],
    ['param a = [[1, 2]\n  ⟦[⟧2]]', 'between the rows'],
    ['let a = x ⟦—⟧ y', "'-'"],
    ['let a = ⟦½⟧*x', '(1/2)'],
    ['let a = x ⟦//⟧ note', "'#'"],
    ['let a = x ⟦\u0007⟧', 'U+0007'],
    ['⟦minimze⟧ f3 = x\nsubject to f3 <= 1', "'minimize'"],
    ['⟦subjet to⟧ x <= 1', "'subject to'"],
    ['⟦variable⟧ z\nsubject to z <= 1', "'var'"],
    ['⟦x⟧ + y <= 1', "Put 'subject to'"],
    ['⟦n⟧ = 5\nvar z[n]', "Put 'param'"],
    ['minimize ⟦x^2⟧', 'a name and a formula'],
    ['subject to ⟦x + y⟧', 'compares two sides'],
    ['subject to x ⟦!=⟧ 1', "cannot use '!='"],
    ['subject to x ⟦=<⟧ 1', "Write '<='"],
    ['subject to v[i] >= 0 ⟦for⟧ i in 1..3', 'after a label'],
    ['subject to\n  x <= 1\n  ⟦-⟧y + x <= 2', "Put 'subject to'"],
    ['var z; ⟦var⟧ w\nsubject to w <= z', 'new line'],
    ['var z "m"⟦,⟧ w "kg"\nsubject to w <= z', 'of their own'],
    ['var z[⟦1..3⟧]\nsubject to z[1] <= 1', 'only the size'],
    ['problem ⟦"Open⟧', 'no closing quote'],
    ['⟦at⟧ [1, 1]', 'λ'],
  ],
  'unknown-name': [
    ['param width = 1\nlet a = ⟦widht⟧\nsubject to a <= 1', "'width'"],
    ['let a = ⟦X⟧', "'x'"],
    ['let a = ⟦v2⟧', "'v[2]'"],
    ['let a = ⟦xy⟧', "'x*y'"],
    ['let a = ⟦arctan⟧(x)', "'atan'"],
    ['let a = ⟦cot⟧(x)', '1 / tan(x)'],
    ['let a = ⟦e⟧^x', 'exp(x)'],
    ['let a = ⟦z⟧\nvar z', 'until line 6'],
    ['let g(t) = ⟦g⟧(t)', 'its own definition'],
    ['let a = sum(i for i in 1..3) + ⟦i⟧', 'not defined'],
    ['let a = sum(⟦q⟧ for i in 1..0)', 'not defined'],
  ],
  'duplicate-name': [
    ['param ⟦x⟧ = [1, 2]\nlet a = x[1]', 'a variable on line 1'],
    ['var z, ⟦z⟧', 'already'],
    ['let g(t, ⟦t⟧) = t', 'already'],
    ['subject to c: x <= 1\nsubject to ⟦c⟧: y <= 1', "'c2'"],
  ],
  index: [
    ['let a = v[⟦0⟧]', '1..3'],
    ['let a = v[⟦2..4⟧]', '1..3'],
    ['let a = v[⟦3..1⟧]', 'backwards'],
    ['let a = v[⟦1.5⟧]', 'whole'],
    ['let a = ⟦v[1, 2]⟧', 'one index'],
    ['var z[5000]\nlet a = sum(z[⟦i + j⟧] for i in 1..2, j in 1..4999)', 'i = 2, j = 4999'],
    ['let d[k in 2..3] = v[k]\nlet a = d[⟦1⟧]', '2..3'],
    ['let g(t) = t + v[⟦4⟧]\nlet a = g(x)\nlet b = g(y)', '1..3'],
    ['let g(k) = v[k]\nlet a = ⟦g(4)⟧', "In 'g', on line 5"],
  ],
  shape: [
    ['let a = ⟦v + [1, 2]⟧', "a vector of 3, and '[1, 2]' is a vector of 2"],
    ['let a = ⟦dot([1, 2], v)⟧', 'a vector of 2'],
    ['let a = ⟦[[1, 2]] @ v⟧', 'a 1×2 matrix'],
    ['let a = ⟦x[1]⟧', 'a scalar'],
    ['let a = ⟦sum(x, y)⟧', 'takes 1 argument'],
    ['param a = [[1, 2], ⟦[3]⟧]', 'one shape'],
    ['param a[i in 1..3, ⟦j in 1..i⟧] = 1', 'every entry'],
    ['minimize f3 = ⟦v^2⟧', 'sum('],
    ['var z[2] >= ⟦[0, 0, 0]⟧', 'a vector of 2'],
    ['var z[⟦0⟧]', 'at least 1'],
  ],
  'not-smooth': [
    ['let a = ⟦round(x)⟧', 'var whole integer'],
    ['let a = sum(1 for i in 1..3 if ⟦v[i] > 0⟧)', 'binary'],
  ],
  'not-constant': [
    ['param a = ⟦2*x⟧', "'let a'"],
    ['let a = v[⟦x⟧]', 'An index'],
    ['var z >= ⟦x⟧', 'subject to'],
    ['let a = interp(x, [1, 2, 3], ⟦v⟧)', 'must be constant'],
  ],
  bounds: [
    ['var z in [⟦3, 1⟧]', 'above'],
    ['var z[2] in [⟦[0, 2], 1⟧]', "'z[2]'"],
    ['var z >= ⟦inf⟧', 'No number'],
  ],
  weights: [
    ['at λ = ⟦[1, 1, 1]⟧', '2 objectives'],
    ['at λ = ⟦[1, -1]⟧', 'negative'],
    ['at λ = ⟦[0, 0]⟧', 'positive'],
    ['at λ = ⟦0.5⟧', 'a list'],
  ],
  option: [
    ['option ⟦scales⟧ = range', "'scale'"],
    ['option scale = ⟦rang⟧', 'none, range'],
    ['option scale = ⟦[1, 2, 3]⟧', '2 objectives'],
    ['option method = ⟦newton⟧', 'nelder-mead'],
    ['option grid = ⟦2.5⟧', 'whole'],
    ['option size = 1\noption ⟦size⟧ = 2', 'line 5'],
  ],
  value: [
    ['param a = 1 + ⟦sqrt(-1)⟧\nlet b = a*x', 'not a number'],
    ['param a[i in 1..99] = ⟦log(50 - i)⟧', 'i = 51'],
    ['param a = ⟦0/0⟧', 'not a number'],
    ['let a = ⟦x/0⟧', 'divides by 0'],
    ['let a = ⟦x + inf⟧', 'infinite'],
    ['let a = ⟦(-2)^x⟧', 'positive'],
    ['let a = ⟦mean(v[2..1])⟧', 'no entries'],
    ['subject to ⟦x >= inf⟧', 'cannot hold'],
  ],
  data: [
    ['param a = csv(⟦"absent.csv"⟧, "cost")\nvar z[len(a)]', 'absent.csv'],
    ['param a = csv(⟦x⟧)', 'in quotes'],
  ],
  limit: [
    ['option grid = ⟦1e6⟧', '1,000,001 points'],
    ['minimize f[⟦j in 1..19⟧] = x', '21 objectives'],
  ],
};

describe.each(Object.entries(FAULTS))('%s', (code, faults) => {
  test.each(faults)('%j', (marked, words) => check(BASE + marked, code, words));
});

test('too few objectives are marked on the only one, else on line 1', () => {
  check('var x\nminimize ⟦f⟧ = x\nat λ = [1, 1]', 'too-few-objectives', "'f' is the only objective");
  check('⟦var x⟧\nlet a = x', 'too-few-objectives', 'no objective');
  check('var x\nminimize f = x\n⟦maxmize⟧ g = x\nat λ = [1, 1]', 'syntax');
});

test('a problem needs a variable', () => check('minimize ⟦a⟧ = 1\nminimize b = 2', 'value', "'var'"));

test('each faulty statement gets one diagnostic, in order', () => {
  const { diagnostics } = compile(`at λ = [1]
var x in [2, 1]
minimize f1 = (x + 1^2 + q
minimize f2 = 2x + 3x
minimize f3 = y + z
subject to x[2] < 1
subject to f1 + f2 + f3 <= 1`);
  expect(diagnostics.map(({ line, code }) => `${line} ${code}`)).toEqual([
    '1 weights',
    '2 bounds',
    '3 syntax',
    '4 syntax',
    '5 unknown-name',
    '6 shape',
  ]);
});
