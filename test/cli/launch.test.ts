import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../host/scratch';
import { script } from './snee';

const node = (...args: string[]): string => execFileSync(process.execPath, args, { encoding: 'utf8' });

test('the Node that built the bytecode accepts it', () => {
  const check = `
    const [source, saved] = ['js', 'bytecode'].map((end) => fs.readFileSync(process.argv[1] + '/cli-bundle.' + end));
    new vm.Script(source.toString(), { cachedData: saved.subarray(source.length) }).cachedDataRejected`;
  expect(node('-p', check, dirname(script))).toContain('false');
});

test('the bundle runs as it is written, though its bytecode is stale or missing', () => {
  const folder = scratchFolder({});
  cpSync(dirname(script), folder, { recursive: true });
  const bundle = join(folder, 'cli-bundle.js');
  writeFileSync(bundle, readFileSync(bundle, 'utf8').replaceAll('Usage:', 'Uzage:'));
  expect(node(join(folder, 'cli.js'), '--help')).toContain('Uzage:');
  rmSync(join(folder, 'cli-bundle.bytecode'));
  expect(node(join(folder, 'cli.js'), '--help')).toContain('Uzage:');
});
