// A table in the place of a `.moo` file: the model that the flags stand for, and its faults in terms of those flags.
import { basename } from 'node:path';
import type { Diagnostic, Result } from '../api/result';
import { readBounded } from '../host/files';
import { quoted } from '../language/finding';
import { LIMITS } from '../language/limits';
import { type Column, listColumns } from '../language/tables/headings';
import { columnsOf, type Origin, type ShortModel, shortModel, type TableQuery } from '../language/tables/short-model';
import { splitPath } from '../language/tables/tables';
import { withColumnsAs } from '../language/tables/where';
import { listed } from '../pareto/wording';
import type { Call } from './arguments';
import type { Fault } from './main';
import type { Subject } from './subject';

const MOST_LISTED = 40;
/** The format wants a place, and the user never saw the model's lines. */
const START = { line: 1, column: 1, endLine: 1, endColumn: 1 };

/** As every shell takes it. */
function typed(word: string): string {
  if (/^[\p{L}\p{N}_./#:\\-]+$/u.test(word)) return word;
  return word.includes('"') ? `'${word}'` : `"${word}"`;
}

function flagOf({ objectives, where = [] }: TableQuery, origin: Origin | undefined): string {
  if (!origin) return '';
  if (origin.part === 'where') return `--where ${typed(where[origin.index])}: `;
  const { sense, column } = objectives[origin.index];
  return `--${sense.slice(0, 3)} ${typed(column)}: `;
}

function tooFewObjectives({ file, request, objectives }: Call, columns: Column[]): Fault {
  const numeric = columns.filter(({ isNumeric }) => isNumeric);
  if (numeric.length < 2) {
    const all = listColumns(columns, MOST_LISTED);
    return { code: 'data', message: `A trade-off needs two columns of numbers, and ${file} has fewer. It has ${all}.` };
  }
  const given = objectives.map(({ sense, column }) => `--${sense.slice(0, 3)} ${typed(column)}`);
  const flags = [...given, '--min COLUMN', '--max COLUMN'].slice(0, 2).join(' ');
  const message =
    `${file} is a table. Name two or more of its columns to minimise or maximise: ` +
    `snee ${request.command} ${typed(file)} ${flags}. Its columns of numbers are ${listColumns(numeric, MOST_LISTED)}.`;
  return { code: 'usage', message };
}

function inTermsOfFlags(result: Result, query: TableQuery, { origins }: ShortModel): Result {
  const reworded = (diagnostic: Diagnostic): Diagnostic => ({
    ...diagnostic,
    ...START,
    message: flagOf(query, origins[diagnostic.line - 1]) + diagnostic.message,
  });
  const reworked = { ...result, diagnostics: result.diagnostics.map(reworded), marks: undefined };
  if (!result.conflict) return reworked;
  const originOf = (name: string): Origin | undefined =>
    origins[(result.constraints?.find((some) => some.name === name)?.line ?? 0) - 1];
  const conflict = [...new Set(result.conflict.map((name) => query.where?.[originOf(name)?.index ?? -1] ?? name))];
  const flags = listed(conflict.map((condition) => `--where ${typed(condition)}`));
  const advice = conflict.length > 1 ? ' together. Loosen or remove one of them.' : '. Loosen or remove it.';
  const message = `No row with a number in each column that is used meets ${flags}${advice}`;
  return { ...reworked, conflict, message };
}

export function tableSubject(call: Call): Subject | Fault {
  const { file, sheet } = splitPath(call.file);
  const { request, objectives, where } = call;
  if (request.set) return { code: 'usage', message: `--set is for a .moo file's parameters, and ${file} is a table` };
  const bytes = readBounded(file, LIMITS.tableBytes);
  if ('error' in bytes) return { code: bytes.code ?? 'file', message: `cannot read ${file}: ${bytes.error}` };
  const query = { path: basename(file) + (sheet === undefined ? '' : `#${sheet}`), objectives, where };
  const read = columnsOf(query.path, bytes, sheet);
  if ('error' in read) return { code: read.code, message: read.error };
  const { columns } = read;
  const model = shortModel(query, columns);
  if ('error' in model) {
    const { part, index = 0 } = model.origin ?? {};
    const isList = part === 'objectives' && objectives[index].column.includes(',');
    const sentences = [model.error, isList && 'Give each column a flag of its own.', read.doubt];
    return { code: model.code, message: flagOf(query, model.origin) + sentences.filter(Boolean).join(' ') };
  }
  if (objectives.length < 2) return tooFewObjectives(call, columns);
  if (objectives.length > LIMITS.objectives)
    return {
      code: 'limit',
      message: `--min and --max name ${objectives.length} columns, and the limit is ${LIMITS.objectives}.`,
    };

  const names = new Map(model.objectives.map(({ name, column }) => [column, name]));
  const withinText = request.withinText?.map((limits) => withColumnsAs(limits, columns, names));
  const stranger = withinText?.find((limits) => typeof limits !== 'string');
  if (stranger) {
    const message = `--within: ${quoted(stranger.name)} is not an objective. To limit another column, use --where.`;
    return { code: 'option', message };
  }
  return {
    text: model.text,
    request: { ...request, ...(withinText && { withinText: withinText as string[] }) },
    table: file,
    finish: (result) => inTermsOfFlags(result, query, model),
  };
}
