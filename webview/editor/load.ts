import type { Calls } from '../../src/extension/panel/messages';
import { call } from '../host';
import { onThemeChange, theme, type Theme } from '../theme';

export interface ScratchEditor {
  /** One step to undo, and no call of `onEdit`. */
  setText(text: string): void;
  /** Marks the lines that differ from `base`. */
  markChanges(base: string): void;
  reveal(line: number): void;
  /** Brings the squiggles up to date with the tables. */
  check(): void;
}

/** What the editor's bundle gets from the panel's, with which it shares no module. */
export interface Surroundings {
  edit(request: Calls['edit'][0]): Promise<unknown>;
  /** Calls `apply` now, and on every change of theme. */
  followTheme(apply: (theme: Theme) => void): void;
  worker: string;
}

export type CreateEditor = (box: HTMLElement, text: string, onEdit: (text: string) => void) => ScratchEditor;

const beside = (name: string): string => new URL(name, import.meta.url).href;

function loadStyles(href: string): Promise<unknown> {
  return new Promise((onload, onerror) =>
    document.head.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href, onload, onerror })),
  );
}

/** Fetches Monaco, of which nothing is loaded before this. */
export async function loadEditor(): Promise<{ createEditor: CreateEditor }> {
  const [bundle, workerScript] = await Promise.all([
    import(beside('editor.js')) as Promise<{ setUp(surroundings: Surroundings): CreateEditor }>,
    // A webview may start a worker from a blob only.
    fetch(beside('editor-worker.js')).then((response) => response.blob()),
    loadStyles(beside('editor.css')),
  ]);
  const createEditor = bundle.setUp({
    edit: (request) => call('edit', request),
    followTheme: (apply) => {
      apply(theme);
      onThemeChange(() => apply(theme));
    },
    worker: URL.createObjectURL(workerScript),
  });
  return { createEditor };
}
