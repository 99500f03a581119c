import * as vscode from 'vscode';
import type { SavedState } from './messages';

/** The panel's page. Only our own files run in it, and nothing is fetched from elsewhere. */
export function pageOf(webview: vscode.Webview, folder: vscode.Uri, state: SavedState): string {
  const file = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  const policy = [
    "default-src 'none'",
    `script-src ${webview.cspSource}`,
    // Monaco writes style elements and attributes, and starts its worker from a blob of our script.
    `style-src ${webview.cspSource} 'unsafe-inline'`,
    `font-src ${webview.cspSource}`,
    `connect-src ${webview.cspSource}`,
    'worker-src blob:',
    'img-src data:',
  ].join('; ');
  const saved = Buffer.from(JSON.stringify(state)).toString('base64');
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Snee</title>
<link rel="stylesheet" href="${file('panel.css')}">
</head>
<body data-saved="${saved}"><script type="module" src="${file('panel.js')}"></script></body>
</html>`;
}
