import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { near, PARABOLAS, script, shell, SLOW } from './snee';

const read = (folder, name) => readFileSync(join(folder, name), 'utf8');
/** On a terminal, progress tells which phase has begun. */
const TERMINAL = { 'terminal.cjs': 'process.stderr.isTTY = true; process.env.TERM = "xterm";' };

/** Runs a line of `sh`, in which `snee` is the command. */
function inShell(folder, line) {
  const snee = `snee() { "${process.execPath}" "${script}" "$@"; }`;
  return spawnSync('sh', ['-c', `${snee}; ${line}`], { cwd: folder, encoding: 'utf8' });
}

async function interruptedInGrid(line, files = {}) {
  const { folder, start } = shell({ 'q.moo': SLOW, ...TERMINAL, ...files });
  const child = start(`${line} --json`, ['--require', './terminal.cjs']);
  await new Promise((begun) => child.stderr.on('data', (text) => /grid/.test(text) && begun(text)));
  child.kill('SIGINT');
  const [stdout, [exit]] = await Promise.all([child.stdout.toArray(), once(child, 'close')]);
  return { folder, exit, ...JSON.parse(Buffer.concat(stdout).toString()) };
}

test('a link to another model is not followed', () => {
  const { folder, run } = shell({ 'other.moo': 'var y' });
  symlinkSync('other.moo', join(folder, 'out.csv'));
  const stderr = 'snee: error: cannot write out.csv: it is the problem file other.moo\n';
  expect(run('knee p.moo --csv out.csv')).toEqual({ exit: 2, stdout: '', stderr });
  expect(read(folder, 'other.moo')).toBe('var y');
});

test.each(['csv', 'html'])('a disk that takes no more leaves the old %s whole', (format) => {
  const { folder } = shell({ out: 'earlier' });
  const { status, stderr } = inShell(folder, `ulimit -f 1; snee front p.moo --${format} out`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^snee: error: cannot write out: .*too large/)]);
  expect([read(folder, 'out'), readdirSync(folder).sort()]).toEqual(['earlier', ['out', 'p.moo']]);
});

test('Ctrl-C while the plots of --html are solved is no success, and leaves the old report', async () => {
  const ended = await interruptedInGrid('knee q.moo --html out.html', { 'out.html': 'earlier' });
  expect(ended).toMatchObject({ exit: 1, status: 'time-limit', knee: { lambda: expect.any(Array) } });
  expect(ended.message).toBe('The run was cancelled. Nothing was written to out.html.');
  expect(read(ended.folder, 'out.html')).toBe('earlier');
});

test('after Ctrl-C, the best so far goes to a new file, marked as such', async () => {
  const { folder, exit } = await interruptedInGrid('knee q.moo --subfront --csv new.csv');
  expect([exit, read(folder, 'new.csv').split('\n')[1]]).toEqual([1, expect.stringMatching(/^best so far,/)]);
});

test('a report does not mix two versions of a table', () => {
  // The table changes as the CSV is put in place, which is between the answer and the report's plots.
  const meddler = `const fs = require('fs'); const { rename } = fs.promises;
    fs.promises.rename = (...paths) => (fs.writeFileSync('d.csv', 'part\\n8\\n'), rename(...paths));`;
  const text = PARABOLAS.replace('param d = 2', 'param d = sum(csv("d.csv", "part"))');
  const { folder, run } = shell({ 'q.moo': text, 'd.csv': 'part\n2\n', 'meddler.cjs': meddler });
  run('knee q.moo --csv out.csv --html out.html', { node: ['--require', './meddler.cjs'] });
  expect(read(folder, 'out.html')).toMatch(/Some plots are missing[^<]*d\.csv[^<]* has changed/);
});

test('- puts an export on standard output, alone', () => {
  const { folder, run } = shell();
  expect(run('front p.moo --csv out.csv').exit).toBe(0);
  expect(run('front p.moo --csv -')).toEqual({ exit: 0, stdout: read(folder, 'out.csv').slice(1), stderr: '' });
  expect(run('knee p.moo --html -').stdout).toMatch(/^<!DOCTYPE html>[^]*<\/html>\s*$/i);
  expect(readdirSync(folder).sort()).toEqual(['out.csv', 'p.moo']);
  for (const flags of ['--csv - --json', '--csv - --html -']) expect(run(`knee p.moo ${flags}`).exit).toBe(2);
});

test('notes and failures then go to standard error', () => {
  const { folder, run, json } = shell({ 'q.moo': 'var x\nminimize a = x^2\nminimize b = 2*x^2\n' });
  expect(run('knee q.moo --csv -').stderr).toContain(`snee: note: ${json('knee q.moo').notes[0].message}`);
  writeFileSync(join(folder, 'q.moo'), `${PARABOLAS}subject to low: x <= 0\nsubject to high: x >= 1\n`);
  expect(run('knee q.moo --csv -')).toEqual({ exit: 1, stdout: '', stderr: expect.stringContaining('high') });
});

test.each(['', '--json', '--csv -', '--html -', '--csv /dev/stdout'])('%s into a closed pipe ends quietly', (flags) => {
  const { stderr } = inShell(shell().folder, `{ snee subfront p.moo --grid 20000 ${flags}; echo $? >&2; } | head -c 1`);
  expect(stderr).toBe('0\n');
});

test('lists are taken as PowerShell passes them on, but not with decimal commas', () => {
  const { folder } = shell();
  const json = (line) => JSON.parse(inShell(folder, `snee ${line} --json`).stdout);
  expect(json('at p.moo --lambda "0.8 0.2"').point.lambda).toEqual(near([0.8, 0.2]));
  expect(json('knee p.moo --method nelder-mead --start "0.9 0.1"').history[0].lambda).toEqual(near([0.9, 0.1]));
  expect(json('at p.moo --scale "10 0.5"').objectives.map(({ scale }) => scale)).toEqual([10, 0.5]);
  expect(json('at p.moo --lambda "0,8 0,2"').status).toBe('invalid');
});

test("a large model's points cross from the worker whole", () => {
  const text = 'var x[1000]\nminimize a = mean(x^2)\nminimize b = mean((x[i] - i)^2 for i in 1..1000)\n';
  const { json } = shell({ 'q.moo': text });
  const points = [...json('front q.moo --points 3').front, ...json('subfront q.moo --grid 4 --size 1').subfront.points];
  expect(points.length).toBeGreaterThan(3);
  for (const { lambda, x } of points)
    expect(x).toEqual(Array.from({ length: 1000 }, (_, i) => expect.closeTo(lambda[1] * (i + 1), 3)));
});

test('a stray byte is named, and spoils no other accent', () => {
  const text = Buffer.concat([
    Buffer.from('var coût\nminimize a = coût^2\nminimize b = (coût - 2)^2 # '),
    Buffer.of(0xe9),
  ]);
  const { run, json } = shell({ 'q.moo': text });
  expect(run('check q.moo').stdout).toMatch(/^q\.moo:3:29: warning: The byte 0xE9/);
  expect(json('knee q.moo')).toMatchObject({ exit: 0, variables: ['coût'] });
});

test("a run that outgrows a container's memory says so", () => {
  const { json } = shell({ 'container.cjs': 'process.constrainedMemory = () => 64 * 2 ** 20;' });
  const result = json('subfront p.moo --grid 900000 --shape ball --size 2', { node: ['--require', './container.cjs'] });
  expect(result).toMatchObject({ exit: 1, status: 'not-converged', message: expect.stringContaining('memory') });
});
