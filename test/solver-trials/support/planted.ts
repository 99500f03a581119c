// Random problems built backwards from their answer: choose the minimiser, its active constraints and their
// multipliers, and then tilt the objectives until the optimality conditions hold. Each is convex in z, so that point is
// the only minimiser. The variables x are z in other units, or bent by a monotone map that hides the convexity.
import { dot, list, Random } from './numbers';

export interface Traits {
  /** Variables, constraints and objectives are restated in units of up to this many powers of ten either way. */
  decades?: number;
  /** Adds tight constraints with no multiplier, repeated ones, and more of them than there are variables. */
  degenerate?: boolean;
  /** A linear programme, whose minimiser is a vertex. */
  linear?: boolean;
  bent?: boolean;
  /** Adds constraints, named `clash1`, `clash2`, ..., that cannot hold together. */
  infeasible?: boolean;
}

/** A convex function of d = z - z*, which is zero at z*, and its gradient there. */
interface Formula {
  text: string;
  slope: number[];
}

const written = (value: number) => String(value).replace('Infinity', 'inf');
const affine = (slope: number[]): Formula => ({ text: `dot([${slope}], d)`, slope });

class Plan {
  readonly size: number;
  readonly answer: number[];
  readonly lines: string[] = [];
  readonly units: number[];
  /** The sum of the multipliers times their constraints' gradients. */
  private readonly push: number[];
  /** How many independent constraints bind. */
  private rank = 0;

  constructor(
    private readonly random: Random,
    private readonly traits: Traits,
  ) {
    this.size = random.whole(2, 8);
    this.answer = random.vector(this.size, 2);
    this.units = list(this.size, () => this.unit());
    this.push = list(this.size, () => 0);
  }

  private unit() {
    return 10 ** this.random.whole(-(this.traits.decades ?? 0), this.traits.decades ?? 0);
  }

  private bind(slope: number[], multiplier: number) {
    slope.forEach((value, i) => (this.push[i] += multiplier * value));
    this.rank++;
  }

  private constrain(text: string, relation: string, label = '') {
    this.lines.push(`subject to ${label}${this.unit()} * (${text}) ${relation} 0`);
  }

  /** Keeps a direction along which every inequality falls, so that the feasible set is more than the answer. */
  private convex(): Formula {
    const { random, size, traits } = this;
    const slope = random.vector(size).with(0, random.between(0.3, 1));
    const plane = affine(slope).text;
    const forms = [plane, `${plane} + ${random.between(0.1, 1)} * sum(d^2)`, `exp(${plane}) - 1`];
    return { text: forms[traits.linear ? 0 : random.whole(0, 2)], slope };
  }

  variables() {
    const { random, traits } = this;
    this.answer.forEach((value, i) => {
      const side = random.chance(0.5) ? 0 : 1;
      const bounds = [-1, 1].map((sign) => value + sign * (random.chance(0.5) ? Infinity : random.between(0.5, 4)));
      if (i > 0 && random.chance(0.25)) {
        bounds[side] = value;
        const idle = traits.degenerate && random.chance(0.5);
        if (!idle)
          this.bind(
            list(this.size, (k) => Number(k === i)),
            (2 * side - 1) * random.between(0.3, 2),
          );
      }
      const stated = (z: number) => written((traits.bent ? Math.sinh(z) : z) * this.units[i]);
      const start = random.chance(0.5) ? ` start ${stated(random.between(-4, 4))}` : '';
      this.lines.push(`var x${i} in [${bounds.map(stated)}]${start}`);
    });
    const unbent = (x: string) => (traits.bent ? `log(${x} + sqrt((${x})^2 + 1))` : x);
    const restored = this.units.map((unit, i) => unbent(`x${i}/${unit}`));
    this.lines.push(`let d = [${restored}] - [${this.answer}]`);
  }

  constraints() {
    const { random, size, traits } = this;
    const rank = traits.linear ? size : random.whole(this.rank, size - 1);
    for (let first = true; this.rank < rank; first = false) {
      const equality = !first && random.chance(0.4);
      const { text, slope } = equality ? affine(random.vector(size).with(0, 0)) : this.convex();
      this.bind(slope, random.between(0.3, 2) * (equality && random.chance(0.5) ? -1 : 1));
      const copies = traits.degenerate ? random.whole(1, 2) : 1;
      for (let copy = 1; copy <= copies; copy++) this.constrain(`${copy} * (${text})`, equality ? '==' : '<=');
    }
    const slack = () => random.between(0.5, 3);
    for (let k = random.whole(0, 3); k > 0; k--) this.constrain(`${this.convex().text} - ${slack()}`, '<=');
    for (let k = traits.degenerate ? random.whole(1, size) : 0; k > 0; k--) this.constrain(this.convex().text, '<=');
  }

  /** Their left sides add up to a positive constant, or more. */
  clash() {
    const { random, size } = this;
    const slopes = list(random.whole(1, size), () => random.vector(size));
    slopes.push(list(size, (i) => -slopes.reduce((total, slope) => total + slope[i], 0)));
    const gap = 10 ** random.between(-3, 0);
    const bow = random.chance(0.5) ? ' + sum(d^2)' : '';
    const sides = slopes.map((slope, k) => `${affine(slope).text} + ${gap}${k ? '' : bow}`);
    sides.forEach((side, k) => this.constrain(side, '<=', `clash${k + 1}: `));
  }

  objectives(lambda: number[]) {
    const { random, size, traits } = this;
    const slopes = lambda.slice(1).map(() => random.vector(size, 2));
    const others = (i: number) =>
      dot(
        lambda.slice(1),
        slopes.map((slope) => slope[i]),
      );
    slopes.unshift(list(size, (i) => -(this.push[i] + others(i)) / lambda[0]));
    const unit = this.unit();
    slopes.forEach((slope, j) => {
      const mix = affine(random.vector(size)).text;
      const forms = [`${mix}^2`, `${mix}^4`, `exp(${mix}) - ${mix} - 1`];
      const bowl = `dot([${list(size, () => random.between(0.2, 2))}], d^2) + ${forms[random.whole(0, 2)]}`;
      const [sense, sign] = random.chance(0.25) ? ['maximize', -1] : ['minimize', 1];
      this.lines.push(`${sense} f${j} = ${sign * unit} * (${affine(slope).text} + ${traits.linear ? 0 : bowl})`);
    });
  }
}

export function plantedProblem(seed: number, traits: Traits = {}) {
  const random = new Random(seed);
  const plan = new Plan(random, traits);
  const lambda = random.weights(random.whole(2, 4));
  plan.variables();
  plan.constraints();
  if (traits.infeasible) plan.clash();
  plan.objectives(lambda);
  const restore = (x: number, i: number) => (traits.bent ? Math.asinh(x / plan.units[i]) : x / plan.units[i]);
  return {
    text: plan.lines.join('\n'),
    lambda,
    /** How far x is from the planted minimiser, in z. */
    errorOf: (x: number[]) => Math.max(...plan.answer.map((value, i) => Math.abs(restore(x[i], i) - value))),
  };
}
