import type { SearchControl } from './nelder-mead';

interface Box {
  centre: number[];
  /** Side i is 3^-cuts[i] long. */
  cuts: number[];
  value: number;
}

/** Boxes with sides this many thirds of thirds are left alone. */
const DEEPEST = 18;
/** Jones's ε: a box is divided only if it could improve on the best by this much. */
const IMPROVEMENT = 1e-6;

function radius({ cuts }: Box): number {
  return Math.sqrt(cuts.reduce((sum, count) => sum + 9 ** -count, 0)) / 2;
}

/** Of the best box of each size, largest first: those that are best for some rate of change, the lower convex hull. */
function potentiallyOptimal(leaders: Box[]): Box[] {
  const finite = leaders
    .filter(({ value }) => value < Infinity)
    .map((box) => ({ box, size: radius(box), value: box.value }));
  const best = Math.min(...finite.map(({ value }) => value));
  const chosen = finite
    .filter(({ size, value }, i) => {
      const rates = finite.map((other) => (other.value - value) / (other.size - size));
      const highest = Math.min(...rates.slice(0, i));
      return highest > 0 && highest >= Math.max(...rates.slice(i + 1)) && value - highest * size <= best - IMPROVEMENT;
    })
    .map(({ box }) => box);
  // Nothing is known of a box whose centre has no value, so the largest is divided in any case.
  return chosen.includes(leaders[0]) ? chosen : [leaders[0], ...chosen];
}

/** Cuts a box in three along each of its longest sides, so that the best new points get the largest boxes. */
function divide(box: Box, objective: (point: number[]) => number): Box[] {
  const fewest = Math.min(...box.cuts);
  const pairs = box.cuts.flatMap((count, axis) => {
    if (count > fewest) return [];
    const sides = [-1, 1].map((sign) => {
      const centre = box.centre.map((value, i) => (i === axis ? value + sign * 3 ** -(count + 1) : value));
      return { centre, value: objective(centre) };
    });
    return [{ axis, sides, value: Math.min(sides[0].value, sides[1].value, Number.MAX_VALUE) }];
  });
  const cuts = [...box.cuts];
  const children = pairs
    .sort((a, b) => a.value - b.value)
    .flatMap(({ axis, sides }) => {
      cuts[axis]++;
      return sides.map(({ centre, value }) => ({ centre, value, cuts: [...cuts] }));
    });
  return [...children, { ...box, cuts }];
}

/**
 * DIRECT (Jones, Perttunen and Stuckman, 1993) over the unit cube. The objective is to keep its own record of the best
 * point.
 */
export function direct(objective: (point: number[]) => number, dimension: number, control: SearchControl): void {
  /** Boxes by their number of cuts, which fixes their size. The best of each comes last. */
  const bySize: Box[][] = Array.from({ length: DEEPEST * dimension }, () => []);
  const listOf = ({ cuts }: Box): Box[] | undefined => bySize[cuts.reduce((sum, count) => sum + count, 0)];
  const file = (box: Box): void => {
    const list = listOf(box);
    const at = list?.findIndex(({ value }) => value <= box.value) ?? 0;
    list?.splice(at < 0 ? list.length : at, 0, box);
  };
  const centre = new Array<number>(dimension).fill(0.5);
  file({ centre, cuts: centre.map(() => 0), value: objective(centre) });
  for (let evaluations = 1; evaluations < control.evaluations;) {
    const chosen = potentiallyOptimal(bySize.flatMap((list) => list.slice(-1)));
    for (const box of chosen) listOf(box)?.pop();
    for (const box of chosen) {
      const parts = divide(box, objective);
      evaluations += parts.length - 1;
      parts.forEach(file);
    }
    if (control.onIteration()) return;
  }
}
