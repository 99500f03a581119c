import { execFileSync } from 'node:child_process';
import { symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderLister } from '../../src/host/files';
import { tableReader } from '../../src/host/readings';
import { scratchFolder } from './scratch';

const OUTSIDE = /outside the workspace/;

function layout() {
  const top = scratchFolder({
    'work/models/near.csv': 'near',
    'work/data/far.csv': 'far',
    'work/..dots.csv': 'dots',
    'work-other/twin.csv': 'twin',
    'outside.csv': 'outside',
  });
  const folder = join(top, 'work/models');
  symlinkSync(join(top, 'outside.csv'), join(folder, 'link-out.csv'));
  symlinkSync(top, join(folder, 'top'));
  symlinkSync(join(top, 'work/data/far.csv'), join(folder, 'link-in.csv'));
  symlinkSync(join(top, 'work'), join(top, 'alias'));
  return { top, folder, roots: [join(top, 'work')] };
}

function read(reach, path) {
  const answer = tableReader(reach)(path);
  return 'error' in answer ? answer.error : Buffer.from(answer).toString();
}

describe('a trusted file', () => {
  test('reads any path from its own folder, with either kind of slash', () => {
    const { top, folder } = layout();
    const paths = ['near.csv', '..\\data\\far.csv', 'link-out.csv', join(top, 'outside.csv')];
    expect(paths.map((path) => read({ folder }, path))).toEqual(['near', 'far', 'outside', 'outside']);
  });

  test('is told why a table cannot be read', () => {
    const { folder } = layout();
    execFileSync('mkfifo', [join(folder, 'pipe.csv')]);
    expect(read({ folder }, 'missing.csv')).toBe('no such file or folder');
    expect(read({ folder }, '../data')).toBe('it is a folder');
    expect(read({ folder }, 'pipe.csv')).toBe('it is not an ordinary file');
    expect(read({ folder }, 'a\0b')).toBe('it is not a valid path');
    expect(read({}, 'near.csv')).toMatch(/save this file first/);
    expect(read({ isVirtual: true }, 'near.csv')).toMatch(/virtual file system.*folder on disk/);
  });

  test('is refused a table over 250 MB', () => {
    const { folder } = layout();
    truncateSync(join(folder, 'near.csv'), 251 * 2 ** 20);
    expect(tableReader({ folder })('near.csv')).toEqual({
      code: 'limit',
      error: 'it has 251 MB, and the limit is 250 MB',
    });
  });
});

describe('Restricted Mode', () => {
  test('reads what lies in the workspace', () => {
    const reach = layout();
    const paths = ['near.csv', '../data/far.csv', 'link-in.csv', '../..dots.csv'];
    expect(paths.map((path) => read(reach, path))).toEqual(['near', 'far', 'far', 'dots']);
  });

  test('reads in a workspace that was opened through a link', () => {
    const { top } = layout();
    expect(read({ folder: join(top, 'alias/models'), roots: [join(top, 'alias')] }, 'near.csv')).toBe('near');
  });

  test.each([
    '../../outside.csv',
    '..\\..\\outside.csv',
    'link-out.csv',
    'top/outside.csv',
    '../../work-other/twin.csv',
  ])('refuses %s', (path) => expect(read(layout(), path)).toMatch(OUTSIDE));

  test('refuses an absolute path, and says the same of a file that is not there', () => {
    const reach = layout();
    expect(read(reach, join(reach.top, 'outside.csv'))).toMatch(OUTSIDE);
    expect(read(reach, join(reach.top, 'missing.csv'))).toMatch(OUTSIDE);
  });

  test('lists only folders of the workspace', () => {
    const list = folderLister(layout());
    expect(list('..').sort()).toEqual(['..dots.csv', 'data/', 'models/']);
    expect(list('')).toContain('near.csv');
    expect(['../..', 'top', 'missing'].flatMap(list)).toEqual([]);
  });

  test('reads nothing where no workspace is open', () => {
    expect(read({ ...layout(), roots: [] }, 'near.csv')).toMatch(OUTSIDE);
  });
});
