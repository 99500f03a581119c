/**
 * Seeded numbers in [0, 1), from a counter through an integer hash. The same seed gives the same numbers everywhere.
 */
export function seededRandom(seed: number): () => number {
  let counter = Math.imul(seed + 1, 0x632be5ab);
  return () => {
    let hash = (counter = (counter + 0x9e3779b9) | 0);
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32;
  };
}
