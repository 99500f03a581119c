import type { Box } from '../../calculus/kinks/maxima';
import { BUILTINS } from '../builtins';
import { Finding, written } from '../finding';
import { LIMITS } from '../limits';
import type { Span } from '../lines';
import type { Discrete } from '../model';
import type { Shape } from '../sets';
import type {
  Call,
  Chain,
  Column,
  Definition,
  Expression,
  FormulaStatement,
  List,
  Loop,
  Name,
  Range,
  Statement,
  Text,
} from '../syntax/tree';
import type { Tables } from '../tables/tables';
import { type Algebra, Sum } from './algebra';
import { BLOCKED } from './blocked';
import type { Chosen } from './chosen';
import { conditionalValue } from './conditions';
import { Costs } from './costs';
import { Curves } from './curves';
import { fromBraces } from './declared';
import { Extremes } from './extremes';
import { Fits } from './fits';
import { callBuiltin, reduceArrays } from './functions';
import { commonItemShape, Items, stack } from './items';
import { iterate } from './iteration';
import { Labels, textOfLabel } from './labels';
import { Scratch } from './row-formulas';
import { pick } from './subscripts';
import { describeShape, entryOf, isConstant, type Scalar, shapeOf, Tensor, Term, type Value } from './values';

/** Calls whose work grows with their argument, and so is worth doing once in a loop. */
const HOISTED = new Set(
  [...BUILTINS]
    .filter(([, { reduces }]) => reduces)
    .map(([name]) => name)
    .concat('dot', 'transpose', 'csv', 'cumsum', 'diff'),
);

const isArray = (value: Value): boolean => value instanceof Tensor;

/** Expands formulas into values. There is no recursion, so every index and argument has one slot in `values`. */
export class Evaluator {
  /** By definition's id. */
  readonly values: (Value | undefined)[];
  /** The first index of each dimension of `d[k in 2..n]` and its like, by definition's id. */
  readonly origins: (readonly number[] | undefined)[];
  readonly costs = new Costs();
  /** The calls of the user's functions that are under way, outermost first. A failure leaves them in place. */
  readonly calls: Call[] = [];
  /** The loops under way, likewise. */
  readonly loops: Loop[] = [];
  readonly labels: Labels;
  readonly curves: Curves;
  readonly extremes: Extremes;
  /** The bounds of the variables so far. */
  readonly box = { lower: [] as number[], upper: [] as number[] } satisfies Box;
  /** Each `choose`, by its definition's id. */
  readonly chosen = new Map<number, Chosen>();
  /** The integer, binary and listed variables so far, by their numbers. */
  readonly discrete = new Map<number, Discrete>();
  /** For each statement with `<` or `>`: whether all of them were kept strict, as discrete values allow. */
  readonly strictness = new Map<Statement, boolean>();
  readonly fits = new Fits(this);
  readonly warnings: Finding[] = [];
  readonly scratch = new Scratch();
  /** The one that is being expanded. */
  statement: Statement | undefined;
  hasLongTotals = false;
  private readonly hoisted = new Map<Expression, Value>();
  /** The shape of what is being declared, to whose sets tables and braces are matched. */
  private expected: Shape | undefined;

  constructor(
    readonly algebra: Algebra,
    readonly tables: Tables,
    definitions: number,
    poolsConstants: boolean,
  ) {
    this.labels = new Labels(this, definitions);
    this.curves = new Curves(algebra);
    this.extremes = new Extremes(algebra, poolsConstants);
    this.values = new Array<Value | undefined>(definitions).fill(undefined);
    this.origins = new Array<number[] | undefined>(definitions).fill(undefined);
  }

  /** Evaluates a statement's expression, and pays for it. */
  outermost(expression: Expression): Value {
    this.algebra.budget.spend(this.costs.of(expression), expression);
    return this.evaluate(expression);
  }

  /** Likewise, for an array of this shape. */
  expecting(shape: Shape, expression: Expression): Value {
    const outer = this.expected;
    this.expected = shape;
    try {
      return this.outermost(expression);
    } finally {
      this.expected = outer;
    }
  }

  evaluate(expression: Expression): Value {
    switch (expression.kind) {
      case 'name':
        return this.lookUp(expression);
      case 'number':
        return expression.value;
      case 'subscript': {
        const { target } = expression;
        return pick(this, expression, target.kind === 'name' ? this.lookUp(target) : this.once(target));
      }
      case 'sum':
        return this.sum(expression);
      case 'product':
        return this.product(expression);
      case 'group':
        return this.evaluate(expression.inner);
      case 'power': {
        const base = this.evaluate(expression.base);
        const exponent = this.evaluate(expression.exponent);
        if (!(base instanceof Tensor || exponent instanceof Tensor))
          return this.algebra.power(base, exponent, expression);
        return this.algebra.combine('^', base, exponent, expression.base, expression.exponent);
      }
      case 'call':
        return HOISTED.has(expression.callee.text) ? this.once(expression) : this.call(expression);
      case 'negation':
        return this.negate(this.evaluate(expression.operand), expression);
      case 'list':
        return this.list(expression);
      case 'conditional':
        return conditionalValue(this, expression);
      case 'column':
        return this.rowOf(expression).number(expression.heading);
      case 'braces':
        return fromBraces(this, expression, this.expected);
      default:
        throw new Finding(
          'syntax',
          expression,
          `${this.algebra.quote(expression)} is not a number, a name or a formula.`,
        );
    }
  }

