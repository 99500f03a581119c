// What the extension costs to install.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { atMost } from '../measure.mjs';
import { runScript } from '../product.mjs';

export function* size({ folder }) {
  runScript(folder, 'build.mjs');
  runScript(folder, 'package.mjs');
  const vsix = readdirSync(folder).find((file) => file.endsWith('.vsix'));
  yield atMost('The .vsix', statSync(join(folder, vsix)).size / 1e6, 2, ' MB');
}
