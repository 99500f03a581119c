import * as vscode from 'vscode';
import type { Runner } from '../../host/runner';
import type { Limit } from '../../api/request';
import type { Result } from '../../api/result';
import { showError } from '../errors';
import type { Services, Snapshot } from '../services';
import { exportResult, save, type Origin } from './exports';
import type { Calls, Choice, FromPanel, TabId, ToPanel } from './messages';
import { unixLines } from './merge';
import { pageOf } from './page';
import { ProblemFile } from './problem-file';
import { SideJobs } from './side-jobs';
import { Study, type StudySettings } from './study';
import { difference, lightened } from './transfer';

/** A replaced job may end by itself within this many milliseconds, which keeps its worker's model and solutions. */
const PATIENCE = 300;

const TABLE_CHANGED: Result = {
  format: 1,
  status: 'invalid',
  diagnostics: [],
  notes: [],
  seconds: 0,
  message: 'A table has changed since this run. Run again first.',
};

type Answer<Name extends keyof Calls> = Calls[Name][1] | Promise<Calls[Name][1]>;
type Handlers = { [Name in keyof Calls]: (argument: Calls[Name][0]) => Answer<Name> };

interface Attempt {
  id: number;
  snapshot: Snapshot;
  settings: StudySettings;
  study: Study;
}

/** The panel of one file. */
export class Panel implements vscode.Disposable {
  readonly file: ProblemFile;
  private readonly runner: Runner;
  private readonly sideJobs: SideJobs;
  private latest?: Attempt;
  /** The last run that has a result. It stays in view until the next has one. */
  private shown?: Attempt;
  private sent?: Result;
  private wantedTab?: TabId;
  private listening = false;

  constructor(
    readonly view: vscode.WebviewPanel,
    document: vscode.TextDocument,
    private readonly services: Services,
    assets: vscode.Uri,
  ) {
    this.file = new ProblemFile(document, services);
    this.runner = services.createRunner('panel', PATIENCE);
    this.sideJobs = new SideJobs(
      (channel) => services.createRunner(channel, PATIENCE),
      () => this.sendActivity(),
    );
    view.webview.options = { enableScripts: true, localResourceRoots: [assets] };
    view.webview.onDidReceiveMessage((message: FromPanel) => this.answer(message));
    view.onDidChangeViewState(() => view.visible || this.sideJobs.rest());
    view.webview.html = pageOf(view.webview, assets);
  }

  get choice(): Choice {
    return this.latest?.study.choice ?? {};
  }

