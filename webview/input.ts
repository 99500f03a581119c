import type { Table } from '../src/report/markup';

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;

/** A number as the panel itself writes them: a point for decimals, and commas only between thousands. */
export function readNumber(typed: string): number | undefined {
  const text = typed.trim().replaceAll('−', '-');
  const value = PLAIN.test(text) || GROUPED.test(text) ? Number(text.replaceAll(',', '')) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

export function notANumber(typed: string): string {
  return `“${typed.trim()}” is not a number. Write it like 1670, 1,670 or 0.25.`;
}

/** `count` weights such as "0.8, 0.1, 0.1" or "[2 1 1]", divided by their sum, or what is wrong with them. */
export function readWeights(typed: string, count: number): number[] | string {
  const parts = typed
    .replace(/^[^[(]*[[(]|[\])]\s*$/g, '')
    .split(/[\s,;]+/)
    .filter(Boolean);
  const weights = parts.map((part) => readNumber(part) ?? NaN);
  const sum = weights.reduce((total, weight) => total + weight, 0);
  if (Number.isNaN(sum)) return `“${parts[weights.findIndex(Number.isNaN)]}” is not a number.`;
  if (weights.length !== count) return `Give ${count} weights, one for each objective, with a point for decimals.`;
  if (weights.some((weight) => weight < 0)) return 'A weight cannot be negative.';
  return sum > 0 && Number.isFinite(sum) ? weights.map((weight) => weight / sum) : 'One weight must be above zero.';
}

/** Rows whose key holds the text; or, for "cost <= 8000 and range >= 400", rows whose numbers do that. */
export function rowFilter(typed: string, { head, key, value }: Table): (row: number) => boolean {
  const tests = typed
    .toLowerCase()
    .split(/;|,\s|\sand\s/)
    .map((part) => {
      const [, name = '', relation = '', number = ''] = /^\s*(.+?)\s*(<=?|>=?|≤|≥)(.*)$/.exec(part) ?? [];
      const column = head.findIndex((heading, k) => k > 0 && `${heading} (`.toLowerCase().startsWith(`${name} (`));
      const bound = readNumber(number);
      if (!value || column < 0 || bound === undefined)
        return (row: number) => key?.(row).toLowerCase().includes(part.trim()) ?? true;
      const sign = /[<≤]/.test(relation) ? 1 : -1;
      return (row: number) =>
        sign * (bound - value(row, column)) > 0 || (/[=≤≥]/.test(relation) && value(row, column) === bound);
    });
  return (row) => tests.every((test) => test(row));
}

/** Sets one weight. The others keep their proportions, or share alike if all of them were zero. */
export function withWeight(lambda: readonly number[], index: number, value: number): number[] {
  const rest = lambda.reduce((sum, weight, i) => (i === index ? sum : sum + weight), 0);
  return lambda.map((weight, i) =>
    i === index ? value : (1 - value) * (rest > 0 ? weight / rest : 1 / (lambda.length - 1)),
  );
}

/** Runs `work` on one value at a time. Of the values that arrive meanwhile, only the last is run. */
export function coalesced<Value>(work: (value: Value) => Promise<void>): (value: Value) => Promise<void> {
  let next: [Value] | undefined;
  let busy = false;
  return async (value) => {
    next = [value];
    if (busy) return;
    busy = true;
    try {
      while (next) {
        const [current]: [Value] = next;
        next = undefined;
        await work(current);
      }
    } finally {
      busy = false;
    }
  };
}

/** Calls `work` once calls have paused for `milliseconds`. */
export function debounced(milliseconds: number, work: () => unknown): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(work, milliseconds);
  };
}
