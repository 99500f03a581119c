import * as vscode from 'vscode';
import { poll } from '../../host/poll';
import type { ProblemSource, Reading } from '../../host/protocol';
import { Readings } from '../../host/readings';
import type { Runner } from '../../host/runner';
import { runOnSameTables } from '../../host/same-tables';
import type { Request } from '../../api/request';
import type { Result } from '../../api/result';
import { Basis } from '../basis';
import { showError, showWarning } from '../errors';
import type { Services } from '../services';
import { onDidChangeSettings } from '../settings';
import { exportResult, save, type Origin } from './exports';
import { FileEdits } from './file-edits';
import { merged } from './merge';
import type { Calls, Choice, FromPanel, SavedState, TabId, ToPanel } from './messages';
import { pageOf } from './page';
import { resolvePick } from '../../report/picks';
import type { ProblemFile } from './problem-file';
import { SideJobs } from './side-jobs';
import { Study, type StudySettings } from './study';
import { difference, lightened } from './transfer';

/** A replaced job may end by itself within this many milliseconds, which keeps its worker's model and solutions. */
const PATIENCE = 300;

type Answer<Name extends keyof Calls> = Calls[Name][1] | Promise<Calls[Name][1]>;
type Handlers = { [Name in keyof Calls]: (argument: Calls[Name][0]) => Answer<Name> };

interface Attempt {
  id: number;
  basis: Basis;
  settings: StudySettings;
  study: Study;
}

export interface PanelSetting {
  services: Services;
  /** The folder of the page's scripts. */
  assets: vscode.Uri;
  /** Told each time that the panel's state changes. */
  keep: (state: SavedState) => void;
}

export function titleFor(fileName: string): string {
  return `Snee: ${fileName}`;
}

/** The panel of one file. */
export class Panel implements vscode.Disposable {
  private readonly services: Services;
  private readonly edits: FileEdits;
  private readonly runner: Runner;
  private readonly sideJobs: SideJobs;
  private readonly subscriptions: vscode.Disposable[];
  private runs = 0;
  private latest?: Attempt;
  /** The last run that has a result. It stays in view until the next has one. */
  private shown?: Attempt;
  private sent?: Result;
  /** The tables that only the scratch copy reads. */
  private scratchTables = { text: '', readings: new Readings() };
  /** What the page and the editor were last told. */
  private told: { stale?: string; document?: vscode.TextDocument } = {};
  private wantedTab?: TabId;
  private listening = false;
  private disposed = false;

  constructor(
    readonly view: vscode.WebviewPanel,
    readonly file: ProblemFile,
    public state: SavedState,
    private readonly setting: PanelSetting,
  ) {
    const { services, assets } = setting;
    this.services = services;
    this.edits = new FileEdits(file, view, services);
    this.runner = services.createRunner('panel', PATIENCE);
    this.sideJobs = new SideJobs(
      (channel) => services.createRunner(channel, PATIENCE),
      () => this.sendActivity(),
    );
    this.subscriptions = [
      file,
      this.runner,
      this.sideJobs,
      file.onDidChange(() => this.review()),
      onDidChangeSettings(() => this.review()),
      poll(() => view.visible && this.review()),
      view.onDidChangeViewState(() => (view.visible ? this.review() : this.sideJobs.rest())),
      view.webview.onDidReceiveMessage((message: FromPanel) => this.answer(message)),
    ];
    view.title = titleFor(file.name);
    view.webview.options = { enableScripts: true, localResourceRoots: [assets] };
    view.webview.html = pageOf(view.webview, assets, state);
    this.keep(state);
  }

  get choice(): Choice {
    return this.latest?.study.choice ?? {};
  }

