// The features of `src/editing`, which run in the extension's worker, where the problem's tables can be read.
import * as monaco from 'monaco-editor/editor/editor.api.js';
import type { Completion, NameKind, Place, Position, TextEdit } from '../../src/editing/types';
import { offeredAfter, TRIGGERS } from '../../src/editing/triggers';
import type { Answer, Arguments, Feature } from '../../src/extension/editing-client';
import { coalesced } from '../input';
import { LANGUAGE } from './colours';
import type { Surroundings } from './load';

type Edit = Surroundings['edit'];
type Model = monaco.editor.ITextModel;
type Ask = <Name extends Feature>(
  feature: Name,
  model: Model,
  ...args: Arguments<Name>
) => Promise<Answer<Name> | undefined>;

const { languages } = monaco;
const { CompletionItemKind: Icon } = languages;

const KINDS: NameKind[] = [
  'set',
  'label',
  'parameter',
  'variable',
  'formula',
  'function',
  'objective',
  'constraint',
  'index',
  'argument',
];
const ICONS: Partial<Record<Completion['kind'], monaco.languages.CompletionItemKind>> = {
  set: Icon.Enum,
  label: Icon.EnumMember,
  parameter: Icon.Constant,
  formula: Icon.Field,
  function: Icon.Function,
  objective: Icon.Class,
  keyword: Icon.Keyword,
  snippet: Icon.Snippet,
  option: Icon.Property,
  value: Icon.EnumMember,
  file: Icon.File,
  folder: Icon.Folder,
  column: Icon.Text,
  letter: Icon.Text,
};

const rangeOf = ({ line, column, endLine, endColumn }: Place): monaco.Range =>
  new monaco.Range(line, column, endLine, endColumn);
const positionOf = ({ lineNumber, column }: monaco.IPosition): Position => ({ line: lineNumber, column });
const editOf = (edit: TextEdit): monaco.languages.TextEdit => ({ range: rangeOf(edit), text: edit.text });

function workspaceEdit(model: Model, edits: TextEdit[]): monaco.languages.WorkspaceEdit {
  return {
    edits: edits.map((edit) => ({ resource: model.uri, versionId: model.getVersionId(), textEdit: editOf(edit) })),
  };
}

/** An answer about a text that has changed since is dropped. */
function asker(edit: Edit): Ask {
  return async (feature, model, ...args) => {
    const version = model.getVersionId();
    const answer = (await edit({ feature, text: model.getValue(), args })) as Answer<typeof feature>;
    return version === model.getVersionId() || feature === 'completions' ? answer : undefined;
  };
}

/** Makes the function that brings a model's squiggles up to date. */
export function checker(edit: Edit, model: Model): () => Promise<void> {
  const check = coalesced<undefined>(async () => {
    const checkup = await asker(edit)('diagnostics', model);
    if (!checkup) return;
    monaco.editor.setModelMarkers(
      model,
      'snee',
      checkup.diagnostics.map((found) => ({
        ...rangeOf(found),
        message: found.message,
        severity: found.severity === 'error' ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning,
      })),
    );
  });
  return () => check(undefined);
}

function registerReading(ask: Ask): void {
  languages.registerDocumentSemanticTokensProvider(LANGUAGE, {
    getLegend: () => ({ tokenTypes: KINDS, tokenModifiers: [] }),
    provideDocumentSemanticTokens: async (model) => {
      const tokens = await ask('semanticTokens', model);
      return (
        tokens && {
          data: Uint32Array.from(
            tokens.flatMap(({ line, column, length, kind }, k) => {
              const before = tokens[k - 1] ?? { line: 1, column: 1 };
              return [
                line - before.line,
                column - (line === before.line ? before.column : 1),
                length,
                KINDS.indexOf(kind),
                0,
              ];
            }),
          ),
        }
      );
    },
    releaseDocumentSemanticTokens: () => undefined,
  });
  languages.registerHoverProvider(LANGUAGE, {
    provideHover: async (model, position) => {
      const hover = await ask('hover', model, positionOf(position));
      return hover && { range: rangeOf(hover.place), contents: [{ value: hover.markdown }] };
    },
  });
  languages.registerDefinitionProvider(LANGUAGE, {
    provideDefinition: async (model, position) => {
      const target = await ask('definition', model, positionOf(position));
      return target?.kind === 'name' ? { uri: model.uri, range: rangeOf(target.place) } : undefined;
    },
  });
  languages.registerDocumentHighlightProvider(LANGUAGE, {
    provideDocumentHighlights: async (model, position) =>
      (await ask('references', model, positionOf(position)))?.map((place) => ({ range: rangeOf(place) })),
  });
}

function registerWriting(ask: Ask): void {
  languages.registerCompletionItemProvider(LANGUAGE, {
    triggerCharacters: TRIGGERS,
    provideCompletionItems: async (model, position, { triggerCharacter }) => ({
      suggestions: offeredAfter(triggerCharacter, await ask('completions', model, positionOf(position))).map(
        (item) => ({
          label: item.label,
          detail: item.detail,
          filterText: item.filterText,
          sortText: item.sortText,
          kind: ICONS[item.kind] ?? Icon.Variable,
          documentation: item.documentation && { value: item.documentation },
          range: rangeOf(item.place),
          insertText: item.text,
          insertTextRules: item.snippet ? languages.CompletionItemInsertTextRule.InsertAsSnippet : undefined,
          command: item.retrigger ? { id: 'editor.action.triggerSuggest', title: '' } : undefined,
        }),
      ),
    }),
  });
  languages.registerSignatureHelpProvider(LANGUAGE, {
    signatureHelpTriggerCharacters: ['(', ','],
    provideSignatureHelp: async (model, position) => {
      const found = await ask('signatureHelp', model, positionOf(position));
      if (!found) return undefined;
      const parameters = found.parameters.map((label) => ({ label }));
      const signatures = [{ label: found.label, parameters, documentation: { value: found.documentation } }];
      return {
        value: { signatures, activeSignature: 0, activeParameter: found.activeParameter },
        dispose: () => undefined,
      };
    },
  });
  languages.registerDocumentFormattingEditProvider(LANGUAGE, {
    provideDocumentFormattingEdits: async (model) => (await ask('format', model))?.map(editOf),
  });
  languages.registerRenameProvider(LANGUAGE, {
    provideRenameEdits: async (model, position, name) => {
      const edits = (await ask('rename', model, positionOf(position), name)) ?? [];
      return 'error' in edits ? { edits: [], rejectReason: edits.error } : workspaceEdit(model, edits);
    },
  });
  languages.registerCodeActionProvider(LANGUAGE, {
    provideCodeActions: async (model, { startLineNumber, startColumn, endLineNumber, endColumn }) => {
      const place = { line: startLineNumber, column: startColumn, endLine: endLineNumber, endColumn };
      const actions = ((await ask('quickFixes', model, place)) ?? []).map(({ title, edits, preferred }) => ({
        title,
        kind: 'quickfix',
        isPreferred: preferred,
        edit: workspaceEdit(model, edits),
      }));
      return { actions, dispose: () => undefined };
    },
  });
}

export function registerFeatures(edit: Edit): void {
  registerReading(asker(edit));
  registerWriting(asker(edit));
}
