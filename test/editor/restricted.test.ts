import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openVSCode } from './harness.mjs';
import { TableDialog } from './table-dialog.mjs';

const reading = (path) =>
  `param d = sum(csv("${path}", "part"))\nvar x\nminimize left = x^2\nminimize right = (x - d)^2\n`;

let code;
beforeAll(async () => {
  code = await openVSCode({
    restricted: true,
    files: {
      'inside.moo': reading('inside.csv'),
      'outside.moo': reading('../outside.csv'),
      'link.moo': reading('link.csv'),
      'offers.csv': 'name,cost,wait\nslow,1,10\nfair,3,3\ndear,10,1\n',
      'inside.csv': 'part\n6\n',
      '../outside.csv': 'part\n10\n',
    },
  });
  symlinkSync(join(code.folder, '../outside.csv'), join(code.folder, 'link.csv'));
  symlinkSync(join(code.folder, '../outside.csv'), join(code.folder, 'linked.csv'));
  await code.page.locator('.statusbar').getByText('Restricted Mode').waitFor();
});
afterAll(() => code?.close());

test('a problem with a table in the workspace is solved', async () => {
  await code.open('inside.moo');
  await code.command('Snee: Find knee');
  await expect.poll(() => code.text()).toMatch(/var x\s→ x = 3\n/);
});

test('Find knee takes a table in the workspace, and not one that links out of it', async () => {
  const dialog = new TableDialog(code);
  await dialog.start('linked.csv');
  await code.notified('outside the workspace');
  await dialog.start('offers.csv');
  await dialog.tick('minimise', ['cost', 'wait']);
  await expect.poll(() => code.text()).toMatch(/row\.cost\s→ cost = 3\n/);
});

test.each(['link.moo', 'outside.moo'])('%s may not read its table', async (file) => {
  await code.open(file);
  expect(await (await code.hover(1, 22, 'Restricted Mode')).innerText()).toContain('outside the workspace');
});

test('trusting the workspace brings the table within reach', async () => {
  await expect.poll(() => code.problemCounts()).toEqual([2, 0]);
  await code.page.locator('.statusbar').getByText('Restricted Mode').click();
  await code.page
    .locator('.workspace-trust-editor')
    .getByRole('button', { name: /^Trust(,|$| the)/ })
    .first()
    .click();
  await expect.poll(() => code.problemCounts()).toEqual([0, 0]);
  await code.open('outside.moo');
  await code.command('Snee: Find knee');
  await expect.poll(() => code.text()).toMatch(/var x\s→ x = 5\n/);
});
