// The parts of a page by which a design is chosen: the design itself, and the candidates side by side.
import type { Limit } from '../api/request';
import type { Result, Selected } from '../api/result';
import { describeCertainty } from './certainty';
import { chosenRow, describeChanges, describePlace, discreteBlocks, isTable } from './choices';
import { fitWarnings } from './fits';
import { axisLabel, formatNumber, listed, withUnit } from './format';
import { companionOf, leadOf } from './lead';
import { listDesigns, type Entry } from './listing';
import { tableOf, tag, type Content, type Table } from './markup';
import { atRow } from './neighbours';
import { atLine, hint, noteBox, objectiveBars, section, verdict } from './sections';
import { formatObjective, samePoint, standings } from './standings';
import { describeShares } from './words';

type Design = Pick<Selected, 'f' | 'x' | 'choices'>;

export function relationOf({ objectives = [] }: Result, objective: number): string {
  return objectives[objective].sense === 'minimize' ? 'at most' : 'at least';
}

/** "cost at most 8,000 € and range at least 400 km" */
export function describeLimits(result: Result, limits: readonly Limit[]): string {
  const { objectives = [] } = result;
  return listed(
    limits.map(
      ({ objective: i, value }) =>
        `${objectives[i].name} ${relationOf(result, i)} ${withUnit(formatNumber(value, 10), objectives[i].unit)}`,
    ),
  );
}

export function meetsLimits(
  { objectives = [] }: Result,
  { f }: { f: readonly number[] },
  limits: readonly Limit[],
): boolean {
  return limits.every(({ objective: i, value }) =>
    objectives[i].sense === 'maximize' ? f[i] >= value : f[i] <= value,
  );
}

/** What the point that the result leads with is called, beside others. */
export function leadName({ recommended, knee }: Result): string {
  return recommended ? 'Recommended' : knee ? 'Knee' : 'This point';
}

/** The headline, and the sentences under it. */
export function designVerdict(result: Result, selected: Selected | undefined): Content {
  if (!selected) return verdict(result);
  const lead = leadOf(result);
  const changes = lead ? describeChanges(result, lead, selected) : '';
  const standing =
    lead && !changes && samePoint(result, lead, selected)
      ? 'It is the recommended design.'
      : 'It is your choice, not the recommendation.';
  return [
    tag('h2', { class: 'headline' }, selected.name),
    tag('p', { class: 'lead' }, [...describeShares(standings(result, selected)), standing].join(' ')),
    changes && !isTable(result) && tag('p', { class: 'changes' }, `From the recommendation: ${changes}.`),
    // What was proven is the recommendation, but a doubt holds for every design.
    result.certainty === 'local' && hint(describeCertainty(result)),
  ];
}

function wrapped({ isWords }: Entry, content: Content): Content {
  return isWords ? tag('span', { class: 'words' }, content) : content;
}

function entryName({ isCell }: Entry, name: Content): Content {
  return isCell ? tag('span', { class: 'cell' }, name) : name;
}

/** A design's variables, as far as it carries them, with their change from another's. */
function variableSection(result: Result, design: Design, from: Design | undefined): Content {
  const [total, kept] = [result.variables?.length ?? 0, Object.keys(design.x).length];
  const { entries, rest } = listDesigns(result, from ? [design, from] : [design]);
  const value = ({ block, text, unit }: Entry): Content =>
    block?.kind === 'choice' ? tag('b', {}, text(0)) : withUnit(text(0), unit);
  const places = discreteBlocks(result).map((block) => {
    const row = chosenRow(result, design, block);
    return row && hint(`${row.label}: `, atRow(result, design, block, describePlace(block, row)), '.');
  });
  const head = ['Variable', 'Value', ...(from ? [`Change from ${leadName(result).toLowerCase()}`] : [])];
  const table = tableOf('Variables', head, entries, (make) => {
    const entry = make();
    return [
      entryName(entry, atLine(entry.name, entry.line)),
      wrapped(entry, value(entry)),
      ...(from ? [wrapped(entry, entry.change())] : []),
    ];
  });
  return tag(
    'section',
    { 'aria-label': 'Variables' },
    entries.length > 0 && { ...table, key: (row) => entries[row]().name },
    places,
    kept < total
      ? hint(`Plots keep ${formatNumber(kept)} of the ${formatNumber(total)} variables.`)
      : rest && hint(rest),
  );
}

/** A design's objectives, and straight after them its variables. Without `selected`, the one that leads. */
export function designSections(result: Result, selected: Selected | undefined): Content {
  const lead = leadOf(result);
  const design = selected ?? lead;
  if (!design) return undefined;
  const companion = companionOf(result);
  const beside = selected ? lead && { name: leadName(result), point: lead } : companion;
  return [
    objectiveBars(result, design, beside && { name: beside.name.toLowerCase(), f: beside.point.f }),
    variableSection(result, design, selected && lead),
    fitWarnings(result, selected).map((note) => noteBox(note, undefined, true)),
  ];
}

/**
 * The recommendation and the candidates, a column for each. `actions` gives the cell under a candidate's name, or the
 * recommendation's for `undefined`.
 */
export function candidateSection(result: Result, actions?: (name: string | undefined) => Content): Content {
  const { candidates = [], objectives = [] } = result;
  const lead = leadOf(result);
  if (candidates.length === 0 || !lead) return undefined;
  const designs = [lead, ...candidates];
  const { entries, rest } = listDesigns(result, designs);
  const objectiveRow = (i: number): Content[] => {
    const values = designs.map(({ f }) => f[i]);
    const best = formatObjective(result, i, (objectives[i].sense === 'minimize' ? Math.min : Math.max)(...values));
    const texts = values.map((value) => formatObjective(result, i, value));
    return [axisLabel(objectives[i]), ...texts.map((text) => (text === best ? tag('b', {}, text) : text))];
  };
  const rows = [
    ...(actions ? [(): Content[] => ['', actions(undefined), ...candidates.map(({ name }) => actions(name))]] : []),
    ...objectives.map((_, i) => () => objectiveRow(i)),
    ...entries.map((make) => (): Content[] => {
      const entry = make();
      const value = (design: Design, k: number): Content =>
        wrapped(entry, entry.block ? atRow(result, design, entry.block, entry.text(k)) : entry.text(k));
      return [entryName(entry, axisLabel(entry)), ...designs.map(value)];
    }),
  ];
  const table: Table = tableOf(
    'Candidates',
    ['', leadName(result), ...candidates.map(({ name }) => name)],
    rows,
    (row) => row(),
  );
  return section('Candidates', table, hint('The best value of each objective is in bold. ', rest));
}
