import type { Result, VariableBlock } from '../api/result';
import { formatExact } from './choices';
import { formatNumber, formatWithin } from './format';
import { indicesTo } from './markup';

/** A list longer than this is not read to its end. */
const LONG_LIST = 12;

export interface VariableInfo {
  name: string;
  unit?: string;
  line?: number;
}

export function blockOf({ blocks }: Result, index: number): VariableBlock | undefined {
  return blocks?.find(({ offset, size }) => index >= offset && index < offset + size);
}

export function variableInfo(result: Result, index: number): VariableInfo {
  const block = blockOf(result, index);
  return { name: result.variables?.[index] ?? '', unit: block?.unit, line: block?.place.line };
}

/** For each variable, the largest size in its declaration. */
export function blockSizes(result: Result, x: readonly number[]): Float64Array {
  const largest = new Float64Array(x.length);
  for (const { offset, size } of result.blocks ?? []) {
    const most = x.slice(offset, offset + size).reduce((soFar, value) => Math.max(soFar, Math.abs(value)), 0);
    largest.fill(most, offset, offset + size);
  }
  return largest;
}

/** Formats the variables of `x`, showing as 0 what is rounding noise beside the rest of the same declaration. */
export function variableFormatter(result: Result, x: readonly number[]): (index: number) => string {
  const largest = blockSizes(result, x);
  const isExact = new Uint8Array(x.length);
  for (const { kind, offset, size } of result.blocks ?? []) if (kind) isExact.fill(1, offset, offset + size);
  return (index) => (isExact[index] ? formatExact(x[index]) : formatWithin(x[index], largest[index]));
}

/**
 * The variables' indices, as declared if they are few. Of many, zeros are set apart, short declarations come first, and
 * where most of a declaration are zero, as in a portfolio, its largest entries lead.
 */
export function mattersFirst(
  result: Result,
  x: readonly number[],
  blocks = result.blocks ?? [],
): { listed: number[]; zeros: number[] } {
  const indicesOf = ({ offset, size }: VariableBlock): number[] => indicesTo(size).map((k) => offset + k);
  if (blocks.reduce((count, { size }) => count + size, 0) <= LONG_LIST)
    return { listed: blocks.flatMap(indicesOf), zeros: [] };
  const format = variableFormatter(result, x);
  const parts = [...blocks]
    .sort((a, b) => Number(a.size > LONG_LIST) - Number(b.size > LONG_LIST))
    .map((block) => {
      const indices = indicesOf(block);
      const zeros = indices.filter((index) => format(index) === '0');
      const others = indices.filter((index) => format(index) !== '0');
      if (2 * zeros.length > block.size) others.sort((a, b) => Math.abs(x[b]) - Math.abs(x[a]));
      return { zeros, others };
    });
  return { listed: parts.flatMap(({ others }) => others), zeros: parts.flatMap(({ zeros }) => zeros) };
}

export function describeZeros({ listed, zeros }: ReturnType<typeof mattersFirst>): string | undefined {
  if (zeros.length === 0) return undefined;
  if (listed.length === 0) return 'Every variable is 0.';
  return zeros.length === 1
    ? 'The one other variable is 0.'
    : `The other ${formatNumber(zeros.length)} variables are 0.`;
}
