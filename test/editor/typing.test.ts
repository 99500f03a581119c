import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { root } from '../../scripts/paths.mjs';
import { openVSCode } from './harness.mjs';
import { PanelDriver } from './panel.mjs';
import { parabolas } from './problems.mjs';
import { persist } from './workbench.mjs';

const EXAMPLES = readdirSync(join(root, 'examples'));
const PROBLEMS = ['examples', 'templates'].flatMap((folder) =>
  readdirSync(join(root, folder)).flatMap((name) => (name.endsWith('.moo') ? `${folder}/${name}` : [])),
);
// A key takes some 30 ms, so only SNEE_THOROUGH types them all.
const TYPED = process.env.SNEE_THOROUGH ? PROBLEMS : ['examples/portfolio.moo'];

let code;
let panel;
beforeAll(async () => {
  code = await openVSCode({
    examples: EXAMPLES.filter((name) => !name.endsWith('.moo')),
    files: {
      'typed.moo': '',
      'enter.moo': 'var x, x_max\n',
      'lambda.moo': parabolas(6),
      'scratch.moo': parabolas(6),
      'keys.moo': parabolas(6),
      'cut.moo': parabolas(6),
    },
  });
  panel = new PanelDriver(code);
});
afterAll(() => code?.close());

const press = async (...keys) => {
  for (const key of keys) await code.page.keyboard.press(key);
};

/** Waits for suggestions, and asks for them if the keys came too fast for any. */
function suggested(list) {
  return persist(async (options) => {
    if (!(await list.isVisible())) await press('Control+Space');
    await list.waitFor(options);
  });
}

test('an example, typed key by key, gives itself', async () => {
  await code.open('typed.moo');
  const suggestions = code.page.locator('.suggest-widget.visible');
  for (const path of TYPED) {
    const text = readFileSync(join(root, path), 'utf8');
    await press('Control+A', 'Delete');
    for (const line of text.split('\n').slice(0, -1)) {
      await code.page.keyboard.type(line);
      // A person is slower than this, and so meets the suggestions where a formula ends in a name.
      if (/^[^#]*[-+*/=] ?[a-z]\w*$/i.test(line)) await suggested(suggestions);
      await press('Enter');
    }
    await press('Control+S');
    await expect.poll(() => readFileSync(join(code.folder, 'typed.moo'), 'utf8'), { message: path }).toBe(text);
  }
}, 1_200_000);

/** Types a name that begins a longer one, and waits until that is suggested. */
async function typeUntilSuggested(within, text) {
  await code.page.keyboard.type(text);
  await suggested(within.locator('.suggest-widget.visible .monaco-list-row', { hasText: 'x_max' }));
}

test('Enter starts a line, and Tab takes the suggestion', async () => {
  await code.open('enter.moo');
  await press('Control+End');
  await typeUntilSuggested(code.page, 'let a = x_');
  await press('Enter');
  await typeUntilSuggested(code.page, 'let b = x_');
  await press('Tab');
  await expect.poll(() => code.text()).toBe('var x, x_max\nlet a = x_\nlet b = x_max');
  await code.saveAll();
});

test('\\lambda, typed through, gives a line that is solved', async () => {
  await code.open('lambda.moo');
  await press('Control+End');
  await code.page.keyboard.type('at \\lambda = [1, 1]\n');
  await expect.poll(() => code.text()).toMatch(/\nat \\lambda = \[1, 1\]\s→ MCF 1/);
  await code.saveAll();
});

async function atEndOfScratch(file) {
  await panel.run(file);
  await panel.tab('What if');
  await panel.view.locator('.monaco-editor .view-line').first().click();
  await press('Control+End');
}

const lastScratchLine = () => expect.poll(async () => (await panel.scratchText()).split('\n').at(-1));

test('in What if too, and a division there opens no suggestions', async () => {
  await atEndOfScratch('scratch.moo');
  await code.page.keyboard.type('param x_max = 9\n');
  await typeUntilSuggested(panel.frame, 'let a = x_');
  await press('Enter');
  await typeUntilSuggested(panel.frame, 'let b = x_');
  await press('Tab');
  await expect.poll(() => panel.scratchText()).toMatch(/let a = x_\nlet b = x_max$/);
  await press('ArrowUp', 'Control+Shift+K', 'Control+End');
  await panel.view.locator('.squiggly-error').waitFor({ state: 'detached' });
  await code.page.keyboard.type(' /');
  // The solve of the unfinished formula comes after any answer to the key.
  await expect.poll(() => panel.rows('Causes')).toEqual([expect.stringContaining('Line 7')]);
  expect(await panel.frame.locator('.suggest-widget.visible').count()).toBe(0);
  await code.page.keyboard.type(' \\lam');
  await panel.frame.locator('.suggest-widget.visible', { hasText: 'λ' }).waitFor();
});

test('copy, paste, undo and find act on the scratch copy, and not on the file', async () => {
  await atEndOfScratch('keys.moo');
  await code.page.keyboard.type('# one');
  await press('Shift+Home', 'Control+C', 'End', 'Control+V');
  await lastScratchLine().toBe('# one# one');
  await press('Control+Z');
  await lastScratchLine().toBe('# one');
  await press('Control+Y');
  await lastScratchLine().toBe('# one# one');
  await press('Shift+Home', 'Control+X', 'Shift+Insert', 'Shift+Insert');
  await lastScratchLine().toBe('# one'.repeat(4));

  await press('Control+F');
  await panel.frame.getByRole('textbox', { name: 'Find', exact: true }).fill('minimize');
  await panel.frame.getByText(/^\S+ of 2$/).waitFor();
  expect(await code.page.locator('.simple-find-part.visible').count()).toBe(0);
  await code.screenshot('what-if-find');
  await press('Escape');
  expect(await code.page.locator('.tab.dirty').count()).toBe(0);
});

test("so do the commands by which the desktop carries out the clipboard's keys and the Edit menu", async () => {
  await atEndOfScratch('keys.moo');
  const page = panel.frame.locator('body');
  const send = (command) => page.evaluate((_, name) => document.execCommand(name), command);
  await page.evaluate(() => addEventListener('keydown', ({ code }) => (document.title += ` ${code}`)));
  await press('Control+C');
  expect(await page.evaluate(() => document.title)).toContain('KeyC');

  await send('selectAll');
  await send('cut');
  await expect.poll(() => panel.scratchText()).toBe('');
  await send('undo');
  await expect.poll(() => panel.scratchText()).toContain('param d = 6');
  await send('redo');
  await expect.poll(() => panel.scratchText()).toBe('');
  // A browser lets no script paste, but it pastes only where the desktop's command would.
  await press('Control+V');
  await expect.poll(() => panel.scratchText()).toContain('param d = 6');
  expect(await page.evaluate(() => document.activeElement.tagName)).toBe('TEXTAREA');
});

test('what is typed straight after a cut is kept, and a whole line is cut and pasted as a line', async () => {
  await atEndOfScratch('cut.moo');
  await code.page.keyboard.type('# old');
  await press('Shift+Home');
  // In one task, as when a busy page has the next key waiting.
  await panel.frame.locator('body').evaluate(() => {
    document.execCommand('cut');
    document.execCommand('insertText', false, '# new ');
    return new Promise((done) => setTimeout(done));
  });
  await press('Control+V');
  await lastScratchLine().toBe('# new # old');
  await press('ArrowUp', 'Control+X', 'End', 'Control+V', 'Control+V');
  await expect.poll(() => panel.scratchText()).toMatch(/x\^2\n(minimize right = \(x - d\)\^2\n){2}# new # old$/);
});
