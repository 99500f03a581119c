// Bundles the command line, the extension with its worker, and the webview into dist/.
// With the argument `cli`, only the command line.
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { writeNotices } from './notices.mjs';
import { outputRoot, root } from './paths.mjs';

const dist = join(outputRoot, 'dist');

async function bundle(entryPoints) {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints,
    outdir: dist,
    bundle: true,
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    external: ['vscode'],
    // Names stay, so that profiles and the log's stack traces can be read.
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: 'none',
    metafile: true,
    logLevel: 'warning',
  });
  return metafile;
}

async function buildAll() {
  const cli = await bundle({ cli: 'src/cli/index.ts' });
  chmodSync(join(dist, 'cli.js'), 0o755);
  if (process.argv[2] === 'cli') return;
  const { buildWebview } = await import('./build-webview.mjs');
  const [extension, webview] = await Promise.all([
    bundle({ extension: 'src/extension/index.ts', worker: 'src/extension/worker.ts' }),
    buildWebview({ outdir: join(dist, 'webview') }),
  ]);
  writeNotices([cli, extension, ...webview], join(dist, 'THIRD-PARTY-NOTICES.txt'));
}

await buildAll().catch((error) => {
  // esbuild has already printed its own errors.
  if (!error.errors) console.error(error);
  process.exitCode = 1;
});
