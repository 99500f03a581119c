import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { MEGABYTE } from '../language/limits';
import type { ProblemSource } from './protocol';

const MOST_LISTED = 5000;

export interface Refusal {
  error: string;
  code?: 'limit';
}

export type Reach = Omit<ProblemSource, 'text'>;

const REASONS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EBUSY: 'another program has it locked',
  ELOOP: 'its links go round in a circle',
  ENAMETOOLONG: 'the path is too long',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is full',
  EFBIG: 'the file would be too large for this disk',
  EROFS: 'the disk is read-only',
  ERR_INVALID_ARG_VALUE: 'it is not a valid path',
  ERR_UNC_HOST_NOT_ALLOWED: 'its server is not in the setting security.allowedUNCHosts',
};

const NOT_SAVED = 'save this file first, since a table is looked for beside it';
const NOT_ON_DISK =
  'this file is on a virtual file system, from which Snee reads no tables; copy it and its tables to a folder on disk';

/** Why a file operation failed, as the end of a sentence. */
export function reasonOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return REASONS[code ?? ''] ?? message;
}

/** Looks before it reads: a pipe or a device would never end, and a huge file would fill the memory. */
export function readBounded(path: string, mostBytes: number): Uint8Array | Refusal {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return { error: stats.isDirectory() ? REASONS.EISDIR : 'it is not an ordinary file' };
    if (stats.size <= mostBytes) return readFileSync(path);
    return {
      error: `it has ${Math.ceil(stats.size / MEGABYTE)} MB, and the limit is ${mostBytes / MEGABYTE} MB`,
      code: 'limit',
    };
  } catch (error) {
    return { error: reasonOf(error) };
  }
}

export function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** Where a path written in a `.moo` file points, if anywhere. Backslashes separate folders on every system. */
export function tablePath(folder: string | undefined, written: string): string | undefined {
  const path = written.replaceAll('\\', '/');
  return isAbsolute(path) ? resolve(path) : folder && resolve(folder, path);
}

/** The path to open for one written in the source, or why it is out of reach. */
export function locate({ folder, isVirtual, roots }: Reach, written: string): string | Refusal {
  const path = tablePath(folder, written);
  if (!path) return { error: isVirtual ? NOT_ON_DISK : NOT_SAVED };
  if (!roots) return path;
  const outside = {
    error:
      'it is outside the workspace, which Restricted Mode does not read; trust the workspace or move the table into it',
  };
  // The path as written is judged first, so that nothing outside is so much as looked up.
  if (!roots.some((root) => contains(root, path))) return outside;
  const real = realPath(path);
  if (!real) return { error: REASONS.ENOENT };
  return roots.some((root) => contains(realPath(root) ?? root, real)) ? real : outside;
}

/** Lists a folder for completion, within the same reach as tables. A sub-folder's name ends with a slash. */
export function folderLister(reach: Reach): (written: string) => string[] {
  return (written) => {
    const path = locate(reach, written);
    try {
      const entries = typeof path === 'string' ? readdirSync(path, { withFileTypes: true }) : [];
      return entries.slice(0, MOST_LISTED).map((entry) => (entry.isDirectory() ? `${entry.name}/` : entry.name));
    } catch {
      return [];
    }
  };
}
