// The columns by which a front's table names each design's choices, and says what changes from its neighbour.
import type { FrontPoint, Result, VariableBlock } from '../api/result';
import {
  chosenRow,
  describeChanges,
  describePlace,
  discreteBlocks,
  formatBriefly,
  formatCell,
  isTable,
  isWorkbook,
  type Chosen,
} from './choices';
import { axisLabel } from './format';
import { leadOf } from './lead';
import { cellOf, columnName, columnsBeside } from './listing';
import { tag, type Content } from './markup';
import type { Axis, Spot } from './plot/figure';
import { byObjectives, samePoint } from './standings';

const MOST_DECLARATIONS = 12;
const MOST_CELLS = 8;
/** Longer text, such as a time stamp, would push the other columns out of view. */
const LONG_CELL = 20;

/** In the panel, `text` as a link to a chosen row's line in its table. VS Code shows no workbooks. */
export function atRow(result: Result, design: Chosen, block: VariableBlock, text: string): Content {
  const [row, { table }] = [chosenRow(result, design, block), block];
  if (!row || table === undefined) return text;
  const title = describePlace(block, row);
  return isWorkbook(table)
    ? tag('span', { title }, text)
    : tag('a', { 'data-line': row.line, 'data-table': table, title }, text);
}

/** One for each discrete declaration. */
export function choiceAxes(result: Result): Axis[] {
  return discreteBlocks(result)
    .slice(0, MOST_DECLARATIONS)
    .map((block): Axis => {
      const isNumber = block.size === 1 && (block.kind === 'integer' || block.kind === 'listed');
      const text = (spot: Spot): string => formatBriefly(result, spot, block);
      return {
        label: axisLabel(block),
        value: (spot) => (isNumber ? (spot.x?.[block.offset] ?? NaN) : NaN),
        text,
        isWords: !isNumber,
        content: (spot) => atRow(result, spot, block, text(spot)),
      };
    });
}

/** A table's columns that tell the rows of its front apart, other than its index and the objectives themselves. */
export function cellAxes(result: Result): Axis[] {
  const { front = [], blocks = [] } = result;
  const first = isTable(result) && front.length > 0 ? chosenRow(result, front[0], blocks[0]) : undefined;
  if (!first) return [];
  const cell = (spot: Spot, column: string): ReturnType<typeof cellOf> =>
    cellOf(chosenRow(result, spot, blocks[0]), column);
  const isObjective = (column: string): boolean =>
    front[0].f.some((_, i) => front.every((point) => point.f[i] === cell(point, column)));
  const offsetOf = (point: FrontPoint, column: string): number => Number(cell(point, column)) - point.x[0];
  const isIndex = (column: string): boolean =>
    front.every((point) => offsetOf(point, column) === offsetOf(front[0], column));
  const isLong = (column: string): boolean => formatCell(first.cells[column]).length > LONG_CELL;
  return columnsBeside(first)
    .filter((column) => front.some((point) => cell(point, column) !== first.cells[column]))
    .filter((column) => !isObjective(column) && !isIndex(column))
    .sort((a, b) => Number(isLong(a)) - Number(isLong(b)))
    .slice(0, MOST_CELLS)
    .map((column) => ({
      label: columnName(result, blocks[0], column),
      value: (spot) => {
        const value = cell(spot, column);
        return typeof value === 'number' ? value : NaN;
      },
      text: (spot) => formatCell(cell(spot, column)),
    }));
}

/** With two objectives a front has an order, and so neighbours. With more, designs are told from the one that leads. */
export function changeAxes(result: Result): Axis[] {
  const { objectives = [], front = [] } = result;
  const lead = leadOf(result);
  const axis = (label: string, from: (spot: Spot) => Chosen | undefined): Axis => ({
    label,
    value: () => NaN,
    isWords: true,
    text: (spot) => {
      const other = from(spot);
      return other ? describeChanges(result, other, spot) : '';
    },
  });
  if (isTable(result) || front.length === 0) return [];
  if (objectives.length > 2) return lead ? [axis('Change from the recommendation', () => lead)] : [];
  const sorted = [...front].sort(byObjectives);
  const before = (spot: Spot): FrontPoint | undefined =>
    sorted.findLast((point) => point.f[0] < spot.f[0] && !samePoint(result, point, spot, 1e-9));
  return [axis(`Change from the next lower ${objectives[0].name}`, before)];
}
