// Nearly every cell of a large table is digits with at most one mark. Those are read here without a regular expression.
const [ZERO, MINUS, PLUS, POINT, COMMA, SMALL_E, CAPITAL_E] = [...'0-+.,eE'].map((sign) => sign.charCodeAt(0));
/** Up to this many digits, a whole number and a power of ten are both exact, so their quotient is rightly rounded. */
const EXACT_DIGITS = 15;
const POWERS = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

function endOfDigits(cell: string, from: number): number {
  while (from < cell.length && isDigit(cell.charCodeAt(from))) from++;
  return from;
}

function isExponentFrom(cell: string, at: number): boolean {
  if (cell.charCodeAt(at) !== SMALL_E && cell.charCodeAt(at) !== CAPITAL_E) return false;
  const from = at + 1 + Number(cell.charCodeAt(at + 1) === MINUS || cell.charCodeAt(at + 1) === PLUS);
  return from < cell.length && endOfDigits(cell, from) === cell.length;
}

/** The value of a cell such as `-12`, `0,5` or `1.5e-3` if decimals follow `mark`. Undefined for any other form. */
export function readSimple(cell: string, mark: '.' | ','): number | undefined {
  const first = Number(cell.charCodeAt(0) === MINUS);
  let digits = 0;
  let markAt = -1;
  let end = first;
  for (; end < cell.length; end++) {
    const code = cell.charCodeAt(end);
    if (isDigit(code)) digits = 10 * digits + (code - ZERO);
    else if (markAt < 0 && (code === POINT || code === COMMA)) markAt = end;
    else break;
  }
  if (end === first || markAt === first || markAt === end - 1) return undefined;
  if (end < cell.length && !isExponentFrom(cell, end)) return undefined;
  const decimals = markAt < 0 ? 0 : end - markAt - 1;
  if (markAt >= 0 && cell[markAt] !== mark) {
    // The other mark can only group thousands.
    if (decimals !== 3 || markAt - first > 3 || cell.charCodeAt(first) === ZERO) return NaN;
    return end < cell.length ? undefined : first ? -digits : digits;
  }
  if (end < cell.length || end - first > EXACT_DIGITS) return Number(mark === '.' ? cell : cell.replace(',', '.'));
  return (first ? -digits : digits) / POWERS[decimals];
}

/** Whether it is a number of that form, with either mark. */
export function isSimple(cell: string): boolean {
  const first = Number(cell.charCodeAt(0) === MINUS);
  let end = endOfDigits(cell, first);
  if (end === first) return false;
  const isMarked = cell.charCodeAt(end) === POINT || cell.charCodeAt(end) === COMMA;
  if (end + 1 < cell.length && isMarked && isDigit(cell.charCodeAt(end + 1))) end = endOfDigits(cell, end + 1);
  return end === cell.length || isExponentFrom(cell, end);
}
