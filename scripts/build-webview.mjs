import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import { root } from './paths.mjs';

/** Monaco is a bundle of its own, which the panel loads when the What if tab is first opened. */
const ENTRIES = [
  { entryPoints: { panel: 'webview/main.ts', editor: 'webview/editor/index.ts' }, format: 'esm' },
  { entryPoints: { 'editor-worker': 'monaco-editor/editor/editor.worker.js' }, format: 'iife' },
];

/** Bundles the panel into `outdir`, and returns esbuild's metafiles. */
export async function buildWebview({ outdir }) {
  rmSync(outdir, { recursive: true, force: true });
  const builds = await Promise.all(
    ENTRIES.map((entry) =>
      build({
        ...entry,
        absWorkingDir: root,
        outdir,
        bundle: true,
        minify: true,
        target: 'chrome120',
        charset: 'utf8',
        loader: { '.ttf': 'file' },
        legalComments: 'none',
        metafile: true,
        logLevel: 'warning',
      }),
    ),
  );
  return builds.map(({ metafile }) => metafile);
}
