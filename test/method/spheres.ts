// Objectives cᵢ‖x - pᵢ‖², for which the whole method has a closed form to test against.
import { dot, list, minus, type Random, shares, sum } from '../solver-trials/support/numbers';

export class Spheres {
  readonly text: string;

  constructor(
    private readonly centres: number[][],
    private readonly factors: number[],
  ) {
    const objectives = centres.map((centre, i) => `minimize f${i + 1} = ${factors[i]} * sum((x - [${centre}])^2)`);
    this.text = [`var x[${centres[0].length}]`, ...objectives].join('\n');
  }

  static random(random: Random, count: number) {
    return new Spheres(
      list(count, () => random.vector(count, 2)),
      list(count, () => random.between(0.5, 2)),
    );
  }

  private offsets(lambda: number[]) {
    const pulls = shares(lambda.map((weight, i) => weight * this.factors[i]));
    const x = this.centres[0].map((_, k) =>
      dot(
        pulls,
        this.centres.map((centre) => centre[k]),
      ),
    );
    return this.centres.map((centre) => minus(x, centre));
  }

  values(lambda: number[]) {
    return this.offsets(lambda).map((offset, i) => this.factors[i] * dot(offset, offset));
  }

  jacobian(lambda: number[]) {
    const gradients = this.offsets(lambda).map((offset, i) => offset.map((value) => 2 * this.factors[i] * value));
    return gradients.map((a) => gradients.map((b) => -dot(a, b) / (2 * dot(lambda, this.factors))));
  }

  mcf(lambda: number[]) {
    const norms = this.jacobian(lambda).map((column) => Math.hypot(...column));
    return Math.max(...norms) / Math.min(...norms);
  }
}

export function gridOf(count: number, divisions: number) {
  let rows: number[][] = [[]];
  for (let i = 1; i < count; i++) rows = rows.flatMap((row) => list(divisions - sum(row) + 1, (k) => [...row, k]));
  return rows.map((row) => [...row, divisions - sum(row)].map((k) => k / divisions));
}
