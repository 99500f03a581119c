import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workbook } from '../language/workbook';
import { PARABOLAS, shell } from './snee';

/** Over the ranges 0.3 and 90, the sums of shortfalls are 1, 0.44, 0.5 and 1. `slow` is beaten by `mid`. */
const TRIALS = `model,accuracy,latency (ms),memory,state
tiny,0.6,10,2,ok
small,0.8,20,12,ok
broken,,5,4,failed
mid,0.85,40,8,ok
slow,0.8,60,8,ok
large,0.9,100,16,ok
`;
const KNEE = 'knee t.csv --max accuracy --min latency';
const inShell = () => shell({ 't.csv': TRIALS.replace(' (ms)', ''), 'units.csv': TRIALS });
const labels = (points) => points.map(({ choices }) => choices.row.label);

test('the knee of a table is a row, and a failed trial is counted and left out', () => {
  const { exit, knee, objectives, notes, scale } = inShell().json(KNEE);
  expect([exit, scale, knee.f, knee.x]).toEqual([0, 'range', [0.8, 20], [2]]);
  expect(knee.choices.row).toMatchObject({ label: 'small', line: 3, cells: { memory: 12, state: 'ok' } });
  expect(objectives.map(({ name, sense }) => `${sense} ${name}`)).toEqual(['maximize accuracy', 'minimize latency']);
  expect(notes).toContainEqual({ code: 'skipped-rows', message: expect.stringMatching(/\b1 row\b/) });
});

test('each point of a sub-front names its row', () => {
  const { subfront } = inShell().json(`${KNEE} --subfront --shape ball --size 0.3`);
  expect(new Set(labels(subfront.points))).toEqual(new Set(['small', 'mid']));
});

test('objectives keep the order of the flags, and conditions add up', () => {
  const { front } = inShell().json(
    'front t.csv --min 3 --max accuracy --min memory --where memory<16 --where model!=tiny',
  );
  expect(front.map(({ f }) => f).sort()).toEqual([
    [20, 0.8, 12],
    [40, 0.85, 8],
  ]);
});

test('a front has every non-dominated row, unless --points is given', () => {
  const curve = Array.from({ length: 6000 }, (_, k) => `${k + 0.5} ${1 / (k + 1)}\n`).join('');
  const { json } = shell({ 'f.txt': curve });
  const sizes = ['', '--points 7', '--points 5500'].map(
    (flag) => json(`front f.txt --min 1 --min 2 ${flag}`, { maxBuffer: 1e8 }).front.length,
  );
  expect(sizes).toEqual([6000, 7, 5500]);
});

test('limits take a column by its heading or its number, and a unit goes with its objective', () => {
  const { json } = inShell();
  const at = (limits: string) => json(`at units.csv --max accuracy --min 3 --within ${limits}`);
  expect(labels([at('3<=45').point, at('latency<=15').point])).toEqual(['mid', 'tiny']);
  expect(at('3<=45').objectives[1]).toMatchObject({ name: 'latency', unit: 'ms' });
  expect(at('memory<=8')).toMatchObject({ exit: 2, message: expect.stringContaining('use --where') });
});

test('a sheet of a workbook is read, and is never written over', () => {
  const cell = (text: string) =>
    Number(text) ? `<c><v>${text}</v></c>` : `<c t="inlineStr"><is><t>${text}</t></is></c>`;
  const rows = TRIALS.split('\n').map((line) => `<row>${line.split(',').map(cell).join('')}</row>`);
  const { json } = shell({ 'in/b.xlsx': workbook({ Notes: rows[0], Trials: rows.join('') }) });
  const call = 'front in/b.xlsx#Trials --max accuracy --min 3';
  expect(labels(json(call).front).sort()).toEqual(['large', 'mid', 'small', 'tiny']);
  expect(json(`${call} --csv in/b.xlsx`)).toMatchObject({ exit: 2, message: expect.stringContaining('the table') });
  expect(json('front in/b.xlsx#Trails').message).toContain("Did you mean 'Trials'?");
});

test('exports name the rows, and leave the table as it is', () => {
  const { run, folder } = inShell();
  symlinkSync('units.csv', join(folder, 'link.csv'));
  const call = 'knee units.csv --max accuracy --min 3';
  for (const flag of ['--csv units.csv', '--html ./link.csv']) expect(run(`${call} ${flag}`).exit).toBe(2);
  expect(readFileSync(join(folder, 'units.csv'), 'utf8')).toBe(TRIALS);
  expect(run(`${call} --csv out.csv --html out.html`)).toMatchObject({ exit: 0, stderr: '' });
  for (const file of ['out.csv', 'out.html']) expect(readFileSync(join(folder, file), 'utf8')).toContain('small');
});

test.each([
  [
    'knee t.csv',
    "snee knee t.csv --min COLUMN --max COLUMN. Its columns of numbers are 'accuracy', 'latency', 'memory'.",
  ],
  ['front t.csv --max accuracy', 'snee front t.csv --max accuracy --min COLUMN.'],
  [
    'knee t.csv --max acuracy --min latency',
    `--max acuracy: "t.csv" has no column 'acuracy'. Did you mean 'accuracy'?`,
  ],
  ['knee t.csv --max accuracy --min state', `--min state: "t.csv" has no number in 'state'.`],
  ['knee t.csv --max accuracy --min 2', '--min 2: "t.csv": \'accuracy\' is an objective already.'],
  ['knee t.csv --max accuracy --min latency,memory', 'Give each column a flag of its own.'],
  [`${KNEE} --where memory<=1,5`, 'A comma parts conditions.'],
  ['knee t.csv --max --min latency', "Expected a column's name or number."],
  [`${KNEE} --where memroy<=8`, `--where "memroy<=8": "t.csv" has no column 'memroy'. Did you mean 'memory'?`],
  [`${KNEE} --where (memory<=8`, '--where "(memory<=8": '],
  [`${KNEE} --set a=1`, "--set is for a .moo file's parameters"],
  ['knee none.csv --min a --min b', 'cannot read none.csv: no such file'],
  ['knee p.moo --min left', '--min, --max and --where are for a table.'],
])('%s is refused in terms of its flags', (line, words) => {
  const { exit, stdout, stderr } = inShell().run(line);
  expect([exit, stdout]).toEqual([2, '']);
  expect(stderr).toContain(words);
  expect(stderr).toMatch(/^snee: error: /);
  expect(stderr).not.toMatch(/:\d+:\d+|row\.\w/);
});

test('conditions that no row meets are named as they were typed', () => {
  const line = `${KNEE} --where memory>=12 --where accuracy>0 --where latency<=15`;
  const { run, json } = inShell();
  expect(json(line)).toMatchObject({ exit: 1, status: 'infeasible', conflict: ['memory>=12', 'latency<=15'] });
  expect(run(line)).toMatchObject({ stderr: '', stdout: expect.not.stringMatching(/row\.\w/) });
});

test('check warns of a text that no row has, and a model saved as .txt is still a model', () => {
  const { stdout, exit } = inShell().run('check t.csv --max accuracy --min latency --where state==OK');
  expect([exit, stdout]).toEqual([0, expect.stringMatching(/^snee: warning: --where "state==OK": .*'ok'/)]);
  expect(shell({ 'p.txt': PARABOLAS }).json('knee p.txt').knee.x[0]).toBeCloseTo(1, 6);
});
