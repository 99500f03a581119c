import type { Note, Point, Result, Selected, ShapeSummary, Subfront } from '../api/result';
import { describeCertainty } from './certainty';
import { isAllDiscrete, isDiscrete } from './choices';
import { axisLabel, formatMcf, formatMcm, formatNumber, formatPercent, formatWeights, formatWithin } from './format';
import { tableOf, tag, type Content, type Table, type Tag } from './markup';
import { leadOf, setsKneeAside } from './lead';
import type { Spot } from './plot/figure';
import { bindingRows, EFFECT_HEADING, effectMeaning, exchangeRates, type Traded } from './rates';
import { columnNorms, formatObjective, standings } from './standings';
import {
  CHOICES_HELD,
  NO_DERIVATIVES,
  UNREACHED_CHOICE,
  describeAnswer,
  describeMcf,
  formatMcfOf,
  headline,
  JACOBIAN_MEANING,
  jacobianRowName,
} from './words';

export function section(title: string, ...children: Content[]): Tag {
  return tag('section', { 'aria-label': title }, tag('h3', {}, title), children);
}

export function hint(...text: Content[]): Tag {
  return tag('p', { class: 'hint' }, text);
}

/** In the panel, a link to a line of the file. */
export function atLine(text: string, line: number | undefined): Content {
  return !line ? text : tag('a', { 'data-line': line, title: `Line ${line}` }, text);
}

export function verdict(result: Result): Content {
  const certainty = describeCertainty(result);
  return [
    tag('h2', { class: result.status === 'ok' ? 'headline' : 'headline unfinished' }, headline(result)),
    tag('p', { class: 'lead' }, [result.message, ...describeAnswer(result)].join(' ').trim()),
    certainty && tag('p', { class: 'certainty' }, certainty),
  ];
}

/** Where in the file a failure comes from. */
export function causes({ status, diagnostics, marks = [], conflict, runaway }: Result): Content {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  // A mark only repeats the result's message.
  const lines = [...new Set(marks.map(({ line }) => line))].sort((a, b) => a - b);
  const names = (title: string, list: string[] | undefined): Content =>
    Boolean(list?.length) && tableOf(title, [title], list ?? [], (name) => [name]);
  return tag(
    'div',
    { class: 'causes' },
    status === 'internal-error' && hint('“Snee: Show log”, or --debug on the command line, shows where it happened.'),
    names('These cannot hold together', conflict),
    names('These run away', runaway),
    lines.length > 0 &&
      tag(
        'p',
        { class: 'facts' },
        lines.map((line) => atLine(`Line ${line}`, line)),
      ),
    errors.length > 0 &&
      tableOf('Causes', ['Where', 'What is wrong'], errors, ({ line, message }) => [
        atLine(`Line ${line}`, line),
        message,
      ]),
  );
}

/** Whether a note only informs, as against a warning that the answer may not be what the user wants. */
export function isRemark({ code }: Note): boolean {
  return [
    'local',
    'second-opinion',
    'coarse-grid',
    'corner',
    'degenerate',
    'no-tradeoff',
    'flat-stretch',
    'no-bulge',
    'discrete',
    'more-points',
    'fitted',
  ].includes(code);
}

export function noteBox(note: Note, remedy?: Content, isWarning = !isRemark(note)): Tag {
  return tag(
    'div',
    { class: isWarning ? 'note warning' : 'note', role: 'note', 'data-code': note.code },
    tag('span', {}, note.message),
    remedy,
  );
}

/** Notes that describe the point that a result leads with, and so not one that the user has selected. */
export function isOfOnePoint({ code }: Note): boolean {
  return ['corner', 'degenerate', 'flat-stretch', 'discrete'].includes(code);
}

