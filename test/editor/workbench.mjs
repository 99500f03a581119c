import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { outputRoot } from '../../scripts/paths.mjs';

const ATTEMPT = 5000;
const ATTEMPTS = 12;

/** VS Code silently drops a key or a click when something else takes the focus. `action` must be safe to repeat. */
export async function persist(action) {
  for (let attempt = 1; ; attempt++) {
    try {
      return await action({ timeout: ATTEMPT });
    } catch (error) {
      if (attempt === ATTEMPTS) throw error;
    }
  }
}

/** What a user can do and see in an open VS Code. */
export class Workbench {
  /** Errors and policy violations in the browser's console, as `{ text, url }`. VS Code adds some of its own. */
  consoleErrors = [];

  constructor({ page, folder, scratch, serverId, close }) {
    Object.assign(this, { page, folder, scratch, serverId, close });
    page.on(
      'console',
      (message) =>
        message.type() === 'error' && this.consoleErrors.push({ text: message.text(), url: message.location().url }),
    );
    page.on('pageerror', (error) => this.consoleErrors.push({ text: error.message, url: error.stack ?? '' }));
  }

  /** The text editor of the first group. */
  get editor() {
    return this.page.locator('.editor-group-container .editor-instance > .monaco-editor').first();
  }

  /** The contents of the visible webview. */
  webview() {
    return this.page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
  }

  /** Chooses an item of the open quick pick. */
  async pick(text, options) {
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click(options);
  }

  /** Chooses an item of a long quick pick, by typing it. */
  async search(prompt, text) {
    await this.page.locator('.quick-input-box').getByPlaceholder(prompt).fill(text);
    await this.#pickMatch(text);
  }

