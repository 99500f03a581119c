import { isUnaryName } from '../../calculus/operations';
import { Finding } from '../finding';
import { LIMITS } from '../limits';
import { setOf, type Shape } from '../sets';
import {
  type Call,
  type Chain,
  contains,
  type Definition,
  type Expression,
  type FormulaStatement,
  type Subscript,
} from '../syntax/tree';
import type { Evaluator } from './evaluator';
import { Lanes } from './lanes';
import { indexIn } from './subscripts';
import { type Scalar, Tensor } from './values';

/** Thrown at whatever needs the care of the plain evaluator: arrays, inner loops, infinities and faults. */
const UNSUITED = Symbol('unsuited');
/** A longer sum is made into nodes, so that adding to it does not copy ever more terms. */
const MOST_PENDING_TERMS = 16;

/** Expands a scalar formula for many passes of a loop at once, which walks its tree once and not at every pass. */
export class Batch {
  private readonly count: number;
  private depth = 0;

  /** `locals` has the lanes of the loop's indices. */
  constructor(
    private readonly evaluator: Evaluator,
    private readonly locals: Map<Definition | undefined, Lanes>,
  ) {
    this.count = [...locals.values()][0].offset.length;
  }

  /** `expression` less `subtracted` in every lane, or undefined if the passes must be expanded one by one. */
  run(expression: Expression, subtracted?: Expression): ((lane: number) => Scalar) | undefined {
    const { loops, calls, algebra } = this.evaluator;
    const depths = [loops.length, calls.length];
    try {
      const lanes = this.evaluate(expression);
      return this.read(subtracted ? this.finite(lanes.plus(this.negated(this.evaluate(subtracted)))) : lanes);
    } catch (thrown) {
      if (thrown !== UNSUITED && (!(thrown instanceof Finding) || algebra.budget.exhausted)) throw thrown;
      [loops.length, calls.length] = depths;
      return undefined;
    }
  }

  private evaluate(expression: Expression): Lanes {
    return this.finite(this.expand(expression));
  }

  private finite(lanes: Lanes): Lanes {
    if (!lanes.isFinite) throw UNSUITED;
    return lanes;
  }

  private expand(expression: Expression): Lanes {
    switch (expression.kind) {
      case 'name':
        if (this.isLabel(expression)) throw UNSUITED;
        return this.locals.get(expression.definition) ?? this.same(expression);
      case 'group':
        return this.expand(expression.inner);
      case 'negation':
        return this.negated(this.evaluate(expression.operand));
      case 'sum':
        return this.sum(expression);
      case 'product':
        return expression.operators.includes('@') ? this.same(expression) : this.product(expression);
      case 'subscript':
        return this.subscript(expression);
      case 'call':
        return this.call(expression);
      case 'power': {
        const [base, exponent] = [expression.base, expression.exponent].map((part) => this.read(this.evaluate(part)));
        return this.each((k) => this.evaluator.algebra.power(base(k), exponent(k), expression));
      }
      default:
        return this.same(expression);
    }
  }

  private isLabel(expression: Expression): boolean {
    const definition = expression.kind === 'name' ? expression.definition : undefined;
    return definition?.role === 'index' && this.evaluator.labels.held[definition.id] !== undefined;
  }

  private varies(expression: Expression): boolean {
    return contains(expression, (part) => part.kind === 'name' && this.locals.has(part.definition));
  }

  /** The numbers that an index stands for. A label may be the loop's own, or the same in every lane. */
  private indices(index: Expression, shape: Shape, axis: number, origin: number): Lanes {
    const { evaluator } = this;
    if (index.kind === 'range' || evaluator.labels.setNamed(index)) throw UNSUITED;
    if (!this.varies(index)) return Lanes.uniform(this.count, indexIn(evaluator, shape, axis, origin, index));
    const set = setOf(shape, axis);
    const definition = index.kind === 'name' && this.isLabel(index) ? index.definition : undefined;
    if (definition && set && evaluator.labels.held[definition.id] === set) return this.locals.get(definition) as Lanes;
    if (set?.hasNumbers) throw UNSUITED;
    return this.evaluate(index);
  }

