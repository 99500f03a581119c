import type { Limit } from '../api/request';
import type { Result, VariableBlock } from '../api/result';
import { discreteBlocks, isDiscrete, isNamed } from './choices';
import { axisLabel, counted } from './format';
import { indicesTo } from './markup';
import { cellAxes, changeAxes, choiceAxes } from './neighbours';
import type { Axis, Figure, Series, Spot } from './plot/figure';
import { extentOf } from './plot/scale';
import { byFirstWeight, gridSpots } from './series';
import { blockOf, variableInfo } from './variables';
import { hasNote } from './words';

const MOST_VARIABLES = 6;
const FEW_VARIABLES = 3;
const TABLED_VARIABLES = 12;

export function objectiveFigure(result: Result, title: string, series: Series[], limits: Limit[] = []): Figure {
  const axes = (result.objectives ?? []).map((objective, i): Axis => ({
    label: axisLabel(objective),
    short: objective.name,
    better: objective.sense === 'minimize' ? 'low' : 'high',
    value: (spot) => spot.f[i],
    limit: limits.find((limit) => limit.objective === i)?.value,
  }));
  const choices = choiceAxes(result);
  const facts = (spot: Spot): [string, string][] => choices.map(({ label, text }) => [label, text?.(spot) ?? '']);
  return { title, axes, series, ...(isDiscrete(result) && { facts }) };
}

/** Says so where the points are not all that the front has. */
export function frontTitle(result: Result, title = 'The Pareto front'): string {
  const { front } = result;
  return front && hasNote(result, 'more-points') ? `${title}: a spread of ${counted(front.length, 'point')}` : title;
}

/** The same with the variables in its table: all of a few, and of many those that move most. */
export function frontFigure(result: Result, title: string, series: Series[], limits: Limit[] = []): Figure {
  const all = plottedVariables(result);
  const chosen = all.length <= TABLED_VARIABLES ? all : livelyVariables(result, series);
  const continuous = chosen
    .filter((index) => !blockOf(result, index)?.kind)
    .map((index) => variableAxis(result, index));
  // The changes are wide, so a few variables go before them.
  const [few, many] = continuous.length <= FEW_VARIABLES ? [continuous, []] : [[], continuous];
  const details = isDiscrete(result)
    ? [...choiceAxes(result), ...few, ...changeAxes(result), ...many, ...cellAxes(result)]
    : continuous;
  return {
    ...objectiveFigure(result, frontTitle(result, title), series, limits),
    details,
  };
}

function weightAxes(result: Result): Axis[] {
  return (result.objectives ?? []).map(({ name }, i) => ({
    label: `weight of ${name}`,
    short: `λ ${name}`,
    corner: `${name} only`,
    value: (spot) => spot.lambda[i],
    covers: [0, 1],
  }));
}

export function weightFigure(result: Result, title: string, series: Series[]): Figure {
  return { title, axes: weightAxes(result), series, simplex: true };
}

function variableAxis(result: Result, index: number, noise?: number): Axis {
  const variable = variableInfo(result, index);
  return { label: axisLabel(variable), short: variable.name, value: (spot) => spot.x?.[index] ?? NaN, noise };
}

/** The variables that the plots' points carry. A row's number is no quantity, and binaries go by name. */
export function plottedVariables(result: Result): number[] {
  const named = discreteBlocks(result).filter(isNamed);
  const isQuantity = (index: number): boolean =>
    !named.some(({ offset, size }) => index >= offset && index < offset + size);
  return (
    result.grid?.variables.filter(isQuantity) ??
    indicesTo(result.variables?.length ?? 0)
      .filter(isQuantity)
      .slice(0, 60)
  );
}

/** The largest size that each declaration's variables take, below a millionth of which a change is noise. */
function blockSizes(result: Result, series: Series[]): (index: number) => number {
  const sizes = new Map<VariableBlock | undefined, number>();
  for (const index of plottedVariables(result)) {
    const ends = extentOf({ series }, variableAxis(result, index)).map(Math.abs);
    const block = blockOf(result, index);
    sizes.set(block, Math.max(sizes.get(block) ?? 0, ...ends));
  }
  return (index) => sizes.get(blockOf(result, index)) || 1;
}

/** All of a few variables. Of many, an even choice among those that move at least a fifth as much as any. */
export function livelyVariables(result: Result, series: Series[]): number[] {
  const all = plottedVariables(result);
  if (all.length <= MOST_VARIABLES) return all;
  const sizeOf = blockSizes(result, series);
  const moves = all.map((index) => {
    const [min, max] = extentOf({ series }, variableAxis(result, index));
    return (max - min) / sizeOf(index);
  });
  const lively = all.filter((_, k) => moves[k] >= Math.max(...moves) / 5);
  const count = Math.min(MOST_VARIABLES, lively.length);
  return indicesTo(count).map((k) => lively[Math.floor(((k + 0.5) * lively.length) / count)]);
}

/** A lone variable is drawn against the first weight. */
export function variableFigure(result: Result, series: Series[], chosen = livelyVariables(result, series)): Figure {
  const sizeOf = blockSizes(result, series);
  const axes = chosen.map((index) => variableAxis(result, index, 1e-6 * sizeOf(index)));
  return { title: 'Decision space', axes: axes.length === 1 ? [weightAxes(result)[0], ...axes] : axes, series };
}

const MCF_AXIS: Axis = { label: 'MCF (log scale)', value: (spot) => spot.mcf ?? NaN, log: true, covers: [1, 1.1] };
const ITERATION_AXIS: Axis = { label: 'iteration', value: (spot) => spot.step ?? NaN, whole: true, covers: [0, 1] };

/** The MCF over all weights: a curve for two objectives, and colour for more. */
export function landscapeFigure(result: Result, marked: Series[]): Figure {
  const title = 'MCF landscape';
  const spots = gridSpots(result);
  if (result.objectives?.length === 2) {
    const series: Series[] = [{ label: 'MCF', role: 'front', spots, runs: [byFirstWeight(spots)] }, ...marked];
    return { title, axes: [weightAxes(result)[0], MCF_AXIS], series };
  }
  // The MCF soars towards the simplex's corners. Capping it leaves the colours for where the knee is decided.
  const finite = Float64Array.from(spots.flatMap(({ mcf }) => mcf ?? [])).sort();
  const top = Number(Math.max(1.5, finite[Math.floor(0.9 * finite.length)] ?? 10).toPrecision(2));
  return {
    ...weightFigure(result, title, [{ label: 'Grid', role: 'landscape', spots }, ...marked]),
    shading: { label: 'MCF', value: (spot) => spot.mcf ?? Infinity, top, divisions: result.subfront?.grid ?? 1 },
  };
}

export function mcfFigure(title: string, series: Series[], covers: number[] = []): Figure {
  const axes = [ITERATION_AXIS, { ...MCF_AXIS, covers: [1, 1.1, ...covers] }];
  return { title, axes, series, empty: 'The MCF was infinite at every iteration.' };
}

export function mcmFigure(title: string, series: Series[], covers: number[] = []): Figure {
  const axes = [ITERATION_AXIS, { label: 'MCM', value: (spot: Spot) => spot.mcm ?? NaN, covers: [0, ...covers] }];
  return { title, axes, series, empty: 'No sub-front was measured along this search.' };
}
