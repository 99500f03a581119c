import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** Where dist/ and the .vsix are written. SNEE_OUT lets several builds of one checkout run side by side. */
export const outputRoot = resolve(root, process.env.SNEE_OUT ?? '.');
export const vsixName = `${manifest.name}-${manifest.version}.vsix`;
export const vsixPath = join(outputRoot, vsixName);
