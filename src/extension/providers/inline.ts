// The solution in the text: hovers, inlay hints and code lenses.
import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { AtLine, CodeLens, InlayHint } from '../../editing/types';
import { AtPoints } from '../at-points';
import { fromPosition, toPosition, toRange } from '../convert';
import { LANGUAGE } from '../documents';
import type { Services } from '../services';
import { isOn, onDidChangeSettings } from '../settings';
import type { Ask } from './ask';

/** Hints wait this many milliseconds for their solves, so that quick ones do not flicker and slow ones hold up none. */
const HINT_WAIT = 200;

function toHint(hint: InlayHint): vscode.InlayHint {
  return { position: toPosition(hint), label: `→ ${hint.label}`, tooltip: hint.tooltip, paddingLeft: true };
}

function toLens(uri: vscode.Uri, { kind, place }: CodeLens): vscode.CodeLens {
  const command =
    kind === 'findKnee'
      ? { title: '$(play) Find knee', command: 'snee.findKnee', arguments: [uri] }
      : { title: 'Show sub-front', command: 'snee.showSubfront', arguments: [uri, place.line] };
  return new vscode.CodeLens(toRange(place), command);
}

class Hints implements vscode.InlayHintsProvider {
  readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeInlayHints = this.changed.event;

  constructor(
    private readonly ask: Ask,
    private readonly services: Services,
    private readonly points: AtPoints,
  ) {}

  async provideInlayHints(
    document: vscode.TextDocument,
    range: vscode.Range,
    token: vscode.CancellationToken,
  ): Promise<vscode.InlayHint[]> {
    const hints = await Promise.all([this.values(document, token), this.mcfs(document, range, token)]);
    return hints.flat().filter(({ position }) => range.contains(position));
  }

  private async values(document: vscode.TextDocument, token: vscode.CancellationToken): Promise<vscode.InlayHint[]> {
    const result = this.services.results.get(document);
    if (!result?.knee || !isOn('inlayHints.values', document)) return [];
    return (await this.ask('inlayHints', document, token, result))?.map(toHint) ?? [];
  }

  private async mcfs(
    document: vscode.TextDocument,
    range: vscode.Range,
    token: vscode.CancellationToken,
  ): Promise<vscode.InlayHint[]> {
    if (!isOn('inlayHints.mcf', document)) return [];
    const { version } = document;
    const lines = (await this.ask('atLines', document, token))?.filter(({ place }) =>
      range.contains(toRange(place).end),
    );
    if (!lines || document.version !== version) return [];
    await this.solve(document, lines);
    if (document.version !== version) return [];
    return lines.flatMap((line) => {
      const shown = this.points.known(document, line);
      if (!shown?.hint) return [];
      return {
        position: toRange(line.place).end,
        label: `→ ${shown.hint}`,
        tooltip: new vscode.MarkdownString(shown.hover),
        paddingLeft: true,
      };
    });
  }

  private async solve(document: vscode.TextDocument, lines: AtLine[]): Promise<void> {
    let late = false;
    const solves = lines.map(async (line) => {
      await this.points.solve(document, line);
      // Also if it was called off, as when a hover took it over: the next request then finds or repeats it.
      if (late) this.changed.fire();
    });
    await Promise.race([Promise.all(solves), delay(HINT_WAIT)]);
    late = true;
  }
}

export function registerInline(ask: Ask, services: Services): vscode.Disposable[] {
  const points = new AtPoints(services);
  const hints = new Hints(ask, services, points);
  const lensesChanged = new vscode.EventEmitter<void>();
  const { languages } = vscode;
  return [
    // Two providers, so that a name's hover does not wait for a solve.
    languages.registerHoverProvider(LANGUAGE, {
      async provideHover(document, position, token) {
        const { version } = document;
        const lines = await ask('atLines', document, token);
        const line = lines?.find(({ place }) => toRange(place).contains(position));
        if (!line || document.version !== version) return undefined;
        const shown = await points.solve(document, line, true);
        return shown && new vscode.Hover(new vscode.MarkdownString(shown.hover), toRange(line.place));
      },
    }),
    languages.registerHoverProvider(LANGUAGE, {
      async provideHover(document, position, token) {
        const hover = await ask('hover', document, token, fromPosition(position), services.results.get(document));
        return hover && new vscode.Hover(new vscode.MarkdownString(hover.markdown), toRange(hover.place));
      },
    }),
    languages.registerInlayHintsProvider(LANGUAGE, hints),
    languages.registerCodeLensProvider(LANGUAGE, {
      onDidChangeCodeLenses: lensesChanged.event,
      async provideCodeLenses(document, token) {
        const lenses = await ask('codeLenses', document, token);
        if (lenses?.some(({ kind }) => kind === 'showSubfront')) points.warmUp();
        return lenses
          ?.filter(({ kind }) => isOn(`codeLens.${kind}`, document))
          .map((lens) => toLens(document.uri, lens));
      },
    }),
    services.results.onDidChange(() => hints.changed.fire()),
    services.documents.onDidChangeTables(() => hints.changed.fire()),
    onDidChangeSettings(() => {
      hints.changed.fire();
      lensesChanged.fire();
    }),
    hints.changed,
    lensesChanged,
    points,
  ];
}