  async run(choice = this.choice, tab?: TabId): Promise<void> {
    const id = ++this.runs;
    this.wantedTab = tab ?? this.wantedTab;
    const text = await this.file.read();
    if (this.disposed || id < (this.latest?.id ?? 0)) return;
    const seconds = vscode.workspace.getConfiguration('snee', this.file.uri).get('gridSeconds');
    const gridSeconds = typeof seconds === 'number' && seconds > 0 ? seconds : 3;
    const settings = { defaults: this.services.defaults(this.file.uri), gridSeconds };
    const basis = new Basis(text, settings.defaults, () => this.file.reach);
    const agrees = (reading: Reading): boolean => basis.tables.add(reading);
    const study = new Study(
      (request, options) => runOnSameTables(this.runner, this.sourceOf(text), request, { ...options, agrees }),
      settings,
      choice,
      (what) => {
        if (attempt !== this.latest) return;
        if (what === 'result') this.publish(attempt);
        this.sendActivity();
      },
    );
    const attempt: Attempt = { id, basis, settings, study };
    const earlier = this.latest;
    this.latest = attempt;
    earlier?.study.cancel();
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

  async exportResults(): Promise<void> {
    await this.latest?.study.finished();
    await this.review();
    const { stale } = this;
    if (stale) {
      const [again, asShown] = ['Run again and export', 'Export as shown'];
      const answer = await showWarning(`Out of date: ${stale}.`, again, asShown);
      if (!answer) return;
      if (answer === again) await this.run();
      await this.latest?.study.finished();
    }
    const { shown } = this;
    const result = shown?.study.result;
    if (!shown || !result?.knee) throw new Error('There is nothing to export: the last run found no point.');
    const solve = (request: Request): Promise<Result | undefined> =>
      this.solve({ run: shown.id, channel: 'keep', request });
    const resolved = await resolvePick(result, this.state.pick ?? undefined, solve);
    if (!resolved || resolved.trouble)
      throw new Error(`Nothing was exported: there is no selected design. ${resolved?.trouble ?? 'Try again.'}`);
    await exportResult(this.origin, { ...result, selected: resolved.selected }, shown.basis.text);
  }

  dispose(): void {
    const { latest } = this;
    this.latest = undefined;
    this.listening = false;
    this.disposed = true;
    latest?.study.cancel();
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  /** Why what is shown is not what a run would give now, as far as was seen at the last review. */
  private get stale(): string | undefined {
    const { content, uri } = this.file;
    if (!this.shown) return undefined;
    return 'gone' in content ? content.gone : this.shown.basis.changeTo(content.text, this.services.defaults(uri));
  }

  private get origin(): Origin {
    const { uri, reach } = this.file;
    const isHomeless = this.services.documents.isHomeless(uri);
    return { uri, tables: () => this.tablesNamed(), folder: reach.folder, isHomeless };
  }

  /** Those of the run, of the file as it is now, and of the scratch copy. */
  private async tablesNamed(): Promise<string[]> {
    const content = await this.file.review();
    const texts = ['text' in content ? content.text : '', this.state.scratch?.text ?? ''];
    const checkups = texts.map((text) => this.services.editing.call('diagnostics', this.sourceOf(text), []));
    return [...(await Promise.all(checkups)), this.shown?.study.result].flatMap((each) => each?.tables ?? []);
  }

  private sourceOf(text: string): ProblemSource {
    return { ...this.file.reach, text };
  }

  /** Looks at the file and then at its tables, which may be slow to answer, and passes on what has changed. */
  private async review(): Promise<void> {
    await this.file.review();
    this.tellChanges();
    await this.shown?.basis.reviewTables();
    await this.scratchTables.readings.review(this.file.reach);
    this.tellChanges();
  }

  private tellChanges(): void {
    if (this.disposed) return;
    if (this.state.uri !== this.address) {
      this.view.title = titleFor(this.file.name);
      this.keep(this.state);
      if (this.shown) this.publish(this.shown);
    }
    if (this.told.document !== this.file.document) this.showInText();
    if (this.told.stale !== this.stale) this.sendActivity();
    if (this.scratchTables.readings.changed !== undefined) {
      this.scratchTables.readings = new Readings();
      this.post({ type: 'scratch-tables' });
    }
  }

  private get address(): string | undefined {
    return this.file.isDiscarded ? undefined : this.file.uri.toString();
  }

  private keep(state: SavedState): void {
    this.state = { ...state, uri: this.address };
    this.setting.keep(this.state);
  }

  private post(message: ToPanel): void {
    if (this.listening) void this.view.webview.postMessage(message);
  }

  private sendActivity(): void {
    const progress = this.latest?.study.progress ?? this.sideJobs.progress;
    this.told.stale = this.stale;
    this.post({ type: 'activity', activity: { progress, stale: this.told.stale } });
  }

  private sendTab(): void {
    if (!this.listening || !this.wantedTab) return;
    this.post({ type: 'tab', tab: this.wantedTab });
    this.wantedTab = undefined;
  }

  private showInText(): void {
    const { document } = this.file;
    this.told.document = document;
    if (document && this.shown && this.sent) this.services.results.set(document, this.shown.basis, this.sent);
  }

  private publish(attempt: Attempt): void {
    const { result, choice, troubles, filling } = attempt.study;
    if (!result) return;
    if (attempt !== this.shown) this.sideJobs.forgetRun();
    const isNews = attempt !== this.shown || result.knee !== this.sent?.knee;
    const place = { uri: this.address, fileName: this.file.name };
    const run = { id: attempt.id, ...place, text: attempt.basis.text, choice, troubles, filling };
    this.post({ type: 'result', run, ...difference(this.sent, result) });
    this.shown = attempt;
    this.sent = result;
    if (!isNews) return;
    this.services.results.record(this.file.uri, result);
    this.showInText();
  }

  private async solve({ run, channel, request, text }: Calls['solve'][0]): Promise<Result | undefined> {
    if (!this.shown || (text === undefined && run !== this.shown.id)) return undefined;
    const { basis, settings, study } = this.shown;
    // A scratch copy is searched as a run of its own would be, unless this run had a head start.
    const seeds = text === undefined || study.seeds.length > 0 ? study.seeds : undefined;
    if (text !== undefined && text !== this.scratchTables.text) this.scratchTables = { text, readings: new Readings() };
    const agrees = (reading: Reading): boolean =>
      (text === undefined || basis.tables.has(reading.written) ? basis.tables : this.scratchTables.readings).add(
        reading,
      );
    const source = this.sourceOf(text ?? basis.text);
    const result = await this.sideJobs.solve(channel, source, { ...settings, seeds, ...request }, agrees);
    return result && lightened(result, result);
  }

  private async keepDesign({ run, name, pin }: Calls['keep'][0]): Promise<boolean> {
    await this.review();
    // The line was found for the model as it was solved.
    if (run !== this.shown?.id || this.stale)
      throw new Error('Nothing was written: the problem has changed. Run again first.');
    await this.edits.write('keepDesign', name, pin);
    await this.run();
    return true;
  }

  private async revealRow(table: string, line: number): Promise<void> {
    // The page may name only a table that the run has read.
    if (this.sent?.blocks?.some((block) => block.table === table)) await this.edits.revealRow(table, line);
  }

  private readonly handlers: Handlers = {
    ready: () => {
      this.listening = true;
      this.sent = undefined;
      this.sendTab();
      if (this.shown) this.publish(this.shown);
      this.sendActivity();
    },
    ping: () => undefined,
    remember: (state) => this.keep(state),
    runAgain: () => this.run(),
    cancel: () => this.cancel(),
    choose: (choice) =>
      this.shown?.basis.tables.changed === undefined ? this.latest?.study.choose(choice) : this.run(choice),
    solve: (order) => this.solve(order),
    edit: ({ feature, text, args }) => this.services.editing.call(feature, this.sourceOf(text), args as never),
    reveal: ({ line, table }) => (table === undefined ? this.edits.reveal(line) : this.revealRow(table, line)),
    setOption: async ({ option, value }) => {
      await this.edits.write('setOption', option, value);
      await this.run({ ...this.choice, knee: undefined, [option]: undefined });
    },
    runWithSeeds: (seeds) =>
      this.run({ ...this.choice, knee: undefined, seeds: [...(this.shown?.study.seeds ?? []), ...seeds] }),
    keep: (design) => this.keepDesign(design),
    drop: async (name) => {
      await this.edits.write('dropCandidate', name);
      await this.run();
    },
    merge: ({ base, text, file }) => merged(base, text, file),
    apply: async ({ base, text }) => {
      const applied = await this.edits.apply(base, text);
      if ('text' in applied) await this.run();
      return applied;
    },
    read: () => this.file.read(),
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
