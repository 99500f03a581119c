import type { Calls, Channel, Run, SavedState, ToPanel } from '../src/extension/panel/messages';
import type { Request } from '../src/api/request';
import type { Result } from '../src/api/result';

declare function acquireVsCodeApi(): {
  postMessage(message: unknown): void;
  getState(): SavedState | undefined;
  setState(state: SavedState): void;
};

const vscode = acquireVsCodeApi();
const waiting = new Map<number, (value: never) => void>();
let calls = 0;

/** Asks the extension. The answer is undefined if the call failed, which the extension has then told the user. */
export function call<Name extends keyof Calls>(
  name: Name,
  ...[argument]: Calls[Name][0] extends undefined ? [] : [Calls[Name][0]]
): Promise<Calls[Name][1] | undefined> {
  const id = ++calls;
  vscode.postMessage({ id, name, argument });
  return new Promise((resolve) => waiting.set(id, resolve));
}

/** Undefined if a newer job on the channel, or a newer run, has replaced this one. */
export function solve(run: Run, channel: Channel, request: Request, text?: string): Promise<Result | undefined> {
  return call('solve', { run: run.id, channel, request, text });
}

export function listen(receive: (message: Exclude<ToPanel, { type: 'reply' }>) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<ToPanel>) => {
    if (data.type !== 'reply') return receive(data);
    waiting.get(data.id)?.(data.value as never);
    waiting.delete(data.id);
  });
  void call('ready');
}

const restored = vscode.getState();
export const saved: SavedState = restored?.version === 1 ? restored : { version: 1 };

export function remember(state: Partial<SavedState>): void {
  vscode.setState(Object.assign(saved, state));
}
