import * as vscode from 'vscode';
import type { Options } from '../language/model';
import { LANGUAGE } from './documents';

const DEFAULTS = ['scale', 'method', 'shape', 'size', 'grid', 'starts'] as const;

export type Switch = 'inlayHints.mcf' | 'inlayHints.values' | 'codeLens.findKnee' | 'codeLens.showSubfront';

/** The engine judges the values, as it does a request's. */
export function defaultsFor(uri: vscode.Uri): Options {
  const settings = vscode.workspace.getConfiguration('snee.defaults', { uri, languageId: LANGUAGE });
  // A scale that the user has set is their choice of prices. The setting's own default is not.
  const { globalValue, workspaceValue, workspaceFolderValue } = settings.inspect('scale') ?? {};
  const isScaleChosen =
    (workspaceFolderValue ?? workspaceValue ?? globalValue) !== undefined || settings.get('scale') !== 'none';
  return Object.fromEntries(
    DEFAULTS.filter((name) => name !== 'scale' || isScaleChosen)
      .map((name) => [name, settings.get(name)])
      .filter(([, value]) => value !== null && value !== undefined),
  );
}

export function isOn(name: Switch, document: vscode.TextDocument): boolean {
  return vscode.workspace.getConfiguration('snee', document).get<boolean>(name) !== false;
}

export function onDidChangeSettings(listener: () => void): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('snee') && listener());
}
