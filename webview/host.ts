import type { Calls, Channel, Run, SavedState, ToPanel } from '../src/extension/panel/messages';
import type { Request } from '../src/api/request';
import type { Result } from '../src/api/result';

declare function acquireVsCodeApi(): {
  postMessage(message: unknown): void;
  getState(): SavedState | undefined;
  setState(state: SavedState): void;
};

const PING_MILLISECONDS = 2000;
const MOST_UNANSWERED = 5;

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

/** VS Code leaves a panel as it is when the extensions crash, or the link to a remote machine is lost. */
export function watchContact(onChange: (isLost: boolean) => void): void {
  // Pings are counted, and not seconds, since a machine may sleep.
  let unanswered = 0;
  setInterval(async () => {
    if (++unanswered === MOST_UNANSWERED) onChange(true);
    await call('ping');
    if (unanswered >= MOST_UNANSWERED) onChange(false);
    unanswered = 0;
  }, PING_MILLISECONDS);
}

/** The extension puts its copy in the page. The page's own is later if only the page was loaded again. */
function restored(): SavedState {
  const bytes = Uint8Array.from(atob(document.body.dataset.saved ?? ''), (byte) => byte.charCodeAt(0));
  const given = JSON.parse(new TextDecoder().decode(bytes)) as SavedState;
  const own = vscode.getState();
  return own && own.id === given.id && (own.revision ?? 0) > (given.revision ?? 0) ? own : given;
}

export const saved = restored();
vscode.setState(saved);

export function remember(state: Partial<SavedState>): void {
  vscode.setState(Object.assign(saved, state, { revision: (saved.revision ?? 0) + 1 }));
  void call('remember', saved);
}
