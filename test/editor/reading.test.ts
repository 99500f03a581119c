import { afterAll, beforeAll, expect, test } from 'vitest';
import { openVSCode } from './harness.mjs';
import { persist } from './workbench.mjs';

const BEAM = `problem "Beam"
param span "m" = 3 # between the walls
param prices = csv("prices.csv", "price")
var depth "m" in [0.1, 1]
minimize mass "kg" = sum(prices) * span * depth
minimize sag "mm" = span
  / depth^3
subject to level: sag <= 100 * mass
`;
const MARKUP = '<b>x</b>|[y](z)';

let code;
beforeAll(async () => {
  code = await openVSCode({
    examples: ['zlt1.moo'],
    files: {
      'beam.moo': BEAM,
      'prices.csv': 'price\n2\n5\n',
      'bound.moo': `var x <= 0.5\nminimize a "${MARKUP}" = x^2\nminimize b = (x - 2)^2\nat λ = [0.5, 0.5]\n`,
      'none.moo': 'var x >= 2\nminimize a = x^2\nminimize b = (x - 1)^2\nsubject to low: x <= 1\nat λ = [1, 1]\n',
      'legacy.moo': Buffer.from(
        'var coût "m²"\nminimize a = coût²\nminimize b = (2 × coût - 1)²\nat lambda = [1, 4]\n',
        'latin1',
      ),
    },
    open: 'beam.moo',
  });
});
afterAll(() => code?.close());

/** The colour of `word` in a line, counted from 1. */
function colourOf(line, word) {
  return code.editor.locator('.view-lines > .view-line').evaluateAll(
    (lines, [line, word]) => {
      const spans = lines.sort((a, b) => a.offsetTop - b.offsetTop)[line - 1].querySelectorAll('span > span');
      const span = [...spans].find(({ textContent }) => textContent.includes(word));
      return span && getComputedStyle(span).color;
    },
    [line, word],
  );
}

const distinct = async (words) => new Set(await Promise.all(words.map((word) => colourOf(...word)))).size;

test('the grammar colours keywords, units, numbers and comments', async () => {
  await expect
    .poll(() =>
      distinct([
        [2, 'param'],
        [2, 'span'],
        [2, '"m"'],
        [2, '3'],
        [2, 'between'],
      ]),
    )
    .toBe(5);
});

test('a name has the colour of its kind wherever it is used', async () => {
  await expect
    .poll(() =>
      distinct([
        [5, 'span'],
        [5, 'depth'],
        [8, 'mass'],
        [8, 'level'],
      ]),
    )
    .toBe(4);
  expect(await colourOf(8, 'mass')).toBe(await colourOf(5, 'mass'));
  expect(await colourOf(5, 'span')).toBe(await colourOf(2, 'span'));
  await code.screenshot('colours');
});

test('hover tells what a name and a built-in are', async () => {
  expect(await (await code.hover(5, 44, 'variable')).innerText()).toMatch(/depth[^]*0\.1/);
  expect(await (await code.hover(5, 23, /sum\(/)).innerText()).toMatch(/sum/i);
});

test('highlights and references find every use', async () => {
  await code.goTo(2, 8);
  await expect.poll(() => code.editor.locator('.wordHighlight, .wordHighlightStrong').count()).toBe(3);
  await code.command('Peek References');
  await expect.poll(() => code.page.locator('.ref-tree .referenceMatch').count()).toBe(3);
  await code.page.keyboard.press('Escape');
});

test('the outline lists the statements', async () => {
  const rows = code.page.locator('.quick-input-list .monaco-list-row .label-name');
  await code.command('Go to Symbol in Editor');
  const names = async () => (await rows.allInnerTexts()).map((name) => name.trim());
  await expect.poll(names).toEqual(expect.arrayContaining(['span', 'prices', 'depth', 'mass', 'sag', 'level']));
  await code.page.keyboard.press('Escape');
});

test('a long statement folds', async () => {
  await code.command('Fold All');
  await expect.poll(() => code.text()).not.toContain('depth^3');
  await code.command('Unfold All');
  await expect.poll(() => code.text()).toContain('depth^3');
});

test('go to definition leads to a name, and to a table', async () => {
  const follow = (line, column, arrival) =>
    persist(async (options) => {
      await code.goTo(line, column);
      await code.page.keyboard.press('F12');
      await arrival.waitFor(options);
    });
  await follow(7, 6, code.page.locator('.statusbar').getByText('Ln 4, Col 5'));
  await follow(3, 23, code.page.locator('.tab.active', { hasText: 'prices.csv' }));
  await expect.poll(() => code.text()).toBe('price\n2\n5\n');
});

test('an `at` line shows its MCF, and on hover its point', async () => {
  await code.open('zlt1.moo');
  await expect.poll(() => code.text()).toMatch(/0\.1\]\s→ MCF 4\.495/);
  const line = (await code.text()).split('\n').findIndex((text) => text.startsWith('at ')) + 1;
  const text = (await (await code.hover(line, 1, 'MCF 4.495')).innerText()).replace(/\s+/g, ' ');
  // x = λ, so f = (0.06, 1.46, 1.46), and J is −2 times the inner products of λ − eᵢ.
  expect(text).toContain('Objective Weight Value Jacobian f1 f2 f3');
  expect(text).toContain('f1 0.800 0.06 f1 -0.12 0.48 0.48 f2 0.100 1.46 f2 0.48 -2.92 -0.92');
  expect(text).toContain('column norm 0.6893 3.099 3.099');
  await code.screenshot('hover');
});

test('hints and lenses follow their settings', async () => {
  const lenses = () =>
    code.editor
      .locator('.codelens-decoration a')
      .allInnerTexts()
      .then((all) => all.map((text) => text.trim()).sort());
  await expect.poll(lenses).toEqual(['Find knee', 'Show sub-front']);
  code.configure({ 'snee.codeLens.findKnee': false, 'snee.inlayHints.mcf': false });
  await expect.poll(lenses).toEqual(['Show sub-front']);
  await expect.poll(() => code.text()).not.toMatch(/\]\s→ MCF/);
  code.configure({ 'snee.codeLens.findKnee': true, 'snee.codeLens.showSubfront': false, 'snee.inlayHints.mcf': true });
  await expect.poll(lenses).toEqual(['Find knee']);
});

test('the hover names active constraints, and shows markup in a unit as text', async () => {
  await code.open('bound.moo');
  const text = await (await code.hover(4, 1, 'Active constraints')).innerText();
  expect(text).toContain('x <= 0.5');
  expect(text).toContain(`a (${MARKUP})`);
});

test('the hover of a failed solve says why', async () => {
  await code.open('none.moo');
  expect(await (await code.hover(5, 1, 'cannot hold together')).innerText()).toMatch(/low.*x >= 2|x >= 2.*low/);
});

test('a Windows-1252 file is read as such', async () => {
  await code.open('legacy.moo');
  await expect.poll(() => code.text()).toMatch(/^var coût "m²"[^]*MCF 4\.000/);
});