/** Each objective's value, placed on a bar between its worst and its best, with another point's `beside` it. */
export function objectiveBars(
  result: Result,
  point: Pick<Spot, 'f'>,
  beside?: Pick<Spot, 'f'> & { name: string },
): Tag {
  const others = beside && standings(result, beside);
  const rows = standings(result, point).map(({ objective, value, best, worst, share }, i) => {
    const { name, unit, sense, line } = objective;
    const end = (word: string, at: number | null): Tag =>
      tag('span', {}, at === null ? `${word} unknown` : `${word} ${formatObjective(result, i, at)}`);
    const other = others?.[i];
    const meter =
      share !== undefined &&
      tag(
        'div',
        {
          class: 'bar',
          role: 'meter',
          'aria-label': `${name}, from worst to best`,
          'aria-valuenow': Math.round(100 * share),
          style: `--share: ${formatPercent(share, 1)}`,
        },
        other?.share !== undefined && tag('i', { style: `--share: ${formatPercent(other.share, 1)}` }),
      );
    return tag(
      'div',
      { class: 'objective', role: 'listitem' },
      tag(
        'div',
        { class: 'name' },
        atLine(name, line),
        ' ',
        tag('span', { class: 'hint' }, sense === 'minimize' ? 'less is better' : 'more is better'),
      ),
      tag('div', { class: 'value' }, tag('b', {}, formatObjective(result, i, value)), unit && ` ${unit}`),
      beside &&
        other &&
        tag('div', { class: 'other hint' }, `◇ ${beside.name} ${formatObjective(result, i, other.value)}`),
      result.payoff &&
        tag('div', { class: 'standing' }, meter, tag('div', { class: 'ends' }, end('worst', worst), end('best', best))),
    );
  });
  return tag(
    'div',
    { class: rows.length > 3 ? 'objectives many' : 'objectives', role: 'list', 'aria-label': 'Objectives' },
    rows,
  );
}

export function rateSection(result: Result, point: Traded): Content {
  const { sentences, changes, caveat } = exchangeRates(result, point);
  const items = sentences.map((sentence, i) => {
    const change = changes?.[i] ?? '';
    const link = change && tag('a', { 'data-neighbour': i, title: 'The design that this step leads to' }, change);
    return tag('li', {}, sentence.slice(0, sentence.length - change.length), link, '.');
  });
  return (
    caveat &&
    section(
      isAllDiscrete(result) ? 'Steps to other designs' : 'Exchange rates',
      tag('ul', { class: 'rates' }, items),
      hint(caveat),
    )
  );
}

export function bindingSection(result: Result, { active, trades }: Partial<Pick<Point, 'active' | 'trades'>>): Content {
  // A sample, or a best so far, is a bare point.
  if (!active || !trades) return undefined;
  // Whole values are held back by constraints that they do not touch, and gain nothing from a little loosening.
  if (isAllDiscrete(result)) return undefined;
  if (active.length === 0)
    return !isDiscrete(result) && section('Binding constraints', hint('None: no constraint or bound holds it back.'));
  const rows = bindingRows(result, active);
  const table = tableOf('Binding constraints', ['Constraint', EFFECT_HEADING], rows, ({ label, line, effect }) => [
    atLine(label, line),
    effect,
  ]);
  return section(
    'Binding constraints',
    { ...table, key: (row) => rows[row].names.join(' ') },
    hint(effectMeaning(result, active)),
  );
}

export function balance(
  result: Result,
  point: Pick<Spot, 'lambda' | 'mcf'> & Partial<Pick<Point, 'jacobian' | 'corner'>>,
): Content {
  const { lambda } = point;
  const mcf = isAllDiscrete(result) ? undefined : point.mcf;
  return [
    tag(
      'p',
      { class: 'facts' },
      tag('span', {}, 'Weights ', tag('b', { class: 'weights' }, `λ = ${formatWeights(lambda)}`)),
      ' ',
      mcf !== undefined &&
        tag('span', {}, 'Maximal-change function (MCF) ', tag('b', { class: 'mcf' }, formatMcfOf({ ...point, mcf }))),
    ),
    mcf !== undefined && hint(describeMcf({ ...point, mcf }), isDiscrete(result) && ` ${CHOICES_HELD}`),
    isAllDiscrete(result) && hint(NO_DERIVATIVES),
  ];
}

