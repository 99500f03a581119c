import { afterAll, beforeAll, expect, test } from 'vitest';
import { openVSCode } from './harness.mjs';

const HEAD = 'var speed\nminimize slow = speed^2\nminimize fast = (speed - 2)^2\n';

let code;
beforeAll(async () => {
  code = await openVSCode({
    files: {
      'typing.moo': HEAD,
      'complete.moo': `${HEAD}subject to 1 >= `,
      'lambda.moo': HEAD,
      'paths.moo': `${HEAD}param load = `,
      'signature.moo': `${HEAD}let mix(first, second) = first + second\nsubject to 1 >= `,
      'rename.moo': HEAD,
      'format.moo': 'var   x\nminimize a=x^2 # stays\nminimize b=( x-2 )^2\n',
      'data/loads.csv': 'weight,height\n1,2\n',
    },
    open: 'typing.moo',
  });
});
afterAll(() => code?.close());

async function typeAtEnd(file, text) {
  await code.open(file);
  await code.page.keyboard.press('Control+End');
  await code.page.keyboard.type(text);
}

test('a squiggle comes and goes with the typing', async () => {
  const squiggles = () => code.editor.locator('.squiggly-error').count();
  await typeAtEnd('typing.moo', 'subject to sped <= 1');
  await expect.poll(squiggles).toBe(1);
  expect(await (await code.hover(4, 13, 'unknown-name')).innerText()).toMatch(/sped.*speed/);
  await code.screenshot('squiggle');
  await code.page.keyboard.press('Escape');
  await code.goTo(4, 14);
  await code.page.keyboard.type('e');
  await expect.poll(squiggles).toBe(0);
});

test('completion offers names', async () => {
  await typeAtEnd('complete.moo', 'spe');
  await code.complete('speed');
  await expect.poll(() => code.text()).toMatch(/1 >= speed$/);
});

test('\\lambda becomes λ', async () => {
  await typeAtEnd('lambda.moo', 'at \\lam');
  await code.complete('λ');
  await expect.poll(() => code.text()).toMatch(/\nat λ$/);
});

test('completion offers folders, tables and columns', async () => {
  await typeAtEnd('paths.moo', 'csv("');
  await code.complete('data');
  await code.complete('loads.csv');
  await expect.poll(() => code.text()).toContain('csv("data/loads.csv")');
  await code.page.keyboard.press('End');
  await code.page.keyboard.press('ArrowLeft');
  await code.page.keyboard.type(', "');
  await code.complete('height');
  await expect.poll(() => code.text()).toContain('csv("data/loads.csv", "height")');
});

test('signature help follows the argument', async () => {
  await typeAtEnd('signature.moo', 'mix(1, ');
  await expect.poll(() => code.page.locator('.parameter-hints-widget .parameter.active').innerText()).toBe('second');
});

test('rename changes every use, and refuses a name that is taken', async () => {
  await code.open('rename.moo');
  await code.renameSymbol(1, 6, 'fast');
  await code.page.locator('.notification-toast, .monaco-editor-overlaymessage', { hasText: 'fast' }).waitFor();
  expect(await code.text()).toBe(HEAD);
  await code.renameSymbol(1, 6, 'pace');
  await expect.poll(() => code.text()).toBe(HEAD.replaceAll('speed', 'pace'));
});

test('the formatter tidies, and a comment is toggled with #', async () => {
  await code.open('format.moo');
  await code.command('Format Document');
  await expect.poll(() => code.text()).toMatch(/^var x\nminimize a = x\^2 +# stays\nminimize b = \(x - 2\)\^2\n$/);
  await code.goTo(1);
  await code.command('Toggle Line Comment');
  await expect.poll(() => code.text()).toMatch(/^# var x\n/);
});
