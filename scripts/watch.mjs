// Rebuilds dist/ with source maps on every change. .vscode/tasks.json reads what this prints.
import { context } from 'esbuild';
import { BUNDLES } from './bundles.mjs';

let running = 0;

const report = {
  name: 'report',
  setup(build) {
    build.onStart(() => {
      if (running++ === 0) console.log('Building…');
    });
    build.onEnd(({ errors }) => {
      for (const { location, text } of errors)
        console.error(location ? `${location.file}:${location.line}:${location.column + 1}: error: ${text}` : text);
      if (--running === 0) console.log('Built. Watching for changes.');
    });
  },
};

const readable = { minify: false, minifyWhitespace: false, lineLimit: 0, sourcemap: true, logLevel: 'silent' };
const contexts = await Promise.all(BUNDLES.map((options) => context({ ...options, ...readable, plugins: [report] })));
await Promise.all(contexts.map((each) => each.watch()));
