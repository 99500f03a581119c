import { quoted } from '../finding';

const SAMPLE_BYTES = 2 ** 16;
const WORD = /[A-Za-z]*(?:[^\p{ASCII}\u00a0«»„“”‘’–—…][A-Za-z]*)+/gu;
/** Western words have no three accents in a row, no two alone, and no signs among their letters. */
const GARBLED =
  /[^\p{ASCII}]{3}|^[^\p{ASCII}]{2}$|[\u0080-\u009fƒ]|\p{L}[£¥³¹¼½¾¿±¯¶]\p{L}|[•†‡‰ˆ˜]\p{L}|^[£¥¯]\p{L}{2}/u;

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true });
    return true;
  } catch {
    return false;
  }
}

/** A warning if the text that a table's bytes were decoded to is unlikely to be the one that was saved. */
export function doubtEncoding(bytes: Uint8Array, text: string): string | undefined {
  const start = bytes.subarray(0, SAMPLE_BYTES);
  if (start.includes(0) || start[0] >= 0xfe || isUtf8(start)) return undefined;
  const word = text
    .slice(0, SAMPLE_BYTES)
    .match(WORD)
    ?.find((some) => GARBLED.test(some) || some.includes('\ufffd'));
  return (
    word &&
    ` is neither Unicode nor, it seems, Windows-1252, ` +
      `so its names may be garbled, as in ${quoted(word)}. Save it as UTF-8.`
  );
}
