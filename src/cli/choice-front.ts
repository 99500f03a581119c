import type { FrontPoint, Result } from '../api/result';
import {
  axisLabel,
  byObjectives,
  counted,
  describeChanges,
  discreteBlocks,
  formatBlock,
  formatNumber,
  formatObjective,
  hasNote,
  isAllDiscrete,
  isTable,
} from '../report';
import { joined, printable, table, wrap } from './layout';

const MOST_ROWS = 40;
/** Choices that take more letters than this are given only as changes. */
const WIDEST_CHOICES = 44;
const MOST_NAMED = 60;
const MOST_CHANGES = 4;

/** `count` of the points, evenly spaced, with the first and the last. */
export function spreadOf<T>(points: readonly T[], count: number): T[] {
  const shown = Math.min(points.length, count);
  return Array.from(
    { length: shown },
    (_, k) => points[Math.round((k * (points.length - 1)) / Math.max(1, shown - 1))],
  );
}

function describeSize(result: Result, front: FrontPoint[]): string {
  const stretches = new Set(front.map(({ piece }) => piece)).size;
  const areLone = stretches === front.length;
  const count = counted(front.length, isTable(result) ? 'row' : areLone ? 'design' : 'point');
  const whole = hasNote(result, 'more-points') ? `A spread of ${count}` : count;
  const pieces = areLone ? '' : ` in ${counted(stretches, 'piece')}`;
  const unreached = front.reduce((sum, { supported }) => sum + Number(!supported), 0);
  return `${whole}${pieces}.${unreached > 0 ? ` Weights alone cannot reach ${formatNumber(unreached)} of them.` : ''}`;
}

/** The front of a model with choices: each design by name, with what changes from the one above. */
export function choiceFront(result: Result, front: FrontPoint[]): string {
  const { objectives = [] } = result;
  const sorted = [...front].sort(byObjectives);
  const isEnd = ({ piece }: FrontPoint, k: number): boolean =>
    piece !== sorted[k - 1]?.piece || piece !== sorted[k + 1]?.piece;
  const ends = objectives.length === 2 && !isAllDiscrete(result) ? sorted.filter(isEnd) : sorted;
  const shown = spreadOf(ends, MOST_ROWS);
  const blocks = discreteBlocks(result);
  const choices = shown.map((point) => blocks.map((block) => printable(formatBlock(result, point, block, MOST_NAMED))));
  const isOneValue = blocks.length === 1 && blocks[0].size === 1;
  const fits = isOneValue || choices.every((texts) => texts.join('  ').length <= WIDEST_CHOICES);
  const rows = shown.map((point, k) => [
    ...point.f.map((value, i) => formatObjective(result, i, value)),
    point.supported ? 'yes' : 'no',
    ...(fits ? choices[k] : []),
    ...(isOneValue ? [] : [k > 0 ? printable(describeChanges(result, shown[k - 1], point, MOST_CHANGES)) : '']),
  ]);
  const heading = [
    ...objectives.map(axisLabel),
    'Supported',
    ...(fits ? blocks.map(axisLabel) : []),
    ...(isOneValue ? [] : ['Change from the row above']),
  ];
  const which = shown.length === ends.length ? 'The ends of each piece' : shown.length;
  return joined([
    describeSize(result, front),
    !fits && wrap(`The first has ${blocks.map(({ name }, k) => `${name} ${choices[0][k]}`).join('; ')}.`, '  '),
    table([heading, ...rows], `${'r'.repeat(objectives.length + 1)}l`),
    shown.length < front.length && `  ${which} are shown: see --csv or --json for all.`,
  ]);
}
