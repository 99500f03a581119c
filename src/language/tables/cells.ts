import { isSimple, readSimple } from './simple-number';

/** The character before a number's decimals. The other one may group its thousands. */
export type DecimalMark = '.' | ',';

/** Stands for a formula that a workbook holds no value of. */
export const UNCALCULATED = '#UNCALCULATED';

const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e]/g;
const LONGEST_NUMBER = 400;

function numberPattern(mark: string, grouper: string): RegExp {
  const groups = String.raw`[1-9]\d{0,2}(?:([${grouper}\s'’])\d{3})(?:\1\d{3})*`;
  const lakhs = String.raw`[1-9]\d?(?:[${grouper}]\d\d)+[${grouper}]\d{3}`;
  return new RegExp(String.raw`^[-+]?(?:(?:\d+|${groups}|${lakhs})(?:[${mark}]\d*)?|[${mark}]\d+)(?:e[-+]?\d+)?$`, 'i');
}

const PATTERNS = { '.': numberPattern('.', ','), ',': numberPattern(',', '.') };
const HAS_MARKS = /[^-+\d.,eE]|-$/;
const INFINITE = /^[-+]?(?:inf|infinity|∞)$/i;
const MISSING = /^(?:n\.?\/?a\.?|<na>|-?nan|null|none|nil|missing|tbd|[-–—?.]+|#[\p{L}/0]+[!?]?)$/iu;
const DATE = /^\d{1,4}([./-]) ?\d{1,2}\1 ?\d{1,4}\b/;
const QUANTITY = /^[-+－]?\p{Nd}[\p{Nd}.,/．]*(?:\p{L}{1,4}[-+]?\d*)?$/u;
const NEARLY = /^(?:[\w.]{1,20}\(|(?:ca|approx|about)\.? )?[^\p{L}\p{N}]{0,4}\p{Nd}/iu;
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

/** A number as accounts write it, taken apart. */
export interface Amount {
  digits: string;
  sign: number;
  /** A currency, `%`, or nothing. */
  unit: string;
}

const CODES = 'USD|EUR|GBP|JPY|CHF|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|CZK|BRL|KRW';
const CURRENCY = String.raw`(?:[A-Z]{1,2}\$|\p{Sc}|${CODES}|kr\.?|zł|Kč|円|元|원)`;
const DIGITS = String.raw`[\d.,](?:[\d.,'’ ]*\d)?(?:[eE][-+]?\d+)?`;
const AMOUNT = new RegExp(`^([-+(]?) ?(${CURRENCY}?) ?([-+(]?) ?(${DIGITS}) ?([-)]?) ?(${CURRENCY}?|%) ?([-)]?)$`, 'u');
const SIGNS: Record<string, number> = { ' ': 1, '+ ': 1, '- ': -1, ' -': -1, '( )': -1 };

/** Undefined unless the cell has at most one sign or pair of brackets, and at most one unit. */
export function amountOf(cell: string): Amount | undefined {
  const match = cell.length <= LONGEST_NUMBER && AMOUNT.exec(cell.replace(/[−–]/g, '-').replace(/\s+/g, ' '));
  if (!match) return undefined;
  const [, outer, before, inner, digits, closing, after, last] = match;
  const sign = SIGNS[`${outer}${inner} ${closing}${last}`];
  return sign && !(before && after) ? { digits, sign, unit: before || after } : undefined;
}

function readBare(text: string, mark: DecimalMark): number {
  if (!PATTERNS[mark].test(text)) return NaN;
  return Number(mark === '.' ? text.replace(/[,\s'’]/g, '') : text.replace(/[.\s'’]/g, '').replace(',', '.'));
}

/** The trimmed cell's value if its decimals follow `mark`, else NaN. */
export function readNumber(cell: string, mark: DecimalMark): number {
  return readSimple(cell, mark) ?? readWritten(cell, mark);
}

function readWritten(cell: string, mark: DecimalMark): number {
  if (cell.length > LONGEST_NUMBER) return NaN;
  const text = cell.replace(/[−–]/g, '-');
  if (INFINITE.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  const bare = readBare(text, mark);
  const amount = Number.isNaN(bare) && HAS_MARKS.test(text) ? amountOf(text) : undefined;
  if (!amount) return bare;
  const value = amount.sign * readBare(amount.digits, mark) + 0;
  // Dividing would leave 0.7% a hair away from 0.007.
  return amount.unit === '%' ? Number((value / 100).toPrecision(15)) : value;
}

/** The currency or the `%` of a cell that is a number. */
export function unitOf(cell: string): string {
  return !isSimple(cell) && HAS_MARKS.test(cell) ? (amountOf(cell)?.unit ?? '') : '';
}

export function isNumber(cell: string): boolean {
  return isSimple(cell) || !Number.isNaN(readNumber(cell, '.')) || !Number.isNaN(readNumber(cell, ','));
}

/** Whether it is a number, or what NumPy writes where there is none. */
export function isResult(cell: string): boolean {
  return isNumber(cell) || /^-?nan$/i.test(cell);
}

/** Whether it stands for a missing value, as `n/a` does. */
export function isPlaceholder(cell: string): boolean {
  return MISSING.test(cell);
}

/** Whether it is a number with something attached, as `<5` and `12 kg` are. */
export function isDecorated(cell: string): boolean {
  return cell.length < LONGEST_NUMBER && !DATE.test(cell) && DECORATED.test(cell) && !isNumber(cell);
}

/** Whether it could be a quantity such as `5kg`, `1/2` or `1.2k`, though a label such as `3M` looks the same. */
export function isQuantity(cell: string): boolean {
  return cell.length < LONGEST_NUMBER && !DATE.test(cell) && QUANTITY.test(cell);
}

/** Of a cell that is no number: whether it was meant to give one, as `1.2k`, `0.9 ± 0.1` and `tensor(0.5)` were. */
export function isNearlyNumber(cell: string): boolean {
  return cell === UNCALCULATED || (NEARLY.test(cell) && !DATE.test(cell));
}

/** Whether it is a name or a label, and no attempt at a number. */
export function isText(cell: string): boolean {
  return cell !== '' && !isNumber(cell) && !isPlaceholder(cell) && !isDecorated(cell);
}
