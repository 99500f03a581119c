// Builds today's source into a scratch folder, and runs it warm (in this process) or cold (from the command line).
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import loadHighs from 'highs';
import { root } from '../scripts/paths.mjs';
import { check } from './measure.mjs';

export const example = (name) => join(root, 'examples', `${name}.moo`);

export function sourceOf(file) {
  return { text: readFileSync(file, 'utf8'), readFile: (path) => readFileSync(resolve(dirname(file), path)) };
}

export function solved(result) {
  check(result.status === 'ok', `${result.status}: ${result.message ?? result.diagnostics[0]?.message}`);
  return result;
}

/** Runs one of scripts/ with its output sent to `folder`. */
export function runScript(folder, name, ...args) {
  const env = { ...process.env, SNEE_OUT: folder };
  execFileSync(process.execPath, [join(root, 'scripts', name), ...args], {
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

export async function loadEngine(folder) {
  const outfile = join(folder, 'engine.cjs');
  const contents = "export { Engine } from './engine/engine'; export { provideHighs } from './pareto/linear/highs';";
  buildSync({ stdin: { contents, resolveDir: join(root, 'src') }, outfile, bundle: true, platform: 'node' });
  const { Engine, provideHighs } = createRequire(import.meta.url)(outfile);
  provideHighs(await loadHighs());
  return Engine;
}

/** Gives a function from arguments to the result of a new process, with that process's peak memory in `megabytes`. */
export function commandLine(folder, variables = {}) {
  const env = { ...process.env, ...variables };
  runScript(folder, 'build.mjs', 'cli');
  const launch = ['--require', join(root, 'bench/peak-memory.cjs'), join(folder, 'dist/cli.js')];
  return (...args) => {
    const options = { env, encoding: 'utf8', maxBuffer: 2 ** 30, stdio: ['ignore', 'pipe', 'inherit', 'pipe'] };
    const { stdout, output } = spawnSync(process.execPath, [...launch, ...args.map(String), '--json'], options);
    return { ...solved(JSON.parse(stdout)), megabytes: Number(output[3]) / 1024 };
  };
}
