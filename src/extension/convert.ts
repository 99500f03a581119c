import * as vscode from 'vscode';
import type { Place } from '../language/model';

export function toRange({ line, column, endLine, endColumn }: Place): vscode.Range {
  return new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1);
}

export function toDiagnostic(
  found: Place & { message: string; code: string; severity: 'error' | 'warning' },
): vscode.Diagnostic {
  const severity = found.severity === 'error' ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning;
  const diagnostic = new vscode.Diagnostic(toRange(found), found.message, severity);
  diagnostic.source = 'snee';
  diagnostic.code = found.code;
  if (found.code === 'unused') diagnostic.tags = [vscode.DiagnosticTag.Unnecessary];
  return diagnostic;
}
