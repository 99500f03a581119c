import * as vscode from 'vscode';
import type { WorkerOptions } from '../host/job-queue';
import { Runner } from '../host/runner';
import { Checks } from './checks';
import { OpenDocuments } from './documents';
import { EditingClient } from './editing-client';
import { Encodings } from './encoding';
import { exampleCopies, registerOnboarding } from './onboarding';
import { registerPanel } from './panel';
import { asker } from './providers/ask';
import { registerInline } from './providers/inline';
import { registerReading } from './providers/reading';
import { registerWriting } from './providers/writing';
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
    onFault: (stack) => log.error(`A fault in Snee ended a run on the ${name} worker. ${stack}`),
  });
  const documents = new OpenDocuments(exampleCopies(context));
  const encodings = new Encodings(log);
  const results = new LastResults(documents, log);
  const editing = new EditingClient(worker('editing', EDITING_PATIENCE));
  const services: Services = {
    log,
    documents,
    encodings,
    results,
    editing,
    createRunner: (name, patience) => new Runner(worker(name, patience)),
    defaults: defaultsFor,
  };
  const ask = asker(services);
  context.subscriptions.push(
    encodings,
    new Checks(documents, editing),
    ...registerReading(ask, documents),
    ...registerWriting(ask, results),
    ...registerInline(ask, services),
    ...registerPanel(context, services),
    ...registerOnboarding(context),
    vscode.commands.registerCommand('snee.showLog', () => log.show()),
    editing,
    results,
    documents,
    log,
  );
}
