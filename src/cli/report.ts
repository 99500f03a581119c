import {
  axisLabel,
  bindingRows,
  CHOICES_HELD,
  chosenRow,
  describeCertainty,
  describePlace,
  isAllDiscrete,
  isDiscrete,
  listDesigns,
  UNREACHED_CHOICE,
  byObjectives,
  columnNorms,
  companionOf,
  EFFECT_HEADING,
  effectMeaning,
  formatMcfOf,
  formatReach,
  jacobianRowName,
  leadOf,
  notesOf,
  setsKneeAside,
  counted,
  describeGrid,
  describeAnswer,
  describeMcf,
  describeSubfront,
  exchangeRates,
  formatMcf,
  formatNumber,
  formatObjective,
  formatWeights,
  formatWithin,
  hasNote,
  headline,
  JACOBIAN_MEANING,
  listed,
  MCM_MEANING,
  standings,
  type Entry,
} from '../report';
import type { FrontPoint, Note, Point, Result, Sample, Subfront } from '../api/result';
import type { Call } from './arguments';
import { choiceFront, spreadOf } from './choice-front';
import { excerpt } from './excerpt';
import { joined, printable, shortTable, table, wrap } from './layout';

const MOST_ROWS = 12;
const MOST_CELLS = 24;
/** A longer cell of text would push its column of numbers off the screen. */
const LONGEST_CELL = 60;

function objectiveTable(result: Result, point: Point): string {
  const companion = companionOf(result);
  const beside = companion && standings(result, companion.point);
  const reach = (share?: number): string => (share === undefined ? '' : formatReach(share));
  const rows = standings(result, point).map(({ objective, value, best, worst, share }, i) => [
    axisLabel(objective),
    ...[value, best, worst].map((each) => formatObjective(result, i, each)),
    reach(share),
    ...(beside ? [formatObjective(result, i, beside[i].value), reach(beside[i].share)] : []),
  ]);
  const heading = ['Objective', 'Value', 'Best', 'Worst', 'Reached', ...(companion ? [companion.name, 'Reached'] : [])];
  return table(
    [heading, ...rows].map((row) => (result.payoff ? row : row.slice(0, 2))),
    'lr',
  );
}

function bindingTable(result: Result, { active }: Point): string {
  const rows = bindingRows(result, active);
  const rest = rows.slice(MOST_ROWS).reduce((count, { names }) => count + names.length, 0);
  return joined([
    `  Binding constraints. ${EFFECT_HEADING}:`,
    ...rows.slice(0, MOST_ROWS).map(({ label, effect }) => wrap(`    ${label}: ${effect}`, '      ')),
    rest > 0 && `    … and ${formatNumber(rest)} more: see --json`,
    wrap(`  ${effectMeaning(result, active)}`, '  '),
  ]);
}

/** Choices that go by name have a line each, since they may be long. */
function designSections(result: Result, point: Point): (string | false)[] {
  const { entries, rest } = listDesigns(result, [point]);
  const all = entries.map((make) => make());
  const named = all.flatMap(({ block, name, text }) => {
    if (!block) return [];
    const row = chosenRow(result, point, block);
    return wrap(`  ${name}: ${printable(text(0))}${row ? ` (${describePlace(block, row)})` : ''}`, '    ');
  });
  const listing = (heading: string, some: Entry[], most: number): string | false =>
    some.length > 0 &&
    shortTable(
      [heading, 'Value'],
      some,
      (entry) => [printable(axisLabel(entry)), printable(entry.text(0), LONGEST_CELL)],
      'lr',
      most,
    );
  const [numbers, cells] = [all.filter(({ block, isCell }) => !block && !isCell), all.filter(({ isCell }) => isCell)];
  return [
    joined(named),
    joined([listing('Variable', numbers, MOST_ROWS), rest && `  ${rest}`]),
    listing('Column', cells, MOST_CELLS),
  ];
}

/** The weights and the MCF are the knee's, wherever there is one. */
function balanceLines(result: Result, lead: Point): string {
  const point = result.knee ?? lead;
  const indent = ' '.repeat(9);
  const held = isDiscrete(result) && !hasNote(result, 'discrete') ? ` ${CHOICES_HELD}` : '';
  const unreached = isDiscrete(result) && point.supported === false ? `. ${UNREACHED_CHOICE}` : '';
  return joined([
    setsKneeAside(result) && 'At the knee:',
    wrap(`Weights  λ = ${formatWeights(point.lambda)}${unreached}`, indent),
    !isAllDiscrete(result) && wrap(`MCF      ${formatMcfOf(point)}. ${describeMcf(point)}${held}`, indent),
  ]);
}

function pointSections(result: Result, point: Point): (string | false)[] {
  const { sentences, caveat } = exchangeRates(result, point);
  return [
    objectiveTable(result, point),
    ...designSections(result, point),
    sentences.length > 0 &&
      joined([...sentences.map((sentence) => wrap(`  ${printable(sentence)}.`, '    ')), wrap(`  ${caveat}`, '  ')]),
    point.trades !== undefined && point.active.length > 0 && !isAllDiscrete(result) && bindingTable(result, point),
    balanceLines(result, point),
  ];
}

