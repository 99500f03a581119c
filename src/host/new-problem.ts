import { rm, open } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { readBounded } from './files';

/** The path for the `number`th problem of a table: trials.moo, trials-2.moo and so on. */
export function problemBeside(table: string, number = 1): string {
  const { dir, name } = parse(table);
  return join(dir, `${name}${number === 1 ? '' : `-${number}`}.moo`);
}

function holds(path: string, bytes: Buffer): boolean {
  const content = readBounded(path, bytes.length);
  return !('error' in content) && bytes.equals(content);
}

/** False if the name is taken, even by a link that leads nowhere. */
async function create(path: string, bytes: Buffer): Promise<boolean> {
  const file = await open(path, 'wx').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EEXIST') throw error;
  });
  if (!file) return false;
  try {
    await file.writeFile(bytes).finally(() => file.close());
    return true;
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  }
}

/**
 * Writes a problem beside its table under the first free name, and gives its path. A file with this very text serves
 * as it is. `isEdited` tells of a path whose editor holds something else than the disk does.
 */
export async function writeBeside(table: string, text: string, isEdited: (path: string) => boolean): Promise<string> {
  const bytes = Buffer.from(text);
  for (let number = 1; ; number++) {
    const path = problemBeside(table, number);
    if (!isEdited(path) && (holds(path, bytes) || (await create(path, bytes)))) return path;
  }
}
