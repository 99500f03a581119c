import type { Activity, Run, TabId } from '../src/extension/panel/messages';
import type { Result } from '../src/api/result';
import { tabStrip } from './controls';
import { followedLink, h } from './dom';
import { Header } from './header';
import { call, listen, remember, saved, watchContact } from './host';
import { selection } from './selection';
import './style.css';
import { ConvergenceTab } from './tabs/convergence';
import { ExploreTab } from './tabs/explore';
import { KneeTab } from './tabs/knee';
import { SubfrontTab } from './tabs/subfront';
import type { Tab } from './tabs/tab';
import { WhatIfTab } from './tabs/what-if';

const whatIf = new WhatIfTab();
const TABS: Record<TabId, { name: string; tab: Tab }> = {
  knee: { name: 'Knee', tab: new KneeTab() },
  subfront: { name: 'Sub-front', tab: new SubfrontTab() },
  convergence: { name: 'Convergence', tab: new ConvergenceTab() },
  explore: { name: 'Explore', tab: new ExploreTab() },
  'what-if': { name: 'What if', tab: whatIf },
};

let active: TabId = saved.tab && saved.tab in TABS ? saved.tab : 'knee';
let shown: { result: Result; run: Run } | undefined;
let activity: Activity = {};
let isCutOff = false;

const header = new Header();
const entries = (Object.keys(TABS) as TabId[]).map((id) => ({
  id,
  name: TABS[id].name,
  element: TABS[id].tab.element,
}));
const strip = tabStrip(entries, active, open);
const patience = h(
  'p',
  { class: 'hint patience' },
  'Still searching. Cancel stops at once, and shows the best design so far, if there is one.',
);
const root = h('main', { 'data-state': 'waiting' }, header.element, patience, strip.element);

function open(tab: TabId): void {
  active = tab;
  remember({ tab });
  strip.select(tab);
  if (shown) TABS[tab].tab.show(shown.result, shown.run);
}

function showActivity(): void {
  header.showActivity(activity, isCutOff);
  root.dataset.state = !shown ? 'waiting' : activity.progress || shown.run.filling ? 'running' : 'done';
  root.classList.toggle('out-of-date', isCutOff || activity.stale !== undefined);
}

listen((message) => {
  if (message.type === 'tab') open(message.tab);
  if (message.type === 'activity') activity = message.activity;
  if (message.type === 'scratch-tables') whatIf.refresh();
  if (message.type === 'result') {
    const { run, changed, kept } = message;
    const result = { ...Object.fromEntries(kept.map((field) => [field, shown?.result[field]])), ...changed } as Result;
    shown = { result, run };
    remember({ uri: run.uri, choice: run.choice });
    header.showResult(result, run);
    selection.show(result, run);
    open(active);
  }
  showActivity();
});

selection.onChange = () => shown && TABS[active].tab.show(shown.result, shown.run);

watchContact((isLost) => {
  isCutOff = isLost;
  showActivity();
});

for (const type of ['click', 'keydown']) {
  root.addEventListener(type, (event) => {
    const { line, table, neighbour } = followedLink(event);
    if (line !== undefined) void call('reveal', { line: Number(line), table });
    const next = neighbour === undefined ? undefined : selection.design?.neighbours?.[Number(neighbour)];
    if (next) selection.chooseSpot(next);
  });
}
document.body.append(root);
