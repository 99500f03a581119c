import type { Run, SavedState } from '../../src/extension/panel/messages';
import { changesBetween, changeTable } from '../../src/report/changes';
import { comparisonFigure } from '../../src/report/comparison';
import { causes, hint, isRemark, noteBox, section } from '../../src/report/sections';
import { headline, standsOut } from '../../src/report/words';
import type { Request } from '../../src/api/request';
import type { Result } from '../../src/api/result';
import { button } from '../controls';
import { h, linkedLine, Slot, type Child } from '../dom';
import { loadEditor, type ScratchEditor } from '../editor/load';
import { call, remember, saved, solve } from '../host';
import { debounced } from '../input';
import { Plot } from '../plot/plot';
import { watcher } from '../watcher';
import { trouble, type Tab } from './tab';

const PAUSE_MILLISECONDS = 300;
/** The seconds for each stage after the knee, which only adds to the picture. */
const FRONT_SECONDS = 20;
const APART =
  'This copy was made from another version of the file than the one that was run, so the differences between those ' +
  'two show here too.';

type Scratch = Required<SavedState>['scratch'];

/** A scratch copy of the problem, solved as it is typed and drawn over the original. */
export class WhatIfTab implements Tab {
  private readonly editorBox = h('div', { class: 'editor' }, hint('Loading the editor…'));
  private readonly applyButton = button('Apply to file', () => this.apply(), 'primary');
  private readonly resetButton = button('Reset to file', () => this.reset());
  private readonly notice = new Slot('stack', { role: 'status' });
  private readonly outcome = new Slot('stack tight live', { role: 'region', 'aria-label': 'Outcome' });
  private readonly plot = new Plot();
  private readonly solveSoon = debounced(PAUSE_MILLISECONDS, () => this.solve());
  private readonly runChanged = watcher();
  private editor?: ScratchEditor;
  /** `base` is the file's text that the copy was made from. */
  private scratch = saved.scratch;
  private shown?: { result: Result; run: Run };
  private trial?: Result;
  private solves = 0;

  readonly element = h(
    'div',
    { class: 'stack' },
    h(
      'div',
      { class: 'stack tight' },
      this.editorBox,
      h('div', { class: 'row' }, this.applyButton, this.resetButton),
      this.notice.element,
    ),
    h('div', { class: 'columns' }, this.plot.element, this.outcome.element),
  );

  constructor() {
    // Lines named here are the copy's, not the file's.
    for (const type of ['click', 'keydown']) {
      this.outcome.element.addEventListener(type, (event) => {
        const line = linkedLine(event);
        if (line === undefined) return;
        event.stopPropagation();
        this.editor?.reveal(line);
      });
    }
  }

  show(result: Result, run: Run): void {
    const first = !this.shown;
    this.shown = { result, run };
    if (this.runChanged(run.id)) {
      // It was solved with the tables and the settings of the run before.
      this.trial = undefined;
      if (!this.scratch || [this.scratch.base, run.text].includes(this.scratch.text)) this.copy(run.text);
      else void this.catchUp(this.scratch, run);
      this.editor?.check();
    }
    if (first) void this.load();
    this.draw();
  }

  /** Solves the copy again, though its text is the same. */
  refresh(): void {
    this.editor?.check();
    this.markBusy();
    this.solveSoon();
  }

  /** Takes the file's later edits into the copy, so that they do not show as differences that were made here. */
  private async catchUp(scratch: Scratch, run: Run): Promise<void> {
    this.markBusy();
    const merged = scratch.base === run.text ? undefined : await call('merge', { ...scratch, file: run.text });
    if (run.id !== this.shown?.run.id || !this.scratch) return;
    if (scratch !== this.scratch) return this.catchUp(this.scratch, run);
    if (merged && 'text' in merged) this.copy(run.text, merged.text);
    else await this.solve();
  }

  private async load(): Promise<void> {
    try {
      const { createEditor } = await loadEditor();
      this.editorBox.replaceChildren();
      this.editor = createEditor(this.editorBox, this.scratch?.text ?? '', (text) => this.edited(text));
    } catch (error) {
      this.editorBox.replaceChildren(trouble(`The editor could not be loaded. ${String(error)}`));
    }
  }

