import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { PARABOLAS, shell, SLOW } from './snee';

describe('a faulty call ends with status 2, in words and in JSON', () => {
  test.each([
    ['', /name a command/],
    ['kne p.moo', /unknown command 'kne'.*knee/],
    ['knee', /missing required argument/],
    ['knee p.moo --lambda 1,1', /unknown option '--lambda'/],
    ['knee p.moo --method simplex', /auto, nelder-mead, direct/],
    ['at p.moo --lambda 1,,2', /one weight for each objective/],
    ['at p.moo --lambda 1,2,3', /weight/],
    ['at p.moo --lambda=-1,2', /negative/],
    ['knee p.moo --set d', /NAME=NUMBER/],
    ['knee p.moo --scale 1,0', /scale/],
    ['knee p.moo --time-limit 0', /above 0/],
    ['subfront p.moo --grid 2.5', /whole number/],
    ['subfront p.moo --grid 5000000', /grid/],
    ['knee missing.moo', /cannot read missing\.moo: no such file/],
    ['knee .', /it is a folder/],
  ])('snee %s', (line, message) => {
    const { run, json } = shell();
    expect(run(line)).toMatchObject({
      exit: 2,
      stdout: '',
      stderr: expect.stringMatching(`^snee: error: .*${message.source}`),
    });
    const result = json(line);
    expect(result).toMatchObject({ exit: 2, format: 1, status: 'invalid', notes: [], seconds: expect.any(Number) });
    expect(result.diagnostics[0].message).toMatch(message);
  });
});

test('--set of a name that is no param lists those that are', () => {
  expect(shell().run('knee p.moo --set e=1')).toMatchObject({ exit: 2, stderr: expect.stringMatching(/'e'.*'d'/) });
});

test('a diagnostic shows its line, with carets under the place', () => {
  const { run } = shell({ 'q.moo': 'var speed\r\nminimize a = speed^2\r\n\tminimize b = (sped - 1)^2\r\n' });
  const { exit, stderr } = run('knee q.moo');
  expect(exit).toBe(2);
  expect(stderr.split('\n')).toEqual([
    expect.stringMatching(/^q\.moo:3:16: error: .*speed/),
    '  \tminimize b = (sped - 1)^2',
    '  \t              ^^^^',
    '',
  ]);
});

test('a very long line is cut to the part round the fault', () => {
  const { run } = shell({ 'q.moo': `${PARABOLAS}subject to ${'x + '.repeat(100)}oops <= 1\n` });
  const [, line, carets] = run('check q.moo').stdout.split('\n');
  expect(line.length).toBeLessThan(130);
  expect(line.slice(carets.indexOf('^'), carets.length)).toBe('oops');
});

test('control characters in a file do not reach the terminal', () => {
  const { stdout } = shell({ 'q.moo': PARABOLAS.replace('Two parabolas', 'Two\x1b[2J') }).run('knee q.moo');
  expect(stdout).toMatch(/^Two\uFFFD\[2J/);
});

test('an infeasible problem ends with status 1, and points at the conflict', () => {
  const { run, json } = shell({ 'q.moo': `${PARABOLAS}subject to low: x <= 0\nsubject to high: x >= 1\n` });
  const { exit, status, conflict } = json('knee q.moo');
  expect({ exit, status, conflict: conflict.sort() }).toEqual({
    exit: 1,
    status: 'infeasible',
    conflict: ['high', 'low'],
  });
  expect(run('knee q.moo').stderr).toMatch(/q\.moo:7:\d+: error: [^]*q\.moo:8:\d+: error: /);
});

test('a time limit ends with status 1, and keeps the best so far', () => {
  const result = shell({ 'q.moo': SLOW }).json('knee q.moo --subfront --time-limit 5');
  expect(result).toMatchObject({ exit: 1, status: 'time-limit', knee: { lambda: expect.any(Array) } });
});

test('Ctrl-C keeps the best so far', async () => {
  // On a terminal, progress tells when the knee is found and the grid has begun.
  const { start } = shell({
    'q.moo': SLOW,
    'terminal.cjs': 'process.stderr.isTTY = true; process.env.TERM = "xterm";',
  });
  const child = start('knee q.moo --subfront --json', ['--require', './terminal.cjs']);
  await new Promise((begun) => child.stderr.on('data', (text) => /grid/.test(text) && begun(text)));
  child.kill('SIGINT');
  const [stdout, [exit]] = await Promise.all([child.stdout.toArray(), once(child, 'close')]);
  expect({ exit, ...JSON.parse(Buffer.concat(stdout).toString()) }).toMatchObject({
    exit: 1,
    status: 'time-limit',
    message: 'The run was cancelled.',
    knee: { lambda: expect.any(Array) },
    notes: expect.arrayContaining([expect.objectContaining({ code: 'best-so-far' })]),
  });
});

test.each([
  ['variables', 'var x[1e9]\nminimize a = x[1]\nminimize b = x[2]\n'],
  ['terms', `${PARABOLAS}subject to sum(x * i * j for i in 1..100000, j in 1..100000) <= 1\n`],
  ['nesting', `${PARABOLAS}subject to ${'('.repeat(100_000)}x${')'.repeat(100_000)} <= 1\n`],
  ['source', `${PARABOLAS}#${' '.repeat(6 * 2 ** 20)}`],
])('too much of %s is refused under a cap on memory and time', (_, text) => {
  const result = shell({ 'q.moo': text }).json('knee q.moo', { node: ['--max-old-space-size=400'], timeout: 30_000 });
  expect(result).toMatchObject({ exit: 2, diagnostics: [{ code: 'limit' }] });
});

test('a run that fills the memory says so', () => {
  const result = shell().json('subfront p.moo --grid 900000 --shape ball --size 2', {
    node: ['--max-old-space-size=32'],
  });
  expect(result).toMatchObject({ exit: 1, status: 'not-converged', message: expect.stringContaining('memory') });
});

test('a reader that leaves early is no fault', async () => {
  const child = shell().start('subfront p.moo --grid 20000 --json');
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [exit]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
  expect({ exit, stderr }).toEqual({ exit: 0, stderr: [] });
});

test.runIf(existsSync('/dev/full'))('output to a full disk is one', () => {
  const full = openSync('/dev/full', 'w');
  const { exit, stderr } = shell().run('knee p.moo', { stdio: ['ignore', full, 'pipe'] });
  closeSync(full);
  expect({ exit, stderr }).toEqual({ exit: 2, stderr: expect.stringContaining('cannot write the output') });
});

test('a fault in Snee is named as one, and --debug shows where it happened', () => {
  const { run, json } = shell({ 'break.cjs': "Math.hypot = Math.log10 = () => { throw new TypeError('broken'); };" });
  const broken = { node: ['--require', './break.cjs'] };
  const plain = run('knee p.moo', broken);
  expect([plain.exit, plain.stdout + plain.stderr, plain.stderr]).toEqual([
    1,
    expect.stringContaining('a fault in Snee'),
    expect.stringContaining('--debug'),
  ]);
  expect(json('knee p.moo', broken)).not.toHaveProperty('stack');
  expect(json('knee p.moo --debug', broken)).toMatchObject({
    status: 'internal-error',
    stack: expect.stringContaining('break.cjs'),
  });
});
