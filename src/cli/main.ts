import { dirname, resolve } from 'node:path';
import type { Reading } from '../host/protocol';
import type { Runner } from '../host/runner';
import { runOnSameTables } from '../host/same-tables';
import { jsonPieces } from '../report/json';
import { internalError } from '../api/internal-error';
import type { Result } from '../api/result';
import { hasFlag, parseArguments, STANDARD_OUTPUT, type Call } from './arguments';
import type { Exported } from './exports';
import type { Solve } from './plots';
import { type Subject, subjectOf } from './subject';
import { interruptibly, printable, printPieces, ProgressLine, watchOutput } from './terminal';

/** The engine looks at the clock between steps. A step that outlasts the time limit by this much is cut off. */
const OVERRUN_SECONDS = 2;
const LONGEST_TIMER = 2 ** 31 - 1;

/** What is wrong with the call, as opposed to the text of the file. */
export interface Fault {
  code: 'usage' | 'file' | 'limit' | 'data' | 'syntax' | 'option' | 'internal' | 'cancelled';
  message: string;
  stack?: string;
}

interface Answer extends Exported {
  run?: { call: Call; subject: Subject; result: Result };
}

/** Solves requests on one file. They share the call's time limit and its tables, and `interrupt` ends them all. */
function solverFor(call: Call, { text, table }: Subject, runner: Runner, interrupt: AbortSignal): Solve {
  const { timeLimit = Infinity } = call.request;
  const source = { text, folder: dirname(resolve(table ?? call.file)) };
  const digests = new Map<string, string>();
  const agrees = ({ written, digest }: Reading): boolean => {
    if (!digests.has(written)) digests.set(written, digest);
    return digests.get(written) === digest;
  };
  let spent = 0;
  return async (request) => {
    const left = Math.min(request.timeLimit ?? Infinity, Math.max(timeLimit - spent, Number.MIN_VALUE));
    const progress = new ProgressLine();
    const late = new AbortController();
    const patience = Math.min(1000 * (left + OVERRUN_SECONDS), LONGEST_TIMER);
    const overrun = setTimeout(() => late.abort('The time limit passed before the run had finished.'), patience);
    const limited = { ...request, timeLimit: Number.isFinite(left) ? left : undefined };
    const result = await runOnSameTables(runner, source, limited, {
      agrees,
      signal: AbortSignal.any([interrupt, late.signal]),
      onProgress: (now) => progress.show(now),
    });
    clearTimeout(overrun);
    progress.clear();
    spent += result.seconds;
    return result;
  };
}

async function answer(call: Call, json: boolean, runner: Runner): Promise<Answer> {
  const exports = call.csv === undefined && call.html === undefined ? undefined : await import('./exports');
  const started = performance.now();
  const subject = await subjectOf(call);
  const reading = (performance.now() - started) / 1000;
  const obstacle = exports?.obstacleTo(call, json, 'text' in subject ? subject.table : undefined);
  if (obstacle) return { fault: obstacle };
  if (!('text' in subject)) return { fault: subject };

  return interruptibly(async (interrupt) => {
    const solve = solverFor(call, subject, runner, interrupt);
    const result = subject.finish(await solve(subject.request));
    result.seconds += reading;
    return {
      run: { call, subject, result },
      ...(await exports?.writeExports(call, subject, result, solve, interrupt)),
    };
  });
}

/** A fault has no place in the file, and the format wants one: it is put at the file's start. */
function withFault({ run, fault }: Answer): Result {
  const result = run?.result ?? { format: 1, status: 'invalid', diagnostics: [], notes: [], seconds: 0 };
  if (!fault) return result;
  if (fault.code === 'cancelled') return { ...result, status: 'time-limit', message: fault.message };
  const diagnostic = { severity: 'error', ...fault, line: 1, column: 1, endLine: 1, endColumn: 1 } as const;
  const status = fault.code === 'internal' ? 'internal-error' : 'invalid';
  return {
    ...result,
    status,
    message: fault.message,
    stack: fault.stack,
    diagnostics: [diagnostic, ...result.diagnostics],
  };
}

async function printWords({ call, subject, result }: Required<Answer>['run']): Promise<void> {
  const { problems: excerpts, report } = (await import('./report')).describe(call, subject.text, result);
  const problems =
    subject.table && result.diagnostics.length > 0
      ? result.diagnostics.map(({ severity, message }) => `snee: ${severity}: ${message}`).join('\n')
      : excerpts;
  const say = (stream: NodeJS.WriteStream, words: string): unknown => words && stream.write(printable(`${words}\n`));
  say(call.request.command === 'check' ? process.stdout : process.stderr, problems);
  if (call.csv !== STANDARD_OUTPUT && call.html !== STANDARD_OUTPUT) say(process.stdout, report);
  // An export has taken the report's place, and a table cannot say what is wrong or unusual.
  else if (result.status !== 'ok') say(process.stderr, report);
  else for (const { message } of result.notes) say(process.stderr, `snee: note: ${message}`);
}

async function print(outcome: Answer, json: boolean, debug = false): Promise<void> {
  const { run, fault, printed } = outcome;
  const { stack, ...result } = withFault(outcome);
  // Setting the status, and not calling exit, lets a large output drain into a pipe.
  process.exitCode = result.status === 'ok' ? 0 : result.status === 'invalid' ? 2 : 1;
  if (json) return printPieces(jsonPieces(debug ? { ...result, stack } : result));
  if (run) await printWords(run);
  if (printed) await printPieces(printed);
  if (fault) process.stderr.write(printable(`snee: ${fault.code === 'cancelled' ? '' : 'error: '}${fault.message}\n`));
  if (stack) process.stderr.write(debug ? printable(`${stack}\n`) : 'Run again with --debug to see where.\n');
}

export async function main(argv: string[], runner: Runner): Promise<void> {
  watchOutput();
  const [json, debug] = [hasFlag(argv, '--json'), hasFlag(argv, '--debug')];
  try {
    const parsed = parseArguments(argv);
    if ('help' in parsed) return void process.stdout.write(parsed.help);
    if ('call' in parsed) return await print(await answer(parsed.call, json, runner), json, debug);
    await print({ fault: { code: 'usage', message: parsed.error } }, json);
    if (!json) process.stderr.write(parsed.usage ? `\n${parsed.usage}` : 'See snee --help.\n');
  } catch (error) {
    const { message, stack } = internalError(error);
    await print({ fault: { code: 'internal', message, stack } }, json, debug);
  }
}
