/** The look of the sections, in the report and in the panel. The panel sets the colours from its theme. */
export const SECTION_STYLE = `
h1, h2, h3, p, ul, figure { margin: 0; }
h1, h2, p, li, figcaption, .name, .value, .note { overflow-wrap: break-word; }
h3, figcaption { font-size: 1em; font-weight: 600; }
section { display: grid; gap: 6px; align-content: start; grid-template-columns: minmax(0, 1fr); }
.columns { display: grid; gap: 18px 24px; grid-template-columns: repeat(auto-fit, minmax(min(100%, 280px), 1fr)); }
.headline { font-size: 1.55em; font-weight: 600; line-height: 1.25; }
.headline.unfinished::before { content: "⚠ "; color: var(--warning); }
.lead { font-size: 1.08em; max-width: 75ch; }
.hint { color: var(--faint); font-size: 0.92em; font-weight: normal; }
.facts { display: flex; flex-wrap: wrap; gap: 2px 20px; }
.rates { padding-left: 1.2em; }
.rates li + li { margin-top: 2px; }

.objectives { display: grid; gap: 10px; grid-template-columns: repeat(auto-fit, minmax(min(100%, 165px), 1fr)); }
.objective { border: 1px solid var(--rule); border-radius: 6px; padding: 8px 12px; min-width: 0; }
.objective .name { display: flex; flex-wrap: wrap; justify-content: space-between; align-items: baseline; gap: 0 8px; }
.objective .value b { font-size: 1.65em; font-weight: 600; line-height: 1.35; }
.objective .value { white-space: nowrap; }
.objectives.many { gap: 0 14px; grid-template-columns: max-content max-content max-content minmax(0, 1fr); }
.many .objective { display: grid; grid-column: 1 / -1; grid-template-columns: subgrid; align-items: center;
  padding: 3px 0; border-width: 0 0 1px; border-radius: 0; }
.many .name .hint { display: none; }
.many .objective .value b { font-size: 1.15em; }
.many .standing { grid-column: 4; }
.many .bar { margin: 4px 0 3px; }
@media (max-width: 620px) {
  .objectives.many { gap: 0 10px; grid-template-columns: minmax(min-content, 1fr) auto auto; }
  .many .objective > :is(.value, .other) { text-align: right; }
  .many .objective > .value:not(:has(+ .other)) { grid-column: 2 / -1; }
  .many .standing { display: grid; grid-column: 1 / -1; grid-template-columns: 7.5em 1fr 7em; align-items: center; }
  .many .bar { grid-area: 1 / 2; margin: 0 6px; }
  .many .ends { display: contents; }
  .many .ends > :first-child { grid-area: 1 / 1; }
}
.bar > i { position: absolute; left: var(--share); top: 50%; width: 7px; height: 7px; background: var(--paper);
  transform: translate(-50%, -50%) rotate(45deg); border: 1.5px solid var(--faint); }
.bar { position: relative; height: 6px; margin: 7px 0 5px; border-radius: 3px; print-color-adjust: exact;
  background: linear-gradient(to right, var(--blue) var(--share), var(--track) var(--share)); }
.bar::after { content: ""; position: absolute; left: var(--share); top: 50%; width: 9px; height: 9px;
  transform: translate(-50%, -50%) rotate(45deg); background: var(--red); outline: 2px solid var(--paper); }
.ends { display: flex; justify-content: space-between; gap: 8px; color: var(--faint); font-size: 0.85em; }
.ends > :last-child { text-align: right; }

.note { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 6px 12px;
  padding: 5px 10px; border-left: 3px solid var(--track);
  background: color-mix(in srgb, var(--faint) 7%, transparent); }
.note > span { flex: 1 1 240px; }
.note.warning { border-color: var(--warning); background: color-mix(in srgb, var(--warning) 10%, transparent); }

.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 0 3px 12px; text-align: right; font-weight: normal; border-bottom: 1px solid var(--rule); }
td { white-space: nowrap; }
.words { display: inline-block; white-space: normal; overflow-wrap: anywhere; min-width: 5.5em; }
[aria-label="Variables"] .words { min-width: 0; text-align: left; }
.cell { color: var(--faint); }
[aria-label^="Points of"] .words { width: max-content; min-width: 0; max-width: 17em; vertical-align: top; }
[aria-label^="Points of"] :is(td:has(> .words), th.worded) { text-align: left; padding-left: 18px; }
[aria-label^="Points of"] tbody th { white-space: nowrap; }
th:first-child { padding-left: 0; text-align: left; }
thead th { color: var(--faint); font-size: 0.92em; vertical-align: bottom; }
[aria-label="Binding constraints"] :is(td, th) { white-space: normal; text-align: left; vertical-align: top; }
[aria-label="Candidates"] thead th { color: inherit; font-weight: 600; }
.causes { display: grid; gap: 14px; grid-template-columns: minmax(0, 1fr); }
.causes th, .causes td { text-align: left; vertical-align: top; }
.causes td { white-space: normal; width: 100%; }
.causes th:not(:only-child) { white-space: nowrap; }
[aria-label="Jacobian"] :is(td, thead th:not(:first-child)) { padding: 1px; text-align: center; }
[aria-label="Jacobian"] :is(th, td) { border: none; }
.heat { display: block; padding: 5px 4px; border-radius: 2px; print-color-adjust: exact;
  background: color-mix(in srgb, color-mix(in srgb, var(--hue) 48%, transparent) var(--heat), transparent); }
.heat.better { --hue: var(--blue); }
.heat.worse { --hue: var(--orange); }
`;
