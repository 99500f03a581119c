import { Curve } from '../../calculus/curve';
import type { Node } from '../../calculus/graph';
import { Finding, plural, written } from '../finding';
import type { Call } from '../syntax/tree';
import { type Algebra, TERMS_PER_PIECE } from './algebra';
import { describeShape, isConstant, type Scalar, shapeOf, Tensor, type Value } from './values';

/** A constant this share of the range beyond an end is that end, but for rounding. */
const ROUNDING = 1e-12;

/** `interp` and `spline`. */
export class Curves {
  /** The call that made each node, which confines its operand. */
  readonly calls = new Map<Node, Call>();
  private readonly byContent = new Map<string, Curve>();
  private last?: { call: Call; xs: Value; ys: Value; curve: Curve };

  constructor(private readonly algebra: Algebra) {}

  apply(call: Call, [x, xs, ys]: readonly Value[]): Value {
    const { last } = this;
    const curve = last?.call === call && last.xs === xs && last.ys === ys ? last.curve : this.through(call, xs, ys);
    this.last = { call, xs, ys, curve };
    return this.algebra.map(x, call, (entry) => this.at(call, curve, entry));
  }

  private at(call: Call, curve: Curve, x: Scalar): Scalar {
    const { algebra } = this;
    if (typeof x !== 'number') {
      if (!curve.isSmooth) algebra.budget.spend(curve.chords.length * TERMS_PER_PIECE, call);
      const node = algebra.graph.along(curve, x.node);
      if (!this.calls.has(node)) this.calls.set(node, call);
      return algebra.wrap(node, call);
    }
    if (Math.max(curve.from - x, x - curve.to) <= ROUNDING * (curve.to - curve.from)) return curve.value(x);
    const range = `${written(curve.from)} to ${written(curve.to)}`;
    const message = `'${call.callee.text}' has no value at ${written(x)}, since its points go from ${range}.`;
    throw new Finding('value', call, message);
  }

  private points(call: Call, argument: number, value: Value): Float64Array {
    const at = call.args[argument];
    const name = this.algebra.quote(at);
    if (!isConstant(value))
      throw new Finding('not-constant', at, `A curve's points must be constant, but ${name} depends on a variable.`);
    if (!(value instanceof Tensor) || value.shape.length !== 1 || value.size < 2)
      throw new Finding(
        'shape',
        at,
        `A curve takes lists of two or more numbers, but ${name} is ${describeShape(shapeOf(value))}.`,
      );
    if (!value.numbers.every(Number.isFinite)) throw new Finding('value', at, `${name} holds an infinite number.`);
    return value.numbers;
  }

  private through(call: Call, across: Value, up: Value): Curve {
    const { algebra } = this;
    let [xs, ys] = [this.points(call, 1, across), this.points(call, 2, up)];
    algebra.commonShape([across, up], (k) => call.args[k + 1]);
    algebra.budget.spend(xs.length, call);
    const direction = Math.sign(xs[1] - xs[0]);
    const turn = xs.findIndex((x, k) => k > 0 && !(direction * (x - xs[k - 1]) > 0));
    if (turn > 0) {
      const message =
        `${algebra.quote(call.args[1])} must rise or fall throughout, but ${written(xs[turn])} follows ` +
        `${written(xs[turn - 1])} after ${plural(turn, 'entry', 'entries')}. Sort the points, and give each x once.`;
      throw new Finding('value', call.args[1], message);
    }
    if (direction < 0) [xs, ys] = [xs.toReversed(), ys.toReversed()];
    const key = `${call.callee.text} ${xs.join()} ${ys.join()}`;
    const curve = this.byContent.get(key) ?? new Curve(xs, ys, call.callee.text === 'spline');
    this.byContent.set(key, curve);
    return curve;
  }
}
