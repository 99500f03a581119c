import { createHash } from 'node:crypto';
import * as vscode from 'vscode';
import type { Reading } from '../host/protocol';
import type { Runner } from '../host/runner';
import type { Request } from '../api/request';
import type { Result } from '../api/result';
import type { Services } from './services';

const KEPT_PER_DOCUMENT = 1000;
const TIME_LIMIT_SECONDS = 30;
const PATIENCE_MILLISECONDS = 300;

interface Solve {
  /** Settles with nothing if the solve was called off. */
  promise: Promise<Result | undefined>;
  result?: Result;
  stop: AbortController;
  /** Whether it had to queue behind another. */
  queued: boolean;
}

/** All that the hover and the hint show. A large model's variables would make the cache heavy. */
function summaryOf(result: Result): Result {
  const { format, status, message, diagnostics, notes, objectives, payoff, point, seconds } = result;
  const summary = { format, status, message, diagnostics, notes, objectives, payoff, seconds };
  return { ...summary, point: point && { ...point, x: [], slacks: [] } };
}

/** The Pareto points of `at` lines, solved in the background and cached by content. */
export class AtPoints implements vscode.Disposable {
  private readonly solves = new WeakMap<vscode.TextDocument, Map<string, Solve>>();
  private readonly runner: Runner;
  /** For a hover while the other is busy with hints. */
  private readonly spare: Runner;
  private onSpare?: Solve;
  private readonly subscriptions: vscode.Disposable[];

  constructor(private readonly services: Services) {
    this.runner = services.createRunner('at', PATIENCE_MILLISECONDS);
    this.spare = services.createRunner('hover');
    this.subscriptions = [
      this.runner,
      this.spare,
      services.documents.onDidChangeContent((document) => this.callOff(document)),
      vscode.workspace.onDidCloseTextDocument((document) => this.callOff(document)),
    ];
  }

  /** Starts the worker ahead of the first hover. */
  warmUp(): void {
    this.runner.warmUp();
  }

  /** The point, if it is solved already. */
  known(document: vscode.TextDocument, lambda: number[]): Result | undefined {
    return this.solves.get(document)?.get(this.keyOf(document, lambda))?.result;
  }

  /** An `urgent` solve does not wait for others. */
  solve(document: vscode.TextDocument, lambda: number[], urgent = false): Promise<Result | undefined> {
    const solves = this.solves.get(document) ?? new Map<string, Solve>();
    this.solves.set(document, solves);
    const key = this.keyOf(document, lambda);
    let solve = solves.get(key);
    if (solve && urgent && solve.queued && !solve.result) solve.stop.abort();
    if (!solve || solve.stop.signal.aborted) solve = this.start(document, lambda, urgent && !this.runner.idle);
    solves.delete(key);
    solves.set(key, solve);
    if (solves.size > KEPT_PER_DOCUMENT) solves.delete(solves.keys().next().value as string);
    return solve.promise;
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private keyOf(document: vscode.TextDocument, lambda: number[]): string {
    const content = [this.services.documents.snapshot(document), this.services.defaults(document.uri), lambda];
    return createHash('sha256').update(JSON.stringify(content)).digest('base64');
  }

  private start(document: vscode.TextDocument, lambda: number[], onSpare: boolean): Solve {
    if (onSpare && !this.onSpare?.result) this.onSpare?.stop.abort();
    const runner = onSpare ? this.spare : this.runner;
    const queued = !runner.idle;
    const stop = new AbortController();
    const defaults = this.services.defaults(document.uri);
    const request: Request = { command: 'at', lambdas: [lambda], timeLimit: TIME_LIMIT_SECONDS, defaults };
    const onRead = (reading: Reading): void => this.services.documents.watch(document, reading);
    const promise = runner
      .run(this.services.documents.snapshot(document), request, { signal: stop.signal, onRead })
      .then((result) => (solve.result = stop.signal.aborted ? undefined : summaryOf(result)));
    const solve: Solve = { promise, stop, queued };
    if (onSpare) this.onSpare = solve;
    return solve;
  }

  private callOff(document: vscode.TextDocument): void {
    for (const solve of this.solves.get(document)?.values() ?? []) if (!solve.result) solve.stop.abort();
  }
}
