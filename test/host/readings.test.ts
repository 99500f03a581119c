import { renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Readings, tableReader } from '../../src/host/readings';
import { scratchFolder } from './scratch';

function afterReading(...paths) {
  const top = scratchFolder({ 'here/a.csv': '1', 'here/b.csv': '2' });
  const folder = join(top, 'here');
  const readings = new Readings();
  const read = tableReader({ folder }, (reading) => readings.add(reading));
  paths.forEach((path) => read(path));
  const changed = (reach = { folder }) => readings.review(reach).then(() => readings.changed);
  return { top, folder, readings, read, changed, write: (name, text) => writeFileSync(join(folder, name), text) };
}

test('a table counts as changed while its content differs, even at the same size and time', async () => {
  const { folder, changed, write } = afterReading('a.csv', 'b.csv');
  const rewrite = (text) => {
    write('b.csv', text);
    utimesSync(join(folder, 'b.csv'), 1000, 1000);
    return changed();
  };
  expect([await rewrite('2'), await rewrite('3'), await rewrite('2')]).toEqual([undefined, 'b.csv', undefined]);
});

test('so does one that had long been at rest', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
  onTestFinished(() => void vi.useRealTimers());
  const { changed, write } = afterReading('a.csv');
  expect(await changed()).toBeUndefined();
  write('a.csv', '10');
  expect(await changed()).toBe('a.csv');
});

test('a table that goes or comes has changed', async () => {
  const [going, coming] = [afterReading('a.csv'), afterReading('c.csv')];
  expect(await coming.changed()).toBeUndefined();
  rmSync(join(going.folder, 'a.csv'));
  coming.write('c.csv', '');
  expect([await going.changed(), await coming.changed()]).toEqual(['a.csv', 'c.csv']);
});

test('one that moved with its problem has not', async () => {
  const { top, folder, changed } = afterReading('a.csv');
  renameSync(folder, join(top, 'there'));
  expect([await changed(), await changed({ folder: join(top, 'there') })]).toEqual(['a.csv', undefined]);
});

test('a later job that reads another content shows the change at once', () => {
  const { readings, read, write } = afterReading('a.csv');
  write('a.csv', '5');
  read('a.csv');
  expect(readings.changed).toBe('a.csv');
});

test('a path that cannot even be looked up is no failure', async () => {
  expect(await afterReading('a\0b', 'x'.repeat(5000)).changed()).toBeUndefined();
});
