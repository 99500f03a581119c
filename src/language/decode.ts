/** Windows-1252's characters 0x80 to 0x9F. Some releases of Node's `TextDecoder` read them as Latin-1's controls. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
const SAMPLE_BYTES = 4096;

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

/** Whether bytes read as UTF-8 were that. One stray byte must not garble every other accent. */
function isMostlySound(text: string): boolean {
  if (!text.includes('\ufffd')) return true;
  let balance = 0;
  for (let k = 0; k < text.length; k++) {
    const code = text.charCodeAt(k);
    if (code > 127) balance += code === 0xfffd ? -1 : 1;
  }
  return balance > 0;
}

/** The text of a `.moo` or `.csv` file, in whichever of the supported encodings it was saved. */
export function decodeText(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder('utf-16le').decode(order === 'le' ? bytes : byteSwapped(bytes));
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const text = new TextDecoder('utf-8').decode(bytes);
  if (marked || isMostlySound(text)) return text;
  return new TextDecoder('windows-1252')
    .decode(bytes)
    .replace(/[\u0080-\u009f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]);
}
