import { Lines } from './lines';
import type { Diagnostic } from './model';

/** Windows-1252's characters 0x80 to 0x9F. Some releases of Node's `TextDecoder` read them as Latin-1's controls. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
const SAMPLE_BYTES = 4096;
const MOST_STRAYS_NAMED = 20;
/** What the decoder puts in place of bytes that are not UTF-8. */
export const REPLACEMENT = '\ufffd';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

function utf16Order(bytes: Uint8Array): 'le' | 'be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'be';
  // With no mark, UTF-16 shows by the zero that every ASCII character has on one side.
  const zeros = [0, 0];
  const length = Math.min(bytes.length, SAMPLE_BYTES);
  for (let k = 0; k < length; k++) if (bytes[k] === 0) zeros[k % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) < length / 8 || Math.min(even, odd) * 10 >= Math.max(even, odd)) return undefined;
  return odd > even ? 'le' : 'be';
}

function byteSwapped(bytes: Uint8Array): Uint8Array {
  return Uint8Array.from(bytes, (_, k) => bytes[k ^ 1] ?? 0);
}

/** Latin, Greek, Cyrillic and all of three bytes or more. Windows-1252 makes others by chance, as from `ß“`. */
function isLikelyMeant(code: number): boolean {
  return code < 0x250 || (code >= 0x300 && code < 0x530) || code >= 0x800;
}

/** Whether bytes read as UTF-8 were that. A few stray bytes must not garble every other accent. */
function isMostlySound(text: string): boolean {
  if (!text.includes(REPLACEMENT)) return true;
  let [lost, sound, likely] = [0, 0, 0];
  for (let k = 0; k < text.length; k++) {
    const code = text.charCodeAt(k);
    if (code === 0xfffd) lost++;
    else if (code > 127) [sound, likely] = [sound + 1, likely + Number(isLikelyMeant(code))];
  }
  return sound > lost || likely >= lost;
}

function isMarked(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}

function utf8Text(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder('utf-8').decode(bytes);
  return isMarked(bytes) || isMostlySound(text) || straysOf(bytes, text).next().done ? text : undefined;
}

/** Each stretch of bytes that became a replacement character, and its offset in `text`, which they decode to. */
function* straysOf(bytes: Uint8Array, text: string): Generator<{ offset: number; byte: number }> {
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder('utf-8')];
  let at = isMarked(bytes) ? 3 : 0;
  for (let from = 0, offset; (offset = text.indexOf(REPLACEMENT, from)) >= 0; from = offset + 1) {
    at += encoder.encode(text.slice(from, offset)).length;
    // The file may hold the replacement character itself.
    if (bytes[at] !== 0xef || bytes[at + 1] !== 0xbf || bytes[at + 2] !== 0xbd) yield { offset, byte: bytes[at] };
    const fits = (length: number): boolean => decoder.decode(bytes.subarray(at, at + length)) === REPLACEMENT;
    at += fits(3) ? 3 : fits(2) ? 2 : 1;
  }
}

function fromWindows1252(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252')
    .decode(bytes)
    .replace(/[\u0080-\u009f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]);
}

export function encodingOf(bytes: Uint8Array): Encoding {
  const order = utf16Order(bytes);
  if (order) return `utf-16${order}`;
  return utf8Text(bytes) === undefined ? 'windows-1252' : 'utf-8';
}

/** The text of a `.moo` or `.csv` file, in whichever of the supported encodings it was saved. */
export function decodeText(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder('utf-16le').decode(order === 'le' ? bytes : byteSwapped(bytes));
  return utf8Text(bytes) ?? fromWindows1252(bytes);
}

/** A warning at each of the first few bytes of a UTF-8 file that are not UTF-8. */
export function strayBytes(bytes: Uint8Array): Diagnostic[] {
  const text = utf16Order(bytes) ? undefined : utf8Text(bytes);
  if (!text?.includes(REPLACEMENT)) return [];
  const lines = new Lines(text);
  const warnings: Diagnostic[] = [];
  for (const { offset, byte } of straysOf(bytes, text)) {
    const guess = fromWindows1252(Uint8Array.of(byte));
    const message =
      `The byte 0x${byte.toString(16).toUpperCase()} here is not UTF-8, though the rest of the file is.` +
      `${/[\p{C}\s]/u.test(guess) ? '' : ` In Windows-1252 it is '${guess}'.`} Type the character again, or delete it.`;
    const place = lines.place({ start: offset, end: offset + 1 });
    if (warnings.push({ severity: 'warning', code: 'encoding', message, ...place }) === MOST_STRAYS_NAMED) break;
  }
  return warnings;
}
