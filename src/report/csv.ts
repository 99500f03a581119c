import Papa from 'papaparse';
import type { ChosenRow, Result } from '../api/result';
import { chosenRow, discreteBlocks } from './choices';
import { axisLabel } from './format';
import { companionOf, setsKneeAside } from './lead';
import { cellOf } from './listing';
import { inPieces } from './pieces';
import type { Spot } from './plot/figure';
import { frontSeries } from './series';
import { byObjectives, samePoint } from './standings';
import { variableInfo } from './variables';

type Row = Pick<Spot, 'lambda' | 'f' | 'x' | 'choices' | 'mcf' | 'supported'> & { kind: string; piece?: number };
type Cell = string | number | boolean | null | undefined;

interface Field {
  heading: string;
  of: (row: Row) => Cell;
}

/** The most that Excel and LibreOffice open. They drop the rest. */
const MOST_COLUMNS = 16_384;
/** Weights that lead to one corner give it again to within this share of the ranges. */
const REPEAT = 1e-9;

/** A spreadsheet set to another separator splits a cell at `;` or a tab, so no formula may follow one either. */
function inert(text: string): string {
  return text.replace(/(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@])/g, "'");
}

/** The front that the plots draw, in order. Where weights reach all of it, that is the grid, with its repeats. */
function frontOf(result: Result): readonly Spot[] {
  const { grid, front = [] } = result;
  const sorted = (grid ? frontSeries(result).flatMap(({ spots }) => spots) : [...front]).sort(byObjectives);
  return sorted.filter((spot, k) => k === 0 || !grid || !samePoint(result, spot, sorted[k - 1], REPEAT));
}

function rowsOf(result: Result): Row[] {
  const { knee, knees = [], point, nbi, subfront, selected, candidates = [] } = result;
  const named = (kind: string, samples: readonly (Omit<Row, 'kind'> | undefined)[]): Row[] =>
    samples.flatMap((sample) => (sample ? [{ ...sample, kind }] : []));
  const finished = result.status === 'ok';
  return [
    ...named('selected', [selected]),
    ...named('recommended', [setsKneeAside(result) ? result.recommended : undefined]),
    ...named(finished ? 'knee' : 'best so far', [knee]),
    ...named(
      'other knee',
      knees.filter((other) => !knee || !samePoint(result, knee, other)),
    ),
    ...named('even point', [setsKneeAside(result) ? undefined : companionOf(result)?.point]),
    ...candidates.flatMap((candidate) => named(inert(`candidate: ${candidate.name}`), [candidate])),
    ...named('point', [point]),
    ...named('second opinion', [nbi]),
    ...named('centre', knee ? [] : (subfront?.centres ?? [])),
    ...named('sub-front', subfront?.points ?? []),
    ...named(finished ? 'front' : 'front so far', frontOf(result)),
  ];
}

/** Each chosen row's label, and then its cells. */
function rowFields(result: Result, rows: readonly Row[]): Field[] {
  const field = (heading: string, of: Field['of']): Field => ({
    heading: inert(heading),
    of: (row) => {
      const cell = of(row);
      return typeof cell === 'string' ? inert(cell) : cell;
    },
  });
  return discreteBlocks(result)
    .filter(({ kind }) => kind === 'choice')
    .flatMap((block) => {
      const chosen = (row: Row | undefined): ChosenRow | undefined => row && chosenRow(result, row, block);
      return [
        field(`label of ${block.name}`, (row) => chosen(row)?.label),
        ...Object.keys(chosen(rows.find(chosen))?.cells ?? {}).map((column) =>
          field(`${block.name}.${column}`, (row) => cellOf(chosen(row), column)),
        ),
      ];
    });
}

function fieldsOf(result: Result): Field[] {
  const { objectives = [], variables = [], front } = result;
  const field = (heading: string, of: Field['of']): Field => ({ heading: inert(heading), of });
  return [
    field('kind', ({ kind }) => kind),
    ...objectives.map((objective, i) => field(axisLabel(objective), ({ f }) => f[i])),
    ...objectives.map(({ name }, i) => field(`weight of ${name}`, ({ lambda }) => lambda[i])),
    field('MCF', ({ mcf }) => mcf),
    ...(front ? [field('supported', ({ supported }) => supported), field('piece', ({ piece }) => piece)] : []),
    ...variables.map((_, i) => field(axisLabel(variableInfo(result, i)), ({ x }) => x?.[i])),
  ];
}

function* linesOf(result: Result): Generator<string> {
  const rows = rowsOf(result);
  const fields = [...fieldsOf(result), ...rowFields(result, rows)];
  const line = (cells: Cell[]): string => `${Papa.unparse([cells])}\r\n`;
  if (fields.length <= MOST_COLUMNS) {
    yield line(fields.map(({ heading }) => heading));
    for (const row of rows) yield line(fields.map(({ of }) => of(row)));
    return;
  }
  // A line for each value would pass a spreadsheet's million rows, so the table is turned on its side instead.
  for (let first = 0; first < rows.length; first += MOST_COLUMNS - 1) {
    const points = rows.slice(first, first + MOST_COLUMNS - 1);
    for (const { heading, of } of fields) yield line([heading, ...points.map(of)]);
  }
}

/**
 * One row for each point, at full precision, or one column for each where the variables would not fit across.
 * The byte-order mark makes Excel read units such as m³ rightly.
 */
export function* csvPieces(result: Result, { marked = true } = {}): Generator<string> {
  if (marked) yield '\uFEFF';
  yield* inPieces(linesOf(result));
}
