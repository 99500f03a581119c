import { statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { isSameFile, refusalToWrite, writeWhole } from '../host/export-file';
import { reasonOf, tablePath } from '../host/files';
import { csvPieces, toHtml } from '../report';
import type { Result } from '../api/result';
import { STANDARD_OUTPUT, type Call } from './arguments';
import type { Fault } from './main';
import { withPlots, type Solve } from './plots';
import type { Subject } from './subject';

const FORMATS = ['csv', 'html'] as const;

export interface Exported {
  fault?: Fault;
  /** The export that is to go to standard output, in place of the report. */
  printed?: Iterable<string>;
}

function cannotWrite(path: string, reason: string): Fault {
  return { code: 'file', message: `cannot write ${path}: ${reason}` };
}

/** What can be known before a long run is spent on it. */
export function obstacleTo(call: Call, json: boolean, table?: string): Fault | undefined {
  if (call.csv && call.html && isSameFile(call.csv, call.html))
    return { code: 'usage', message: '--csv and --html name the same file' };
  for (const format of FORMATS) {
    const path = call[format];
    if (path === undefined) continue;
    if (path === '' || path.startsWith('--'))
      return { code: 'usage', message: `--${format} needs the name of a file to write` };
    if (path === STANDARD_OUTPUT && json)
      return { code: 'usage', message: `--${format} - and --json cannot share standard output` };
    if (path === STANDARD_OUTPUT) continue;
    const refusal = table && isSameFile(path, table) ? 'it is the table that is read' : refusalToWrite(path, call.file);
    if (refusal) return cannotWrite(path, refusal);
  }
  return undefined;
}

/** Whether it was written. After Ctrl-C, what was found so far may make a new file, but replaces none. */
async function write(path: string, content: Iterable<string>, interrupt: AbortSignal): Promise<boolean> {
  if (interrupt.aborted && statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  try {
    await writeWhole(path, content, interrupt.aborted ? undefined : interrupt);
  } catch (error) {
    const { name, code } = error as NodeJS.ErrnoException;
    if (name === 'AbortError') return false;
    // A named pipe's reader may leave early, like that of standard output.
    if (code !== 'EPIPE') throw error;
  }
  return true;
}

function cancellation(unwritten: string[]): Fault {
  const lost = unwritten.length > 0 ? ` Nothing was written to ${unwritten.join(' or ')}.` : '';
  return { code: 'cancelled', message: `The run was cancelled.${lost}` };
}

/** A run with no points writes nothing, and so leaves an earlier export as it is. */
export async function writeExports(
  call: Call,
  { text, request, table }: Subject,
  result: Result,
  solve: Solve,
  interrupt: AbortSignal,
): Promise<Exported> {
  if (!(result.knee ?? result.point ?? result.subfront ?? result.front)) return {};
  const tables = (result.tables ?? []).flatMap((path) => tablePath(dirname(resolve(table ?? call.file)), path) ?? []);
  const unwritten: string[] = [];
  let printed: Exported['printed'];
  for (const format of FORMATS) {
    const path = call[format];
    if (path === undefined) continue;
    const content =
      format === 'csv'
        ? csvPieces(result, { marked: path !== STANDARD_OUTPUT })
        : [toHtml(await withPlots(request, result, solve), basename(call.file), { text })];
    if (path === STANDARD_OUTPUT) {
      printed = content;
      continue;
    }
    const refusal = refusalToWrite(path, call.file, tables);
    if (refusal) return { printed, fault: cannotWrite(path, refusal) };
    try {
      if (!(await write(path, content, interrupt))) unwritten.push(path);
    } catch (error) {
      return { printed, fault: cannotWrite(path, reasonOf(error)) };
    }
  }
  // A result that was itself cut short already says so.
  const isUntold = interrupt.aborted && (result.status === 'ok' || unwritten.length > 0);
  return { printed, fault: isUntold ? cancellation(unwritten) : undefined };
}