  private copy(base: string, text = base): void {
    this.editor?.setText(text);
    this.keep({ base, text });
  }

  private edited(text: string): void {
    this.notice.show([], () => undefined);
    this.keep({ base: this.scratch?.base ?? text, text });
  }

  private keep(scratch: Scratch): void {
    const isUntouched = scratch.text === scratch.base;
    this.scratch = scratch;
    remember({ scratch: isUntouched ? undefined : scratch });
    this.applyButton.disabled = isUntouched;
    this.markBusy();
    this.solveSoon();
  }

  /** Also drops the answers that are on their way. */
  private markBusy(): void {
    this.solves++;
    this.element.setAttribute('aria-busy', 'true');
  }

  /** The knee first, then the front around it. */
  private async solve(): Promise<void> {
    if (!this.shown || !this.scratch) return;
    const [{ run }, { text }, turn] = [this.shown, this.scratch, ++this.solves];
    const stage = async (request: Request, merge: (result: Result) => Result): Promise<Result | undefined> => {
      const result = await solve(run, 'what-if', request, text);
      if (!result || turn !== this.solves) return undefined;
      this.settle(merge(result));
      return result.status === 'ok' ? this.trial : undefined;
    };
    if (text === run.text) return this.settle(undefined);
    const found = await stage({ command: 'knee' }, (result) => result);
    if (!found?.knee) return;
    const timeLimit = FRONT_SECONDS;
    if (found.convex) {
      await stage({ command: 'subfront', lambdas: [found.knee.lambda], plots: true }, ({ grid }) => ({
        ...found,
        grid,
      }));
      return;
    }
    const traced = await stage({ command: 'front', timeLimit }, ({ front, status }) => ({
      ...found,
      front: status === 'ok' ? front : undefined,
    }));
    if (!traced) return;
    await stage({ command: 'knee', all: true, timeLimit }, (all) =>
      all.status === 'ok' ? { ...all, front: traced.front } : traced,
    );
  }

  private settle(trial: Result | undefined): void {
    this.trial = trial;
    this.element.removeAttribute('aria-busy');
    this.draw();
  }

  private draw(): void {
    if (!this.shown) return;
    const { result } = this.shown;
    const { trial } = this;
    this.plot.show(comparisonFigure(result, trial?.status === 'ok' ? trial : undefined));
    this.outcome.show([result.knee, trial?.knee, trial?.diagnostics], () => this.describe(result, trial));
  }

  private describe(original: Result, trial: Result | undefined): Child {
    if (!trial)
      return hint(
        'Change a number or a formula above, and see how the front and its knee move. The file stays as it is.',
      );
    if (trial.status !== 'ok' || !trial.knee)
      return [trouble(`${headline(trial)}. ${trial.message ?? ''}`), causes(trial)];
    const before = original.status === 'ok' && original.knee ? { ...original, knee: original.knee } : undefined;
    const isApart = this.scratch?.base !== this.shown?.run.text;
    return [
      isApart && trouble(APART),
      section(
        'What moved',
        !standsOut(trial) && hint(`${headline(trial)}.`),
        changeTable(changesBetween(before, { ...trial, knee: trial.knee })),
      ),
      trial.notes.filter((note) => !isRemark(note)).map((note) => noteBox(note)),
    ];
  }

  private async apply(): Promise<void> {
    const sent = this.scratch;
    const applied = sent && (await call('apply', sent));
    if (!applied) return;
    if ('refusal' in applied) return this.notice.show([applied], () => trouble(applied.refusal));
    // What was typed while the edit was on its way stays in the copy.
    if (this.scratch?.text === sent.text) this.copy(applied.text);
    else if (this.scratch?.base === sent.base) this.keep({ ...this.scratch, base: sent.text });
    const also = applied.text === sent.text ? '' : ', beside the changes made there meanwhile';
    this.notice.show([applied], () => hint(`Applied to the file${also}. Undo there takes it back.`));
  }

  private async reset(): Promise<void> {
    const text = await call('read');
    if (text === undefined) return;
    this.notice.show([], () => undefined);
    this.copy(text);
  }
}
