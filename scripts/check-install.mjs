// Installs Snee in empty folders, from `npm pack` and from this repository's git URL, and runs `snee knee` in each.
// Both start from the last commit.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { enumerateSites } from '../test/sites.mjs';
import { manifest, root } from './paths.mjs';

// By symmetry the knee is at x = 1, where both objectives are 1.
const SMOOTH = 'var x\nminimize left = x^2\nminimize right = (x - 2)^2\n';
// The same for a linear model, which needs HiGHS's WebAssembly to have been installed.
const LINEAR = 'var x, y\nminimize a = x\nminimize b = y\nsubject to 2*x + y >= 3\nsubject to x + 2*y >= 3\n';

// A user's shell has none of what `npm run` and this project set.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package_|lifecycle_|config_local_prefix)|SNEE_OUT)/.test(name),
  ),
);
const run = (cwd, command) => execSync(command, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const QUIET = '--no-audit --no-fund --loglevel=error';

const answerOf = (folder, command) =>
  JSON.parse(run(folder, `"${join(folder, 'node_modules', '.bin', 'snee')}" ${command} --json`));

/** The installed copy of the example, with its tables, against enumeration. */
function checkSites(folder) {
  const path = `node_modules/${manifest.name}/examples/sites.moo`;
  const expected = enumerateSites();
  const { certainty, knee, variables } = answerOf(folder, `knee ${path}`);
  const { front } = answerOf(folder, `front ${path}`);
  const described = ({ f: [rent, drive], x }) => ({
    open: variables.flatMap((name, k) => (x[k] === 1 && /^open\[(.*)\]$/.exec(name)?.[1]) || []),
    rent,
    drive,
  });
  const rounded = ({ open, rent, drive }) => `${open}: ${rent.toFixed(6)}, ${drive.toFixed(6)}`;
  assert.equal(certainty, 'proven');
  assert.deepEqual([knee, ...front].map(described).map(rounded), [expected.knee, ...expected.front].map(rounded));
}

function check(folder, origin) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  run(folder, `npm install ${QUIET} "${origin}"`);
  for (const problem of [SMOOTH, LINEAR]) {
    writeFileSync(join(folder, 'problem.moo'), problem);
    const { status, knee } = answerOf(folder, 'knee problem.moo');
    assert.equal(status, 'ok');
    assert.ok(Math.abs(knee.x[0] - 1) < 1e-6, `the knee is at x = ${knee.x[0]}, not 1`);
  }
  checkSites(folder);
  console.log(`snee works when installed from ${origin}`);
}

const scratch = mkdtempSync(join(tmpdir(), 'snee-install-'));
try {
  const clone = join(scratch, 'clone');
  run(scratch, `git clone --quiet "${root}" clone`);
  run(clone, `npm ci ${QUIET} --ignore-scripts`);
  run(clone, `npm pack ${QUIET}`);
  check(join(scratch, 'from-pack'), join(clone, `${manifest.name}-${manifest.version}.tgz`));
  check(join(scratch, 'from-git'), `git+${pathToFileURL(clone).href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
