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
  describeCertainty,
  describeChoices,
  discreteBlocks,
  formatBlock,
  isDiscrete,
  isSwitches,
  listDesigns,
  withUnit,
} from '../report';
import type { Point, Result } from '../api/result';

const MOST_NAMED = 8;
const MOST_VARIABLES = 12;
/** In characters. A table's cell can be of any length. */
const LONGEST_HINT = 80;
const LONGEST_VALUE = 200;

function shortened(text: string, most: number): string {
  const characters = [...text.replace(/\s+/g, ' ')];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : characters.join('');
}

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
function pointTable(result: Result, point: Point): string {
  const { lambda, f, jacobian } = point;
  const objectives = result.objectives ?? [];
  const heading = ['Objective', 'Weight', 'Value'];
  const rows = objectives.map((objective, i) => [
    axisLabel(objective),
    formatWeight(lambda[i]),
    formatObjective(result, i, f[i]),
  ]);
  const measured = isMeasured(result, point);
  // The weights of such a design only say where it lies.
  if (!measured && point.supported === false) return table([heading, ...rows].map(([name, , value]) => [name, value]));
  if (!jacobian || !measured) return table([heading, ...rows]);
  const norms = columnNorms(jacobian);
  const cells = (values: number[]): string[] => values.map((value) => formatWithin(value, Math.max(...norms)));
  return table([
    [...heading, 'Jacobian', ...objectives.map(({ name }) => name)],
    ...rows.map((row, i) => [...row, jacobianRowName(objectives[i]), ...cells(jacobian[i])]),
    ['', '', '', 'column norm', ...cells(norms)],
  ]);
}

/** With choices, a design at a corner stays put and then jumps, so its Jacobian is zeros and its MCF says nothing. */
function isMeasured(result: Result, { corner, jacobian }: Point): boolean {
  return !isDiscrete(result) || (!corner && jacobian !== null);
}

/** One paragraph, which wraps, and not a row for each. */
function designLine(result: Result, point: Point): string {
  const { entries, rest } = listDesigns(result, [point]);
  const shown = entries.slice(0, MOST_VARIABLES).map((entryOf) => {
    const { name, unit, text, block, isWords } = entryOf();
    const value = block ? formatBlock(result, point, block) : text(0);
    const words = literal(`${name} = ${shortened(withUnit(value, unit), LONGEST_VALUE)}`);
    return isWords ? words : words.replaceAll(' ', '&nbsp;');
  });
  const more = entries.length > shown.length ? [`${formatNumber(entries.length - shown.length)} more`] : [];
  // A list of the entries that are on has commas of its own.
  const list = [...shown, ...more].join(discreteBlocks(result).some(isSwitches) ? '; ' : ', ');
  return `**Design:** ${[list, literal(rest ?? '')].filter(Boolean).join('. ')}`;
}

function lead(result: Result, point: Point): string {
  const weights = `λ = ${literal(formatWeights(point.lambda))}`;
  const isReached = point.supported !== false;
  if (isMeasured(result, point))
    return `**MCF ${formatMcfOf(point)}** ${isReached ? 'at' : 'out of reach of weights, with local'} ${weights}`;
  return `**${literal(choicesIn(result, point))}** ${isReached ? `at ${weights}` : 'out of reach of weights'}`;
}

function choicesIn(result: Result, point: Point): string {
  return shortened(describeChoices(result, point), LONGEST_HINT);
}

function pointParagraphs(result: Result, point: Point): string[] {
  const active = bindingFirst(point.active);
  return [
    lead(result, point),
    pointTable(result, point),
    designLine(result, point),
    literal(describeCertainty(result) ?? ''),
    isMeasured(result, point) ? `**MCF:** ${literal(describeMcf(point))}` : '',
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
export function atHint(result: Result): string | undefined {
  const { status, point } = result;
  if (status !== 'ok' || !point) return status === 'invalid' ? undefined : status.replace('-', ' ');
  const mcf = isMeasured(result, point) && `MCF ${formatMcfOf(point)}`;
  return [isDiscrete(result) && choicesIn(result, point), mcf].filter(Boolean).join('; ');
}
