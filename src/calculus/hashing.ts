const bits = new Float64Array(1);
const words = new Int32Array(bits.buffer);

export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

export function mixNumber(hash: number, value: number): number {
  bits[0] = value;
  return mix(mix(hash, words[0]), words[1]);
}

/** An open-addressed table of node numbers plus 1. Its `length` is a power of two. */
export function tableOf(hashes: Int32Array, count: number, length: number): Int32Array<ArrayBuffer> {
  const table = new Int32Array(length);
  for (let node = 0; node < count; node++) {
    let slot = hashes[node] & (length - 1);
    while (table[slot] !== 0) slot = (slot + 1) & (length - 1);
    table[slot] = node + 1;
  }
  return table;
}
