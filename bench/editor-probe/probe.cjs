// An extension that times Snee from inside the extension host, through VS Code's own commands.
// It reads plan.json from the workspace, and writes times.json there, in milliseconds.
const { readFileSync, renameSync, writeFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { join } = require('node:path');
const { setTimeout: pause } = require('node:timers/promises');
const vscode = require('vscode');

const { executeCommand } = vscode.commands;
const inWorkspace = (name) => join(vscode.workspace.workspaceFolders[0].uri.fsPath, name);

/** VS Code shows a hover after the mouse has rested this long. */
const HOVER_DELAY = 300;
const KEYSTROKES = 21;
const BETWEEN_KEYS = 150;

async function timed(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

async function open(name) {
  const { document } = await vscode.window.showTextDocument(vscode.Uri.file(inWorkspace(name)));
  await executeCommand('vscode.executeCodeLensProvider', document.uri);
  return document;
}

async function firstHover(name) {
  const document = await open(name);
  await pause(HOVER_DELAY);
  const position = document.positionAt(document.getText().search(/^at /m));
  return timed(async () => {
    const hovers = await executeCommand('vscode.executeHoverProvider', document.uri, position);
    if (!hovers.some(({ contents }) => contents[0].value.includes('MCF'))) throw new Error(`${name} has no hover`);
  });
}

/** Types `text` at the document's end again and again, and times `work` from its last key. */
async function afterKeystrokes(document, text, work) {
  const times = [];
  for (let key = 0; key < KEYSTROKES; key++) {
    await executeCommand('cursorBottom');
    await executeCommand('default:type', { text: text.slice(0, -1) });
    await pause(BETWEEN_KEYS);
    const time = new Promise((resolve) => {
      const listener = vscode.workspace.onDidChangeTextDocument(({ contentChanges }) => {
        if (contentChanges.length === 0) return;
        listener.dispose();
        resolve(timed(() => work(document.lineAt(document.lineCount - 1).range.end)));
      });
    });
    await executeCommand('default:type', { text: text.at(-1) });
    times.push(await time);
  }
  return times;
}

/** Gives a list that fills with the times that the extension's provider takes, from VS Code's call to its answer. */
function timeCompletions({ extensionPath }) {
  const times = [];
  const { languages } = createRequire(join(extensionPath, 'package.json'))('vscode');
  const register = languages.registerCompletionItemProvider;
  languages.registerCompletionItemProvider = (selector, provider, ...triggers) => {
    async function provideCompletionItems(...args) {
      let answer;
      times.push(await timed(async () => (answer = await provider.provideCompletionItems(...args))));
      return answer;
    }
    return register(selector, { provideCompletionItems }, ...triggers);
  };
  return times;
}

async function measure({ problems, long }) {
  const snee = vscode.extensions.getExtension('snee.snee');
  const completions = timeCompletions(snee);
  const activation = await timed(() => snee.activate());
  const hovers = [];
  for (const name of problems) hovers.push(await firstHover(name));

  const document = await open(long);
  // The event for new diagnostics is held back by 50 ms, so they are polled.
  const diagnostics = await afterKeystrokes(document, 'q', async (end) => {
    while (!vscode.languages.getDiagnostics(document.uri).some(({ range }) => range.end.isEqual(end))) await pause(1);
  });
  const roundTrips = await afterKeystrokes(document, ' + st', async (end) => {
    const { items } = await executeCommand('vscode.executeCompletionItemProvider', document.uri, end);
    if (items.length === 0) throw new Error('nothing was offered');
  });
  return { activation, hovers, diagnostics, completions, roundTrips };
}

exports.activate = () => {
  vscode.commands.registerCommand('probe.measure', async () => {
    const plan = JSON.parse(readFileSync(inWorkspace('plan.json'), 'utf8'));
    const times = await measure(plan).catch(({ message }) => ({ error: message }));
    writeFileSync(inWorkspace('times.part'), JSON.stringify(times));
    renameSync(inWorkspace('times.part'), inWorkspace('times.json'));
  });
};
