import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { win32 } from 'node:path';

/**
 * VS Code's `openExternal` hands Windows a percent-encoded address, in which Windows finds no file whose path is not
 * ASCII. Explorer takes the path itself.
 */
export function needsExplorer(path: string, platform = process.platform): boolean {
  return platform === 'win32' && /\P{ASCII}/u.test(path);
}

export async function openWithExplorer(path: string): Promise<void> {
  const explorer = win32.join(process.env.SystemRoot ?? 'C:\\Windows', 'explorer.exe');
  // Explorer splits a bare path at its commas. No Windows path holds a quote, and no shell reads this.
  const child = spawn(explorer, [`"${path}"`], { windowsVerbatimArguments: true, detached: true, stdio: 'ignore' });
  child.unref();
  // Its exit status is 1 even when it succeeds.
  await once(child, 'spawn');
}
