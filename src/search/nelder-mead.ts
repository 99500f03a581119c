export interface SearchControl {
  evaluations: number;
  /** Called after each iteration. Returning true ends the search. */
  onIteration: () => boolean;
}

interface Vertex {
  point: number[];
  value: number;
}

/**
 * Nelder and Mead's search from the given corners, until they are within `tolerance` of each other. Its coefficients
 * adapt to the dimension (Gao and Han, 2012). The objective is to keep its own record of the best point.
 */
export function nelderMead(
  objective: (point: number[]) => number,
  corners: number[][],
  tolerance: number,
  control: SearchControl,
): void {
  let evaluations = 0;
  const vertex = (point: number[]): Vertex => {
    evaluations++;
    return { point, value: objective(point) };
  };
  const between = (from: number[], to: number[], share: number): Vertex =>
    vertex(from.map((value, i) => value + share * (to[i] - value)));
  const last = corners.length - 1;
  const dimension = Math.max(2, last);
  const [expansion, contraction, shrinkage] = [1 + 2 / dimension, 0.75 - 0.5 / dimension, 1 - 1 / dimension];
  let simplex = corners.map(vertex);
  while (evaluations < control.evaluations) {
    simplex.sort((a, b) => (a.value < b.value ? -1 : a.value > b.value ? 1 : 0));
    const best = simplex[0];
    const worst = simplex[last];
    if (
      best.value === Infinity ||
      simplex.every(({ point }) => point.every((value, i) => Math.abs(value - best.point[i]) <= tolerance))
    )
      return;
    const centre = best.point.map(
      (_, i) => simplex.reduce((sum, { point }, k) => (k < last ? sum + point[i] : sum), 0) / last,
    );
    const reflected = between(centre, worst.point, -1);
    if (reflected.value < best.value) {
      const expanded = between(centre, worst.point, -expansion);
      simplex[last] = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < simplex[last - 1].value) {
      simplex[last] = reflected;
    } else {
      const contracted = between(centre, worst.point, reflected.value < worst.value ? -contraction : contraction);
      if (contracted.value < Math.min(reflected.value, worst.value)) simplex[last] = contracted;
      else simplex = simplex.map((other) => (other === best ? best : between(best.point, other.point, shrinkage)));
    }
    if (control.onIteration()) return;
  }
}
