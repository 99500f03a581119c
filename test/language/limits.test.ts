import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { modelOf } from './check';

const MEGABYTES = 500;
/** Of the processor's time, which a busy machine does not stretch as it does the clock's. Threads add up. */
const SECONDS = 2;
const START = 'var x\nvar v[10000]\nminimize f1 = x^2 + v[1]\n';

const PROGRAM = `
import { readFileSync } from 'node:fs';
import { compile } from './src/language';
const { diagnostics } = compile(readFileSync('problem.moo', 'utf8'), { readFile: readFileSync });
const { maxRSS, userCPUTime } = process.resourceUsage();
console.log(JSON.stringify({ diagnostics, megabytes: maxRSS / 1024, seconds: userCPUTime / 1e6 }));`;

let folder;
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'snee-limits-'));
  buildSync({
    stdin: { contents: PROGRAM, resolveDir: '.' },
    bundle: true,
    platform: 'node',
    outfile: join(folder, 'compile.js'),
  });
});
afterAll(() => rmSync(folder, { recursive: true }));

const lines = (count, line) => Array.from({ length: count }, (_, k) => line(k)).join('\n');

test.each([
  ['a long source', () => `# ${'a'.repeat(6e6)}`, '5 MB'],
  ['a large table', () => 'param a = csv("t.csv")', '250 MB', () => Buffer.alloc(251 * 2 ** 20, '1,2\n')],
  ['a table of too many numbers', () => 'param a = csv("t.csv")', '10,000,000', () => Buffer.alloc(3e7, '1,2,3,4\r\n')],
  ['deep brackets', () => `let a = ${'('.repeat(1e6)}`, '200 levels'],
  ['a tower of powers', () => `let a = ${'x^'.repeat(1e6)}x`, '200 levels'],
  [
    'deep calls',
    () => `let g0(t) = t\n${lines(5000, (k) => `let g${k + 1}(t) = g${k}(t)`)}\nlet a = g5000(x)`,
    '200 levels',
  ],
  ['many objectives', () => 'minimize f[j in 1..1e9] = x', 'limit is 20'],
  ['many variables', () => 'var w[1e5, 1e5]', '200,000'],
  ['a double loop', () => 'let a = sum(x*i*j for i in 1..1e6, j in 1..1e6)', 'terms'],
  ['a loop in a loop', () => 'let a = sum(sum(sin(x*i + j) for j in 1..1e5) for i in 1..1e6)', 'terms'],
  ['a loop that keeps nothing', () => 'let a = sum(x for i in 1..1e12 if i < 0)', 'terms'],
  ['an outer loop over an empty one', () => 'let a = sum(x for i in 1..1e12, j in 1..0)', 'terms'],
  [
    'functions that double',
    () => `let g0(t) = sin(t)\n${lines(60, (k) => `let g${k + 1}(t) = g${k}(t) + g${k}(2*t)`)}\nlet a = g60(x)`,
    'terms',
  ],
  ['statements that add up', () => lines(1000, (k) => `let a${k} = sin(v*${k + 2})`), 'terms'],
  ['a product of matrices', () => 'var A[300, 300]\nlet B = A @ A', 'terms'],
  ['many constraints', () => 'subject to c[i in 1..5e6]: x <= i', 'terms'],
  ['a fine grid', () => 'minimize f2 = x\noption grid = 1e9', '1,000,000'],
])('%s is refused within the caps on time and memory', (_, source, words, table = () => '') => {
  writeFileSync(join(folder, 'problem.moo'), START + source());
  writeFileSync(join(folder, 't.csv'), table());
  const child = spawnSync(process.execPath, [`--max-old-space-size=${MEGABYTES}`, 'compile.js'], {
    cwd: folder,
    timeout: 60_000,
  });
  const { diagnostics, megabytes, seconds } = JSON.parse(child.stdout);
  expect(diagnostics).toMatchObject([{ code: 'limit', message: expect.stringContaining(words) }]);
  expect(megabytes).toBeLessThan(MEGABYTES);
  expect(seconds).toBeLessThan(SECONDS);
});

test.each([
  ['200 levels', `minimize f2 = ${'('.repeat(200)}x${')'.repeat(200)}`],
  ['20 objectives', 'minimize f[j in 1..19] = x'],
  ['200,000 variables', 'var w[189999]\nminimize f2 = x'],
  ['a sum of 100,000 written terms', `minimize f2 = ${'x + '.repeat(1e5)}x`],
  ['a model large enough to be counted first', 'minimize f2 = sum(i*x for i in 1..1e6)'],
])('%s is within the limits', (_, source) => expect(modelOf(START + source).objectives.length).toBeGreaterThan(1));