  noteStrictness(statement: Statement, isKept: boolean): void {
    this.strictness.set(statement, isKept && this.strictness.get(statement) !== false);
  }

  rowOf({ target }: Column): Chosen {
    const row = target.definition && this.chosen.get(target.definition.id);
    if (!row) throw BLOCKED;
    return row;
  }

  /** `what` is the value's part in the statement, such as "A bound". */
  requireConstant(value: Value, at: Span, what: string, advice = ''): number | Tensor {
    if (isConstant(value)) return value as number | Tensor;
    throw new Finding(
      'not-constant',
      at,
      `${what} must be constant, but ${this.algebra.quote(at)} depends on a variable.${advice}`,
    );
  }

  number(expression: Expression, what: string): number {
    const value = this.evaluate(expression);
    if (typeof value === 'number') return value;
    const shape = shapeOf(this.requireConstant(value, expression, what));
    throw new Finding(
      'shape',
      expression,
      `${what} is one number, but ${this.algebra.quote(expression)} is ${describeShape(shape)}.`,
    );
  }

  whole(expression: Expression, what: string, code: 'index' | 'shape' = 'index'): number {
    const value = this.number(expression, what);
    const rounded = Math.round(value);
    // 0.1 * 30 is meant to be 3.
    if (Math.abs(value - rounded) <= 1e-9) return rounded;
    const found =
      expression.kind === 'number'
        ? `not ${written(value)}`
        : `but ${this.algebra.quote(expression)} is ${written(value)}`;
    throw new Finding(code, expression, `${what} must be a whole number, ${found}.`);
  }

  /** The labels of a set are counted from 1. */
  ends(range: Range | Name): [number, number] {
    if (range.kind === 'range') return [this.whole(range.from, "A range's end"), this.whole(range.to, "A range's end")];
    const set = this.labels.setNamed(range);
    if (!set) throw BLOCKED;
    return [1, set.size];
  }

  /** A loop's index as names and messages show it: now, or at the pass with this count. */
  indexOf({ index, range }: Loop, count = this.values[(index.definition as Definition).id] as number): number | string {
    const set = this.labels.setNamed(range);
    return set ? textOfLabel({ set, position: count - 1 }) : count;
  }

  /** The body's value at each pass of the loops. */
  collect(loops: Loop[], body: Expression, at: Span): Items {
    const items = new Items();
    const take = (value: Value): void => items.push(value);
    iterate(this, loops, {
      cost: this.costs.of(body),
      at,
      one: () => take(this.evaluate(body)),
      many: { formula: body, take },
    });
    return items;
  }

  private lookUp(name: Name): Value {
    const { definition, text } = name;
    if (definition && this.labels.held[definition.id]) throw this.labels.notANumber(name);
    const value = definition
      ? this.values[definition.id]
      : text === 'pi' || text === 'π'
        ? Math.PI
        : text === 'inf' || text === '∞'
          ? Infinity
          : undefined;
    if (value === undefined) throw BLOCKED;
    return value;
  }

  /** In a loop, `mean(x)` and `A @ x` are expanded once and not at every pass. */
  private once(expression: Expression): Value {
    const repeats = this.loops.length + this.calls.length > 0 && this.costs.isInvariant(expression);
    const value =
      (repeats ? this.hoisted.get(expression) : undefined) ??
      (expression.kind === 'call' ? this.call(expression) : this.evaluate(expression));
    if (repeats) this.hoisted.set(expression, value);
    return value;
  }

  private negate(value: Value, at: Span): Value {
    return typeof value === 'number'
      ? 0 - value
      : this.algebra.map(value, at, (entry) => this.algebra.multiply(-1, entry, at));
  }

  private sum(chain: Chain): Value {
    const values = new Array<Value>(chain.operands.length);
    const factors = new Array<number>(chain.operands.length);
    const constant = this.evaluateTerms(chain, values, factors);
    if (!Number.isNaN(constant)) return constant;
    return values.some(isArray) ? this.sumOfArrays(values, factors, chain) : this.entryOfSum(values, factors, 0, chain);
  }

