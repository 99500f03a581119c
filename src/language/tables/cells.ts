/** The character before a number's decimals. The other one may group its thousands. */
export type DecimalMark = '.' | ',';

const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e]/g;
const LONGEST_NUMBER = 400;

function numberPattern(mark: string, grouper: string): RegExp {
  const groups = String.raw`[1-9]\d{0,2}(?:([${grouper}\s'’])\d{3})(?:\1\d{3})*`;
  const lakhs = String.raw`[1-9]\d?(?:[${grouper}]\d\d)+[${grouper}]\d{3}`;
  return new RegExp(String.raw`^[-+]?(?:(?:\d+|${groups}|${lakhs})(?:[${mark}]\d*)?|[${mark}]\d+)(?:e[-+]?\d+)?$`, 'i');
}

const PATTERNS = { '.': numberPattern('.', ','), ',': numberPattern(',', '.') };
const PLAIN = /^-?\d+(?:\.\d+)?$/;
const INFINITE = /^[-+]?(?:inf|infinity|∞)$/i;
const MISSING = /^(?:n\.?\/?a\.?|nan|null|none|nil|missing|tbd|[-–—?.]+|#[\p{L}/0]+[!?]?)$/iu;
const DATE = /^\d{1,4}([./-]) ?\d{1,2}\1 ?\d{1,4}\b/;
const QUANTITY = /^[-+－]?\p{Nd}[\p{Nd}.,/．]*(?:\p{L}{1,4}[-+]?\d*)?$/u;
const DECORATED =
  /^[-+([<>~≈'="\s\p{Sc}]*(?:[A-Z]{3} )?[-+]?[.,]?\d[\d.,'’\s]*(?:[-%‰*;,)\]"\p{Sc}]*|(?<=\s)[\p{L}°/²³]{1,4})$/u;

export function trimmed(cell: string | undefined = ''): string {
  const first = cell.charCodeAt(0);
  const last = cell.charCodeAt(cell.length - 1);
  if (first > 34 && first < 127 && last > 34 && last < 127) return cell;
  // A quote after a space is not taken for one when the row is split.
  return cell
    .replace(INVISIBLE, '')
    .trim()
    .replace(/^"([^"]*)"$/, '$1');
}

/** The trimmed cell's value if its decimals follow `mark`, else NaN. */
export function readNumber(cell: string, mark: DecimalMark): number {
  if (PLAIN.test(cell) && (mark === '.' || !cell.includes('.'))) return Number(cell);
  if (cell.length > LONGEST_NUMBER) return NaN;
  const text = cell.replace(/[−–]/g, '-');
  if (INFINITE.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  if (!PATTERNS[mark].test(text)) return NaN;
  return Number(mark === '.' ? text.replace(/[,\s'’]/g, '') : text.replace(/[.\s'’]/g, '').replace(',', '.'));
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(readNumber(cell, '.')) || !Number.isNaN(readNumber(cell, ','));
}

/** Whether it stands for a missing value, as `n/a` does. */
export function isPlaceholder(cell: string): boolean {
  return MISSING.test(cell);
}

/** Whether it is a number with something attached, as `5%` and `$12` are. */
export function isDecorated(cell: string): boolean {
  return cell.length < LONGEST_NUMBER && !DATE.test(cell) && DECORATED.test(cell) && !isNumber(cell);
}

/** Whether it could be a quantity such as `5kg`, `1/2` or `1.2k`, though a label such as `3M` looks the same. */
export function isQuantity(cell: string): boolean {
  return cell.length < LONGEST_NUMBER && !DATE.test(cell) && QUANTITY.test(cell);
}

/** Whether it is a name or a label, and no attempt at a number. */
export function isText(cell: string): boolean {
  return cell !== '' && !isNumber(cell) && !isPlaceholder(cell) && !isDecorated(cell);
}
