// Where an export may go, and how it gets there whole or not at all.
import { randomBytes } from 'node:crypto';
import { accessSync, constants, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { chmod, copyFile, open, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { reasonOf } from './files';

const MOST_LINKS = 40;

export type Content = Iterable<string> | Uint8Array;

/** Windows drops dots and spaces from the end of a name, and takes what follows a colon for a stream of that file. */
export function isProblemName(name: string): boolean {
  return /\.moo[. ]*(::\$data)?$/i.test(name);
}

/** The path, and each one that its links lead to. The last is where a write lands, whether or not it exists. */
function namesOf(path: string): string[] {
  const names: string[] = [];
  for (let next = path; names.length < MOST_LINKS;) {
    const folder = realpathSync.native(dirname(next));
    const name = join(folder, basename(next));
    names.push(name);
    if (!lstatSync(name, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    const link = readlinkSync(name);
    // Not `join`, which would cancel a `..` against a folder that is itself a link.
    next = isAbsolute(link) ? link : folder + sep + link;
  }
  return names;
}

function landingOf(path: string): string {
  return namesOf(path).at(-1) ?? path;
}

/** Also through links, and whatever the letter case. */
export function isSameFile(a: string, b: string): boolean {
  if (resolve(a) === resolve(b)) return true;
  try {
    if (landingOf(a) === landingOf(b)) return true;
    const [first, second] = [a, b].map((path) => statSync(path, { bigint: true }));
    // Some network drives give every file the number 0.
    return first.isFile() && first.ino !== 0n && first.dev === second.dev && first.ino === second.ino;
  } catch {
    return false;
  }
}

/** A pipe or a device has no old content to keep, and must not be replaced by a file. */
function isStream(path: string): boolean {
  return /^\/dev\/(stdout|stderr|fd\/\d+)$/.test(path) || statSync(path, { throwIfNoEntry: false })?.isFile() === false;
}

/** Why an export may not go to `path`, as the end of a sentence. `problem` and `tables` are paths too. */
export function refusalToWrite(path: string, problem: string | undefined, tables: string[] = []): string | undefined {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory() || (!existing && path.endsWith(sep))) return 'it is a folder';
    if (isProblemName(path)) return 'that is the name of a problem file';
    const names = namesOf(path);
    const linked = problem && isSameFile(path, problem) ? problem : names.find(isProblemName);
    if (linked) return `it is the problem file ${basename(linked)}`;
    if (tables.some((table) => isSameFile(table, path)))
      return `${problem ? basename(problem) : 'the problem'} reads it as a table`;
    if (existing) accessSync(path, constants.W_OK);
    if (!isStream(path)) accessSync(dirname(landingOf(path)), constants.W_OK);
    return undefined;
  } catch (error) {
    return reasonOf(error);
  }
}

async function replace(target: string, draft: string): Promise<void> {
  const old = statSync(target, { throwIfNoEntry: false });
  // Some drives keep no modes.
  if (old) await chmod(draft, old.mode).catch(() => undefined);
  try {
    await rename(draft, target);
  } catch (error) {
    // A single file that is mounted into a container cannot be replaced.
    if ((error as NodeJS.ErrnoException).code !== 'EBUSY' || process.platform === 'win32') throw error;
    await copyFile(draft, target);
  }
}

/** Writes beside the target and then renames, so that a failure or `signal` leaves what was there. Links are kept. */
export async function writeWhole(path: string, content: Content, signal?: AbortSignal): Promise<void> {
  if (isStream(path)) return writeFile(path, content, { signal });
  const target = landingOf(path);
  const draft = join(dirname(target), `.snee-${randomBytes(6).toString('hex')}.tmp`);
  const file = await open(draft, 'wx');
  try {
    await writeFile(file, content, { signal });
    // A network drive may tell only now that it is full.
    await file.sync();
    await file.close();
    signal?.throwIfAborted();
    await replace(target, draft);
  } finally {
    await file.close();
    await rm(draft, { force: true });
  }
}
