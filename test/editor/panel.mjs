import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { persist } from './workbench.mjs';

const oneLine = (text) => text.replace(/\s+/g, ' ').trim();

/** What a user can do and see in Snee's panel. */
export class PanelDriver {
  constructor(code) {
    this.code = code;
  }

  get frame() {
    return this.code.webview();
  }

  /** The open tab. */
  get view() {
    return this.frame.locator('vscode-panel-view:not([hidden])');
  }

  /** Runs a command on a file in a fresh panel, and waits for every stage. */
  async run(file, command = 'Snee: Find knee') {
    await this.code.command('View: Close All Editors');
    await expect.poll(() => this.code.page.locator('iframe.webview').count()).toBe(0);
    await this.code.open(file);
    await this.code.command(command);
    await this.finished();
  }

  finished() {
    return this.frame.locator('main[data-state="done"]').waitFor({ timeout: 180_000 });
  }

  async tab(name) {
    await persist(async (options) => {
      await this.frame.getByRole('tab', { name, exact: true }).click(options);
      await this.frame.getByRole('tab', { name, exact: true, selected: true }).waitFor(options);
    });
  }

  press(name, within = this.view) {
    return within.getByRole('button', { name, exact: true }).last().click();
  }

  field(name) {
    return this.view.getByRole('textbox', { name, exact: true }).last();
  }

  async enter(name, text) {
    await this.field(name).fill(text);
    await this.field(name).press('Enter');
  }

  /** The visible texts that match a selector, each on one line. */
  async texts(selector, within = this.view) {
    return (await within.locator(`${selector}:visible`).allInnerTexts()).map(oneLine);
  }

  /** The objectives' values, with their units. */
  values(within = this.view) {
    return this.texts('.objective .value', within);
  }

  /** A table's rows, each with its cells joined by bars. */
  async rows(label, within = this.view) {
    const rows = within.getByRole('table', { name: label, exact: true }).first().locator('tbody tr');
    const cells = await rows.evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent)));
    return cells.map((row) => row.map(oneLine).join(' | '));
  }

  region(name) {
    return this.view.getByRole('region', { name, exact: true });
  }

  plot(title) {
    return this.view.getByRole('figure', { name: title, exact: true });
  }

  /** Opens the table behind a plot, and returns the rows of its first page. */
  async plotRows(title) {
    const toggle = this.plot(title).locator('vscode-button', { hasText: 'Table' }).first();
    if ((await toggle.getAttribute('aria-pressed')) !== 'true') await toggle.click();
    return this.rows(`Points of ${title}`);
  }

  /** A plot's canvas as an image, once something is drawn on it. */
  async picture(title) {
    const canvas = this.plot(title).locator('canvas').first();
    const inked = () =>
      canvas.evaluate((each) => each.getContext('2d').getImageData(0, 0, each.width, each.height).data.some(Boolean));
    await expect.poll(inked).toBe(true);
    return canvas.evaluate((each) => each.toDataURL());
  }

  /** Drags over a plot between positions given as shares of its width and height. */
  async drag(title, from, to) {
    const stage = this.plot(title).locator('.stage').first();
    await this.picture(title);
    await stage.hover();
    const { x, y, width, height } = await stage.boundingBox();
    const { mouse } = this.code.page;
    await mouse.move(x + from[0] * width, y + from[1] * height);
    await mouse.down();
    await mouse.move(x + to[0] * width, y + to[1] * height, { steps: 4 });
    await mouse.up();
  }

  /** Replaces a line of the what-if editor, counted from 1. */
  async retype(line, text) {
    const { keyboard } = this.code.page;
    await this.view.locator('.monaco-editor .view-line').first().click();
    await keyboard.press('Control+Home');
    for (let k = 1; k < line; k++) await keyboard.press('ArrowDown');
    await keyboard.press('Shift+End');
    await keyboard.insertText(text);
    await expect.poll(() => this.scratchText()).toContain(text);
    await keyboard.press('Escape');
  }

  /** Keeps the selected design, and checks that the candidate which comes back is the design that was shown. */
  async keep(name) {
    const card = this.region('Selected design');
    await expect.poll(() => this.view.locator('.design[aria-busy]').count()).toBe(0);
    const shown = await this.values(card);
    await this.field('Name of the candidate').fill(name);
    await this.press('Keep');
    await expect.poll(() => this.texts(':is(h2, h3)', card)).toEqual([name]);
    await this.finished();
    expect(await this.values(card)).toEqual(shown);
  }

  /** Exports the results into the workspace, and returns the file's text. */
  async exported(format, name) {
    const path = join(this.code.folder, name);
    await this.code.command('Snee: Export results');
    await this.code.pick(format);
    await this.code.saveAs(path);
    await expect.poll(() => existsSync(path)).toBe(true);
    return readFileSync(path, 'utf8');
  }

  /** What the banner says, or nothing while the result counts as current. */
  async staleness() {
    return (await this.texts('.stale > span', this.frame)).join();
  }

  /** Monaco adds a line's element at the end, wherever the line is. */
  async scratchText() {
    const lines = await this.view
      .locator('.monaco-editor .view-line:visible')
      .evaluateAll((all) => all.sort((a, b) => a.offsetTop - b.offsetTop).map((line) => line.innerText));
    return lines.map(oneLine).join('\n');
  }

  write(name, text) {
    writeFileSync(join(this.code.folder, name), text);
  }

  /** Errors from the webview or from our scripts, and any breach of a content security policy. */
  get errors() {
    return this.code.consoleErrors.filter(
      ({ text, url }) =>
        /dist\/webview|^blob:|webview\/browser\/pre/.test(url) || /Content.Security.Policy/i.test(text),
    );
  }
}
