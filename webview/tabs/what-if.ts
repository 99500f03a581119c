import type { Run, SavedState } from '../../src/extension/panel/messages';
import { changesBetween, changeTable, describeBasisChange } from '../../src/report/changes';
import { isDiscrete } from '../../src/report/choices';
import { comparisonFigure } from '../../src/report/comparison';
import { causes, hint, isRemark, noteBox, section } from '../../src/report/sections';
import { headline, standsOut } from '../../src/report/words';
import type { Result } from '../../src/api/result';
import { button } from '../controls';
import { followedLink, h, Slot, type Child } from '../dom';
import { loadEditor, type ScratchEditor } from '../editor/load';
import { call, remember, saved } from '../host';
import { debounced } from '../input';
import { Plot } from '../plot/plot';
import { watcher } from '../watcher';
import { trouble, type Tab } from './tab';
import { type Comparison, Trials } from './what-if-trials';

const PAUSE_MILLISECONDS = 300;

type Scratch = Required<SavedState>['scratch'];

function apartNotice(conflictLine: number | undefined): string {
  const why = conflictLine
    ? `The file’s later edits cannot be merged into this copy, since both have changed at line ${conflictLine}. `
    : '';
  return (
    `${why}The copy was made from another version of the file than the one that was run. “Original” here is the ` +
    'version that it was made from. “Reset to file” starts again from the file.'
  );
}

/** A scratch copy of the problem, solved as it is typed and drawn over the original. */
export class WhatIfTab implements Tab {
  private readonly editorBox = h('div', { class: 'editor' }, hint('Loading the editor…'));
  private readonly applyButton = button('Apply to file', () => this.apply(), 'primary');
  private readonly resetButton = button('Reset to file', () => this.reset());
  private readonly notice = new Slot('stack', { role: 'status' });
  private readonly outcome = new Slot('stack tight live', { role: 'region', 'aria-label': 'Outcome' });
  private readonly plot = new Plot();
  private readonly results = h('div', { class: 'columns' }, this.plot.element, this.outcome.element);
  private readonly solveSoon = debounced(PAUSE_MILLISECONDS, () => this.solve());
  private readonly runChanged = watcher();
  private editor?: ScratchEditor;
  /** `base` is the file's text that the copy was made from. */
  private scratch = saved.scratch;
  private shown?: { result: Result; run: Run };
  private comparison?: Comparison;
  /** Where the file's edits clashed with the copy's. */
  private conflictLine?: number;
  private readonly trials = new Trials();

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
    this.results,
  );

  constructor() {
    // Lines named here are the copy's, not the file's.
    for (const type of ['click', 'keydown']) {
      this.outcome.element.addEventListener(type, (event) => {
        const { line } = followedLink(event);
        if (line === undefined) return;
        event.stopPropagation();
        this.editor?.reveal(Number(line));
      });
    }
  }

  show(result: Result, run: Run): void {
    const first = !this.shown;
    this.shown = { result, run };
    if (this.runChanged(run.id)) {
      // It was solved with the tables and the settings of the run before.
      this.comparison = this.conflictLine = undefined;
      if (!this.scratch || [this.scratch.base, run.text].includes(this.scratch.text)) this.copy(run.text);
      else void this.catchUp(this.scratch, run);
      this.editor?.check();
    }
    if (first) void this.load();
    this.draw();
  }

  /** Solves the copy again, though its text is the same. */
  refresh(): void {
    this.trials.forget();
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
    if (merged && 'text' in merged) return this.copy(run.text, merged.text);
    this.conflictLine = merged?.conflictLine;
    await this.solve();
  }

  private async load(): Promise<void> {
    try {
      const { createEditor } = await loadEditor();
      this.editorBox.replaceChildren();
      this.editor = createEditor(this.editorBox, this.scratch?.text ?? '', (text) => this.edited(text));
      this.editor.markChanges(this.scratch?.base ?? '');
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
    if (scratch.base !== this.scratch?.base) this.conflictLine = undefined;
    this.scratch = scratch;
    this.editor?.markChanges(scratch.base);
    remember({ scratch: isUntouched ? undefined : scratch });
    this.applyButton.disabled = isUntouched;
    this.markBusy();
    this.solveSoon();
  }

  /** Also drops the answers that are on their way. */
  private markBusy(): void {
    this.trials.dropAnswers();
    this.element.setAttribute('aria-busy', 'true');
  }

  private async solve(): Promise<void> {
    if (!this.shown || !this.scratch) return;
    if (this.scratch.text === this.scratch.base) return this.settle(undefined);
    await this.trials.compare(this.shown, this.scratch, (comparison) => this.settle(comparison));
  }

  private settle(comparison: Comparison | undefined): void {
    this.comparison = comparison;
    this.element.removeAttribute('aria-busy');
    this.draw();
  }

  private draw(): void {
    if (!this.shown) return;
    const { result } = this.shown;
    const { trial, baseline, isApart = false } = this.comparison ?? {};
    const original = !baseline ? result : isApart ? baseline : { ...baseline, front: result.front, grid: result.grid };
    this.results.classList.toggle('worded', isDiscrete(result));
    this.plot.show(comparisonFigure(original, trial?.status === 'ok' ? trial : undefined));
    this.outcome.show([original.knee, trial?.knee, trial?.diagnostics, isApart, this.conflictLine], () => [
      isApart && trouble(apartNotice(this.conflictLine)),
      this.describe(original, trial),
    ]);
  }

  private describe(original: Result, trial: Result | undefined): Child {
    if (!trial)
      return hint(
        'Change a number or a formula above, and see how the front and the answer move. The file stays as it is.',
      );
    if (trial.status !== 'ok' || !trial.knee)
      return [trouble(`${headline(trial)}. ${trial.message ?? ''}`), causes(trial)];
    const jump = describeBasisChange(original, trial);
    return [
      section(
        'What moved',
        !standsOut(trial) && hint(`${headline(trial)}.`),
        changeTable(changesBetween(original, trial)),
        jump && hint(jump),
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
