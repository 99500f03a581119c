// `npm start [-- FILE [FLAGS]]`: prints a problem's knee, and opens the problem in VS Code with the extension loaded.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { outputRoot, root } from './paths.mjs';

const WINDOWS = process.platform === 'win32';

const given = process.argv.slice(2);
const hasFile = given.length > 0 && !given[0].startsWith('-');
// npm runs scripts in the project's root; the user's paths start from where they typed the command.
const cwd = process.env.INIT_CWD ?? process.cwd();
const file = hasFile ? given[0] : join(root, 'examples', 'truss.moo');

const { status } = spawnSync(
  process.execPath,
  [join(outputRoot, 'dist', 'cli.js'), 'knee', file, ...given.slice(hasFile ? 1 : 0)],
  { cwd, stdio: 'inherit' },
);
process.exitCode = status ?? 1;

const code = (process.env.PATH ?? '')
  .split(delimiter)
  .map((folder) => join(folder, WINDOWS ? 'code.cmd' : 'code'))
  .find((path) => existsSync(path));
if (!code) {
  console.error(
    '\n`code` is not on the PATH. To use Snee in VS Code, run `npm run package` and install the .vsix that it writes.',
  );
} else if (existsSync(resolve(cwd, file))) {
  const args = [`--extensionDevelopmentPath=${resolve(root)}`, resolve(cwd, file)];
  // A .cmd file runs only through the shell, which needs its words quoted.
  const opened = WINDOWS
    ? spawnSync([code, ...args].map((word) => `"${word}"`).join(' '), { shell: true, stdio: 'inherit' })
    : spawnSync(code, args, { stdio: 'inherit' });
  console.error(opened.status === 0 ? '\nOpening VS Code. Run "Snee: Find knee" there.' : '\nVS Code did not start.');
}
