// Bundles the command line, the extension with its worker, and the webview into dist/.
// With the argument `cli`, only the command line.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { BUNDLES, CLI, dist } from './bundles.mjs';
import { writeNotices } from './notices.mjs';
import { root } from './paths.mjs';

async function buildAll() {
  const isWhole = process.argv[2] !== 'cli';
  // The watch build's source maps would be packaged too.
  if (isWhole) rmSync(join(dist, 'webview'), { recursive: true, force: true });
  const builds = await Promise.all((isWhole ? BUNDLES : CLI).map((options) => build(options)));
  chmodSync(join(dist, 'cli.js'), 0o755);
  execFileSync(process.execPath, [join(root, 'scripts/bytecode.mjs')], { stdio: 'inherit' });
  if (isWhole)
    writeNotices(
      builds.map(({ metafile }) => metafile),
      join(dist, 'THIRD-PARTY-NOTICES.txt'),
    );
}

await buildAll().catch((error) => {
  // esbuild has already printed its own errors.
  if (!error.errors) console.error(error);
  process.exitCode = 1;
});
