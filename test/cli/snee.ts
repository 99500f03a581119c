import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect } from 'vitest';
import { root } from '../../scripts/paths.mjs';
import { scratchFolder } from '../host/scratch';

/** x(λ) = d·λ₂, so the knee is at x = d/2, where both objectives are d²/4. */
export const PARABOLAS = `problem "Two parabolas"
param d = 2
var x "m"
minimize left "m²" = x^2
minimize right "m²" = (x - d)^2
at λ = [0.75, 0.25]
`;

/** Finds a first answer at once, and then needs minutes for its grid. */
export const SLOW = `param n = 300
var x[n] in [-3, 3]
minimize f[j in 1..3] = sum(exp(x[i] * sin(i * j)) + (x[i] - j)^2 for i in 1..n)
option grid = 1400
`;

const output = mkdtempSync(join(tmpdir(), 'snee-cli-'));
export const script = join(output, 'dist/cli.js');

beforeAll(() => {
  execFileSync(process.execPath, ['scripts/build.mjs', 'cli'], {
    cwd: root,
    env: { ...process.env, SNEE_OUT: output },
  });
});
afterAll(() => rmSync(output, { recursive: true, force: true }));

/** A shell in a new folder that holds `files`, and PARABOLAS as p.moo. */
export function shell(files = {}) {
  const folder = scratchFolder({ 'p.moo': PARABOLAS, ...files });
  const words = (line) => [script, ...line.split(' ').filter(Boolean)];
  const run = (line, { node = [], ...options } = {}) => {
    const ended = spawnSync(process.execPath, [...node, ...words(line)], { cwd: folder, encoding: 'utf8', ...options });
    expect(ended.stderr).not.toMatch(/^\s+at .*:\d+/m);
    return { exit: ended.status, stdout: ended.stdout, stderr: ended.stderr };
  };
  const json = (line, options = {}) => {
    const { exit, stdout, stderr } = run(`${line} --json`, options);
    expect(stderr).toBe('');
    return { exit, ...JSON.parse(stdout) };
  };
  return {
    folder,
    run,
    json,
    start: (line, node = []) => spawn(process.execPath, [...node, ...words(line)], { cwd: folder }),
  };
}

export const near = (values) => values.map((value) => expect.closeTo(value, 6));
