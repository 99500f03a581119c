import Papa from 'papaparse';
import type { Result, Sample } from '../api/result';
import { axisLabel } from './format';
import { samePoint, variableInfo } from './standings';

type Row = Sample & { kind: string; mcf?: number | null; supported?: boolean; piece?: number };

/** A spreadsheet set to another separator splits a cell at `;` or a tab, so no formula may follow one either. */
function inert(text: string): string {
  return text.replace(/(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@])/g, "'");
}

function rowsOf(result: Result): Row[] {
  const { knee, knees = [], point, nbi, subfront, front = [] } = result;
  const named = (kind: string, samples: readonly (Sample | undefined)[]): Row[] =>
    samples.flatMap((sample) => (sample ? [{ ...sample, kind }] : []));
  const finished = result.status === 'ok';
  return [
    ...named(finished ? 'knee' : 'best so far', [knee]),
    ...named(
      'other knee',
      knees.filter((other) => !knee || !samePoint(result, knee, other)),
    ),
    ...named('point', [point]),
    ...named('second opinion', [nbi]),
    ...named('centre', knee ? [] : (subfront?.centres ?? [])),
    ...named('sub-front', subfront?.points ?? []),
    ...named(finished ? 'front' : 'front so far', front),
  ];
}

/** One row for each point, at full precision. The byte-order mark makes Excel read units such as m³ rightly. */
export function toCsv(result: Result): string {
  const objectives = result.objectives ?? [];
  const traced = Boolean(result.front);
  const fields = [
    'kind',
    ...objectives.map(axisLabel),
    ...objectives.map(({ name }) => `weight of ${name}`),
    'MCF',
    ...(traced ? ['supported', 'piece'] : []),
    ...(result.variables ?? []).map((_, i) => axisLabel(variableInfo(result, i))),
  ].map(inert);
  const data = rowsOf(result).map((row) => [
    row.kind,
    ...row.f,
    ...row.lambda,
    row.mcf,
    ...(traced ? [row.supported, row.piece] : []),
    ...row.x,
  ]);
  return `\uFEFF${Papa.unparse([fields, ...data])}\r\n`;
}
