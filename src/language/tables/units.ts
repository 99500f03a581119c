import { isNumber, isText } from './cells';
import type { Row } from './sheet';

const PREFIXED = /^(?:[pnµμumcdhkMGT]?(?:m|g|s|A|K|N|J|W|V|Pa|Hz|Wh|Ah|VA|Nm|mol|[lL]|t|bar|B|bit|F|Ω|eV|cal))$/;
const SYMBOLS = '%|‰|°[CF]?|[kM]?\\p{Sc}|deg[CF]?|rad|min|h|hrs?|d|a|yrs?|sec|rpm|ppm|ppb|dB|ha|pcs|CO2e?q?|percent';
const IMPERIAL = 'psi|ksi|lbf?|lbs|oz|ft|in|mi|mph|gal|hp';
const CURRENCIES = 'usd|eur|gbp|jpy|chf|cny|inr|cad|aud|sek';
const WORDS = '(?:second|minute|hour|day|week|month|year|tonne|ton|metre|meter|unit|piece)s?';
const PLAIN = new RegExp(`^(?:${SYMBOLS}|${IMPERIAL}|${CURRENCIES}|${WORDS})$`, 'iu');
const BRACKETED = /^\[[^\]]*\]$|^\([^)]*\)$/;
const NONE = /^(?:|[-–—]|\[[-–1]?\]|\([-–]\))$/;
const CAPTION = /^(?:units?|einheit(?:en)?|unités?|unidad(?:es)?|unità|eenheid):?$/i;
const LONGEST_UNIT = 16;

/** Whether it is made of known units, as `kg/m³` and `€/kWh` are, or stands in brackets. */
function isUnit(cell: string): boolean {
  if (BRACKETED.test(cell)) return true;
  const factors = cell
    .replace(/^1\//, '')
    .replace(/(?<!CO)\^?[-⁻]?[\d¹²³⁴]/g, '')
    .split(/[\s/*·.()]+/);
  return (
    /[^\s/*·.()]/.test(factors.join('')) &&
    factors.every((factor) => !factor || PREFIXED.test(factor) || PLAIN.test(factor))
  );
}

/**
 * Whether the row under a header gives its columns' units. A record with words in place of its numbers must not pass
 * for that, so the words must be known units, unless the row lacks the label that the records have.
 */
export function isUnitsRow({ cells }: Row, body: Row[], numeric: number[]): boolean {
  if (body.length === 0 || cells.some(isNumber)) return false;
  const given = numeric.map((column) => cells[column] ?? '').filter((cell) => !NONE.test(cell));
  const others = cells.filter((_, column) => !numeric.includes(column));
  const isCaption = others.some((cell) => CAPTION.test(cell));
  const lacksLabel = !numeric.includes(0) && NONE.test(cells[0]) && body.every((row) => row.cells[0] !== '');
  const couldBeUnit = (cell: string): boolean => isUnit(cell) || (isText(cell) && cell.length <= LONGEST_UNIT);
  if (isCaption || lacksLabel) return numeric.length > 0 && given.every(couldBeUnit);
  if (given.length === 0) return false;
  return (
    given.every(isUnit) &&
    others.every((cell) => NONE.test(cell) || isUnit(cell) || /^[ymd]+([-/.][ymd]+)+/i.test(cell))
  );
}
