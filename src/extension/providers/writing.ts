// Completion, signature help, rename, formatting and quick fixes.
import * as vscode from 'vscode';
import { offeredAfter, TRIGGERS } from '../../editing/triggers';
import type { Completion, QuickFix, Refusal, Signature } from '../../editing/types';
import { fromPosition, fromRange, toDiagnostic, toRange, toTextEdit, toWorkspaceEdit } from '../convert';
import { LANGUAGE } from '../documents';
import type { Results } from '../services';
import type { Ask } from './ask';

const Kind = vscode.CompletionItemKind;
const COMPLETION_KINDS: Record<Completion['kind'], vscode.CompletionItemKind> = {
  set: Kind.Enum,
  label: Kind.EnumMember,
  parameter: Kind.Constant,
  variable: Kind.Variable,
  formula: Kind.Field,
  function: Kind.Function,
  objective: Kind.Class,
  constraint: Kind.Operator,
  index: Kind.TypeParameter,
  argument: Kind.TypeParameter,
  keyword: Kind.Keyword,
  snippet: Kind.Snippet,
  option: Kind.Property,
  value: Kind.EnumMember,
  file: Kind.File,
  folder: Kind.Folder,
  column: Kind.Field,
  letter: Kind.Text,
};

function toItem(completion: Completion): vscode.CompletionItem {
  const { label, detail, documentation, text, filterText, sortText } = completion;
  return {
    label: { label, description: detail },
    kind: COMPLETION_KINDS[completion.kind],
    detail,
    documentation: documentation && new vscode.MarkdownString(documentation),
    range: toRange(completion.place),
    insertText: completion.snippet ? new vscode.SnippetString(text) : text,
    filterText,
    sortText,
    command: completion.retrigger ? { command: 'editor.action.triggerSuggest', title: '' } : undefined,
  };
}

function toHelp({ label, parameters, activeParameter, documentation }: Signature): vscode.SignatureHelp {
  const signature = new vscode.SignatureInformation(label, new vscode.MarkdownString(documentation));
  signature.parameters = parameters.map((span) => new vscode.ParameterInformation(span));
  return { signatures: [signature], activeSignature: 0, activeParameter };
}

function toAction(uri: vscode.Uri, { title, edits, diagnostic, preferred }: QuickFix): vscode.CodeAction {
  const action = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
  action.edit = toWorkspaceEdit(uri, edits);
  action.diagnostics = diagnostic && [toDiagnostic(diagnostic)];
  action.isPreferred = preferred;
  return action;
}

/** VS Code shows the message of an error that a rename throws. */
function accepted<T extends object>(answer: T | Refusal | undefined): T {
  if (!answer) throw new vscode.CancellationError();
  if ('error' in answer) throw new Error(answer.error);
  return answer;
}

export function registerWriting(ask: Ask, results: Results): vscode.Disposable[] {
  const { languages } = vscode;
  return [
    languages.registerCompletionItemProvider(
      LANGUAGE,
      {
        async provideCompletionItems(document, position, token, { triggerCharacter }) {
          const list = await ask('completionList', document, token, fromPosition(position));
          const offered = list && offeredAfter(triggerCharacter, list.items);
          return offered && new vscode.CompletionList(offered.map(toItem), offered.length > 0 && list?.isIncomplete);
        },
      },
      ...TRIGGERS,
    ),
    languages.registerSignatureHelpProvider(
      LANGUAGE,
      {
        async provideSignatureHelp(document, position, token) {
          const signature = await ask('signatureHelp', document, token, fromPosition(position));
          return signature && toHelp(signature);
        },
      },
      { triggerCharacters: ['(', ','], retriggerCharacters: [')'] },
    ),
    languages.registerRenameProvider(LANGUAGE, {
      async prepareRename(document, position, token) {
        const { place, name } = accepted(await ask('prepareRename', document, token, fromPosition(position)));
        return { range: toRange(place), placeholder: name };
      },
      async provideRenameEdits(document, position, name, token) {
        return toWorkspaceEdit(
          document.uri,
          accepted(await ask('rename', document, token, fromPosition(position), name)),
        );
      },
    }),
    languages.registerDocumentFormattingEditProvider(LANGUAGE, {
      provideDocumentFormattingEdits: async (document, _options, token) =>
        (await ask('format', document, token))?.map(toTextEdit),
    }),
    languages.registerCodeActionsProvider(
      LANGUAGE,
      {
        async provideCodeActions(document, range, _context, token) {
          const fixes = await ask('quickFixes', document, token, fromRange(range), results.get(document));
          return fixes?.map((fix) => toAction(document.uri, fix));
        },
      },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
  ];
}
