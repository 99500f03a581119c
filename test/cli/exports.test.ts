import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { PARABOLAS, shell } from './snee';

const read = (folder, name) => readFileSync(join(folder, name), 'utf8');

test('--csv writes the points', () => {
  const { folder, run } = shell();
  expect(run('knee p.moo --set d=6 --csv out.csv').exit).toBe(0);
  const { data } = Papa.parse(read(folder, 'out.csv'), { header: true, dynamicTyping: true, skipEmptyLines: true });
  expect(data).toMatchObject([{ 'left (m²)': expect.closeTo(9, 6), 'x (m)': expect.closeTo(3, 6) }]);
});

test.each(['at', 'knee', 'subfront', 'front'])('%s --html writes a report, and changes no other output', (command) => {
  const { folder, json } = shell({ 'q.moo': PARABOLAS.replace('Two parabolas', '<img src=x>') });
  const [plain, exported] = ['', ' --html out.html'].map((flag) => ({
    ...json(`${command} q.moo${flag}`),
    seconds: 0,
  }));
  expect(exported).toEqual(plain);
  expect(read(folder, 'out.html')).toMatch(/&(lt|#60);img src=x/);
  expect(read(folder, 'out.html')).toContain('<figcaption>The Pareto front');
  expect(read(folder, 'out.html')).not.toContain('<img src=x>');
});

test.each([
  ['--csv nowhere/out.csv', /cannot write nowhere\/out\.csv: no such file or folder/],
  ['--html .', /it is a folder/],
  ['--csv out --html ./out', /the same file/],
  ['--csv p.moo', /problem file/],
  ['--csv link', /problem file/],
  ['--csv --all', /needs the name of a file/],
])('%s is refused', (flags, message) => {
  const { folder, run } = shell();
  symlinkSync('p.moo', join(folder, 'link'));
  expect(run(`knee p.moo ${flags}`)).toEqual({ exit: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(read(folder, 'p.moo')).toBe(PARABOLAS);
});

test('a table that the problem reads is not overwritten, and the answer is still given', () => {
  const text = PARABOLAS.replace('param d = 2', 'param d = sum(csv("d.csv", "part"))');
  const { folder, run } = shell({ 'q.moo': text, 'd.csv': 'part\n2\n' });
  const { exit, stdout, stderr } = run('knee q.moo --csv d.csv');
  expect({ exit, table: read(folder, 'd.csv') }).toEqual({ exit: 2, table: 'part\n2\n' });
  expect(stderr).toContain('reads it as a table');
  expect(stdout).toContain('λ = (0.500, 0.500)');
});

test('a run with no points leaves an earlier export as it is', () => {
  const { folder, run } = shell({ 'q.moo': 'var x\n', 'out.csv': 'earlier' });
  expect(run('knee q.moo --csv out.csv --html out.html').exit).toBe(2);
  expect(read(folder, 'out.csv')).toBe('earlier');
  expect(existsSync(join(folder, 'out.html'))).toBe(false);
});
