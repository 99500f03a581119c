// What esbuild makes of the source, for a release and for the watch build alike.
import { join } from 'node:path';
import { outputRoot, root } from './paths.mjs';

export const dist = join(outputRoot, 'dist');

const COMMON = { absWorkingDir: root, bundle: true, legalComments: 'none', metafile: true, logLevel: 'warning' };

const forNode = (entryPoints) => ({
  ...COMMON,
  entryPoints,
  outdir: dist,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  external: ['vscode'],
  // HiGHS's CommonJS build looks for its WebAssembly beside the bundle.
  alias: { highs: './node_modules/highs/build/highs.js' },
  loader: { '.wasm': 'copy' },
  // Names stay, so that profiles and the log's stack traces can be read.
  minifyWhitespace: true,
  lineLimit: 200,
});

const forWebview = (entryPoints, format) => ({
  ...COMMON,
  entryPoints,
  format,
  outdir: join(dist, 'webview'),
  minify: true,
  target: 'chrome120',
  charset: 'utf8',
  loader: { '.ttf': 'file' },
});

export const CLI = [
  forNode({ cli: 'src/cli/launch.ts', highs: './node_modules/highs/build/highs.wasm' }),
  // A function, which the launcher calls.
  {
    ...forNode({ 'cli-bundle': 'src/cli/index.ts' }),
    banner: { js: '(function (require, __filename, __dirname) {' },
    footer: { js: '})' },
  },
];

export const BUNDLES = [
  ...CLI,
  forNode({ extension: 'src/extension/index.ts', worker: 'src/extension/worker.ts' }),
  // Monaco is a bundle of its own, which the panel loads when the What if tab is first opened.
  forWebview({ panel: 'webview/main.ts', editor: 'webview/editor/index.ts' }, 'esm'),
  forWebview({ 'editor-worker': 'monaco-editor/editor/editor.worker.js' }, 'iife'),
];
