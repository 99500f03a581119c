import { createHash } from 'node:crypto';
import * as vscode from 'vscode';
import type { Reading } from '../host/protocol';
import type { Runner } from '../host/runner';
import type { Pin, Request } from '../api/request';
import { atHint, atHover } from './at-hover';
import type { Services } from './services';

const KEPT_PER_DOCUMENT = 1000;
const TIME_LIMIT_SECONDS = 30;
const PATIENCE_MILLISECONDS = 300;

interface Solve {
  /** Settles with nothing if the solve was called off. */
  promise: Promise<Shown | undefined>;
  result?: Shown;
  stop: AbortController;
  /** Whether it had to queue behind another. */
  queued: boolean;
}

/** All that is shown of a point. The result itself, with a large model's variables, would make the cache heavy. */
interface Shown {
  hover: string;
  hint: string | undefined;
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
  known(document: vscode.TextDocument, pin: Pin): Shown | undefined {
    return this.solves.get(document)?.get(this.keyOf(document, pin))?.result;
  }

  /** An `urgent` solve does not wait for others. */
  solve(document: vscode.TextDocument, pin: Pin, urgent = false): Promise<Shown | undefined> {
    const solves = this.solves.get(document) ?? new Map<string, Solve>();
    this.solves.set(document, solves);
    const key = this.keyOf(document, pin);
    let solve = solves.get(key);
    if (solve && urgent && solve.queued && !solve.result) solve.stop.abort();
    if (!solve || solve.stop.signal.aborted) solve = this.start(document, pin, urgent && !this.runner.idle);
    solves.delete(key);
    solves.set(key, solve);
    if (solves.size > KEPT_PER_DOCUMENT) solves.delete(solves.keys().next().value as string);
    return solve.promise;
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private keyOf(document: vscode.TextDocument, pin: Pin): string {
    const content = [
      this.services.documents.snapshot(document),
      this.services.defaults(document.uri),
      pin.lambda,
      pin.limits,
    ];
    return createHash('sha256').update(JSON.stringify(content)).digest('base64');
  }

  private start(document: vscode.TextDocument, pin: Pin, onSpare: boolean): Solve {
    if (onSpare && !this.onSpare?.result) this.onSpare?.stop.abort();
    const runner = onSpare ? this.spare : this.runner;
    const queued = !runner.idle;
    const stop = new AbortController();
    const defaults = this.services.defaults(document.uri);
    const where = pin.limits ? { within: pin.limits } : { lambdas: [pin.lambda] };
    const request: Request = { command: 'at', ...where, timeLimit: TIME_LIMIT_SECONDS, defaults };
    const onRead = (reading: Reading): void => this.services.documents.watch(document, reading);
    const promise = runner
      .run(this.services.documents.snapshot(document), request, { signal: stop.signal, onRead })
      .then(
        (result) => (solve.result = stop.signal.aborted ? undefined : { hover: atHover(result), hint: atHint(result) }),
      );
    const solve: Solve = { promise, stop, queued };
    if (onSpare) this.onSpare = solve;
    return solve;
  }

  private callOff(document: vscode.TextDocument): void {
    for (const solve of this.solves.get(document)?.values() ?? []) if (!solve.result) solve.stop.abort();
  }
}
