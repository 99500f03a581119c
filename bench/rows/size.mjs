// What the extension costs to install, and its panel to open.
import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { buildSync } from 'esbuild';
import { BUNDLES } from '../../scripts/bundles.mjs';
import { atMost, rounded } from '../measure.mjs';
import { runScript } from '../product.mjs';

export function* size({ folder }) {
  runScript(folder, 'build.mjs');
  runScript(folder, 'package.mjs');
  const vsix = readdirSync(folder).find((file) => file.endsWith('.vsix'));
  yield atMost('The .vsix', statSync(join(folder, vsix)).size / 1e6, 3.5, ' MB');

  const metafiles = BUNDLES.filter(({ platform }) => platform !== 'node').map(
    (options) => buildSync({ ...options, write: false }).metafile,
  );
  const outputs = metafiles.flatMap((metafile) => Object.entries(metafile.outputs));
  const loadedAtOnce = outputs.filter(([path]) => basename(path).startsWith('panel.')).map(([, output]) => output);
  const inputs = loadedAtOnce.flatMap((output) => Object.entries(output.inputs));
  const kilobytes = (entries) => entries.reduce((sum, [, { bytesInOutput }]) => sum + bytesInOutput / 1000, 0);
  yield `The panel opens with ${rounded(kilobytes(inputs))} kB of script and style`;
  yield atMost('Monaco in that', kilobytes(inputs.filter(([path]) => path.includes('monaco-editor'))), 0, ' kB');
}
