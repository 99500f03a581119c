import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { reasonOf, tablePath } from '../host/files';
import { toCsv, toHtml } from '../report';
import type { Result } from '../api/result';
import type { Call } from './arguments';
import type { Fault } from './main';
import { withPlots, type Solve } from './plots';

const FORMATS = ['csv', 'html'] as const;

function cannotWrite(path: string, reason: string): Fault {
  return { code: 'file', message: `cannot write ${path}: ${reason}` };
}

/** Also through links, and whatever the letter case. */
function isSameFile(a: string, b: string): boolean {
  if (resolve(a) === resolve(b)) return true;
  try {
    const [first, second] = [a, b].map((path) => statSync(path, { bigint: true }));
    return first.isFile() && first.dev === second.dev && first.ino === second.ino;
  } catch {
    return false;
  }
}

/** What can be known before a long run is spent on it. */
export function obstacleTo(call: Call): Fault | undefined {
  if (call.csv && call.html && isSameFile(call.csv, call.html))
    return { code: 'usage', message: '--csv and --html name the same file' };
  for (const format of FORMATS) {
    const path = call[format];
    if (path === undefined) continue;
    if (path === '' || path.startsWith('--'))
      return { code: 'usage', message: `--${format} needs the name of a file to write` };
    if (isSameFile(path, call.file) || /\.moo$/i.test(path))
      return cannotWrite(path, 'that is the name of a problem file');
    try {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing?.isDirectory()) return cannotWrite(path, 'it is a folder');
      accessSync(existing ? path : dirname(resolve(path)), constants.W_OK);
    } catch (error) {
      return cannotWrite(path, reasonOf(error));
    }
  }
  return undefined;
}

/** A run with no points writes nothing, and so leaves an earlier export as it is. */
export async function writeExports(call: Call, result: Result, solve: Solve): Promise<Fault | undefined> {
  if (!(result.knee ?? result.point ?? result.subfront ?? result.front)) return undefined;
  const tables = (result.tables ?? []).flatMap((table) => tablePath(dirname(resolve(call.file)), table) ?? []);
  for (const format of FORMATS) {
    const path = call[format];
    if (path === undefined) continue;
    if (tables.some((table) => isSameFile(table, path))) return cannotWrite(path, `${call.file} reads it as a table`);
    const content =
      format === 'csv' ? toCsv(result) : toHtml(await withPlots(call.request, result, solve), basename(call.file));
    try {
      writeFileSync(path, content);
    } catch (error) {
      return cannotWrite(path, reasonOf(error));
    }
  }
  return undefined;
}