  async run(choice = this.choice, tab?: TabId): Promise<void> {
    const document = await this.file.open();
    const snapshot = this.services.documents.snapshot(document);
    const seconds = vscode.workspace.getConfiguration('snee', document).get('gridSeconds');
    const gridSeconds = typeof seconds === 'number' && seconds > 0 ? seconds : 3;
    const settings = { defaults: this.services.defaults(document), gridSeconds };
    const study = new Study(
      (request, options) => this.runner.run(snapshot, request, options),
      settings,
      choice,
      (what) => {
        if (attempt !== this.latest) return;
        if (what === 'result') this.publish(attempt);
        this.sendActivity();
      },
    );
    const attempt: Attempt = { id: (this.latest?.id ?? 0) + 1, snapshot, settings, study };
    const earlier = this.latest;
    this.latest = attempt;
    earlier?.study.cancel();
    this.view.title = `Snee: ${this.file.name}`;
    this.wantedTab = tab ?? this.wantedTab;
    this.sendTab();
    study.start();
    void vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: 'Snee' }, () =>
      study.finished(),
    );
  }

  cancel(): void {
    this.latest?.study.cancel();
    this.sideJobs.cancel();
  }

  sendActivity(): void {
    const progress = this.latest?.study.progress ?? this.sideJobs.progress;
    this.post({ type: 'activity', activity: { progress, stale: this.stale } });
  }

  async exportResults(): Promise<void> {
    await this.latest?.study.finished();
    if (this.stale) {
      const [again, asShown] = ['Run again and export', 'Export as shown'];
      const answer = await vscode.window.showWarningMessage('The problem has changed since this run.', again, asShown);
      if (!answer) return;
      if (answer === again) await this.run();
      await this.latest?.study.finished();
    }
    const result = this.shown?.study.result;
    if (!result?.knee) throw new Error('There is nothing to export: the last run found no point.');
    await exportResult(this.origin, result);
  }

  dispose(): void {
    const { latest } = this;
    this.latest = undefined;
    this.listening = false;
    latest?.study.cancel();
    this.runner.dispose();
    this.sideJobs.dispose();
  }

  private get stale(): boolean {
    return this.shown !== undefined && !this.services.documents.isCurrent(this.file.document, this.shown.snapshot);
  }

  /** Tables are read afresh for each solve, so a changed one would mix two problems in one panel. */
  private get tablesChanged(): boolean {
    return this.services.documents.snapshot(this.file.document).tableVersion !== this.shown?.snapshot.tableVersion;
  }

  private get origin(): Origin {
    const { document } = this.file;
    const isHomeless = this.services.documents.isHomeless(document);
    return {
      uri: document.uri,
      tables: async () => this.sent?.tables ?? [],
      folder: this.shown?.snapshot.folder,
      isHomeless,
    };
  }

  private post(message: ToPanel): void {
    if (this.listening) void this.view.webview.postMessage(message);
  }

  private sendTab(): void {
    if (!this.listening || !this.wantedTab) return;
    this.post({ type: 'tab', tab: this.wantedTab });
    this.wantedTab = undefined;
  }

  private publish(attempt: Attempt): void {
    const { id, snapshot } = attempt;
    const { result, choice, troubles, filling } = attempt.study;
    if (!result) return;
    if (attempt !== this.shown) this.sideJobs.forgetRun();
    if (attempt !== this.shown || result.knee !== this.sent?.knee) {
      this.services.results.set(this.file.document, snapshot, result);
    }
    const place = { uri: this.file.document.uri.toString(), fileName: this.file.name };
    const run = { id, ...place, text: unixLines(snapshot.text), choice, troubles, filling };
    this.post({ type: 'result', run, ...difference(this.sent, result) });
    this.shown = attempt;
    this.sent = result;
  }

  private async writeLimits(limits: Limit[]): Promise<boolean> {
    const objectives = this.sent?.objectives ?? [];
    await this.file.write(
      'addLimits',
      limits.map(({ objective, value }) => ({ ...objectives[objective], value })),
    );
    await this.run({ ...this.choice, knee: undefined });
    return true;
  }

  private readonly handlers: Handlers = {
    ready: () => {
      this.listening = true;
      this.sent = undefined;
      this.sendTab();
      if (this.shown) this.publish(this.shown);
      this.sendActivity();
    },
    runAgain: () => this.run(),
    cancel: () => this.cancel(),
    choose: (choice) => (this.tablesChanged ? this.run(choice) : this.latest?.study.choose(choice)),
    solve: async ({ run, channel, request, text }) => {
      if (!this.shown || (text === undefined && run !== this.shown.id)) return undefined;
      if (text === undefined && this.tablesChanged) return TABLE_CHANGED;
      const { snapshot, settings } = this.shown;
      const source = { ...snapshot, text: text ?? snapshot.text };
      const result = await this.sideJobs.solve(channel, source, { ...settings, ...request });
      return result && lightened(result, result);
    },
    edit: ({ feature, text, args }) =>
      this.services.editing.call(
        feature,
        { ...this.services.documents.snapshot(this.file.document), text },
        args as never,
      ),
    reveal: ({ line }) => this.file.reveal(line),
    setOption: async ({ option, value }) => {
      await this.file.write('setOption', option, value);
      await this.run({ ...this.choice, knee: undefined, [option]: undefined });
    },
    writeWeights: (lambda) => this.file.write('insertAt', lambda),
    writeLimits: (limits) => this.writeLimits(limits),
    apply: async ({ base, text }) => {
      const applied = await this.file.apply(base, text);
      if ('text' in applied) await this.run();
      return applied;
    },
    read: async () => unixLines((await this.file.open()).getText()),
    exportResults: () => this.exportResults(),
    savePicture: ({ title, format, base64 }) => save(this.origin, title, format, Buffer.from(base64, 'base64')),
  };

  /** Every call gets a reply, with no value if it failed. */
  private async answer({ id, name, argument }: FromPanel): Promise<void> {
    let value: unknown;
    try {
      value = await (this.handlers[name] as (argument: unknown) => unknown)(argument);
    } catch (error) {
      showError(error);
    }
    this.post({ type: 'reply', id, value });
  }
}
