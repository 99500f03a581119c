// The parts of a page by which a design is chosen: the design itself, and the candidates side by side.
import type { Limit } from '../api/request';
import type { Result, Selected } from '../api/result';
import { axisLabel, formatNumber, listed, withUnit } from './format';
import { companionOf, leadOf } from './lead';
import { indicesTo, tableOf, tag, type Content, type Table } from './markup';
import { atLine, hint, objectiveBars, section, verdict } from './sections';
import { formatObjective, samePoint, standings } from './standings';
import { blockSizes, describeZeros, mattersFirst, variableFormatter, variableInfo } from './variables';
import { describeShares } from './words';

/** A change under this share of a declaration's largest value does not show in the digits that are given. */
const UNCHANGED = 1e-6;

type Design = Pick<Selected, 'f' | 'x'>;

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
  const standing =
    lead && samePoint(result, lead, selected)
      ? 'It is the recommended design.'
      : 'It is your choice, not the recommendation.';
  return [
    tag('h2', { class: 'headline' }, selected.name),
    tag('p', { class: 'lead' }, [...describeShares(standings(result, selected)), standing].join(' ')),
  ];
}

/** A design's variables, as far as it carries them, with their change from another's. */
function variableSection(result: Result, { x }: Design, from: readonly number[] | undefined): Content {
  const total = result.variables?.length ?? 0;
  const values = indicesTo(total).map((index) => x[index] ?? 0);
  // A variable that has fallen to zero still matters.
  const order = mattersFirst(result, from ? values.map((value, index) => value || from[index]) : values);
  const known = order.listed.filter((index) => index in x);
  const kept = Object.keys(x).length;
  const [format, sizes] = [variableFormatter(result, values), blockSizes(result, from ?? [])];
  const change = (index: number, before: number): string => {
    const difference = values[index] - before;
    if (Math.abs(difference) <= UNCHANGED * Math.max(sizes[index], Math.abs(values[index]))) return 'same';
    return `${difference > 0 ? '+' : ''}${formatNumber(difference, 3)}`;
  };
  const head = ['Variable', 'Value', ...(from ? [`Change from ${leadName(result).toLowerCase()}`] : [])];
  const table = tableOf('Variables', head, known, (index) => {
    const { name, unit, line } = variableInfo(result, index);
    return [atLine(name, line), withUnit(format(index), unit), ...(from ? [change(index, from[index])] : [])];
  });
  return tag(
    'section',
    { 'aria-label': 'Variables' },
    known.length > 0 && { ...table, key: (row) => result.variables?.[known[row]] ?? '' },
    kept < total
      ? hint(`Plots keep ${formatNumber(kept)} of the ${formatNumber(total)} variables.`)
      : order.zeros.length > 0 && hint(describeZeros(order)),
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
    variableSection(result, design, selected && lead?.x),
  ];
}

/**
 * The recommendation and the candidates, a column for each. `actions` gives the cell under a candidate's name, or the
 * recommendation's for `undefined`.
 */
export function candidateSection(result: Result, actions?: (name: string | undefined) => Content): Content {
  const { candidates = [], objectives = [], variables = [] } = result;
  const lead = leadOf(result);
  if (candidates.length === 0 || !lead) return undefined;
  const designs = [lead, ...candidates];
  const formats = designs.map(({ x }) => variableFormatter(result, x));
  const order = mattersFirst(
    result,
    variables.map((_, j) => Math.max(...designs.map(({ x }) => Math.abs(x[j])))),
  );
  const objectiveRow = (i: number): Content[] => {
    const values = designs.map(({ f }) => f[i]);
    const best = formatObjective(result, i, (objectives[i].sense === 'minimize' ? Math.min : Math.max)(...values));
    const texts = values.map((value) => formatObjective(result, i, value));
    return [axisLabel(objectives[i]), ...texts.map((text) => (text === best ? tag('b', {}, text) : text))];
  };
  const rows = [
    ...(actions ? [(): Content[] => ['', actions(undefined), ...candidates.map(({ name }) => actions(name))]] : []),
    ...objectives.map((_, i) => () => objectiveRow(i)),
    ...order.listed.map((j) => (): Content[] => [
      axisLabel(variableInfo(result, j)),
      ...formats.map((format) => format(j)),
    ]),
  ];
  const table: Table = tableOf(
    'Candidates',
    ['', leadName(result), ...candidates.map(({ name }) => name)],
    rows,
    (row) => row(),
  );
  return section('Candidates', table, hint('The best value of each objective is in bold. ', describeZeros(order)));
}
