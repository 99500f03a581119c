import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { openVSCode } from './harness.mjs';
import { PanelDriver } from './panel.mjs';
import { parabolas } from './problems.mjs';

let code;
let panel;
beforeAll(async () => {
  code = await openVSCode({ files: { 'edited.moo': parabolas(6) } });
  panel = new PanelDriver(code);
});
afterEach(() => expect(panel.errors).toEqual([]));
afterAll(() => code?.close());

const moved = () => expect.poll(() => panel.rows('What moved').catch(() => []));
const marked = () => expect.poll(() => panel.view.locator('.margin-changed').count());

async function editFile(text) {
  panel.write('edited.moo', text);
  await expect.poll(() => panel.staleness()).not.toBe('');
  await panel.press('Run again', panel.frame);
  await expect.poll(() => panel.staleness()).toBe('');
  await panel.finished();
}

test("after the file is edited, What if shows the user's changes and no others", async () => {
  await panel.run('edited.moo');
  await panel.tab('What if');
  await panel.retype(1, 'param d = 8');
  await marked().toBe(1);

  const raised = (d) => parabolas(d).replace('(x - d)^2', '(x - d)^2 + 1');
  await editFile(raised(6));
  const ownChange = [
    'left | 9 | 16 | +7 (+77.8%), worse',
    'right | 10 | 17 | +7 (+70.0%), worse',
    'x | 3 | 4 | +1 (+33.3%)',
  ];
  await moved().toEqual(ownChange);
  expect(await panel.scratchText()).toContain('(x - d)^2 + 1');
  await marked().toBe(1);

  await editFile(parabolas(2));
  await panel.view.getByText('cannot be merged into this copy, since both have changed at line 1').waitFor();
  await moved().toEqual(ownChange);
  await expect
    .poll(() => panel.plot('The front and its knee').locator('.legend text').allTextContents())
    .toContain('Original front');
  await code.screenshot('what-if-edited');

  await panel.press('Reset to file');
  await marked().toBe(0);
  await panel.retype(3, '# A remark.');
  await moved().toEqual(['left | 1 | 1 | same', 'right | 1 | 1 | same']);
});

test("nor does Reset to file pass the file's edits off as the user's, before the next run", async () => {
  panel.write('edited.moo', parabolas(10));
  await expect.poll(() => panel.staleness()).not.toBe('');
  await panel.press('Reset to file');
  await expect.poll(() => panel.scratchText()).toContain('param d = 10');
  await panel.retype(3, '# Another remark.');
  await moved().toEqual(['left | 25 | 25 | same', 'right | 25 | 25 | same']);
});