export function jacobianSection(
  { objectives = [] }: Result,
  { jacobian, corner }: Partial<Pick<Point, 'jacobian' | 'corner'>>,
): Content {
  if (!jacobian) return undefined;
  if (corner) return section('Jacobian', hint('Zero, as at every corner of the front.'));
  const largest = Math.max(...jacobian.flat().map(Math.abs));
  const cell = (value: number): Tag =>
    tag(
      'span',
      {
        class: value < 0 ? 'heat better' : 'heat worse',
        style: `--heat: ${formatPercent(Math.abs(value) / (largest || 1))}`,
      },
      formatWithin(value, largest),
    );
  const rows: Content[][] = [
    ...jacobian.map((row, i) => [jacobianRowName(objectives[i]), ...row.map(cell)]),
    [
      'column norm',
      ...columnNorms(jacobian).map((norm) => tag('span', { class: 'heat' }, formatWithin(norm, largest))),
    ],
  ];
  const table = tableOf('Jacobian', ['weight of', ...objectives.map(({ name }) => name)], rows, (row) => row);
  return section('Jacobian', table, hint(`${JACOBIAN_MEANING} Blue is better and orange worse.`));
}

/** The weights, the MCF and the Jacobian: of the selected design, or else of the paper's knee. */
export function mathematics(result: Result, selected: Selected | undefined): Content {
  const point = selected ?? result.knee ?? leadOf(result);
  if (!point) return undefined;
  const { lambda, mcf, supported } = point;
  return [
    section(
      !selected && setsKneeAside(result) ? 'Balance at the knee' : 'Balance',
      balance(result, result.status === 'ok' ? point : { lambda, mcf }),
      supported === false &&
        hint(
          isDiscrete(result) ? UNREACHED_CHOICE : 'No weights lead to this design: these give the front’s slope here.',
        ),
    ),
    !isAllDiscrete(result) && jacobianSection(result, point),
  ];
}

/** `name` makes the first cell of each row from the knee's rank, counted from 0. */
export function kneeSection(result: Result, name: (rank: number) => Content): Tag {
  const { objectives = [], knees = [] } = result;
  const table = tableOf('Knees', ['Knee', ...objectives.map(axisLabel), 'MCF'], knees, ({ f, mcf }, rank) => [
    name(rank),
    ...f.map((value, i) => formatObjective(result, i, value)),
    formatMcf(mcf),
  ]);
  const order = 'One on each bulge, in the order of the maximal-change function (MCF) and then of the weighted sum.';
  return section(`${knees.length} knees`, hint(order), table);
}

/** How far each objective ranges inside the sub-front. */
export function subfrontRanges(result: Result): Content {
  const { objectives = [], grid, subfront } = result;
  const inside = (i: number): number[] =>
    grid?.f[i].filter((_, k) => grid.inside[k]) ?? subfront?.points.map(({ f }) => f[i]) ?? [];
  return (
    Boolean(subfront?.count) &&
    tableOf('Ranges of the sub-front', ['Inside', 'From', 'To'], objectives, (objective, i) => {
      const sorted = Float64Array.from(inside(i)).sort();
      return [axisLabel(objective), formatObjective(result, i, sorted[0]), formatObjective(result, i, sorted.at(-1))];
    })
  );
}

export const SHAPE_NAMES = { ellipsoid: 'Ellipsoid', ball: 'Ball', cassini: 'Cassini' } as const;

/** The three neighbourhoods side by side, as in the paper's Table 1. The one that is drawn is in bold. */
export function shapeTable(subfront: Subfront): Table {
  const shapes = subfront.shapes ?? [subfront];
  const row = (name: string, value: (summary: ShapeSummary) => string): Content[] => [
    name,
    ...shapes.map((each) => (each.shape === subfront.shape ? tag('b', {}, value(each)) : value(each))),
  ];
  const rows = [
    row('MCM', ({ mcm }) => formatMcm(mcm)),
    row('Share', ({ count }) => formatPercent(count / subfront.total, 1)),
    row('Points', ({ count }) => formatNumber(count)),
    row('Size', ({ size }) => formatNumber(size)),
  ];
  return tableOf('Shapes', ['Shape', ...shapes.map(({ shape }) => SHAPE_NAMES[shape])], rows, (cells) => cells);
}
