import { dirname, resolve } from 'node:path';
import { readBounded } from '../host/files';
import type { Runner } from '../host/runner';
import { decodeText } from '../language/decode';
import { LIMITS } from '../language/limits';
import type { Result } from '../api/result';
import { parseArguments, wantsJson, type Call } from './arguments';
import type { Solve } from './plots';
import { printable, ProgressLine, watchOutput } from './terminal';

/** The engine looks at the clock between steps. A step that outlasts the time limit by this much is cut off. */
const OVERRUN_SECONDS = 2;
const LONGEST_TIMER = 2 ** 31 - 1;

/** What is wrong with the call, as opposed to the text of the file. */
export interface Fault {
  code: 'usage' | 'file' | 'limit' | 'internal';
  message: string;
}

interface Answer {
  run?: { call: Call; text: string; result: Result };
  fault?: Fault;
}

/** Solves requests on one file. They share the call's time limit, and Ctrl-C ends the one in hand. */
function solverFor({ file, request: { timeLimit = Infinity } }: Call, text: string, runner: Runner): Solve {
  const source = { text, folder: dirname(resolve(file)) };
  let spent = 0;
  return async (request) => {
    const left = Math.min(request.timeLimit ?? Infinity, Math.max(timeLimit - spent, Number.MIN_VALUE));
    const progress = new ProgressLine();
    const stop = new AbortController();
    const interrupt = (): void => stop.abort();
    process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
    const patience = Math.min(1000 * (left + OVERRUN_SECONDS), LONGEST_TIMER);
    const overrun = setTimeout(() => stop.abort('The time limit passed before the run had finished.'), patience);
    const limited = { ...request, timeLimit: Number.isFinite(left) ? left : undefined };
    const result = await runner.run(source, limited, { signal: stop.signal, onProgress: (now) => progress.show(now) });
    clearTimeout(overrun);
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    progress.clear();
    spent += result.seconds;
    return result;
  };
}

async function answer(call: Call, runner: Runner): Promise<Answer> {
  const exports = call.csv === undefined && call.html === undefined ? undefined : await import('./exports');
  const obstacle = exports?.obstacleTo(call);
  if (obstacle) return { fault: obstacle };

  const started = performance.now();
  const bytes = readBounded(call.file, LIMITS.sourceBytes);
  if ('error' in bytes)
    return { fault: { code: bytes.code ?? 'file', message: `cannot read ${call.file}: ${bytes.error}` } };
  const text = decodeText(bytes);
  const reading = (performance.now() - started) / 1000;

  const solve = solverFor(call, text, runner);
  const result = await solve(call.request);
  result.seconds += reading;
  return { run: { call, text, result }, fault: await exports?.writeExports(call, result, solve) };
}

/** A fault has no place in the file, and the format wants one: it is put at the file's start. */
function toJson({ run, fault }: Answer): Result {
  const result = run?.result ?? { format: 1, status: 'invalid', diagnostics: [], notes: [], seconds: 0 };
  if (!fault) return result;
  const diagnostic = { severity: 'error', ...fault, line: 1, column: 1, endLine: 1, endColumn: 1 } as const;
  const status = fault.code === 'internal' ? 'not-converged' : 'invalid';
  return { ...result, status, message: fault.message, diagnostics: [diagnostic, ...result.diagnostics] };
}

async function print(outcome: Answer, json: boolean): Promise<void> {
  const result = toJson(outcome);
  // Setting the status, and not calling exit, lets a large output drain into a pipe.
  process.exitCode = result.status === 'ok' ? 0 : result.status === 'invalid' ? 2 : 1;
  if (json) return void process.stdout.write(`${JSON.stringify(result)}\n`);
  if (outcome.run) {
    const { call, text } = outcome.run;
    const { problems, report } = (await import('./report')).describe(call, text, outcome.run.result);
    if (problems)
      (call.request.command === 'check' ? process.stdout : process.stderr).write(printable(`${problems}\n`));
    if (report) process.stdout.write(printable(`${report}\n`));
  }
  if (outcome.fault) process.stderr.write(printable(`snee: error: ${outcome.fault.message}\n`));
}

export async function main(argv: string[], runner: Runner): Promise<void> {
  watchOutput();
  const json = wantsJson(argv);
  try {
    const parsed = parseArguments(argv);
    if ('help' in parsed) return void process.stdout.write(parsed.help);
    if ('call' in parsed) return await print(await answer(parsed.call, runner), json);
    await print({ fault: { code: 'usage', message: parsed.error } }, json);
    if (!json) process.stderr.write(parsed.usage ? `\n${parsed.usage}` : 'See snee --help.\n');
  } catch (error) {
    await print({ fault: { code: 'internal', message: `internal error: ${(error as Error).message}` } }, json);
  }
}
