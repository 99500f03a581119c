// The programs that Snee is measured against.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A peer is not installed. The rows that need it are skipped, with this message. */
export class MissingPeer extends Error {}

const baseline = (name) => fileURLToPath(new URL(`baselines/${name}`, import.meta.url));
const succeeds = (command, args) => spawnSync(command, args).status === 0;
const answerOf = (command, args) => JSON.parse(execFileSync(command, args.map(String), { encoding: 'utf8' }));

/** Gives `(problem, grid) => { mcf, mcm, seconds }`. */
export function scipy() {
  const candidates = process.env.PYTHON ? [process.env.PYTHON] : ['/usr/bin/python3', 'python3'];
  const python = candidates.find((command) => succeeds(command, ['-c', 'import scipy']));
  if (!python) throw new MissingPeer('SciPy is missing: install python3-scipy, or name a Python with it in PYTHON');
  return (problem, grid) => answerOf(python, [baseline('scipy_knee.py'), problem, grid]);
}

/** Gives `(steps, lambda) => { f, seconds }`. */
export function ipopt(folder) {
  const program = join(folder, 'heating_ipopt');
  const flags = ['-O2', '-I/usr/include/coin', '-I/usr/include/coin-or', '-lipopt', '-lm'];
  if (!succeeds(process.env.CC ?? 'cc', [baseline('heating_ipopt.c'), '-o', program, ...flags])) {
    throw new MissingPeer('Ipopt or a C compiler is missing: install coinor-libipopt-dev and gcc');
  }
  return (steps, lambda) => answerOf(program, [steps, ...lambda]);
}
