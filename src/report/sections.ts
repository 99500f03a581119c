import type { Note, Point, Result, ShapeSummary, Subfront } from '../api/result';
import {
  axisLabel,
  formatMcf,
  formatMcm,
  formatNumber,
  formatPercent,
  formatWeights,
  formatWithin,
  withUnit,
} from './format';
import { indicesTo, tableOf, tag, type Content, type Table, type Tag } from './markup';
import type { Spot } from './plot/figure';
import { bindingRows, EFFECT_HEADING, effectMeaning, exchangeRates, type Traded } from './rates';
import { columnNorms, formatObjective, standings } from './standings';
import { describeZeros, mattersFirst, variableFormatter, variableInfo } from './variables';
import { describeAnswer, describeMcf, formatMcfOf, headline, JACOBIAN_MEANING, jacobianRowName } from './words';

export function section(title: string, ...children: Content[]): Tag {
  return tag('section', { 'aria-label': title }, tag('h3', {}, title), children);
}

export function hint(...text: Content[]): Tag {
  return tag('p', { class: 'hint' }, text);
}

/** In the panel, a link to a line of the file. */
function atLine(text: string, line: number | undefined): Content {
  return !line ? text : tag('a', { 'data-line': line, title: `Line ${line}` }, text);
}

export function verdict(result: Result): Content {
  return [
    tag('h2', { class: result.status === 'ok' ? 'headline' : 'headline unfinished' }, headline(result)),
    tag('p', { class: 'lead' }, [result.message, ...describeAnswer(result)].join(' ').trim()),
  ];
}

/** Where in the file a failure comes from. */
export function causes({ diagnostics, marks = [], conflict, runaway }: Result): Content {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  // A mark only repeats the result's message.
  const lines = [...new Set(marks.map(({ line }) => line))].sort((a, b) => a - b);
  const names = (title: string, list: string[] | undefined): Content =>
    Boolean(list?.length) && tableOf(title, [title], list ?? [], (name) => [name]);
  return tag(
    'div',
    { class: 'causes' },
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
  ].includes(code);
}

export function noteBox(note: Note, remedy?: Content): Tag {
  return tag(
    'div',
    { class: isRemark(note) ? 'note' : 'note warning', role: 'note', 'data-code': note.code },
    tag('span', {}, note.message),
    remedy,
  );
}

/** Each objective's value, placed on a bar between its worst and its best. */
export function objectiveBars(result: Result, point: Pick<Spot, 'f'>): Tag {
  const rows = standings(result, point).map(({ objective, value, best, worst, share }, i) => {
    const { name, unit, sense, line } = objective;
    const end = (word: string, at: number | null): Tag =>
      tag('span', {}, at === null ? `no ${word}` : `${word} ${formatObjective(result, i, at)}`);
    const meter =
      share !== undefined &&
      tag('div', {
        class: 'bar',
        role: 'meter',
        'aria-label': `${name}, from worst to best`,
        'aria-valuenow': Math.round(100 * share),
        style: `--share: ${formatPercent(share, 1)}`,
      });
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
  const { sentences, caveat } = exchangeRates(result, point);
  const items = sentences.map((sentence) => tag('li', {}, `${sentence}.`));
  return caveat && section('Exchange rates', tag('ul', { class: 'rates' }, items), hint(caveat));
}

/** Those variables that the point carries. */
export function variableSection(result: Result, x: NonNullable<Spot['x']>): Tag {
  const total = result.variables?.length ?? 0;
  const values = indicesTo(total).map((index) => x[index] ?? 0);
  const order = mattersFirst(result, values);
  const known = order.listed.filter((index) => index in x);
  const kept = Object.keys(x).length;
  const format = variableFormatter(result, values);
  const table = tableOf('Variables', ['Variable', 'Value'], known, (index) => {
    const { name, unit, line } = variableInfo(result, index);
    return [atLine(name, line), withUnit(format(index), unit)];
  });
  return section(
    'Variables',
    { ...table, key: (row) => result.variables?.[known[row]] ?? '' },
    kept < total
      ? hint(`Plots keep ${formatNumber(kept)} of the ${formatNumber(total)} variables.`)
      : order.zeros.length > 0 && hint(describeZeros(order)),
  );
}

export function bindingSection(result: Result, { active }: Point): Tag {
  if (active.length === 0) return section('Binding constraints', hint('None: no constraint or bound holds it back.'));
  const rows = bindingRows(result, active);
  const table = tableOf('Binding constraints', ['Constraint', EFFECT_HEADING], rows, ({ label, line, effect }) => [
    atLine(label, line),
    effect,
  ]);
  return section(
    'Binding constraints',
    { ...table, key: (row) => rows[row].names.join(' ') },
    hint(effectMeaning(active)),
  );
}

export function balance(
  point: Pick<Spot, 'lambda' | 'mcf'> & Partial<Pick<Point, 'jacobian' | 'corner'>>,
  explained = true,
): Content {
  const { lambda, mcf } = point;
  return [
    tag(
      'p',
      { class: 'facts' },
      tag('span', {}, 'Weights ', tag('b', { class: 'weights' }, `λ = ${formatWeights(lambda)}`)),
      ' ',
      mcf !== undefined && tag('span', {}, 'MCF ', tag('b', { class: 'mcf' }, formatMcfOf({ ...point, mcf }))),
    ),
    explained && mcf !== undefined && hint(describeMcf({ ...point, mcf })),
  ];
}

export function jacobianSection({ objectives = [] }: Result, { jacobian, corner }: Point): Content {
  if (!jacobian) return undefined;
  if (corner) return section('Jacobian', hint('Zero, since the point is a corner of the front.'));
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

/** `name` makes the first cell of each row from the knee's rank, counted from 0. */
export function kneeTable(result: Result, name: (rank: number) => Content): Table {
  const head = ['Knee', ...(result.objectives ?? []).map(axisLabel), 'MCF'];
  return tableOf('Knees', head, result.knees ?? [], ({ f, mcf }, rank) => [
    name(rank),
    ...f.map((value, i) => formatObjective(result, i, value)),
    formatMcf(mcf),
  ]);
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
