import { alternatives, grouped, plural } from './finding';
import { LIMITS } from './limits';
import type { Options } from './model';

/** What is wrong with a setting, whether it came from a file, a flag or the panel. */
export interface Complaint {
  code: 'option' | 'weights' | 'limit';
  message: string;
}

export interface OptionInfo {
  words: readonly string[];
  /** What else it may be, in words. */
  numbers?: string;
  description: string;
}

export const OPTIONS: Record<keyof Options, OptionInfo> = {
  scale: {
    words: ['none', 'range'],
    numbers: 'a list of positive numbers',
    description: 'What each objective is divided by before it is weighted. With range, the knee is free of units.',
  },
  method: { words: ['auto', 'nelder-mead', 'direct'], description: 'How the knee is searched for.' },
  shape: { words: ['ellipsoid', 'ball', 'cassini'], description: 'The neighbourhood that makes a sub-front.' },
  size: { words: ['auto'], numbers: 'a positive number', description: "The size of a sub-front's neighbourhood." },
  grid: { words: [], numbers: 'a whole number from 1', description: 'The divisions of the grid of weights.' },
  starts: {
    words: [],
    numbers: 'a whole number from 1',
    description: 'The starts for each solve of a problem that is not provably convex.',
  },
};

export function isOptionName(name: string): name is keyof Options {
  return Object.hasOwn(OPTIONS, name);
}

/** The words that an option takes, and whether it takes nothing else. */
export function optionWords(name: string): { words: readonly string[]; only: boolean } {
  return isOptionName(name) ? { words: OPTIONS[name].words, only: !OPTIONS[name].numbers } : { words: [], only: true };
}

export function describeOption(name: keyof Options): string {
  const { words, numbers } = OPTIONS[name];
  return `The option '${name}' is ${alternatives(numbers ? [...words, numbers] : words)}.`;
}

/** How many weights a grid has. */
export function gridPoints(divisions: number, objectives: number): number {
  let points = 1;
  for (let k = 1; k < objectives; k++) points = (points * (divisions + k)) / k;
  return Math.round(points);
}

export function checkGrid(divisions: number, objectives: number): Complaint | undefined {
  const points = gridPoints(divisions, objectives);
  if (points <= LIMITS.gridPoints) return undefined;
  let largest = 1;
  for (let step = 2 ** 20; step >= 1; step /= 2) {
    if (gridPoints(largest + step, objectives) <= LIMITS.gridPoints) largest += step;
  }
  const message =
    `A grid of ${grouped(divisions)} divisions for ${objectives} objectives has ${grouped(points)} points, ` +
    `and the limit is ${grouped(LIMITS.gridPoints)}. Use at most ${largest} divisions.`;
  return { code: 'limit', message };
}

function isPositive(value: unknown): value is number {
  return typeof value === 'number' && value > 0 && value < Infinity;
}

function fits(name: keyof Options, value: unknown): boolean {
  if (typeof value === 'string') return OPTIONS[name].words.includes(value);
  if (name === 'scale') return Array.isArray(value) && value.every(isPositive);
  return OPTIONS[name].numbers !== undefined && isPositive(value) && (name === 'size' || Number.isInteger(value));
}

/** Without the number of `objectives`, what depends on it is not checked. */
export function checkOption(name: keyof Options, value: unknown, objectives?: number): Complaint | undefined {
  if (!fits(name, value)) return { code: 'option', message: describeOption(name) };
  if (objectives === undefined) return undefined;
  if (Array.isArray(value) && value.length !== objectives) {
    return {
      code: 'option',
      message: `Give one scale for each of the ${objectives} objectives, not ${plural(value.length, 'scale')}.`,
    };
  }
  return name === 'grid' ? checkGrid(value as number, objectives) : undefined;
}

/** The first complaint about any option that is set. Other fields are ignored. */
export function checkOptions(options: Options, objectives: number): Complaint | undefined {
  const names = (Object.keys(OPTIONS) as (keyof Options)[]).filter((name) => options[name] !== undefined);
  return names.map((name) => checkOption(name, options[name], objectives)).find((complaint) => complaint);
}

export function checkWeights(weights: readonly number[], objectives = weights.length): Complaint | undefined {
  const complaint = (message: string): Complaint => ({ code: 'weights', message });
  if (weights.length !== objectives) {
    return complaint(
      `Give one weight for each of the ${objectives} objectives, not ${plural(weights.length, 'weight')}.`,
    );
  }
  const wrong = weights.findIndex((weight) => weight !== 0 && !isPositive(weight));
  if (wrong >= 0) return complaint(`Weight ${wrong + 1} is ${weights[wrong]}. Weights are finite and not negative.`);
  return weights.some(isPositive) ? undefined : complaint('All the weights are 0. Make at least one positive.');
}

/** Weights that passed `checkWeights`, divided by their sum. */
export function normalizeWeights(weights: readonly number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (total === Infinity) return normalizeWeights(weights.map((weight) => weight / weights.length));
  return weights.map((weight) => weight / total + 0);
}
