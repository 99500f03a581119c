const PIECE_LENGTH = 2 ** 16;

/** Joins short texts into pieces that are worth a write each. A whole export can be longer than any string. */
export function* inPieces(texts: Iterable<string>): Generator<string> {
  let piece = '';
  for (const text of texts) {
    piece += text;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  if (piece) yield piece;
}
