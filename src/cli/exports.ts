import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { reasonOf, tablePath } from '../host/files';
import { toCsv, toHtml } from '../report';
import type { Request } from '../snee/request';
import type { Result } from '../snee/result';
import type { Call } from './arguments';
import type { Fault } from './main';

const FORMATS = ['csv', 'html'] as const;
/** The time for a grid that only the report's plot needs. */
const PLOT_SECONDS = 10;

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

/** The HTML report draws the front around the answer, which takes more than the call asks for. */
export function withPlots({ request, html }: Call): Request {
  if (html === undefined) return request;
  const addsGrid = request.command === 'knee' && !request.subfront;
  return { ...request, plots: true, ...(addsGrid && { subfront: true, gridSeconds: PLOT_SECONDS }) };
}

/** Takes out again what `withPlots` added, so that `--html` changes no other output. */
export function withoutPlots({ request }: Call, { grid: _grid, ...result }: Result): Result {
  if (request.command !== 'knee' || request.subfront) return result;
  const history = result.history?.map(({ mcm: _mcm, ...iteration }) => iteration);
  const notes = result.notes.filter(({ code }) => code !== 'coarse-grid' && code !== 'flat-neighborhood');
  return { ...result, subfront: undefined, history, notes };
}

/** A run with no points writes nothing, and so leaves an earlier export as it is. */
export function writeExports(call: Call, result: Result): Fault | undefined {
  if (!(result.knee ?? result.point ?? result.subfront ?? result.front)) return undefined;
  const tables = (result.tables ?? []).flatMap((table) => tablePath(dirname(resolve(call.file)), table) ?? []);
  for (const format of FORMATS) {
    const path = call[format];
    if (path === undefined) continue;
    if (tables.some((table) => isSameFile(table, path))) return cannotWrite(path, `${call.file} reads it as a table`);
    const content = format === 'csv' ? toCsv(withoutPlots(call, result)) : toHtml(result, basename(call.file));
    try {
      writeFileSync(path, content);
    } catch (error) {
      return cannotWrite(path, reasonOf(error));
    }
  }
  return undefined;
}
