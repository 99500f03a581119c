import * as monaco from 'monaco-editor/editor/editor.api.js';
// Only the parts of Monaco that a scratch copy needs, which keeps the extension small.
import 'monaco-editor/editor/contrib/semanticTokens/browser/documentSemanticTokens.js';
import 'monaco-editor/editor/contrib/suggest/browser/suggestController.js';
import 'monaco-editor/features/bracketMatching/register.js';
import 'monaco-editor/features/clipboard/register.js';
import 'monaco-editor/features/codeAction/register.js';
import 'monaco-editor/features/codicon/register.js';
import 'monaco-editor/features/comment/register.js';
import 'monaco-editor/features/find/register.js';
import 'monaco-editor/features/format/register.js';
import 'monaco-editor/features/gotoError/register.js';
import 'monaco-editor/features/gotoSymbol/register.js';
import 'monaco-editor/features/hover/register.js';
import 'monaco-editor/features/linesOperations/register.js';
import 'monaco-editor/features/multicursor/register.js';
import 'monaco-editor/features/parameterHints/register.js';
import 'monaco-editor/features/rename/register.js';
import 'monaco-editor/features/snippet/register.js';
import 'monaco-editor/features/wordHighlighter/register.js';
import 'monaco-editor/features/wordOperations/register.js';
import { applyTheme, LANGUAGE, registerColours } from './colours';
import { checker, registerFeatures } from './features';
import type { CreateEditor, Surroundings } from './load';
import { changeMarker } from './marks';

const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  ariaLabel: 'Scratch copy of the problem',
  automaticLayout: true,
  minimap: { enabled: false },
  scrollBeyondLastLine: false,
  scrollbar: { alwaysConsumeMouseWheel: false, verticalScrollbarSize: 10 },
  wordWrap: 'on',
  wrappingIndent: 'indent',
  lineNumbersMinChars: 3,
  padding: { top: 6, bottom: 6 },
  fixedOverflowWidgets: true,
  wordBasedSuggestions: 'off',
  acceptSuggestionOnEnter: 'off',
  autoIndent: 'none',
  // The commands that VS Code sends for the clipboard's keys reach a text area, but not an edit context.
  editContext: false,
  'semanticHighlighting.enabled': true,
  // A problem has no use for tabs, so the key moves on, as everywhere else in the panel.
  tabFocusMode: true,
};

const MENU_COMMANDS = new Map([
  ['undo', 'undo'],
  ['redo', 'redo'],
  ['selectAll', 'editor.action.selectAll'],
]);

/**
 * VS Code carries out its Edit menu in a webview through `execCommand`. On the desktop it does so for the clipboard's
 * keys too, so those must get through to it: on macOS nothing else acts on them. Monaco hears of cut, copy and paste as
 * events. The rest would act on its hidden text area.
 */
function obeyEditMenu(editor: monaco.editor.ICodeEditor): void {
  const ordinary = document.execCommand.bind(document);
  document.execCommand = (name, ...rest): boolean => {
    const command = editor.hasTextFocus() ? MENU_COMMANDS.get(name) : undefined;
    if (!command) return ordinary(name, ...rest);
    editor.trigger('menu', command, undefined);
    return true;
  };
}

/**
 * Monaco fills the clipboard at once, but deletes from a timer, and a browser serves waiting keys before timers. It
 * then deletes whatever is selected by that time, or else a whole line. So it is shown a copy, and then told to delete.
 */
function cutAtOnce(editor: monaco.editor.ICodeEditor): void {
  const cut = (event: ClipboardEvent): void => {
    if (!editor.hasTextFocus()) return;
    event.preventDefault();
    event.stopPropagation();
    event.target?.dispatchEvent(Object.assign(new Event('copy'), { clipboardData: event.clipboardData }));
    editor.trigger('keyboard', 'cut', undefined);
  };
  editor.getContainerDomNode().addEventListener('cut', cut, { capture: true });
}

export function setUp({ edit, followTheme, worker }: Surroundings): CreateEditor {
  globalThis.MonacoEnvironment = { getWorker: () => new Worker(worker) };
  registerColours();
  registerFeatures(edit);
  return (box, text, onEdit) => {
    const model = monaco.editor.createModel(text, LANGUAGE);
    model.setEOL(monaco.editor.EndOfLineSequence.LF);
    const editor = monaco.editor.create(box, { ...OPTIONS, model });
    obeyEditMenu(editor);
    cutAtOnce(editor);
    followTheme((theme) => {
      applyTheme(theme);
      const fontSize = Math.min(13, parseFloat(theme.variable('editor-font-size')) || 13);
      editor.updateOptions({ fontFamily: theme.variable('editor-font-family'), fontSize });
    });
    const check = checker(edit, model);
    let replacing = false;
    model.onDidChangeContent(() => {
      void check();
      if (!replacing) onEdit(model.getValue());
    });
    void check();
    return {
      setText: (next) => {
        if (next === model.getValue()) return;
        const view = editor.saveViewState();
        replacing = true;
        model.pushStackElement();
        model.pushEditOperations([], [{ range: model.getFullModelRange(), text: next }], () => null);
        model.pushStackElement();
        replacing = false;
        editor.restoreViewState(view);
      },
      markChanges: changeMarker(editor),
      check: () => void check(),
      reveal: (lineNumber) => {
        editor.setPosition({ lineNumber, column: 1 });
        editor.revealLineInCenter(lineNumber);
        editor.focus();
      },
    };
  };
}
