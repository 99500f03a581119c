// Colours, outline, folding, definitions, references and highlights.
import * as vscode from 'vscode';
import type { Fold, NameKind, OutlineItem, SemanticToken, Target } from '../../editing/types';
import { locate } from '../../host/files';
import { fromPosition, toRange } from '../convert';
import { LANGUAGE } from '../documents';
import type { Documents } from '../services';
import type { Ask } from './ask';

/** package.json declares the types that are ours, with the theme colours that they borrow. */
const TOKEN_TYPES: Record<NameKind, string> = {
  set: 'enum',
  label: 'enumMember',
  parameter: 'param',
  variable: 'variable',
  formula: 'formula',
  function: 'function',
  objective: 'objective',
  constraint: 'constraint',
  index: 'parameter',
  argument: 'parameter',
};
const LEGEND = new vscode.SemanticTokensLegend(
  [...new Set(Object.values(TOKEN_TYPES))],
  ['declaration', 'defaultLibrary'],
);

const SYMBOL_KINDS: Record<OutlineItem['kind'], vscode.SymbolKind> = {
  problem: vscode.SymbolKind.Module,
  set: vscode.SymbolKind.Enum,
  label: vscode.SymbolKind.EnumMember,
  parameter: vscode.SymbolKind.Constant,
  variable: vscode.SymbolKind.Variable,
  formula: vscode.SymbolKind.Field,
  function: vscode.SymbolKind.Function,
  objective: vscode.SymbolKind.Class,
  constraint: vscode.SymbolKind.Operator,
  index: vscode.SymbolKind.TypeParameter,
  argument: vscode.SymbolKind.TypeParameter,
  at: vscode.SymbolKind.Array,
  option: vscode.SymbolKind.Property,
};

const FOLD_KINDS: Record<Fold['kind'], vscode.FoldingRangeKind | undefined> = {
  statement: undefined,
  comment: vscode.FoldingRangeKind.Comment,
  section: vscode.FoldingRangeKind.Region,
};

function encode(tokens: SemanticToken[]): vscode.SemanticTokens {
  const builder = new vscode.SemanticTokensBuilder(LEGEND);
  for (const { line, column, length, kind, declaration, builtin } of tokens) {
    const modifiers = (declaration ? 1 : 0) | (builtin ? 2 : 0);
    builder.push(line - 1, column - 1, length, LEGEND.tokenTypes.indexOf(TOKEN_TYPES[kind]), modifiers);
  }
  return builder.build();
}

function toSymbol({ name, detail, kind, place, selection }: OutlineItem): vscode.DocumentSymbol {
  return new vscode.DocumentSymbol(name, detail, SYMBOL_KINDS[kind], toRange(place), toRange(selection));
}

export function registerReading(ask: Ask, documents: Documents): vscode.Disposable[] {
  function toLinks(document: vscode.TextDocument, target: Target): vscode.LocationLink[] {
    const originSelectionRange = toRange(target.origin);
    if (target.kind === 'name')
      return [{ originSelectionRange, targetUri: document.uri, targetRange: toRange(target.place) }];
    const path = locate(documents.snapshot(document), target.path);
    if (typeof path !== 'string') return [];
    return [{ originSelectionRange, targetUri: vscode.Uri.file(path), targetRange: new vscode.Range(0, 0, 0, 0) }];
  }

  const { languages } = vscode;
  return [
    languages.registerDocumentSemanticTokensProvider(
      LANGUAGE,
      {
        async provideDocumentSemanticTokens(document, token) {
          const tokens = await ask('semanticTokens', document, token);
          // No answer would wipe the colours. This keeps them until the next request.
          if (!tokens) throw new vscode.CancellationError();
          return encode(tokens);
        },
      },
      LEGEND,
    ),
    languages.registerDocumentSymbolProvider(LANGUAGE, {
      provideDocumentSymbols: async (document, token) => (await ask('outline', document, token))?.map(toSymbol),
    }),
    languages.registerFoldingRangeProvider(LANGUAGE, {
      async provideFoldingRanges(document, _context, token) {
        const folds = await ask('folding', document, token);
        return folds?.map(
          ({ line, endLine, kind }) => new vscode.FoldingRange(line - 1, endLine - 1, FOLD_KINDS[kind]),
        );
      },
    }),
    languages.registerDefinitionProvider(LANGUAGE, {
      async provideDefinition(document, position, token) {
        const target = await ask('definition', document, token, fromPosition(position));
        return target && toLinks(document, target);
      },
    }),
    languages.registerReferenceProvider(LANGUAGE, {
      async provideReferences(document, position, { includeDeclaration }, token) {
        const found = await ask('references', document, token, fromPosition(position));
        return found
          ?.filter(({ declaration }) => includeDeclaration || !declaration)
          .map((place) => new vscode.Location(document.uri, toRange(place)));
      },
    }),
    languages.registerDocumentHighlightProvider(LANGUAGE, {
      async provideDocumentHighlights(document, position, token) {
        const { Read, Write } = vscode.DocumentHighlightKind;
        const found = await ask('references', document, token, fromPosition(position));
        return found?.map((place) => new vscode.DocumentHighlight(toRange(place), place.declaration ? Write : Read));
      },
    }),
  ];
}
