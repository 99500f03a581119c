import type * as vscode from 'vscode';
import type { Answer, Arguments, Feature } from '../editing-client';
import type { Services } from '../services';

/** Calls an editing feature on a document. Undefined if VS Code lost interest, or the worker was lost. */
export type Ask = <K extends Feature>(
  feature: K,
  document: vscode.TextDocument,
  token: vscode.CancellationToken,
  ...args: Arguments<K>
) => Promise<Answer<K> | undefined>;

export function asker({ editing, documents }: Services): Ask {
  return async (feature, document, token, ...args) => {
    if (token.isCancellationRequested) return undefined;
    const stop = new AbortController();
    const listener = token.onCancellationRequested(() => stop.abort());
    const answer = await editing.call(feature, documents.snapshot(document), args, { signal: stop.signal });
    listener.dispose();
    return answer;
  };
}
