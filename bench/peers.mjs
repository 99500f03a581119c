// The programs that Snee is measured against.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A peer is not installed. The rows that need it are skipped, with this message. */
export class MissingPeer extends Error {}

export const baseline = (name) => fileURLToPath(new URL(`baselines/${name}`, import.meta.url));
const succeeds = (command, args) => spawnSync(command, args).status === 0;
const answerOf = (command, args, env) => JSON.parse(execFileSync(command, args.map(String), { encoding: 'utf8', env }));

function pythonWithScipy() {
  const candidates = process.env.PYTHON ? [process.env.PYTHON] : ['/usr/bin/python3', 'python3'];
  const python = candidates.find((command) => succeeds(command, ['-c', 'import scipy']));
  if (!python) throw new MissingPeer('SciPy is missing: install python3-scipy, or name a Python with it in PYTHON');
  return python;
}

/** Gives `(problem, grid) => { mcf, mcm, seconds }`. */
export function scipy() {
  const python = pythonWithScipy();
  return (problem, grid) => answerOf(python, [baseline('scipy_knee.py'), problem, grid]);
}

/** Gives `(prefix) => { front, seconds, version }` for the knapsack whose three tables' paths begin so. */
export function scipyMilp() {
  const python = pythonWithScipy();
  return (prefix) => answerOf(python, [baseline('scipy_knapsack.py'), prefix]);
}

/** Debian's Ipopt is 3.11, which takes three times as long. So conda-forge's goes among the temporary files. */
function ipoptPrefix() {
  const prefix = process.env.IPOPT_PREFIX ?? join(tmpdir(), 'snee-ipopt');
  const install = ['create', '-y', '-q', '-p', prefix, '-c', 'conda-forge', 'ipopt=3.14'];
  if (existsSync(join(prefix, 'include/coin-or/IpStdCInterface.h'))) return prefix;
  if (!process.env.IPOPT_PREFIX && succeeds('micromamba', install)) return prefix;
  throw new MissingPeer('Ipopt 3.14 is missing: install micromamba, or name where Ipopt is in IPOPT_PREFIX');
}

/** Gives `(steps, lambda) => { f, seconds }`. */
export function ipopt(folder) {
  const program = join(folder, 'heating_ipopt');
  const prefix = ipoptPrefix();
  const flags = ['-O2', `-I${prefix}/include/coin-or`, `-L${prefix}/lib`, `-Wl,-rpath,${prefix}/lib`, '-lipopt', '-lm'];
  if (!succeeds(process.env.CC ?? 'cc', [baseline('heating_ipopt.c'), '-o', program, ...flags]))
    throw new MissingPeer('A C compiler is missing: install gcc');
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  return (steps, lambda) => answerOf(program, [steps, ...lambda], env);
}

/** Gives `{ sum, seconds }` for dispatch.moo at this price of CO₂. */
export const highs = (price) => answerOf(process.execPath, [baseline('highs_dispatch.mjs'), price]);
