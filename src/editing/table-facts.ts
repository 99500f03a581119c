import { grouped, plural } from '../language/finding';
import type { Fit } from '../language/model';
import type { Column, Definition } from '../language/syntax/tree';
import type { Rows } from '../language/tables/rows';
import type { Analysis } from './analysis';
import { pathOf, readRows } from './columns';
import { fact, literal, paragraphs } from './markdown';
import { number } from './numbers';
import type { Solution } from './solution';
import type { Document } from './types';

const MOST_LISTED = 20;
const DIGITS = 7;

export function listed(all: readonly string[]): string {
  return all.slice(0, MOST_LISTED).join(', ') + (all.length > MOST_LISTED ? ', …' : '');
}

export function describeRows(rows: Rows): string {
  const namesOf = (numeric: boolean): string => listed(rows.names.filter((_, k) => rows.isNumeric(k) === numeric));
  return paragraphs(
    `**Table** of ${plural(rows.count, 'row')}`,
    fact('Columns of numbers', namesOf(true)),
    fact('Columns of text', namesOf(false)),
  );
}

export function describeCells(rows: Rows, heading: string): string {
  const column = rows.find(heading);
  let [count, low, high] = [0, Infinity, -Infinity];
  for (const value of rows.numbers(column).values) {
    if (Number.isNaN(value)) continue;
    count++;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  if (count === 0) {
    const texts = rows.texts(column).texts.filter((text) => text !== '');
    return paragraphs(`**Column** of ${plural(texts.length, 'different text')}`, literal(listed(texts)));
  }
  const range = literal(`from ${number(low, DIGITS)} to ${number(high, DIGITS)}`);
  const lacking = count < rows.count && fact('Rows with no number', grouped(rows.count - count));
  return paragraphs(`**Column** of ${plural(count, 'number')}, ${range}`, lacking);
}

function cellText(cell: number | string | null): string {
  return typeof cell === 'number' ? number(cell, DIGITS) : (cell ?? 'empty');
}

export function describeColumn(document: Document, column: Column, solution?: Solution): string | undefined {
  const { target, heading } = column;
  const chosen = target.definition && solution?.rowOf(target.definition);
  return readRows(document, pathOf(column), (rows) => {
    const cell = chosen && cellText(chosen.cells[rows.names[rows.find(heading.text)]]);
    return paragraphs(
      describeCells(rows, heading.text),
      solution && chosen && fact(solution.where, `${cell}, for ${chosen.label}`),
    );
  });
}

export function choiceFacts(
  document: Document,
  { model }: Analysis,
  definition: Definition,
  solution?: Solution,
): (string | undefined)[] {
  const { statement, name } = definition;
  const skipped = model.choices?.find((choice) => choice.name === name.text)?.skipped;
  const chosen = solution?.rowOf(definition);
  const cells = Object.entries(chosen?.cells ?? {}).map(([heading, cell]) => `${heading} ${cellText(cell)}`);
  const lack = skipped?.columns.length ? `, with no number in ${listed(skipped.columns)}` : '';
  return [
    '**Choice** of one row',
    readRows(document, statement.kind === 'choose' ? statement.path?.text : undefined, describeRows),
    skipped?.rows ? fact('Left out', `${plural(skipped.rows, 'row')}${lack}`) : undefined,
    solution && chosen && fact(solution.where, `${solution.nameOfRow(definition)}: ${listed(cells)}`),
  ];
}

export function describeFit({ quality, inputs, skipped }: Fit): string {
  const { runs, r2, r2LeaveOneOut } = quality;
  const ranges = inputs.map(({ name, low, high }) => `${name} from ${number(low, DIGITS)} to ${number(high, DIGITS)}`);
  return paragraphs(
    fact(`Fitted to ${plural(runs, 'run')}`, listed(ranges)),
    skipped > 0 && fact('Left out', `${plural(skipped, 'row')}, with a number missing`),
    fact('R²', `${number(r2)}, and leave-one-out ${r2LeaveOneOut === null ? 'none' : number(r2LeaveOneOut)}`),
  );
}
