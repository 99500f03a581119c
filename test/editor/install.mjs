// Installs a real VS Code from npm alone: code-server 4.100, the newest that runs on Node 20.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const home = process.env.VSCODE_HOME ?? join(tmpdir(), 'snee-vscode');
export const codeServer = join(home, 'node_modules/code-server/out/node/entry.js');

// Under `npm run`, these variables would point the inner npm back at this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package_|lifecycle_|config_local_prefix)/.test(name)),
);
const npm = (cwd, ...args) => execFileSync('npm', [...args, '--loglevel=error'], { cwd, env, stdio: 'inherit' });
// One install script downloads ripgrep, which only search needs. The native modules that matter are built by name.
const install = (cwd, ...args) => npm(cwd, 'install', '--ignore-scripts', '--no-audit', '--no-fund', ...args);

export function setup() {
  const marker = join(home, 'installed');
  if (existsSync(marker)) return;
  console.log(`Installing VS Code in ${home}. This happens once.`);
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, 'package.json'), '{ "private": true }\n');
  install(home, 'code-server@4.100.3');
  npm(home, 'rebuild', 'argon2');
  const vscode = join(home, 'node_modules/code-server/lib/vscode');
  install(vscode, '--omit=dev');
  npm(vscode, 'rebuild', '@vscode/spdlog', 'native-watchdog', '@parcel/watcher');
  install(join(vscode, 'extensions'), '--omit=dev');
  writeFileSync(marker, '');
}
