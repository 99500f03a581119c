/** One triangle of a symmetric matrix, as a list of entries. The first `size` of them are the diagonal, in order. */
export interface SymmetricPattern {
  size: number;
  row: Int32Array;
  column: Int32Array;
}
