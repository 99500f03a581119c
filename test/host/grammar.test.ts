// The grammar repeats some of the language's word lists. How it colours is tested in real VS Code.
import { expect, test } from 'vitest';
import { BUILTINS } from '../../src/language/builtins';
import grammar from '../../syntaxes/moo.tmLanguage.json';

test('the grammar knows every built-in, and no others', () => {
  const words = (scope) =>
    /\(\?:(.*?)\)/.exec(grammar.repository.word.patterns.find(({ name }) => name === scope).match)[1].split('|');
  const plain = (names) => names.filter((name) => /^\w+$/.test(name)).sort();
  const known = [...words('support.function.moo'), ...words('constant.language.moo')];
  expect(plain(known)).toEqual(plain([...BUILTINS.keys()]));
});
