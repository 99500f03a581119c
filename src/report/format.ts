/** A number for people: grouped thousands, no trailing zeros, and an exponent only where digits are hard to count. */
export function formatNumber(value: number | null | undefined, digits = 4): string {
  if (value === null || value === undefined || Number.isNaN(value)) return '–';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '-∞';
  if (value === 0) return '0';
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e9) return value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e');
  const wholeDigits = Math.floor(Math.log10(size)) + 1;
  const [whole, fraction = ''] = value.toFixed(Math.max(0, digits - wholeDigits)).split('.');
  const decimals = fraction.replace(/0+$/, '');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (decimals && `.${decimals}`);
}

const NOISE = 1e-9;

/** A value among others that spread over `span`: enough digits to tell them apart, and rounding noise shown as 0. */
export function formatWithin(value: number | null | undefined, span: number | undefined, noise = NOISE): string {
  if (value === null || value === undefined || !span) return formatNumber(value);
  if (Math.abs(value) < noise * span) return '0';
  const needed = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(span)) + 3;
  return formatNumber(value, Math.min(10, Math.max(4, needed)));
}

/** A weight that is small but not zero keeps its digits, since zero means an edge of the front. */
export function formatWeight(weight: number): string {
  return weight > NOISE && weight < 0.0005 ? formatNumber(weight, 2) : Math.abs(weight).toFixed(3);
}

export function formatWeights(lambda: readonly number[]): string {
  return `(${lambda.map(formatWeight).join(', ')})`;
}

export function formatMcf(mcf: number | null | undefined): string {
  if (mcf === null) return '∞';
  return mcf !== undefined && mcf < 1000 ? mcf.toFixed(3) : formatNumber(mcf);
}

/** Four decimals, as in the paper's Table 1. */
export function formatMcm(mcm: number): string {
  return mcm > 0 && mcm < 0.001 ? formatNumber(mcm, 3) : mcm.toFixed(4);
}

export function formatPercent(share: number, decimals = 0): string {
  return `${(100 * share).toFixed(decimals)}%`;
}

export function withUnit(text: string, unit: string | undefined): string {
  return unit ? `${text} ${unit}` : text;
}

export function axisLabel({ name, unit }: { name: string; unit?: string }): string {
  return unit ? `${name} (${unit})` : name;
}

/** "1 point", "1,275 points" */
export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "a, b and c" */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}