function jacobianSection({ objectives = [] }: Result, jacobian: number[][]): string {
  const norms = columnNorms(jacobian);
  const row = (name: string, values: number[]): string[] => [
    name,
    ...values.map((value) => formatWithin(value, Math.max(...norms))),
  ];
  const rows = [
    ['Jacobian', ...objectives.map(({ name }) => name)],
    ...jacobian.map((values, i) => row(jacobianRowName(objectives[i]), values)),
    row('column norm', norms),
  ];
  return joined([wrap(JACOBIAN_MEANING), table(rows, 'lr')]);
}

const labels = (result: Result): string[] => (result.objectives ?? []).map(axisLabel);
const values = (result: Result, { f }: Sample): string[] => f.map((value, i) => formatObjective(result, i, value));

function kneesSection(result: Result, knees: Point[]): string {
  const row = (knee: Point, i: number): string[] => [
    `${i + 1}`,
    ...values(result, knee),
    formatMcf(knee.mcf),
    formatWeights(knee.lambda),
  ];
  return joined([
    `${counted(knees.length, 'knee')}, best first:`,
    shortTable(['#', ...labels(result), 'MCF', 'Weights'], knees, row, 'r', 50),
  ]);
}

function subfrontSection(result: Result, subfront: Subfront): string {
  const shape = `${subfront.shape} of size ${formatNumber(subfront.size)}`;
  const centres = listed(subfront.centres.map(({ lambda }) => formatWeights(lambda)));
  const ranges = labels(result).map((label, i) => {
    const sorted = Float64Array.from(subfront.points, ({ f }) => f[i]).sort();
    return [label, formatObjective(result, i, sorted[0]), formatObjective(result, i, sorted.at(-1))];
  });
  return joined([
    wrap(`Sub-front: ${shape} around λ = ${centres}. ${describeGrid(subfront)}`),
    wrap(`${describeSubfront(subfront)} ${MCM_MEANING}`),
    subfront.count > 0 && `\n${table([['Inside', 'From', 'To'], ...ranges], 'lr')}`,
  ]);
}

function frontSection(result: Result, front: FrontPoint[]): string {
  const spread = spreadOf([...front].sort(byObjectives), MOST_ROWS);
  const pieces = new Set(front.map(({ piece }) => piece)).size;
  const unreached = front.filter(({ supported }) => !supported).length;
  const rows = spread.map((point) => [
    ...values(result, point),
    formatMcf(point.mcf),
    `${point.piece + 1}`,
    point.supported ? 'yes' : 'no',
  ]);
  return joined([
    `${counted(front.length, 'point')} in ${counted(pieces, 'piece')}.`,
    unreached > 0 && `Weights alone cannot reach ${formatNumber(unreached)} of them.`,
    table([[...labels(result), 'MCF', 'Piece', 'Supported'], ...rows], 'r'),
    spread.length < front.length && `  ${spread.length} are shown: see --csv or --json for all.`,
  ]);
}

function noteSection({ code, message, remedy }: Note): string {
  const how = remedy
    ? ` To apply: --${remedy.option} ${remedy.value}, or "option ${remedy.option} = ${remedy.value}" in the file.`
    : '';
  return wrap(`Note (${code}): ${message}${how}`, '  ');
}

function answerSections(result: Result): (string | false | undefined)[] {
  const { point, knees, nbi, subfront, front } = result;
  const chosen = leadOf(result);
  return [
    joined([
      joined([result.title, headline(result)], ': '),
      result.message && wrap(result.message),
      result.knee && wrap(describeAnswer(result).join(' ')),
      wrap(describeCertainty(result) ?? ''),
    ]),
    result.conflict &&
      shortTable(['These cannot hold together:'], result.conflict, (name) => [`  ${name}`], 'l', MOST_ROWS),
    ...(chosen ? pointSections(result, chosen) : []),
    point?.jacobian && !isAllDiscrete(result) ? jacobianSection(result, point.jacobian) : undefined,
    knees && kneesSection(result, knees),
    subfront && subfrontSection(result, subfront),
    front?.length ? (isDiscrete(result) ? choiceFront : frontSection)(result, front) : undefined,
    nbi &&
      joined(['Second opinion, by normal-boundary intersection:', table([labels(result), values(result, nbi)], 'r')]),
    ...notesOf(result).map(noteSection),
  ];
}

/** A result for a person: `problems` points into the file, and `report` is the answer. Either may be empty. */
export function describe({ file, request }: Call, text: string, result: Result): { problems: string; report: string } {
  const lines = text.split(/\r\n|\r|\n/);
  const marks = (result.marks ?? []).slice(0, MOST_ROWS);
  const problems = [
    // The result's own message stands among the diagnostics when the call is at fault, and then no line is to blame.
    ...result.diagnostics.map((each) =>
      each.message === result.message ? `snee: error: ${each.message}` : excerpt(file, lines, each.severity, each),
    ),
    ...marks.map((mark) => excerpt(file, lines, 'error', mark)),
  ];
  if (result.status === 'invalid') {
    const isExplained = result.diagnostics.some(({ severity }) => severity === 'error');
    return { problems: joined([...problems, !isExplained && `snee: error: ${result.message}`]), report: '' };
  }
  if (request.command === 'check' && result.status === 'ok') {
    return {
      problems: joined(problems),
      report: `${file}: no errors${problems.length ? `, ${counted(problems.length, 'warning')}` : ''}`,
    };
  }
  return { problems: joined(problems), report: joined(answerSections(result), '\n\n') };
}