  /** Fills both lists. Returns the sum if all terms are numbers, and else NaN. */
  private evaluateTerms({ operands, operators }: Chain, values: Value[], factors: number[]): number {
    let constant = 0;
    for (let k = 0; k < operands.length; k++) {
      const operand = operands[k];
      let factor = k > 0 && operators[k - 1] === '-' ? -1 : 1;
      let value: Value;
      // In 2*x + y, 2*x needs no node of its own.
      if (operand.kind === 'product' && operand.operators.length === 1 && operand.operators[0] === '*') {
        const left = this.evaluate(operand.operands[0]);
        value = this.evaluate(operand.operands[1]);
        if (typeof left === 'number' && value instanceof Term && Number.isFinite(left)) factor *= left;
        else value = this.times(operand, 1, left, value);
      } else value = this.evaluate(operand);
      values[k] = value;
      factors[k] = factor;
      constant += typeof value === 'number' ? factor * value : NaN;
    }
    return constant;
  }

  private sumOfArrays(values: Value[], factors: number[], chain: Chain): Value {
    const { operands, operators } = chain;
    const shape = this.algebra.commonShape(values, (k) => operands[k]);
    return this.algebra.build(shape, chain, (k) => this.entryOfSum(values, factors, k, chain), operators.length);
  }

  private entryOfSum(values: Value[], factors: number[], entry: number, at: Span): Scalar {
    if (values.length === 2) {
      const a = entryOf(values[0], entry);
      const b = entryOf(values[1], entry);
      if (a instanceof Term && typeof b === 'number') return this.algebra.affine(a, factors[0], factors[1] * b, at);
    }
    const sum = new Sum();
    for (let k = 0; k < values.length; k++) sum.add(entryOf(values[k], entry), factors[k]);
    return this.algebra.total(sum, at);
  }

  private product(chain: Chain): Value {
    let value = this.evaluate(chain.operands[0]);
    for (let k = 1; k < chain.operands.length; k++)
      value = this.times(chain, k, value, this.evaluate(chain.operands[k]));
    return value;
  }

  /** Joins the product of a chain's first k operands with the next. */
  private times(chain: Chain, k: number, a: Value, b: Value): Value {
    const { algebra } = this;
    const operator = chain.operators[k - 1];
    if (operator !== '@' && !(a instanceof Tensor) && !(b instanceof Tensor)) {
      return operator === '*' ? algebra.multiply(a, b, chain) : algebra.divide(a, b, chain);
    }
    const left = { start: chain.start, end: chain.operands[k - 1].end };
    const right = chain.operands[k];
    return operator === '@' ? algebra.matrixProduct(a, b, left, right) : algebra.combine(operator, a, b, left, right);
  }

  private call(call: Call): Value {
    const { callee, args } = call;
    if (callee.definition) return this.callFunction(call, callee.definition.statement as FormulaStatement);
    if (callee.text === 'csv') {
      const shape = this.calls.length === 0 ? this.expected : undefined;
      return this.tables.read(args[0] as Text, args[1] as Text | undefined, shape);
    }
    if (callee.text === 'fit') return this.fits.apply(call);
    if (!BUILTINS.has(callee.text)) throw BLOCKED;
    const set = this.labels.setNamed(args[0]);
    if (set) return set.size;
    if (args[0].kind !== 'comprehension')
      return callBuiltin(
        this,
        call,
        args.map((argument) => this.evaluate(argument)),
      );
    const items = this.collect(args[0].loops, args[0].body, args[0]);
    if (!items.arrays || callee.text === 'norm')
      return callBuiltin(this, call, [stack(this.algebra, items, () => args[0], call)]);
    if (callee.text === 'min' || callee.text === 'max') return this.extremes.apply(call, items.arrays, true);
    return reduceArrays(
      this.algebra,
      call,
      items.arrays,
      commonItemShape(items.arrays, () => args[0]),
    );
  }

  private callFunction(call: Call, { error, args = [], body, kind }: FormulaStatement): Value {
    if (error || kind !== 'let') throw BLOCKED;
    const labels = call.args.map((argument) => this.labels.of(argument));
    const values = call.args.map((argument, k) => (labels[k] ? undefined : this.evaluate(argument)));
    for (let k = 0; k < args.length; k++) {
      const { id } = args[k].definition as Definition;
      this.values[id] = values[k];
      this.labels.held[id] = labels[k];
    }
    if (this.calls.push(call) > LIMITS.nesting) {
      throw new Finding('limit', call, `Functions call each other more than ${LIMITS.nesting} levels deep here.`);
    }
    const value = this.evaluate(body);
    this.calls.pop();
    return value;
  }

  private list(list: List): Tensor {
    const [first] = list.items;
    if (first?.kind === 'comprehension') {
      const [{ range, conditions }, other] = first.loops;
      const set = other || conditions.length > 0 ? undefined : this.labels.setNamed(range);
      return stack(this.algebra, this.collect(first.loops, first.body, first), () => first.body, list, set);
    }
    const items = new Items();
    for (const item of list.items) items.push(this.evaluate(item));
    return stack(this.algebra, items, (k) => list.items[k], list);
  }
}
