import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { needsExplorer } from '../../src/host/explorer';
import { refusalToWrite, writeWhole } from '../../src/host/export-file';
import { scratchFolder } from './scratch';

const LINKS = {
  'to-own.csv': 'own.moo',
  'to-other.csv': 'other.moo',
  'to-link.csv': 'to-other.csv',
  'to-unborn.csv': 'unborn.moo',
  'to-table.csv': 'deep/er/table.csv',
  'to-missing-table.csv': 'missing.csv',
  'to-old.csv': 'old.csv',
  'round.csv': 'round.csv',
  alias: 'deep/er',
  'deep/er/up.csv': '../er/table.csv',
};

function layout() {
  const folder = scratchFolder({ 'own.moo': 'own', 'other.moo': 'other', 'deep/er/table.csv': '1', 'old.csv': 'old' });
  const at = (name) => join(folder, name);
  for (const [name, target] of Object.entries(LINKS)) symlinkSync(target, at(name));
  for (const name of ['own', 'other']) linkSync(at(`${name}.moo`), at(`hard-${name}.csv`));
  linkSync(at('deep/er/table.csv'), at('hard-table.csv'));
  const refusal = (name) => refusalToWrite(at(name), at('own.moo'), [at('deep/er/table.csv'), at('missing.csv')]);
  return { folder, at, refusal, read: (name) => readFileSync(at(name), 'utf8') };
}

test.each([
  [['own.moo', 'NEW.MOO', 'own.moo. ', 'own.moo::$DATA'], 'that is the name of a problem file'],
  [['to-own.csv', 'hard-own.csv'], 'it is the problem file own.moo'],
  [['to-other.csv', 'to-link.csv'], 'it is the problem file other.moo'],
  [['to-unborn.csv'], 'it is the problem file unborn.moo'],
  [['to-table.csv', 'hard-table.csv', 'alias/table.csv', 'alias/up.csv'], 'own.moo reads it as a table'],
  [['missing.csv', 'to-missing-table.csv'], 'own.moo reads it as a table'],
  [['alias'], 'it is a folder'],
  [['round.csv'], 'its links go round in a circle'],
  [['new.csv', 'old.csv', 'to-old.csv', 'own.moo.csv'], undefined],
])('an export to %j: %s', (names, expected) => {
  expect(names.map(layout().refusal)).toEqual(names.map(() => expected));
});

test('another model keeps its content when a hard link to it is written', async () => {
  const { at, read } = layout();
  await writeWhole(at('hard-other.csv'), ['new']);
  expect([read('hard-other.csv'), read('other.moo')]).toEqual(['new', 'other']);
});

test('a link stays a link, and the file keeps its mode', async () => {
  const { at, read } = layout();
  chmodSync(at('old.csv'), 0o640);
  await writeWhole(at('to-old.csv'), ['n', 'ew']);
  expect([lstatSync(at('to-old.csv')).isSymbolicLink(), statSync(at('old.csv')).mode & 0o777]).toEqual([true, 0o640]);
  expect(read('old.csv')).toBe('new');
});

test.each(['fails', 'is interrupted'])(
  'a write that %s half-way leaves the old file, and nothing else',
  async (how) => {
    const { folder, at, read } = layout();
    const before = readdirSync(folder);
    const stop = new AbortController();
    function* content() {
      yield 'half';
      if (how === 'fails') throw new Error('broken');
      stop.abort();
      yield 'the rest';
    }
    await expect(writeWhole(at('old.csv'), content(), stop.signal)).rejects.toThrow(/broken|abort/);
    expect([read('old.csv'), readdirSync(folder)]).toEqual(['old', before]);
  },
);

test('only Windows needs Explorer, and only for a path that is not ASCII', () => {
  expect(needsExplorer('C:\\Users\\José\\a.html', 'win32')).toBe(true);
  expect(needsExplorer('C:\\Users\\Jo e\\a.html', 'win32')).toBe(false);
  expect(needsExplorer('/home/josé/a.html', 'linux')).toBe(false);
});
