import * as vscode from 'vscode';
import type { Options } from '../language/model';

const DEFAULTS = ['scale', 'method', 'shape', 'size', 'grid', 'starts'] as const;

export type Switch = 'inlayHints.mcf' | 'inlayHints.values' | 'codeLens.findKnee' | 'codeLens.showSubfront';

/** The engine judges the values, as it does a request's. */
export function defaultsFor(document: vscode.TextDocument): Options {
  const settings = vscode.workspace.getConfiguration('snee.defaults', document);
  return Object.fromEntries(
    DEFAULTS.map((name) => [name, settings.get(name)]).filter(([, value]) => value !== null && value !== undefined),
  );
}

export function isOn(name: Switch, document: vscode.TextDocument): boolean {
  return vscode.workspace.getConfiguration('snee', document).get<boolean>(name) !== false;
}

export function onDidChangeSettings(listener: () => void): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('snee') && listener());
}
