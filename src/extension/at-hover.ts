import {
  axisLabel,
  columnNorms,
  describeMcf,
  bindingFirst,
  formatMcfOf,
  jacobianRowName,
  formatNumber,
  formatObjective,
  formatWeight,
  formatWeights,
  formatWithin,
  headline,
  listed,
  mattersFirst,
  variableFormatter,
  variableInfo,
} from '../report';
import type { Point, Result } from '../api/result';

const MOST_NAMED = 8;
const MOST_VARIABLES = 12;

/** Markdown that shows `text` as it is: no link, image, HTML or table border can come of it. */
function literal(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

function table([heading, ...rows]: string[][]): string {
  // Hovers draw no borders and pad no cells.
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, i) => (i ? '&emsp;' : '') + literal(cell)).join(' | ')} |`;
  return [line(heading), `|${heading.map((_, i) => (i ? ' --: ' : ' :-- ')).join('|')}|`, ...rows.map(line)].join('\n');
}

function some(names: string[]): string {
  return literal(
    listed(
      names.length > MOST_NAMED
        ? [...names.slice(0, MOST_NAMED), `${formatNumber(names.length - MOST_NAMED)} more`]
        : names,
    ),
  );
}

/** The values and the Jacobian share their rows, since a hover has room for only a dozen lines. */
function pointTable(result: Result, { lambda, f, jacobian }: Point): string {
  const objectives = result.objectives ?? [];
  const heading = ['Objective', 'Weight', 'Value'];
  const rows = objectives.map((objective, i) => [
    axisLabel(objective),
    formatWeight(lambda[i]),
    formatObjective(result, i, f[i]),
  ]);
  if (!jacobian) return table([heading, ...rows]);
  const norms = columnNorms(jacobian);
  const cells = (values: number[]): string[] => values.map((value) => formatWithin(value, Math.max(...norms)));
  return table([
    [...heading, 'Jacobian', ...objectives.map(({ name }) => name)],
    ...rows.map((row, i) => [...row, jacobianRowName(objectives[i]), ...cells(jacobian[i])]),
    ['', '', '', 'column norm', ...cells(norms)],
  ]);
}

/** One paragraph, which wraps, and not a row for each. */
function designLine(result: Result, { x }: Point): string {
  const { listed: order, zeros } = mattersFirst(result, x);
  const format = variableFormatter(result, x);
  const shown = order.slice(0, MOST_VARIABLES).map((index) => {
    const { name, unit } = variableInfo(result, index);
    return literal(`${name} = ${format(index)}${unit ? ` ${unit}` : ''}`).replaceAll(' ', '&nbsp;');
  });
  const more = order.length > shown.length ? [`${formatNumber(order.length - shown.length)} more`] : [];
  const atZero = zeros.length > 0 ? [`${formatNumber(zeros.length)} at 0`] : [];
  return `**Design:** ${[...shown, ...more, ...atZero].join(', ')}`;
}

function pointParagraphs(result: Result, point: Point): string[] {
  const active = bindingFirst(point.active);
  const where = point.supported === false ? 'out of reach of weights, with local' : 'at';
  return [
    `**MCF ${formatMcfOf(point)}** ${where} λ = ${literal(formatWeights(point.lambda))}`,
    pointTable(result, point),
    designLine(result, point),
    `**MCF:** ${literal(describeMcf(point))}`,
    active.length > 0 ? `**Active constraints:** ${some(active.map(({ name }) => name))}` : 'No constraint is active.',
  ];
}

function failureParagraphs(result: Result): string[] {
  const error = result.diagnostics.find(({ severity }) => severity === 'error');
  return [
    `**${literal(headline(result))}**`,
    literal(error ? `Line ${error.line}: ${error.message}` : (result.message ?? '')),
  ];
}

/** The hover of an `at` line, as Markdown. */
export function atHover(result: Result): string {
  const paragraphs =
    result.status === 'ok' && result.point ? pointParagraphs(result, result.point) : failureParagraphs(result);
  return [...paragraphs, ...result.notes.map(({ message }) => `**Note:** ${literal(message)}`)]
    .filter(Boolean)
    .join('\n\n');
}

/** The inlay hint after an `at` line. Errors in the file have their squiggles, and get none. */
export function atHint({ status, point }: Result): string | undefined {
  if (status === 'ok' && point) return `MCF ${formatMcfOf(point)}`;
  return status === 'invalid' ? undefined : status.replace('-', ' ');
}
