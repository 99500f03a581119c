import { expect, test } from 'vitest';
import { near, PARABOLAS, shell, SLOW } from './snee';

test('check is clean, with a warning or without', () => {
  const { run, json } = shell({ 'unused.moo': `${PARABOLAS}param spare = 1\n` });
  expect(run('check p.moo')).toEqual({ exit: 0, stdout: 'p.moo: no errors\n', stderr: '' });
  expect(json('check unused.moo')).toMatchObject({
    exit: 0,
    format: 1,
    status: 'ok',
    diagnostics: [{ severity: 'warning', code: 'unused', line: 7, column: 7 }],
  });
});

test('at takes its weights from the flag, else from the file', () => {
  const { json } = shell();
  expect(json('at p.moo').point).toMatchObject({ x: near([0.5]), f: near([0.25, 2.25]), mcf: expect.closeTo(3, 6) });
  expect(json('at p.moo --lambda 1,3').point).toMatchObject({ lambda: near([0.25, 0.75]), x: near([1.5]) });
});

test('at prints the Jacobian under the names of the objectives', () => {
  // With weights that need not sum to 1, dx/dλ = d·(−λ₂, λ₁), and the gradients are (1, −3).
  const { stdout } = shell().run('at p.moo');
  expect(stdout).toMatch(/Jacobian +left +right\n +left +-0\.5 +1\.5\n +right +1\.5 +-4\.5\n/);
  expect(stdout).toMatch(/MCF +3\.000/);
});

test('knee reports to a person on standard output alone', () => {
  const { exit, stdout, stderr } = shell().run('knee p.moo');
  expect({ exit, stderr }).toEqual({ exit: 0, stderr: '' });
  expect(stdout).toMatch(/^Two parabolas: /);
  expect(stdout).toMatch(/left \(m²\) +1 +0 +4 +75%/);
  expect(stdout).toMatch(/x \(m\) +1\n/);
  expect(stdout).toContain('λ = (0.500, 0.500)');
});

test('--set replaces a param, and --scale the scales', () => {
  const { json } = shell();
  expect(json('knee p.moo --set d=6').knee.f).toEqual(near([9, 9]));
  // x² + (x − 2)²/3 is least at x = 1/2.
  const scaled = json('knee p.moo --scale 1,3');
  expect(scaled.knee.x).toEqual(near([0.5]));
  expect(scaled.objectives).toMatchObject([{ name: 'left', unit: 'm²', scale: 1 }, { scale: 3 }]);
});

test('a note says how to apply its remedy', () => {
  const { run } = shell({ 'q.moo': PARABOLAS.replace('= x^2', '= 1000 * x^2') });
  expect(run('knee q.moo').stdout.replace(/\s+/g, ' ')).toMatch(/Note \(unbalanced-scales\).*--scale range/);
  expect(run('knee q.moo --scale range').stdout).not.toContain('unbalanced-scales');
});

test('knee passes its flags on', () => {
  const result = shell().json(
    'knee p.moo --method nelder-mead --start 0.9,0.1 --subfront --shape ball --size 0.2 --grid 10',
  );
  expect(result.history[0]).toMatchObject({ lambda: near([0.9, 0.1]), mcm: expect.any(Number) });
  // Neighbours on this grid are 0.141 apart.
  expect(result.subfront).toMatchObject({ shape: 'ball', size: 0.2, total: 11, count: 3 });
});

test('subfront combines several centres', () => {
  const { json, run } = shell();
  const line = 'subfront p.moo --lambda 0.2,0.8 --lambda 0.8,0.2 --shape ball --size 0.2 --grid 10';
  expect(json(line).subfront.count).toBe(6);
  expect(json(`${line} --combine centroid`).subfront.count).toBe(3);
  expect(run(line).stdout).toContain('6 of 11 points');
});

test('front keeps to --points, and its points are on the front', () => {
  const { json, run } = shell();
  const { front } = json('front p.moo --points 15');
  expect(front.length).toBeGreaterThan(10);
  expect(front.length).toBeLessThanOrEqual(15);
  for (const { f } of front) expect(Math.sqrt(f[0]) + Math.sqrt(f[1])).toBeCloseTo(2, 5);
  expect(run('front p.moo --points 15').stdout).toContain(`${front.length} points in 1 piece.`);
});

test('knee --all lists the one bulge, and the second opinion agrees by symmetry', () => {
  const { json, run } = shell();
  const { knees, nbi } = json('knee p.moo --all --second-opinion');
  expect(knees).toMatchObject([{ x: near([1]) }]);
  expect(nbi.x[0]).toBeCloseTo(1, 2);
  expect(run('knee p.moo --all').stdout).toContain('1 knee, best first');
});

test('a table is looked for beside the file, which may be in UTF-16', () => {
  const text = PARABOLAS.replace('param d = 2', 'param d = sum(csv("d.csv", "part"))');
  const { json } = shell({ 'sub/q.moo': Buffer.from(`\uFEFF${text}`, 'utf16le'), 'sub/d.csv': 'part\n1\n3\n' });
  expect(json('knee sub/q.moo').knee.x).toEqual(near([2]));
});

test('--help and --version succeed', () => {
  const { run } = shell();
  expect(run('knee --help')).toMatchObject({ exit: 0, stdout: expect.stringContaining('--time-limit') });
  expect(run('--version')).toMatchObject({ exit: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
});

test('a large grid gives the same numbers on one thread and on three', () => {
  const { json } = shell({ 'q.moo': SLOW });
  const [alone, shared] = ['1', '3'].map((SNEE_THREADS) =>
    json('subfront q.moo --grid 60 --shape ball --size 0.2', {
      env: { ...process.env, SNEE_THREADS },
      maxBuffer: 2 ** 26,
    }),
  );
  expect(alone.subfront.total).toBe(1891);
  expect(shared.subfront).toEqual(alone.subfront);
});
