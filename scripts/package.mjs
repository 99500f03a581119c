// Packs what scripts/build.mjs built into a .vsix, in the root or in the folder that SNEE_OUT names.
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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

/**
 * The extension's page in VS Code resolves no relative address. So a picture goes into the text itself, and a link
 * to a file gives way to its words.
 */
function standalone(markdown) {
  return markdown.replace(/(!?)\[([^\]]*)\]\((?![a-z]+:|#)([^)]+)\)/g, (_, isPicture, words, path) => {
    if (!isPicture) return words;
    if (!path.endsWith('.png')) throw new Error(`README.md: ${path} must be a PNG to show on the extension's page.`);
    return `![${words}](data:image/png;base64,${readFileSync(join(root, path), 'base64')})`;
  });
}

const stage = mkdtempSync(join(tmpdir(), `${manifest.name}-package-`));
try {
  for (const part of PARTS)
    if (existsSync(join(root, part))) cpSync(join(root, part), join(stage, part), { recursive: true });
  writeFileSync(join(stage, 'README.md'), standalone(readFileSync(join(root, 'README.md'), 'utf8')));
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
