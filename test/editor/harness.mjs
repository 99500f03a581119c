// Opens a scratch workspace in real VS Code with the packaged extension installed, and drives it with Playwright.
// Everything listens on loopback and lives in a temporary folder. Plain JavaScript, since bench/ uses it too.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { root, vsixPath } from '../../scripts/paths.mjs';
import { codeServer } from './install.mjs';
import { Workbench } from './workbench.mjs';

const PATIENCE = 60_000;

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Light Modern',
  'workbench.editor.enablePreview': false,
  'workbench.tips.enabled': false,
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
  'files.exclude': { '.vscode': true },
  'git.enabled': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
};

const BROWSER_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export function findBrowser() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error('The editor tests need Chromium: put it on the PATH, or name it in CHROMIUM.');
  return found;
}

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

async function startServer(scratch, restricted, vsixes) {
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  const common = [
    codeServer,
    '--user-data-dir',
    scratch,
    '--extensions-dir',
    join(scratch, 'extensions'),
    '--config',
    join(scratch, 'config.yaml'),
  ];
  execFileSync(process.execPath, [...common, ...vsixes.flatMap((vsix) => ['--install-extension', vsix])], { env });
  const flags = ['--auth', 'none', '--bind-addr', '127.0.0.1:0', '--disable-telemetry', '--disable-update-check'];
  if (!restricted) flags.push('--disable-workspace-trust');
  // In a process group of its own, so that its extension host and file watcher end with it.
  const server = spawn(process.execPath, [...common, ...flags], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const exited = once(server, 'exit');
  const kill = () => server.exitCode === null && process.kill(-server.pid, 'SIGKILL');
  process.once('exit', kill);
  const port = await new Promise((found, failed) => {
    server.stdout.on('data', (text) => {
      const hit = /127\.0\.0\.1:(\d+)/.exec(text);
      if (hit) found(hit[1]);
    });
    exited.then(() => failed(new Error('VS Code stopped before it listened.')));
  });
  const stop = () => {
    process.off('exit', kill);
    kill();
    return exited;
  };
  return { address: `127.0.0.1:${port}`, serverId: server.pid, stop };
}

/**
 * @param {object} options
 * @param {string[]} [options.examples] Files of examples/ to copy into the workspace.
 * @param {Record<string, string | Uint8Array>} [options.files] More files, by their path from the workspace.
 * @param {string} [options.open] The file to open first.
 * @param {Record<string, unknown>} [options.settings]
 * @param {boolean} [options.restricted] Leaves the workspace untrusted.
 * @param {string[]} [options.vsixes] The extensions to install.
 * @param {{ width: number, height: number }} [options.viewport]
 * @returns {Promise<Workbench>} Call its `close` when done.
 */
export async function openVSCode({
  examples = [],
  files = {},
  open,
  settings = {},
  restricted = false,
  vsixes = [vsixPath],
  viewport = { width: 1600, height: 1000 },
}) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'snee-editor-')));
  const folder = join(scratch, 'workspace');
  const cleanUps = [() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 })];
  const close = async () => {
    while (cleanUps.length) await cleanUps.pop()();
  };
  try {
    write(join(folder, '.vscode/settings.json'), '{}');
    for (const name of examples) copyFileSync(join(root, 'examples', name), join(folder, name));
    for (const [path, content] of Object.entries(files)) write(join(folder, path), content);
    write(join(scratch, 'User/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
    const { address, serverId, stop } = await startServer(scratch, restricted, vsixes);
    cleanUps.push(stop);
    const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });
    cleanUps.push(() => browser.close());
    const page = await browser.newPage({ viewport });
    page.setDefaultTimeout(PATIENCE);
    const workbench = new Workbench({ page, folder, scratch, serverId, close });
    const payload = JSON.stringify(open ? [['openFile', `vscode-remote://${address}${join(folder, open)}`]] : []);
    await page.goto(`http://${address}/?${new URLSearchParams({ folder, payload })}`);
    await page
      .locator(open ? '.view-line' : '.explorer-folders-view')
      .first()
      .waitFor();
    return workbench;
  } catch (error) {
    await close();
    throw error;
  }
}
