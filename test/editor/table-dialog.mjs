import { expect } from 'vitest';

/** The questions that "Find knee" asks about a table. */
export class TableDialog {
  constructor(code) {
    this.code = code;
    this.box = code.page.locator('.quick-input-widget');
    this.rows = this.box.locator('.quick-input-list .monaco-list-row:visible');
  }

  /** From the Explorer's menu. */
  start(name) {
    const item = this.code.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true });
    return this.code.menu(item, 'Snee: Find knee');
  }

  /** Waits until the title or the prompt holds `text`, and the offers have come. */
  async asks(text) {
    const title = this.box.locator('.quick-input-title', { hasText: text });
    await title.or(this.box.getByPlaceholder(text)).first().waitFor();
    await this.rows.first().waitFor();
  }

  #labels(rows) {
    return rows.evaluateAll((all) =>
      all.sort((a, b) => a.offsetTop - b.offsetTop).map((row) => row.querySelector('.label-name').textContent),
    );
  }

  offers() {
    return this.#labels(this.rows);
  }

  ticked() {
    return this.#labels(this.rows.filter({ has: this.code.page.locator('.monaco-checkbox.checked') }));
  }

  /** Answers the question of what to minimise, or to maximise. */
  async tick(sense, columns) {
    await this.asks(`in which ${sense === 'minimise' ? 'less' : 'more'} is better`);
    for (const name of columns)
      await this.rows
        .filter({ has: this.code.page.getByText(name, { exact: true }) })
        .locator('.monaco-checkbox')
        .check();
    await expect.poll(() => this.ticked()).toEqual(columns);
    await this.box.getByRole('button', { name: 'OK' }).click();
  }

  back() {
    return this.box.getByRole('button', { name: /^Back/ }).click();
  }

  async cancel() {
    await this.box.locator('.quick-input-box input').press('Escape');
    await this.box.waitFor({ state: 'hidden' });
  }
}
