import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { root } from './paths.mjs';

/** The folders of the packages that put code into a bundle. */
function bundledPackages(metafiles) {
  const inputs = metafiles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap((output) => Object.entries(output.inputs));
  const folders = inputs
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .map(([path]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0]);
  return [...new Set(folders.filter(Boolean).map((folder) => resolve(root, folder)))].sort();
}

/** For a package that names the licence and its author, and ships no text. */
function mitLicence(holder) {
  return readFileSync(join(root, 'LICENSE'), 'utf8')
    .trim()
    .replace(/^Copyright .*$/m, `Copyright (c) ${holder}`);
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice|third-?party-?notices)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (!texts.length && license === 'MIT' && author) texts.push(mitLicence(author.name ?? author));
  if (!texts.length) throw new Error(`${name} is bundled, and has no licence file to pass on.`);
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** Writes the licences of whatever esbuild's metafiles say was bundled. */
export function writeNotices(metafiles, file) {
  const notices = ['Snee bundles the following software.', ...bundledPackages(metafiles).map(noticeOf)];
  writeFileSync(file, `${notices.join(`\n\n${'='.repeat(80)}\n\n`)}\n`);
}
