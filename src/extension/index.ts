import * as vscode from 'vscode';
import type { WorkerOptions } from '../host/job-queue';
import { Runner } from '../host/runner';
import { OpenDocuments } from './documents';
import { EditingClient } from './editing-client';
import { exampleCopies, registerOnboarding } from './onboarding';
import { registerPanel } from './panel';
import { LastResults } from './results';
import type { Services } from './services';
import { defaultsFor } from './settings';

/** A check that is overtaken by typing may go on this long, in milliseconds, before its worker is replaced. */
const EDITING_PATIENCE = 1000;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel('Snee', { log: true });
  const worker = (name: string, patience?: number): WorkerOptions => ({
    script: context.asAbsolutePath('dist/worker.js'),
    patience,
    onCrash: (details) => log.error(`The ${name} worker was lost, and will be replaced. ${details}`),
  });
  const documents = new OpenDocuments(exampleCopies(context));
  const results = new LastResults(documents, log);
  const editing = new EditingClient(worker('editing', EDITING_PATIENCE));
  const services: Services = {
    log,
    documents,
    results,
    editing,
    createRunner: (name, patience) => new Runner(worker(name, patience)),
    defaults: defaultsFor,
  };
  context.subscriptions.push(
    ...registerPanel(context, services),
    ...registerOnboarding(context),
    vscode.commands.registerCommand('snee.showLog', () => log.show()),
    editing,
    results,
    documents,
    log,
  );
}