  /** The list reuses its rows, so one that is found before the query has filtered it may be another when clicked. */
  async #pickMatch(text, options) {
    const rows = this.page.locator('.quick-input-list .monaco-list-row:has(.highlight)', { hasText: text });
    await rows.first().click(options);
  }

  async #quickOpen(query, options) {
    const input = this.page.locator('.quick-input-box input');
    // Keys pressed in a webview reach the workbench late or never.
    if (await this.page.locator('iframe.webview:focus').count())
      await this.page.locator('.part.statusbar').focus(options);
    // A palette that is open does not learn of commands that were registered since.
    if (await input.isVisible()) await this.page.keyboard.press('Escape');
    await this.page.keyboard.press('F1');
    await input.fill(query, options);
  }

  /** Runs a command from the palette, such as 'Snee: Find knee'. */
  async command(title) {
    await persist(async (options) => {
      await this.#quickOpen(`>${title}`, options);
      await this.#pickMatch(title, options);
    });
  }

  /** Opens a file at the top of the workspace, in the first group. */
  async open(name) {
    await persist(async (options) => {
      await this.page.keyboard.press('Escape');
      await this.page
        .locator('.editor-group-container')
        .first()
        .locator('.tabs-container .tab.active, .editor-group-watermark:visible')
        .first()
        .click(options);
      await this.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true }).click(options);
      await this.editor
        .and(this.page.locator(`[data-uri$="/${name}"]`))
        .locator('.view-line')
        .first()
        .waitFor(options);
    });
    await this.editor.getByRole('textbox').first().focus();
  }

  /** Puts the cursor at a line and column, both counted from 1. */
  async goTo(line, column = 1) {
    await persist(async (options) => {
      await this.editor.getByRole('textbox').first().focus(options);
      await this.#quickOpen(`:${line}:${column}`, options);
      await this.page.keyboard.press('Enter');
      await this.page.locator('.statusbar').getByText(`Ln ${line}, Col`).waitFor(options);
      await this.editor.and(this.page.locator(':focus-within')).waitFor(options);
    });
  }

  /** The lines on the screen, with any inlay hints among the text. */
  async text() {
    const lines = await this.editor
      .locator('.view-lines > .view-line')
      .evaluateAll((all) => all.map((line) => [parseFloat(line.style.top), line.textContent]));
    return lines
      .sort(([a], [b]) => a - b)
      .map(([, text]) => text)
      .join('\n')
      .replaceAll('\u00a0', ' ');
  }

  /** Shows the hover at a place until it holds `expected`, and returns its locator. */
  async hover(line, column, expected) {
    const hover = this.page.locator('.monaco-hover:visible', { hasText: expected });
    await persist(async (options) => {
      await this.goTo(line, column);
      await this.page.keyboard.press('Control+K');
      await this.page.keyboard.press('Control+I');
      await hover.waitFor(options);
    });
    return hover;
  }

  /** Accepts the suggestion that holds `text`, once the list shows it. */
  async complete(text) {
    const row = this.page.locator('.suggest-widget.visible .monaco-list-row', { hasText: text }).first();
    await persist(async (options) => {
      if (!(await row.isVisible())) await this.page.keyboard.press('Control+Space');
      await row.click(options);
    });
  }

  /** Applies the quick fix whose title holds `text`, at a place. */
  async quickFix(line, column, text) {
    await persist(async (options) => {
      await this.page.keyboard.press('Escape');
      await this.goTo(line, column);
      await this.page.keyboard.press('Control+.');
      const row = this.page.locator('.action-widget .monaco-list-row', { hasText: text }).first();
      await row.waitFor(options);
      // The list ignores the mouse until it has moved.
      await row.hover({ force: true });
      await row.click(options);
    });
  }

  /** Answers the open save dialog, and agrees if it asks whether to overwrite. */
  saveAs(path) {
    return this.chooseFile(path, existsSync(path));
  }

  /** Answers the open file dialog. */
  async chooseFile(path, overwrites = false) {
    // A list of ticks that follows it has an OK button too.
    const dialog = this.page.locator('.quick-input-widget', {
      has: this.page.getByRole('button', { name: 'OK' }),
      hasNot: this.page.locator('.monaco-checkbox:visible'),
    });
    const input = dialog.locator('.quick-input-box input');
    const question = this.page.locator('.quick-input-widget', { hasText: 'already exists' });
    // Until it has listed its folder, the dialog writes its own suggestion over whatever is typed.
    await dialog.locator('.monaco-list-row').first().waitFor();
    await dialog.locator('.monaco-progress-container.active').waitFor({ state: 'detached' });
    await persist(async (options) => {
      if (!(await dialog.isVisible())) return;
      if (!(await question.isVisible())) {
        await input.fill(path, options);
        await this.page.keyboard.press('Enter');
      }
      if (overwrites) await question.getByRole('button', { name: 'OK' }).click(options);
      await dialog.waitFor({ ...options, state: 'hidden' });
    });
  }

  /** Ends the process that runs this VS Code's extensions, as a crash would. */
  crashExtensions() {
    const read = (id, name) => readFileSync(`/proc/${id}/${name}`, 'utf8');
    const family = (id) => [id, ...(read(id, `task/${id}/children`).match(/\d+/g) ?? []).flatMap(family)];
    const hosts = family(this.serverId).filter((id) => read(id, 'cmdline').includes('--type=extensionHost'));
    for (const id of hosts) process.kill(Number(id), 'SIGKILL');
  }

  /** Chooses an entry of the menu that a click on `target` opens. */
  async menu(target, name, button = 'right') {
    const entry = this.page.getByRole('menuitem', { name, exact: true });
    await persist(async (options) => {
      await this.page.keyboard.press('Escape');
      await target.click({ ...options, button });
      // A menu ignores clicks in its first moments.
      await entry.hover(options);
      await this.page.keyboard.press('Enter');
      await entry.waitFor({ ...options, state: 'detached' });
    });
  }

  async closeAll() {
    await this.command('View: Close All Editors');
    await this.page.locator('.tabs-container .tab, iframe.webview').first().waitFor({ state: 'detached' });
  }

  /** The tab of an editor, by its whole title. */
  tab(title) {
    return this.page.locator('.tabs-container .tab', { has: this.page.getByText(title, { exact: true }) });
  }

  /** Closes a tab, with `answer` if VS Code asks whether to save it. */
  async closeTab(title, answer) {
    const button = this.page.locator('.monaco-dialog-box').getByRole('button', { name: answer, exact: true });
    await persist(async (options) => {
      if ((await this.tab(title).count()) === 0) return;
      if (!answer || !(await button.isVisible())) await this.tab(title).click({ ...options, button: 'middle' });
      if (answer) await button.click(options);
      await this.tab(title).waitFor({ ...options, state: 'detached' });
    });
  }

  /** Opens a file by its path from the workspace, in the first group. */
  async openPath(path) {
    await this.command('View: Focus First Editor Group');
    await persist(async (options) => {
      await this.#quickOpen(join(this.folder, path), options);
      await this.pick(basename(path), options);
      await this.editor.and(this.page.locator(`[data-uri$="/${path}"]`)).waitFor(options);
    });
  }

  /** Renames a file or a folder in the Explorer, opening the folder that it is in. */
  async rename(path, name) {
    const explorer = this.page.locator('.explorer-folders-view');
    const item = (each) => explorer.getByRole('treeitem', { name: basename(each), exact: true });
    await persist(async (options) => {
      if (existsSync(join(this.folder, dirname(path), name))) return;
      await this.page.keyboard.press('Escape');
      if (path.includes('/') && (await item(dirname(path)).getAttribute('aria-expanded', options)) !== 'true')
        await item(dirname(path)).click(options);
      // A left click would open the file.
      await item(path).click({ ...options, button: 'right' });
      const entry = this.page.getByRole('menuitem', { name: /^Rename/ });
      await entry.hover(options);
      await this.page.keyboard.press('Enter');
      await explorer.locator('input').fill(name, options);
      await this.page.keyboard.press('Enter');
      await item(name).waitFor(options);
    });
  }

  /** Renames the name at a place. */
  async renameSymbol(line, column, name) {
    const input = this.page.locator('.rename-box input');
    await persist(async (options) => {
      await this.page.keyboard.press('Escape');
      await this.goTo(line, column);
      await this.page.keyboard.press('F2');
      // The box selects the old name a moment after it shows, when it takes the focus.
      await input.and(this.page.locator(':focus')).fill(name, options);
      await input.press('Enter', options);
      await input.waitFor({ ...options, state: 'hidden' });
    });
  }

  /** Runs a command that saves or reverts, and waits until it is done: to close an editor sooner brings up a dialog. */
  async settle(command) {
    await this.command(command);
    await this.page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
  }

  saveAll() {
    return this.settle('File: Save All');
  }

  async reload() {
    const reloaded = this.page.waitForEvent('load');
    await this.command('Developer: Reload Window');
    await reloaded;
    await this.page.locator('.explorer-folders-view').waitFor();
  }

  /** Waits for a notification that holds `text`, and clears them all. */
  async notified(text) {
    await this.page.locator('.notification-toast', { hasText: text }).waitFor();
    await this.command('Notifications: Clear All Notifications');
    await this.page.locator('.notification-toast').first().waitFor({ state: 'hidden' });
  }

  /** The errors and warnings that the status bar counts. */
  async problemCounts() {
    return (await this.page.locator('[id="status.problems"]').innerText()).match(/\d+/g).map(Number);
  }

  /** Changes the workspace's settings, as if by hand. */
  configure(settings) {
    const file = join(this.folder, '.vscode/settings.json');
    writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), ...settings }));
  }

  /** Saves test/editor/screenshots/NAME.png. */
  async screenshot(name) {
    await this.page.screenshot({
      animations: 'disabled',
      path: join(outputRoot, 'test/editor/screenshots', `${name}.png`),
    });
  }
}
