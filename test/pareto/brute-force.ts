export const covers = (a: number[], b: number[]) => a.every((value, i) => value <= b[i]);

/** The non-dominated, by comparing every pair. Of equals, the first. */
export function bruteFront(points: number[][]): number[][] {
  return points.filter((f, k) => !points.some((g, other) => covers(g, f) && (other < k || !covers(f, g))));
}
