// Uses one problem and its panel in a random order. SNEE_SEED picks another order.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine';
import { openVSCode } from './harness.mjs';
import { PanelDriver } from './panel.mjs';
import { parabolas, SLOW_SEARCH } from './problems.mjs';

const SEED = Number(process.env.SNEE_SEED ?? 1);
const ROUNDS = process.env.SNEE_THOROUGH ? 3 : 1;
/** Few, so that a text or a table often comes back to what was solved. */
const SIZES = [2, 4];
const textOf = (size) => parabolas(`${size} * sum(csv("t.csv"))`);

/** What the user has done so far, from which follows what the panel must say. */
const world = {
  folder: 'folder0',
  name: 'problem0.moo',
  renames: 0,
  onDisk: textOf(2),
  /** The editor's text, while it is not saved. */
  unsaved: undefined,
  isOpen: false,
  table: '3\n',
  solved: undefined,
  remarks: [],
};

let code;
let panel;
beforeAll(async () => {
  code = await openVSCode({
    files: { [path()]: world.onDisk, [`${world.folder}/t.csv`]: world.table },
    settings: { 'explorer.compactFolders': false },
  });
  panel = new PanelDriver(code);
});
afterAll(() => code?.close());

const path = () => `${world.folder}/${world.name}`;
const text = () => world.unsaved ?? world.onDisk;
const problem = () => ({ text: text(), table: text() === SLOW_SEARCH ? undefined : world.table });
const isCurrent = () => JSON.stringify(problem()) === JSON.stringify(world.solved);
const otherText = () => textOf(SIZES.find((size) => textOf(size) !== text()));
const showPanel = () => code.tab(`Snee: ${world.name}`).click();
const editorShows = (wanted) => expect.poll(() => code.text()).toContain(wanted.split('\n')[0]);

function freshRun({ text, table }) {
  return new Engine().run({ text, readFile: () => Buffer.from(table) }, { command: 'knee' });
}

async function open() {
  await code.openPath(path());
  await editorShows(text());
  world.isOpen = true;
}

async function retype(next) {
  await open();
  await code.goTo(1);
  await code.page.keyboard.press('Control+A');
  await code.page.keyboard.insertText(next);
  await editorShows(next);
  world.unsaved = next;
}

async function save() {
  if (world.unsaved === undefined) await retype(otherText());
  await code.saveAll();
  [world.onDisk, world.unsaved] = [text(), undefined];
  expect(readFileSync(join(code.folder, path()), 'utf8')).toBe(world.onDisk);
}

/** A run has been asked for. The slow one is cancelled, since it would take minutes. */
async function ran() {
  world.solved = problem();
  if (text() !== SLOW_SEARCH) return;
  await showPanel();
  await panel.frame.getByText('Searching for the knee').waitFor();
  await panel.press('Cancel', panel.frame);
}

async function findKnee() {
  await open();
  await code.command('Snee: Find knee');
  await ran();
}

const STEPS = {
  open,
  save,
  findKnee,
  edit: () => retype(otherText()),
  async closeFile() {
    await code.closeTab(world.name, world.unsaved && "Don't Save");
    [world.isOpen, world.unsaved] = [false, undefined];
  },
  async changeOnDisk() {
    if (world.unsaved) await save();
    panel.write(path(), (world.onDisk = otherText()));
    if (world.isOpen) await open();
  },
  changeTable() {
    world.table = world.table === '3\n' ? '5\n' : '3\n';
    writeFileSync(join(code.folder, world.folder, 't.csv'), world.table);
  },
  async renameFile() {
    await code.rename(path(), (world.name = `problem${++world.renames}.moo`));
  },
  async renameFolder() {
    await code.rename(world.folder, (world.folder = `folder${++world.renames}`));
  },
  async runAgain() {
    await panel.press('Run again', panel.frame);
    await ran();
  },
  async cancel() {
    if (text() !== SLOW_SEARCH) await retype(SLOW_SEARCH);
    await findKnee();
    await check();
    await retype(textOf(SIZES[0]));
    await check();
    await STEPS.runAgain();
  },
  async closePanel() {
    await code.closeTab(`Snee: ${world.name}`);
    await findKnee();
  },
  async reload() {
    // A browser asks before it leaves a page whose unsaved text is not yet backed up.
    if (world.unsaved) await save();
    if (world.isOpen) await open();
    await code.reload();
    await showPanel();
    await ran();
  },
  async remark() {
    await panel.tab('What if');
    await panel.view.locator('.monaco-editor .view-line').first().click();
    await code.page.keyboard.press('Control+End');
    world.remarks.push(`# Remark ${world.remarks.length}.`);
    await code.page.keyboard.type(`\n${world.remarks.at(-1)}`);
  },
};

async function check() {
  await showPanel();
  await panel.tab('Knee');
  const isSlow = world.solved.text === SLOW_SEARCH;
  const answer = isSlow
    ? { headline: expect.stringMatching(/^(Best so far|Stopped before)/) }
    : { values: freshRun(world.solved).knee.f.map((value) => expect.closeTo(value, 6)) };
  const seen = async () => ({
    isCurrent: (await panel.staleness()) === '',
    state: await panel.frame.locator('main').getAttribute('data-state'),
    headline: (await panel.texts('.headline')).join(),
    values: (await panel.values()).map(Number),
  });
  await expect.poll(seen).toMatchObject({ isCurrent: isCurrent(), state: 'done', ...answer });
  if (isSlow || world.remarks.length === 0) return;

  await panel.tab('What if');
  await expect.poll(async () => (await panel.scratchText()).match(/# Remark.*/g)).toEqual(world.remarks);
  // Remarks change no number, so any difference would come from another problem.
  const rows = async () => (await panel.rows('What moved')).map((row) => row.split(' | ').slice(1, 3).map(Number));
  const [left] = answer.values;
  if (isCurrent()) await expect.poll(async () => (await rows())[0]).toEqual([left, left]);
}

test(`after each step, what the panel calls current is what a fresh run gives (seed ${SEED})`, async () => {
  const names = Object.keys(STEPS);
  const rounds = fc.shuffledSubarray(names, { minLength: names.length });
  const steps = ['findKnee', ...fc.sample(rounds, { seed: SEED, numRuns: ROUNDS, unbiased: true }).flat()];
  for (const [k, step] of steps.entries()) {
    try {
      await STEPS[step]();
      await check();
    } catch (error) {
      await code.screenshot('random-use');
      throw new Error(`After ${steps.slice(0, k + 1).join(', ')}`, { cause: error });
    }
  }
  expect(panel.errors).toEqual([]);
}, 1_200_000);
