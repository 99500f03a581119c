// Packs what scripts/build.mjs built into a .vsix, in the root or in the folder that SNEE_OUT names.
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { manifest, outputRoot, root, vsixPath } from './paths.mjs';

// vsce packs one folder, and dist/ may lie elsewhere, so the parts are gathered first. .vscodeignore then filters them.
const PARTS = [
  'package.json',
  '.vscodeignore',
  'README.md',
  'LICENSE',
  'language-configuration.json',
  'docs',
  'examples',
  'media',
  'syntaxes',
  'templates',
];

const stage = mkdtempSync(join(tmpdir(), `${manifest.name}-package-`));
try {
  for (const part of PARTS)
    if (existsSync(join(root, part))) cpSync(join(root, part), join(stage, part), { recursive: true });
  cpSync(join(outputRoot, 'dist'), join(stage, 'dist'), { recursive: true });
  await createVSIX({
    cwd: stage,
    packagePath: vsixPath,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
} finally {
  rmSync(stage, { recursive: true, force: true });
}
