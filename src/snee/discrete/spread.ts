import type { ParetoPoint } from '../../pareto/point';

/** At most `most` of the points, in their order: the `kept` ones first, then always the farthest from those taken. */
export function spreadOf(points: ParetoPoint[], kept: ParetoPoint[], most: number, units: number[]): ParetoPoint[] {
  const taken = new Set<ParetoPoint>();
  const distances = points.map(() => Infinity);
  const take = (point: ParetoPoint): void => {
    taken.add(point);
    points.forEach(({ values }, k) => {
      const squared = units.reduce((sum, unit, i) => sum + ((values[i] - point.values[i]) / unit) ** 2, 0);
      distances[k] = points[k] === point ? -1 : Math.min(distances[k], squared);
    });
  };
  for (const point of kept) if (taken.size < most) take(point);
  while (taken.size < Math.min(most, points.length))
    take(points[distances.reduce((farthest, each, k) => (each > distances[farthest] ? k : farthest), 0)]);
  return points.filter((point) => taken.has(point));
}
