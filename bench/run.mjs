// Measures Snee beside SciPy, Ipopt and HiGHS, and checks that the answers agree.
//   npm run bench -- [--repeats N] [ROW]...
// Exits with 1 if an answer is wrong. A missed target is printed, but depends on the machine and fails nothing.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { editor } from './editor.mjs';
import { WrongAnswer } from './measure.mjs';
import { MissingPeer } from './peers.mjs';
import { choices } from './rows/choices.mjs';
import { dispatch } from './rows/dispatch.mjs';
import { points } from './rows/fronts.mjs';
import { front, growth, knee, point } from './rows/heating.mjs';
import { kinks } from './rows/kinks.mjs';
import { cold, warm } from './rows/paper.mjs';
import { portfolio } from './rows/portfolio.mjs';
import { size } from './rows/size.mjs';
import { slider } from './rows/slider.mjs';
import { table } from './rows/table.mjs';
import { threads } from './rows/threads.mjs';

/** Each row yields lines of detail, and figures judged against their targets. */
const ROWS = {
  warm: [warm, "Nelder-Mead knee, sub-front and MCM history on the paper's grids, in a warm process"],
  cold: [cold, 'The same on fine grids, in a new process'],
  point: [point, 'heating.moo with N = 10,000: one point and its Jacobian'],
  knee: [knee, 'heating.moo with N = 10,000: the knee'],
  front: [front, 'heating.moo with N = 10,000: a front of 40 points'],
  dispatch: [dispatch, 'A linear year of hourly dispatch: one point'],
  choices: [choices, 'The whole front of a knapsack with 50 items'],
  points: [points, 'Fronts from 500 to 5,000 points'],
  growth: [growth, 'heating.moo from N = 1,000 to 10,000'],
  threads: [threads, 'heating.moo with N = 500: its grid on one thread and on several'],
  portfolio: [portfolio, 'A dense portfolio of 225 assets'],
  kinks: [kinks, 'Models of 10,000 kinks, beside their rewriting by hand'],
  table: [table, 'The knee of a table of a million rows'],
  slider: [slider, 'One step of a slider'],
  size: [size, 'The cost of the extension'],
  editor: [editor, 'The extension in real VS Code'],
};

function readArguments() {
  try {
    const options = { repeats: { type: 'string', default: '3' } };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const unknown = positionals.find((name) => !Object.hasOwn(ROWS, name));
    if (unknown) throw new Error(`There is no row "${unknown}".`);
    if (!/^[1-9]\d*$/.test(values.repeats)) throw new Error('--repeats takes a whole number above 0.');
    return { repeats: Number(values.repeats), names: positionals.length ? positionals : Object.keys(ROWS) };
  } catch (error) {
    console.error(`${error.message}\nUsage: npm run bench -- [--repeats N] [${Object.keys(ROWS).join('|')}]...`);
    process.exit(2);
  }
}

async function runRow(name, repeats) {
  const [row, title] = ROWS[name];
  const folder = mkdtempSync(join(tmpdir(), 'snee-bench-'));
  console.log(`\n${name}: ${title}`);
  try {
    for await (const line of row({ folder, repeats })) {
      console.log(typeof line === 'string' ? `          ${line}` : `  ${line.met ? 'met   ' : 'MISSED'}  ${line.text}`);
    }
  } catch (error) {
    if (error instanceof MissingPeer) return console.log(`  SKIPPED ${error.message}`);
    if (!(error instanceof WrongAnswer)) throw error;
    console.log(`  WRONG   ${error.message}`);
    process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const { names, repeats } = readArguments();
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}. Medians of at least ${repeats}.`);
for (const name of names) await runRow(name, repeats);
