// How quickly the packaged extension answers, in real VS Code.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { root, vsixName } from '../scripts/paths.mjs';
import { findBrowser, openVSCode } from '../test/editor/harness.mjs';
import { setup } from '../test/editor/install.mjs';
import { PAST_FIRST_ANSWER, SLOW_SEARCH } from '../test/editor/problems.mjs';
import { atMost, check, rounded } from './measure.mjs';
import { MissingPeer } from './peers.mjs';
import { runScript } from './product.mjs';

const PAPER = ['zlt1', 'zlt1q', 'grv1', 'grv2', 'vfm1', 'vfm1constr', 'das1', 'do2dk'].map((name) => `${name}.moo`);
const PROBE_SECONDS = 180;

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** 1,000 lines, each a statement, with a half-typed name at the end. */
function longProblem() {
  const parts = Array.from({ length: 249 }, (_, i) => i + 1);
  return [
    ...parts.flatMap((i) => [
      `param load${i} "kN" = ${i} / 10`,
      `var area${i} "m²" in [0.1, 10]`,
      `let stress${i} = load${i} / area${i} + 0.01 * area${Math.ceil(i / 2)}^2`,
      `subject to limit${i}: stress${i} <= 100`,
    ]),
    `minimize mass = ${parts.map((i) => `area${i}`).join(' + ')}`,
    `minimize strain = ${parts.map((i) => `stress${i}^2`).join(' + ')}`,
    'at λ = [0.5, 0.5]',
    'subject to mass <= stre',
  ].join('\n');
}

function withAtLine(name) {
  const text = readFileSync(join(root, 'examples', name), 'utf8');
  return /^at /m.test(text) ? text : `${text}\nat λ = [0.6, 0.1, 0.1, 0.1, 0.1]\n`;
}

async function probeTimes(code) {
  const file = join(code.folder, 'times.json');
  await code.command('Measure Snee');
  for (let waited = 0; !existsSync(file); waited++) {
    check(waited < PROBE_SECONDS, 'the editor did not answer');
    await pause(1000);
  }
  const times = JSON.parse(readFileSync(file, 'utf8'));
  check(!times.error, times.error);
  return times;
}

/** From a click on Cancel to the best so far in the panel, by the panel's own clock. */
async function cancelTime(code) {
  await code.open('slow.moo');
  await code.command('Snee: Find knee');
  await code.webview().getByText(PAST_FIRST_ANSWER).waitFor();
  return code
    .webview()
    .getByRole('button', { name: 'Cancel' })
    .evaluate(
      (button) =>
        new Promise((resolve) => {
          const began = performance.now();
          new MutationObserver(() => {
            if (document.body.textContent.includes('Best so far')) resolve(performance.now() - began);
          }).observe(document.body, { childList: true, subtree: true });
          button.click();
        }),
    );
}

async function session(vsixes, hints) {
  const code = await openVSCode({
    vsixes,
    files: {
      ...Object.fromEntries(PAPER.map((name) => [name, withAtLine(name)])),
      'long.moo': longProblem(),
      'slow.moo': SLOW_SEARCH,
      'plan.json': JSON.stringify({ problems: PAPER, long: 'long.moo' }),
    },
    settings: { 'snee.inlayHints.mcf': hints },
  });
  try {
    return { ...(await probeTimes(code)), cancel: await cancelTime(code) };
  } finally {
    await code.close();
  }
}

export async function* editor({ folder, repeats }) {
  try {
    findBrowser();
  } catch (error) {
    throw new MissingPeer(error.message);
  }
  setup();
  runScript(folder, 'build.mjs');
  runScript(folder, 'package.mjs');
  const probe = join(folder, 'probe.vsix');
  const flags = ['--no-dependencies', '--allow-missing-repository', '--skip-license', '--out', probe];
  const vsce = join(root, 'node_modules/.bin/vsce');
  execFileSync(vsce, ['package', ...flags], { cwd: join(root, 'bench/editor-probe'), stdio: 'pipe' });
  const [sessions, unhinted] = [[], []];
  const vsixes = [join(folder, vsixName), probe];
  while (sessions.length < repeats) sessions.push(await session(vsixes, true));
  // The hint begins to solve each `at` line when its file opens. Without it, the hover does all the work.
  while (unhinted.length < repeats) unhinted.push(await session(vsixes, false));

  const of = (name) => median(sessions.flatMap((times) => times[name]));
  yield atMost('Activation', of('activation'), 100, ' ms');
  for (const [kind, runs] of Object.entries({ 'by default': sessions, 'without the MCF hint': unhinted })) {
    const hovers = PAPER.map((_, i) => median(runs.map((times) => times.hovers[i])));
    yield PAPER.map((name, i) => `${name} ${rounded(hovers[i])} ms`).join(', ');
    yield atMost(`The slowest first hover on the paper's problems, ${kind}`, Math.max(...hovers), 100, ' ms');
  }
  yield atMost('Diagnostics after a keystroke in 1,000 lines', of('diagnostics'), 50, ' ms');
  yield atMost('Completion after a keystroke in 1,000 lines', of('completions'), 20, ' ms');
  yield `with the trips to the window and back: ${rounded(of('roundTrips'))} ms`;
  yield atMost('Cancel, from the click to the best so far', of('cancel'), 100, ' ms');
}
