import { createHash } from 'node:crypto';
import * as vscode from 'vscode';
import type { Runner } from '../host/runner';
import type { Request } from '../snee/request';
import type { Result } from '../snee/result';
import type { Services } from './services';

const KEPT_PER_DOCUMENT = 200;
const TIME_LIMIT_SECONDS = 30;
const PATIENCE_MILLISECONDS = 300;

interface Solve {
  /** Settles with nothing if the solve was called off. */
  promise: Promise<Result | undefined>;
  result?: Result;
  stop: AbortController;
}

/** All that the hover and the hint show. A large model's variables would make the cache heavy. */
function summaryOf({
  status,
  message,
  diagnostics,
  notes,
  objectives,
  payoff,
  conflict,
  point,
  seconds,
}: Result): Result {
  return {
    format: 1,
    status,
    message,
    diagnostics,
    notes,
    objectives,
    payoff,
    conflict,
    seconds,
    point: point && { ...point, x: [], slacks: [] },
  };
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
      services.documents.onDidChangeTables((document) => this.callOff(document)),
      vscode.workspace.onDidChangeTextDocument(
        ({ document, contentChanges }) => contentChanges.length > 0 && this.callOff(document),
      ),
      vscode.workspace.onDidCloseTextDocument((document) => this.callOff(document)),
    ];
  }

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
    const earlier = solves.get(key);
    const solve =
      earlier && !earlier.stop.signal.aborted ? earlier : this.start(document, lambda, urgent && !this.runner.idle);
    solves.delete(key);
    solves.set(key, solve);
    if (solves.size > KEPT_PER_DOCUMENT) solves.delete(solves.keys().next().value as string);
    return solve.promise;
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private keyOf(document: vscode.TextDocument, lambda: number[]): string {
    const content = [this.services.documents.snapshot(document), this.services.defaults(document), lambda];
    return createHash('sha256').update(JSON.stringify(content)).digest('base64');
  }

  private start(document: vscode.TextDocument, lambda: number[], onSpare: boolean): Solve {
    if (onSpare && !this.onSpare?.result) this.onSpare?.stop.abort();
    const stop = new AbortController();
    const request: Request = {
      command: 'at',
      lambdas: [lambda],
      timeLimit: TIME_LIMIT_SECONDS,
      defaults: this.services.defaults(document),
    };
    const promise = (onSpare ? this.spare : this.runner)
      .run(this.services.documents.snapshot(document), request, { signal: stop.signal })
      .then((result) => (solve.result = stop.signal.aborted ? undefined : summaryOf(result)));
    const solve: Solve = { promise, stop };
    if (onSpare) this.onSpare = solve;
    return solve;
  }

  private callOff(document: vscode.TextDocument): void {
    for (const solve of this.solves.get(document)?.values() ?? []) if (!solve.result) solve.stop.abort();
  }
}