  /** What does not change from lane to lane. */
  private same(expression: Expression): Lanes {
    if (this.varies(expression)) throw UNSUITED;
    const value = this.evaluator.evaluate(expression);
    if (value instanceof Tensor) throw UNSUITED;
    return Lanes.uniform(this.count, value);
  }

  private read(lanes: Lanes): (lane: number) => Scalar {
    return lanes.reader(this.evaluator.algebra.graph);
  }

  private each(entry: (lane: number) => Scalar): Lanes {
    return Lanes.of(this.count, entry, this.evaluator.algebra.graph);
  }

  private negated(lanes: Lanes): Lanes {
    return Lanes.uniform(this.count, 0).plus(lanes.scaled(new Float64Array(this.count).fill(-1)));
  }

  private sum({ operands, operators }: Chain): Lanes {
    let total = this.evaluate(operands[0]);
    operators.forEach((operator, k) => {
      const next = this.evaluate(operands[k + 1]);
      total = total.plus(operator === '-' ? this.negated(next) : next);
      if (total.terms > MOST_PENDING_TERMS) total = this.each(this.read(this.finite(total)));
    });
    return total;
  }

  private product(chain: Chain): Lanes {
    const { algebra } = this.evaluator;
    return chain.operators.reduce((left, operator, k) => {
      const right = this.evaluate(chain.operands[k + 1]);
      if (right.terms === 0 && operator === '*') return this.finite(left.scaled(right.offset));
      if (left.terms === 0 && operator === '*') return this.finite(right.scaled(left.offset));
      if (right.terms === 0 && left.terms > 0)
        return this.finite(left.scaled(right.offset.map((divisor) => 1 / divisor)));
      const [a, b] = [this.read(left), this.read(right)];
      return this.finite(
        this.each((lane) =>
          operator === '*' ? algebra.multiply(a(lane), b(lane), chain) : algebra.divide(a(lane), b(lane), chain),
        ),
      );
    }, this.evaluate(chain.operands[0]));
  }

  private subscript(subscript: Subscript): Lanes {
    const { target, indices } = subscript;
    const { values, origins } = this.evaluator;
    const definition = target.kind === 'name' ? target.definition : undefined;
    const array = definition && !this.locals.has(definition) ? values[definition.id] : undefined;
    if (!definition || !(array instanceof Tensor) || array.shape.length !== indices.length) return this.same(subscript);
    const entries = new Int32Array(this.count);
    indices.forEach((index, axis) => {
      const origin = origins[definition.id]?.[axis] ?? 1;
      const { offset, terms } = this.indices(index, array.shape, axis, origin);
      const length = array.shape[axis];
      for (let k = 0; k < entries.length; k++) {
        const position = offset[k] - origin;
        if (terms > 0 || (position | 0) !== position || position < 0 || position >= length) throw UNSUITED;
        entries[k] = entries[k] * length + position;
      }
    });
    return this.each((k) => array.get(entries[k]));
  }

  private call(call: Call): Lanes {
    const { callee, args } = call;
    if (!callee.definition) {
      const { text } = callee;
      if ((text === 'max' || text === 'min') && args.length > 1) {
        const pieces = args.map((piece) => this.read(this.evaluate(piece)));
        return this.each((k) =>
          this.evaluator.algebra.extreme(
            call,
            pieces.map((piece) => piece(k)),
          ),
        );
      }
      if (!isUnaryName(text)) return this.same(call);
      const argument = this.read(this.evaluate(args[0]));
      return this.each((k) => this.evaluator.algebra.apply(text, argument(k), call));
    }
    const { error, args: names = [], body } = callee.definition.statement as FormulaStatement;
    if (error || ++this.depth + this.evaluator.calls.length > LIMITS.nesting) throw UNSUITED;
    const values = args.map((argument) => this.evaluate(argument));
    names.forEach(({ definition }, k) => this.locals.set(definition, values[k]));
    const result = this.evaluate(body);
    this.depth--;
    return result;
  }
}
