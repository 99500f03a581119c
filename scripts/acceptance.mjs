// Runs the acceptance cases beside this checkout, less the expectations that are known to be wrong.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const GROUPS = ['released', 'answer', 'solver', 'reports', 'decide', 'formulas', 'misread', 'choices', 'tables'];

/** The rest of each of these cases is still checked, and so is the field itself once it expects something else. */
const WRONG = [
  // Aluminium's best sum is 12.49. Carbon, at the thickness that spends the budget, has 11.87.
  { group: 'choices', run: 'at panel.moo --lambda 1,1', field: 'point.x', holding: '[2,3.469666455]' },
  { group: 'choices', run: 'at panel.moo --lambda 1,1', field: 'point.choices.material.row', holding: '2' },
  // The cell is 0.7126948775055679. These round it to ten digits, and then ask for twelve.
  ...['knee trials.moo', 'knee trials.csv --max values_0 --min values_1'].map((run) => ({
    group: 'tables',
    run,
    field: 'knee.f',
    holding: '[0.7126948775,23],"tol":1e-12',
  })),
];

function leaveOut(folder, { group, run, field, holding }) {
  const file = join(folder, group, 'cases.json');
  const cases = JSON.parse(readFileSync(file, 'utf8'));
  const { expect } = cases.find((each) => each.run === run) ?? {};
  if (!JSON.stringify(expect?.[field])?.includes(holding)) return;
  console.log(`Left out as wrong: ${field} of snee ${run}`);
  delete expect[field];
  writeFileSync(file, JSON.stringify(cases));
}

const source = process.argv[2] ?? '../shared/acceptance';
if (existsSync(source)) {
  const copy = mkdtempSync(join(tmpdir(), 'snee-acceptance-'));
  cpSync(source, copy, { recursive: true });
  // The originals may be read-only.
  for (const name of ['.', ...readdirSync(copy, { recursive: true })]) chmodSync(join(copy, name), 0o700);
  for (const wrong of WRONG) leaveOut(copy, wrong);
  for (const groups of [[], GROUPS]) {
    const { status } = spawnSync(process.execPath, [join(copy, 'run.mjs'), ...groups], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
  rmSync(copy, { recursive: true });
} else {
  console.log('The acceptance cases are not beside this checkout, and were not run.');
}
